(** Comparing sizes, and Lagrange's theorem. *)

From Relcert Require Export GraphRules.

Lemma bounds_ordered among same `{Equivalence word same} m n : at_least among same m -> at_most among same n ->
  m <= n.
Proof.
  intros (l & L & A & D) U. apply Z.nlt_ge. intros ?.
  destruct (pigeonhole (fun i => nth i l []) among same n (len l) U) as (i & j & ? & J & E); [lia| |].
  - intros i I. apply (Forall_in A), nth_In. unfold len in I; lia.
  - apply Nat2Z.inj_lt in J. clear - D H1 J E. revert i j H1 J E.
    induction D as [|a l F _ IH]; intros [|i] [|j]; cbn; try lia; intros ? ?.
    + apply (Forall_in F), nth_In; lia.
    + apply IH; lia.
Qed.

Lemma size_unique among same `{Equivalence word same} m n : has_size among same m -> has_size among same n -> m = n.
Proof.
  pose proof (bounds_ordered among same) as B. destruct m as [m|], n as [n|]; cbn; auto.
  - intros [U L] [U' L']. f_equal. apply Z.le_antisymm; auto.
  - intros [U _] L. specialize (B _ _ (L (m + 1)) U); lia.
  - intros L [U _]. specialize (B _ _ (L (n + 1)) U); lia.
Qed.

(** From both bounds, one list that has each class exactly once. *)
Definition transversal (among : word -> Prop) (same : word -> word -> Prop) (l : list word) : Prop :=
  Forall among l /\ ForallOrdPairs (fun u v => ~ same u v) l /\ forall w, among w -> exists v, In v l /\ same w v.

Lemma size_transversal among same `{Equivalence word same} n : has_size among same (Finite n) -> exists l, len l = n
  /\ transversal among same l.
Proof.
  intros [U (l & L & A & D)]. assert (len l <= n) by (apply (bounds_ordered among same); auto; now exists l).
  exists l. repeat split; auto; [lia|]. intros w Hw.
  destruct (pigeonhole (fun i => nth i (w :: l) []) among same n (len l + 1) U) as (i & j & I & J & E); [lia| |].
  - intros [|i] I; auto. cbn [nth]. apply (Forall_in A), nth_In. unfold len in I; lia.
  - destruct j as [|j]; [lia|]. assert (J' : (j < length l)%nat) by (unfold len in J; lia).
    destruct i as [|i]; [eauto using nth_In|]. exfalso.
    apply Nat.succ_lt_mono in I. cbn in E. clear - D I J' E. revert i j I J' E.
    induction D as [|a l F _ IH]; intros [|i] [|j]; cbn; try lia; intros ? ?.
    + apply (Forall_in F), nth_In; lia.
    + apply IH; lia.
Qed.

Lemma transversal_size among same l : transversal among same l -> has_size among same (Finite (len l)).
Proof. intros (? & ? & ?). split; exists l; repeat split; auto; lia. Qed.

Lemma pairs_filter {A} (R : A -> A -> Prop) f l : ForallOrdPairs R l -> ForallOrdPairs R (filter f l).
Proof.
  induction 1 as [|a l F]; cbn; [constructor|]. destruct (f a); auto. constructor; auto.
  eapply incl_Forall; [apply incl_filter|auto].
Qed.

Lemma pairs_cases {A} (R : A -> A -> Prop) l a b : ForallOrdPairs (fun u v => ~ R u v) l -> In a l -> In b l ->
  R a b -> R b a -> a = b.
Proof. intros D I J ? ?. now destruct (ForallOrdPairs_In D a b I J) as [|[|]]. Qed.

Section Lagrange.
  Variable H : subgroup.
  Local Notation P := (whole H).
  Hypothesis own : Forall (word_of P) (subgroup_generators H).
  Hypothesis units : forall u, word_of P u -> exists v, equal P (u ++ v) [] /\ equal P (v ++ u) [].
  Variable order : Z.
  Hypothesis finite : holds (Order P (Finite order)).

  Instance same_coset_equivalence : Equivalence (same_coset H).
  Proof. split; red; eauto using same_coset, equal_refl. Qed.

  Lemma generated_own w : generated H w -> word_of P w.
  Proof.
    apply product_own, Forall_app. split; auto. destruct (is_group P) eqn:G; auto. apply Forall_map.
    revert own; apply Forall_impl. auto using inverse_own.
  Qed.

  Lemma cancel_right u v w : word_of P w -> equal P (u ++ w) (v ++ w) -> equal P u v.
  Proof. intros (z & Z & _)%units E. now rewrite <- (app_nil_r u), <- (app_nil_r v), <- Z, !app_assoc, E. Qed.

  (** In a finite group, the inverse of a word is one of its powers. *)
  Lemma inverse_power w : word_of P w -> exists k, equal P (power w k ++ w) [].
  Proof.
    intros O. destruct (pigeonhole (power w) _ _ _ (order + 1) (proj1 finite)) as (i & j & ? & _ & E);
      [lia|auto using power_own|].
    exists (j - i - 1)%nat. apply (cancel_right _ _ (power w i)); [now apply power_own|].
    rewrite <- power_snoc, <- power_add. replace (S (j - i - 1) + i)%nat with j by lia. now symmetry.
  Qed.

  Lemma same_coset_iff u v : same_coset H u v <-> exists h, generated H h /\ equal P u (h ++ v).
  Proof.
    split.
    - induction 1 as [h w I| |u v _ (h & G & E)|u v w _ (h & ? & E) _ (k & ? & F)].
      + exists h. auto using product_generated, product_factor, equal_refl.
      + exists []. split; [constructor|auto].
      + destruct (inverse_power h (generated_own h G)) as [k K]. exists (power h k).
        split; [now apply product_power|]. now rewrite E, app_assoc, K.
      + exists (h ++ k). split; [now apply product_app|]. now rewrite E, F, app_assoc.
    - intros (h & G & E). rewrite (coset_equal H _ _ E). clear E. revert v.
      induction G as [|h f _ IH I]; intros v; [reflexivity|].
      rewrite <- app_assoc, IH. apply in_app_or in I as [I|I]; [now constructor|].
      destruct (is_group P) eqn:G; [|easy].
      apply in_map_iff in I as (g & <- & I). rewrite <- (coset_generator H g _ I). apply coset_equal.
      now rewrite app_assoc, inverse_right by (auto; apply (Forall_in own I)).
  Qed.

  (** The products h t, for h in the subgroup and t in a list of cosets, are each element once. *)
  Lemma lagrange n index : holds (SubgroupOrder H (Finite n)) -> holds (Index H (Finite index)) ->
    order = index * n.
  Proof.
    intros (hs & <- & Ah & Dh & Ch)%size_transversal (ts & <- & At & Dt & Ct)%size_transversal;
      try typeclasses eauto.
    rewrite <- (len_all_pairs (fun t h : word => h ++ t : word)).
    enough (T : transversal (word_of P) (equal P) (all_pairs (fun t h : word => h ++ t : word) ts hs))
      by (apply transversal_size, (size_unique _ _ _ _ finite) in T; congruence).
    split; [|split].
    - apply Forall_forall. intros ? (t & h & ?%(Forall_in At) & ?%(Forall_in Ah)%generated_own & ->)%in_all_pairs.
      now apply word_of_app.
    - apply (pairs_flat_map _ _ _ _ Dt).
      + intros t ?%(Forall_in At). apply (pairs_map _ _ _ _ Dh). eauto using cancel_right.
      + intros s t ? ? _ _ N (h & <- & ?%(Forall_in Ah))%in_map_iff (k & <- & ?%(Forall_in Ah))%in_map_iff E.
        apply N.
        transitivity (h ++ s); [symmetry|]; apply same_coset_iff; eauto using equal_refl.
    - intros w (t & ? & (h & (k & ? & K)%Ch & E)%same_coset_iff)%Ct. exists (k ++ t).
      split; [apply in_all_pairs; eauto|now rewrite <- K].
  Qed.

  (** A subgroup whose members can be told is finite: select them from a list of all elements. *)
  Lemma subgroup_finite (test : word -> bool) : (forall w, word_of P w -> test w = true <-> same_coset H w []) ->
    exists n, holds (SubgroupOrder H (Finite n)).
  Proof.
    intros T. destruct (size_transversal _ _ _ finite) as (l & _ & A & D & C). apply (pairs_filter _ test) in D.
    assert (exists hs, Forall2 (fun w h => generated H h /\ equal P w h) (filter test l) hs) as [hs F].
    { clear C D. induction A as [|w l O _ [hs IH]]; cbn; [eauto|]. destruct (test w) eqn:E; [|eauto].
      apply T, same_coset_iff in E as (h & ? & E); auto. rewrite app_nil_r in E. eauto. }
    exists (len hs). apply transversal_size. split; [|split].
    - apply Forall_forall. now intros h (w & _ & ? & _)%(Forall2_in_right F).
    - induction F as [|w h ws hs [_ E] F IH]; inversion_clear D as [|? ? N D']; constructor; auto.
      apply Forall_forall. intros k (v & I%(Forall_in N) & _ & K)%(Forall2_in_right F). now rewrite <- E, <- K.
    - intros h G. destruct (C h (generated_own h G)) as (v & I & E).
      destruct (Forall2_in_left (x := v) F) as (k & ? & _ & K); [|eauto using equal_trans].
      apply filter_In. split; auto. apply T, same_coset_iff; [apply (Forall_in A I)|]. exists h.
      now rewrite app_nil_r.
  Qed.
End Lagrange.
