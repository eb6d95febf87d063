(** A lower bound on the number of products of some words, from a stabiliser chain of their permutations. *)

From Relcert Require Export Actions Json.

(** Each word has a map of the points 0, ..., count - 1. *)
Record maps := { count : Z; mapped : list (word * table Z) }.

(** [sends w p q] says that the word w takes p to q. It need not send every point somewhere. *)
Record sending (P : presentation) (n : Z) (sends : word -> Z -> Z -> Prop) : Prop := {
  sends_nil : forall p, sends [] p p;
  sends_app : forall u v p q r, sends u p q -> sends v q r -> sends (u ++ v) p r;
  sends_equal : forall u v p q r, 0 <= p < n -> 0 <= q < n -> 0 <= r < n -> equal P u v -> sends u p q ->
    sends v p r -> q = r }.

Definition are_maps (P : presentation) (m : maps) : Prop :=
  exists sends, sending P (count m) sends /\
  forall w t p, In (w, t) (mapped m) -> 0 <= p < count m -> 0 <= get t p < count m /\ sends w p (get t p).

Section Chain.
  Variable n : Z.
  Let all := range n.

  (** A permutation, with its inverse. *)
  Definition with_inverse (points : list Z) (t : table Z) : result (table Z * table Z) :=
    let back := fold_left (fun back p => set back (get t p) p) points (blank 0) in
    require forallb (fun p => get back (get t p) =? p) points else "a map is not a permutation";; Ok (t, back).

  Definition factor (elements : table (option (table Z * table Z))) (j : json) : result (table Z) :=
    k <- integer j;; both <- or_else (get elements (if k <? 0 then - 1 - k else k)) "there is no such element";;
    Ok (if k <? 0 then snd both else fst both).

  Definition composite (factors : list (table Z)) (p : Z) : Z := fold_left (fun p t => get t p) factors p.

  Fixpoint multiply (points : list Z) (elements : table (option (table Z * table Z))) (number : Z)
    (products : list json) :=
    match products with
    | [] => Ok elements
    | listed :: products =>
        factors <- each (factor elements) listed;;
        both <- with_inverse points (tabulate 0 points (composite factors));;
        multiply points (set elements number (Some both)) (number + 1) products
    end.

  (** The elements of these levels, and the product of their orbits' sizes. *)
  Fixpoint chain (elements : table (option (table Z * table Z))) (levels : list (Z * list json)) :
    result (list (table Z) * Z) :=
    match levels with
    | [] => Ok ([], 1)
    | (point, listed) :: levels =>
        later <- chain elements levels;;
        require (0 <=? point) && (point <? n) else "an integer is out of range";;
        require forallb (fun t => get t point =? point) (fst later) else "a later level moves this level's point";;
        own <- traverse (fun j => _ <- from 0 j;; factor elements j) listed;;
        reached <- or_else (orbit (fun p t => get t p) (own ++ fst later) point) "the orbit does not end";;
        Ok (own ++ fst later, len reached * snd later)
    end.

  Definition least_order (generators : list (table Z)) (products levels : json) : result Z :=
    first <- traverse (with_inverse all) generators;; products <- sequence products;;
    elements <- multiply all (table_of None (map Some first)) (len first) products;;
    levels <- each (pair_of integer sequence) levels;; top <- chain elements levels;; Ok (snd top).

  Variables (P : presentation) (words : list word) (sends : word -> Z -> Z -> Prop) (most : Z).
  Hypothesis laws : sending P n sends.
  Hypothesis finite : at_most (product_of words) (equal P) most.

  Definition realises_map (w : word) (f : Z -> Z) : Prop :=
    product_of words w /\ forall p, 0 <= p < n -> 0 <= f p < n /\ sends w p (f p).

  Definition one_to_one (f : Z -> Z) : Prop := forall p q, 0 <= p < n -> 0 <= q < n -> f p = f q -> p = q.
  Definition element (f : Z -> Z) : Prop := (exists w, realises_map w f) /\ one_to_one f.

  Lemma realises_identity : realises_map [] (fun p => p).
  Proof. split; [constructor|]. split; [auto|apply laws]. Qed.

  Lemma realises_compose u f v g : realises_map u f -> realises_map v g -> realises_map (u ++ v) (fun p => g (f p)).
  Proof.
    intros [? F] [? G]. split; [now apply product_app|]. intros p [[? ?]%G ?]%F. split; auto.
    eapply sends_app; eauto.
  Qed.

  Lemma realises_equal u f v g p : realises_map u f -> realises_map v g -> equal P u v -> 0 <= p < n -> f p = g p.
  Proof. intros [_ F] [_ G] E I. destruct (F p I), (G p I). apply (sends_equal _ _ _ laws u v p); auto. Qed.

  Lemma element_within f p : element f -> 0 <= p < n -> 0 <= f p < n.
  Proof. intros [(w & _ & F) _]. apply F. Qed.

  Lemma element_identity : element (fun p => p).
  Proof. split; [eauto using realises_identity|easy]. Qed.

  Lemma element_compose f g : element f -> element g -> element (fun p => g (f p)).
  Proof.
    intros F G. pose proof (fun p => element_within f p F). destruct F as [[] ?], G as [[] ?].
    split; [eauto using realises_compose|red; auto].
  Qed.

  Lemma element_ext f g : element f -> (forall p, 0 <= p < n -> g p = f p) -> element g.
  Proof. intros [(w & ? & F) I] E. split; [exists w; split; auto; intros|intros p q ? ?]; rewrite !E; auto. Qed.

  (** The products are finitely many, so a power of each permutation is its inverse. *)
  Lemma element_inverse f g : element f -> (forall p, 0 <= p < n -> g (f p) = p) -> element g.
  Proof.
    intros F G. pose proof F as [[w W] _]. destruct (powers_repeat _ _ _ w finite (proj1 W)) as (i & k & E).
    assert (R : forall i, realises_map (power w i) (fun p => Nat.iter i f p)).
    { intros j. induction j as [|j IH]; [apply realises_identity|]. rewrite power_snoc.
      apply (realises_compose _ _ _ _ IH W). }
    assert (I : forall i, element (fun p => Nat.iter i f p)).
    { intros j. induction j as [|j IH]; [apply element_identity|apply (element_compose _ _ IH F)]. }
    apply (element_ext _ _ (I k)). intros p Hp. rewrite <- power_add, Nat.add_comm, power_add in E.
    apply (fun E => realises_equal _ _ _ _ p (R i) (realises_compose _ _ _ _ (R (S k)) (R i)) E Hp), (I i) in E;
      auto.
    - rewrite E at 1. apply G, (element_within _ _ (I k) Hp).
    - apply (element_within _ _ (I (S k)) Hp).
  Qed.

  Definition both_elements (both : table Z * table Z) : Prop :=
    element (get (fst both)) /\ element (get (snd both)).

  Definition all_elements elements : Prop := forall k both, get elements k = Some both -> both_elements both.

  Lemma with_inverse_spec t : (exists w, realises_map w (get t)) -> ensures (with_inverse all t) both_elements.
  Proof.
    intros R. unfold with_inverse; run. set (back := fold_left _ _ _) in *.
    assert (B : forall p, 0 <= p < n -> get back (get t p) = p)
      by (intros; now apply Z.eqb_eq, (forallb_range _ _ E)).
    assert (element (get t)) by (split; auto; intros p q ? ? K; now rewrite <- (B p), K, B).
    split; eauto using element_inverse.
  Qed.

  Lemma factor_spec elements j : all_elements elements -> ensures (factor elements j) (fun t => element (get t)).
  Proof. intros A. unfold factor; run. apply A in Hboth as []. now destruct (k <? 0). Qed.
  Local Hint Resolve factor_spec : spec.

  Lemma multiply_spec products : forall elements number, all_elements elements ->
    ensures (multiply all elements number products) all_elements.
  Proof.
    induction products as [|listed products IH]; intros elements number A; cbn [multiply]; auto. run_one.
    eapply ensures_bind; [apply with_inverse_spec|].
    - apply (element_ext (composite factors)); [|intros; now apply get_tabulated, in_range].
      induction Hfactors as [|t l T _ C]; [apply element_identity|apply (element_compose _ _ T C)].
    - intros both B. apply IH. intros k b. rewrite get_set. destruct (k =? number); [congruence|apply A].
  Qed.

  Definition differ (f g : Z -> Z) : Prop := ~ forall p, 0 <= p < n -> f p = g p.
  Definition moved_by (movers : list (table Z)) (f : Z -> Z) : Prop :=
    element f /\ forall p, (forall t, In t movers -> get t p = p) -> f p = p.

  Lemma chain_spec elements levels : all_elements elements -> ensures (chain elements levels) (fun top =>
    Forall (fun t => element (get t)) (fst top) /\ exists l, len l = snd top /\ Forall (moved_by (fst top)) l
      /\ ForallOrdPairs differ l).
  Proof.
    intros A. induction levels as [|[point listed] levels IH]; cbn [chain].
    { split; [constructor|]. exists [fun p => p]. split; [easy|].
      split; repeat (constructor; auto using element_identity). }
    assert (forall j, ensures (_ <- from 0 j;; factor elements j) (fun t => element (get t)))
      by (intros; run; now apply factor_spec).
    run. cbn [fst snd]. destruct Hlater as (M & l & <- & L & D). set (movers := own ++ fst later) in *.
    assert (M' : Forall (fun t => element (get t)) movers) by now apply Forall_app. split; auto.
    apply orbit_correct in Hreached as (N%pairs_distinct & _ & _ & R). rewrite Forall_forall in L, M'.
    destruct (choice_on reached (fun q f => moved_by movers f /\ f point = q) (fun p => p)) as [carry C].
    { apply R; [exists (fun p => p); unfold moved_by; auto using element_identity|].
      intros p t _ T (f & [F X] & <-).
      exists (fun p => get t (f p)). split; [split; [apply element_compose; auto|]|auto]. intros q Q.
      rewrite X; auto. }
    assert (X : forall h, In h l -> h point = point)
      by (intros h I; apply L; auto; intros t T; apply Z.eqb_eq, (forallb_in E0 T)).
    exists (all_pairs (fun q h p => carry q (h p)) reached l). split; [apply len_all_pairs|]. split.
    - apply Forall_forall. intros f (q & h & [[? F] _]%C & [? G]%L & ->)%in_all_pairs.
      split; [now apply element_compose|].
      intros p Q. rewrite G; auto. intros; apply Q, in_or_app; auto.
    - apply (pairs_flat_map _ _ _ _ N).
      + intros q [[[_ I] _] _]%C. apply (pairs_map _ _ _ _ D). intros g h [G _]%L [K _]%L different same.
        apply different. auto using element_within.
      + intros q q' f f' [_ Q]%C [_ Q']%C ? (h & <- & K%X)%in_map_iff (h' & <- & K'%X)%in_map_iff same.
        specialize (same point ltac:(lia)). congruence.
  Qed.

  Lemma least_order_spec generators products levels : (forall t, In t generators ->
    exists w, realises_map w (get t)) ->
    ensures (least_order generators products levels) (at_least (product_of words) (equal P)).
  Proof.
    intros G. unfold least_order. do 2 run_one. apply traverse_ok in Hfirst.
    eapply ensures_bind; [apply multiply_spec|intros elements A].
    { intros k both. rewrite get_table_of. destruct (k <? 0); [easy|]. revert both. apply item_all; [|easy].
      apply Forall_map, Forall_forall. intros b (t & T%G%with_inverse_spec & E)%(Forall2_in_right Hfirst) ? [= <-].
      apply (ensures_ok T E). }
    run_one. eapply ensures_bind; [now apply chain_spec|]. intros top (_ & l & <- & L & D). cbn.
    assert (exists ws, Forall2 realises_map ws l) as [ws W].
    { clear D. induction L as [|f l [[[w ?] _] _] _ [ws ?]]; [exists []|exists (w :: ws)]; auto. }
    exists ws. clear L. induction W as [|w f ws l R W IH]; [repeat constructor; reflexivity|].
    inversion_clear D as [|? ? F D'].
    destruct (IH D') as (? & ? & ?). rewrite !len_cons. split; [lia|]. split; constructor; auto; [apply R|].
    apply Forall_forall. intros v (g & I & ?)%(Forall2_in_left W) E. apply (Forall_in F I).
    eauto using realises_equal.
  Qed.
End Chain.
