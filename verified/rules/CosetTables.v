(** A closed graph has one node for each coset, and over a cyclic subgroup gives that subgroup's order. *)

From Relcert Require Export GraphRules.

(** For one letter, by node: where it leads, and the exponent. *)
Definition column := (table Z * table Z)%type.
Fixpoint stroll (path : list column) (n e : Z) : Z * Z :=
  match path with [] => (n, e) | (to, by_) :: path => stroll path (get to n) (e + get by_ n) end.

Definition columns_of (P : presentation) (G : enumeration) (nodes : list Z) : table column :=
  let edge x n := match trace (edges G) [x] n 0 with Some found => found | None => (0, 0) end in
  tabulate (blank 1, blank 0) (range (letters P))
    (fun x => let x :=
      resolve G x in (tabulate 1 nodes (fun n => fst (edge x n)), tabulate 0 nodes (fun n => snd (edge x n)))).

(** Where two paths that should end alike do not: whether they reach one node, and by how much their exponents
    differ. *)
Definition gap (a b : Z * Z) : list (bool * Z) := if (fst a =? fst b) && (snd a =? snd b) then []
  else [(fst a =? fst b, snd a - snd b)].

Definition gaps (P : presentation) (G : enumeration) (nodes : list Z) (columns : table column) : list (bool * Z) :=
  let path := map (get columns) in
  flat_map (fun h => gap (stroll (path h) 1 0) (1, exponent_of_generator G)) (subgroup_words G)
  ++ flat_map (fun e => let u := path (fst e) in let v := path (snd e) in
                        fold_left (fun found n => gap (stroll u n 0) (stroll v n 0) ++ found) nodes []) (axioms P).

Definition common_divisor (l : list (bool * Z)) : Z := fold_right (fun g d => Z.gcd (snd g) d) 0 l.

Definition close_table (t : theory) (G : enumeration) : result coset_table :=
  nodes <- graph_orbit G (single_letters t);;
  require forallb (are_own t) (subgroup_words G) else "a word holds an unknown letter";;
  let columns := columns_of t G nodes in let found := gaps t G nodes columns in
  require forallb fst found else "the table breaks a relation, or the subgroup moves the first coset";;
  let d := common_divisor found in
  Ok (Build_coset_table (fun n x => get (fst (get columns x)) n) (len nodes) (subgroup_words G) (invertible G)
        (if d =? 0 then Infinite else Finite (d * len nodes))).

Lemma same_coset_lawful H : lawful (whole H) (fun u _ v => same_coset H u v).
Proof.
  split; eauto using same_coset. intros u _ v w. induction 1; eauto using same_coset, equal_app, equal_refl.
  rewrite <- app_assoc. now constructor.
Qed.

(** u = w^e v, said without inverses. *)
Definition by_power (P : presentation) (w u : word) (e : Z) (v : word) : Prop :=
  exists i j, e = Z.of_nat i - Z.of_nat j /\ equal P (power w j ++ u) (power w i ++ v).

Lemma by_power_lawful P w : lawful P (by_power P w).
Proof.
  split.
  - now exists O, O.
  - intros u e v (i & j & -> & E). exists j, i. split; [lia|now symmetry].
  - intros u e v f z (i & j & -> & E) (k & l & -> & F). exists (i + k)%nat, (l + j)%nat. split; [lia|].
    now rewrite !power_add, <- !app_assoc, E, <- F, !app_assoc, <- !power_add, Nat.add_comm.
  - intros u e v z (i & j & -> & E). exists i, j. now rewrite !app_assoc, E.
Qed.

Section Table.
  Variables (W : world) (t : theory) (G : enumeration) (nodes : list Z).
  Hypothesis real : genuine W t.
  Hypothesis graph : is_enumeration t (meaning W (id t)) G.
  Hypothesis orbit : graph_orbit G (single_letters t) = Ok nodes.
  Hypothesis own : Forall (word_of t) (subgroup_words G).
  Let columns := columns_of t G nodes.
  Let found := gaps t G nodes columns.
  Hypothesis closed : forallb fst found = true.
  Let d := common_divisor found.
  Let next n x := get (fst (get columns x)) n.
  Let V := Build_weighted (Build_action 0 next) d (fun n x => Some (get (snd (get columns x)) n)).
  Let ending w := fold_left next w 1.
  Let path := map (get columns).
  Let facts := ensures_ok (graph_orbit_spec _ _) orbit.

  Lemma stroll_walk w : forall n e, walk V w (Some (n, e)) = Some (stroll (path w) n e).
  Proof. induction w as [|x w IH]; intros; cbn; auto. unfold next. destruct (get columns x). apply IH. Qed.

  Lemma stroll_end w : forall n e, fst (stroll (path w) n e) = fold_left next w n.
  Proof. induction w as [|x w IH]; intros; cbn; auto. unfold next at 2. destruct (get columns x). apply IH. Qed.

  Lemma first_node : In 1 nodes.
  Proof. apply facts. Qed.

  Lemma edge_traced n x : In n nodes -> 0 <= x < letters t ->
    trace (edges G) [resolve G x] n 0 = Some (next n x, get (snd (get columns x)) n) /\ In (next n x) nodes.
  Proof.
    intros I X%in_range. destruct facts as ((_ & _ & C & _) & N & _).
    specialize (C n _ I (in_map _ _ _ (in_map (fun x => [x]) _ _ X))). unfold follow in C. cbn [map] in C.
    unfold next, columns, columns_of. rewrite get_tabulated by auto. cbn [fst snd]. rewrite !get_tabulated by auto.
    now destruct (trace _ _ _ _) as [[]|].
  Qed.

  Lemma next_node n x : In n nodes -> In (next n x) nodes.
  Proof.
    intros I. destruct (mem x (range (letters t))) eqn:E; [now apply edge_traced, in_range, mem_in|].
    unfold next, columns, columns_of. rewrite get_tabulate, E. cbn. rewrite get_blank. apply first_node.
  Qed.

  Lemma path_node w : forall n, In n nodes -> In (fold_left next w n) nodes.
  Proof. induction w; cbn; auto using next_node. Qed.

  Lemma ending_node w : In (ending w) nodes.
  Proof. apply path_node, first_node. Qed.

  Lemma node_ending : forall n, In n nodes -> exists w, word_of t w /\ ending w = n.
  Proof.
    destruct facts as ((_ & _ & _ & R) & _). apply R; [now exists []|].
    intros n ? I (? & <- & (x & <- & X%in_range)%in_map_iff)%in_map_iff (w & ? & E). exists (w ++ [x]).
    rewrite word_of_app. split; auto.
    unfold ending, follow in *. cbn [map]. now rewrite fold_left_app, E, (proj1 (edge_traced n x I X)).
  Qed.

  Inductive compared : Z * Z -> Z * Z -> Prop :=
    | compared_generator h : In h (subgroup_words G) -> compared (stroll (path h) 1 0) (1, exponent_of_generator G)
    | compared_axiom u v n : In (u, v) (axioms t) -> In n nodes ->
      compared (stroll (path u) n 0) (stroll (path v) n 0).

  Lemma in_gaps g : In g found <-> exists a b, compared a b /\ In g (gap a b).
  Proof.
    assert (F : forall (f : Z -> list (bool * Z)) l, In g (fold_left (fun found n => f n ++ found) l [])
      <-> exists n, In n l /\ In g (f n)).
    { intros f l. rewrite <- in_flat_map. induction l using rev_ind; [easy|]. rewrite fold_left_app, flat_map_app.
      cbn. rewrite !in_app_iff. cbn. tauto. }
    unfold found, gaps. rewrite in_app_iff, !in_flat_map. setoid_rewrite F. split.
    - intros [(h & ?%compared_generator & ?)|([u v] & I & n & ?%(compared_axiom u v n I) & ?)]; eauto.
    - intros (a & b & [h|u v n] & ?); [eauto|]. right. exists (u, v). eauto.
  Qed.

  Lemma compared_same a b : compared a b -> same_place d (Some a) (Some b).
  Proof.
    intros C. assert (I : forall g, In g (gap a b) -> In g found) by (intros; apply in_gaps; eauto).
    destruct a as [m e], b as [n f].
    unfold gap in I. cbn [fst snd same_place] in *. destruct (_ && _) eqn:E; [split; [|exists 0]; lia|].
    specialize (I _ (or_introl eq_refl)).
    split; [apply Z.eqb_eq, (forallb_in closed I)|]. unfold d. clear - I. induction found as [|g l IH]; [easy|].
    cbn.
    destruct I as [->|I]; [apply Z.gcd_divide_l|eapply Z.divide_trans; [apply Z.gcd_divide_r|auto]].
  Qed.

  Lemma table_acts : keeps_equations t V (fun n => In n nodes).
  Proof.
    apply axioms_suffice; [intros; now apply next_node|]. intros. rewrite !stroll_walk.
    now apply compared_same, compared_axiom.
  Qed.

  Lemma equal_ending u v : equal t u v -> ending u = ending v.
  Proof.
    intros E. pose proof (table_acts u v E 1 first_node) as K. rewrite !stroll_walk in K. unfold ending.
    rewrite <- !(stroll_end _ _ 0).
    now destruct (stroll (path u) _ _), (stroll (path v) _ _), K.
  Qed.

  Lemma generator_loops h : In h (subgroup_words G) -> exists e, stroll (path h) 1 0 = (1, e)
    /\ (d | e - exponent_of_generator G).
  Proof. intros K%compared_generator%compared_same. destruct (stroll _ _ _), K as [-> ?]. eauto. Qed.

  Lemma strolls_related related : lawful t related ->
    (forall h, In h (subgroup_words G) -> related h (exponent_of_generator G) []) ->
    exists r, r 1 = [] /\ forall w, word_of t w -> forall u n e, In n nodes -> related u e (r n) ->
    related (u ++ w) (snd (stroll (path w) n e)) (r (fst (stroll (path w) n e))).
  Proof.
    intros laws H. destruct (representatives W t G graph related laws) as (r & ? & F).
    { intros h I. rewrite spelt_own; auto. apply (Forall_in own I). }
    exists r. split; auto. induction 1 as [|x w X _ IH]; intros u n e I U; [now rewrite app_nil_r|].
    destruct (edge_traced n x I X) as [E N]. apply (F [x] _ _ _ _ _ U) in E. rewrite spelt_own in E by auto.
    apply (IH _ _ _ N) in E. rewrite <- app_assoc in E. unfold next in E. cbn. now destruct (get columns x).
  Qed.

  Lemma coset_ending title u v : word_of t u -> word_of t v ->
    same_coset (Build_subgroup title t (subgroup_words G)) u v <-> ending u = ending v.
  Proof.
    intros U U'. set (H := Build_subgroup _ _ _). split.
    - clear U U'. induction 1 as [h w I| | |]; try congruence; [|now apply equal_ending].
      destruct (generator_loops h I) as (e & E & _).
      unfold ending. now rewrite fold_left_app, <- (stroll_end h 1 0), E.
    - destruct (strolls_related _ (same_coset_lawful H)) as (r & R & F);
        [intros h I; rewrite <- (app_nil_r h); now constructor|].
      assert (K : forall w, word_of t w -> same_coset H w (r (ending w))).
      { intros w O. unfold ending. rewrite <- (stroll_end w 1 0). apply (F w O [] 1 0 first_node). rewrite R.
        now constructor. }
      intros E. apply (coset_trans _ _ _ _ (K u U)). rewrite E. auto using coset_sym.
  Qed.

  Lemma table_index title : holds (Index (Build_subgroup title t (subgroup_words G)) (Finite (len nodes))).
  Proof.
    apply (size_by_ends ending); [apply facts|auto using ending_node|apply node_ending|apply coset_ending].
  Qed.

  Hypothesis group : invertible G = true.

  Lemma own_unit u : word_of t u -> exists v, equal t (u ++ v) [] /\ equal t (v ++ u) [].
  Proof.
    intros U. destruct (enumerated_product W t G graph u) as (h & (v & _ & K)%(product_inverse t) & E);
      auto using enumerated_inverses.
    - apply forallb_forall. intros x X%(Forall_in U)%in_range%(in_map (fun x => [x])). apply facts in X.
      now apply andb_prop in X.
    - exists v. rewrite spelt_own in E by auto. now rewrite E.
  Qed.

  (** * Over a cyclic subgroup *)

  Variable w : word.
  Hypothesis cyclic : subgroup_words G = [w].
  Let laws := by_power_lawful t w.
  Let trivial_power (k : Z) : Prop := by_power t w [] k [].

  Lemma generator_own : word_of t w.
  Proof. apply (Forall_in own). rewrite cyclic. now left. Qed.

  Lemma trivial_multiple k q : trivial_power k -> trivial_power (q * k).
  Proof.
    intros K. induction q using Z.peano_ind; [apply (related_refl _ _ laws)|..];
      [apply (chained _ _ laws _ _ _ _ _ _ IHq K)|apply (diverging _ _ laws _ _ _ _ _ _ K IHq)]; lia.
  Qed.

  (** Each exponent by which a relation fails to close is that of a trivial power. *)
  Lemma period_trivial : trivial_power d /\
    forall u v, word_of t u -> word_of t v -> ending u = ending v ->
      by_power t w u (snd (stroll (path u) 1 0) - snd (stroll (path v) 1 0)) v.
  Proof.
    assert (One : forall h, In h (subgroup_words G) -> by_power t w h (exponent_of_generator G) []).
    { unfold exponent_of_generator. rewrite cyclic. intros h [<-|[]]. exists 1%nat, O. cbn.
      now rewrite !app_nil_r. }
    destruct (strolls_related _ laws One) as (r & R & F).
    assert (K : forall u, word_of t u -> by_power t w u (snd (stroll (path u) 1 0)) (r (ending u))).
    { intros u U. unfold ending. rewrite <- (stroll_end u 1 0). apply (F u U [] 1 0 first_node). rewrite R.
      apply (related_refl _ _ laws). }
    split; [|intros u v U%K U'%K%(related_sym _ _ laws) E; rewrite E in U;
      apply (chained _ _ laws _ _ _ _ _ _ U U'); lia].
    assert (Gap : forall a b, compared a b -> trivial_power (snd a - snd b)).
    { intros a b C. pose proof (compared_same a b C) as S. destruct C as [h I|u v n I N].
      - pose proof (K h (Forall_in own I)) as L. unfold ending in L. rewrite <- (stroll_end h 1 0) in L.
        destruct (stroll _ _ _), S as [-> _].
        cbn [fst snd] in *. rewrite R in L. now apply (diverging _ _ laws _ _ _ _ _ _ (One h I) L).
      - destruct (axiom_own _ _ _ (genuine_formed _ _ real) I) as [U U'].
        pose proof (related_refl _ _ laws (r n)) as Z.
        pose proof (F u U _ _ _ N Z) as A. pose proof (F v U' _ _ _ N Z) as B.
        assert (M : In (fst (stroll (path v) n 0)) nodes) by (rewrite stroll_end; now apply path_node).
        destruct (stroll (path u) n 0) as [m e], (stroll (path v) n 0) as [m' f], S as [<- _]. cbn [fst snd] in *.
        assert (E : by_power t w (r n ++ v) 0 (r n ++ u)) by (apply laws, equal_app, equal_sym, equal_axiom;
          [reflexivity|auto]).
        pose proof (diverging _ _ laws _ _ _ _ _ _ B (chained _ _ laws _ _ _ _ _ _ E A eq_refl) eq_refl) as L.
        destruct (node_ending m M) as (z & O & <-). pose proof (K z O) as T.
        destruct (own_unit z O) as (z' & Q & _).
        pose proof (chained _ _ laws _ _ _ _ _ _ (chained _ _ laws _ _ _ _ _ _ T L eq_refl)
          (related_sym _ _ laws _ _ _ T) eq_refl) as Y.
        destruct (related_app _ _ laws _ _ _ z' Y) as (i & j & ? & X). exists i, j. rewrite Q in X.
        split; [lia|auto]. }
    assert (All : forall g, In g found -> trivial_power (snd g)).
    { intros g (a & b & ?%Gap & I)%in_gaps. unfold gap in I. destruct (_ && _); [easy|].
      now destruct I as [<-|[]]. }
    unfold d. revert All. generalize found. intros l.
    induction l as [|g l IH]; intros All; [apply (related_refl _ _ laws)|]. cbn.
    destruct (Z.gcd_bezout (snd g) (common_divisor l) _ eq_refl) as (p & q & E). fold (common_divisor l).
    rewrite <- E.
    apply (related_trans _ _ laws _ _ []); apply trivial_multiple; auto with datatypes.
  Qed.

  Lemma cyclic_order : holds (Order t (if d =? 0 then Infinite else Finite (d * len nodes))).
  Proof.
    pose proof generator_own as O. destruct (generator_loops w) as (e & Loop & [k K]); [rewrite cyclic; now left|].
    unfold exponent_of_generator in K. rewrite cyclic in K.
    assert (L : walk V w (Some (1, 0)) = Some (1, e)) by now rewrite stroll_walk, Loop.
    assert (0 <= d) by (unfold d; destruct found; [reflexivity|apply Z.gcd_nonneg]).
    destruct (Z.eqb_spec d 0) as [Zero|].
    { apply (infinitely_many (power w)); auto using power_own.
      apply (powers_differ _ _ _ _ _ _ table_acts first_node Zero L). nia. }
    destruct (choice_on _ _ [] node_ending) as [z Z].
    set (l := all_pairs (fun i n => power w (Z.to_nat i) ++ z n) (range d) nodes).
    assert (N : len l = d * len nodes) by (unfold l; rewrite len_all_pairs, len_range; f_equal; lia).
    split; exists l; (split; [now rewrite <- N|]).
    - intros u U. destruct period_trivial as [D R], (Z _ (ending_node u)) as [O' E].
      specialize (R _ _ U O' (eq_sym E)).
      set (f := _ - _) in R. pose proof (Z.mod_pos_bound f d ltac:(lia)) as B. eexists.
      split; [apply in_all_pairs; exists (f mod d), (ending u)|].
      { rewrite in_range. auto using ending_node. }
      apply (trivial_multiple _ (- (f / d))), (related_app _ _ laws _ _ _ (z (ending u))) in D.
      destruct (related_trans _ _ laws _ _ _ _ _ R D) as (i & j & ? & Q). pose proof (Z.div_mod f d).
      replace i with (j + Z.to_nat (f mod d))%nat in Q by lia.
      destruct (own_unit _ (power_own _ _ j O)) as (v & _ & C).
      apply (equal_app _ v v _ _ (equal_refl _ _)) in Q. rewrite power_add, !app_assoc, C in Q.
      now rewrite app_nil_r in Q.
    - split; [apply Forall_forall; intros ? (i & m & _ & [? _]%Z & ->)%in_all_pairs; apply word_of_app;
        auto using power_own|].
      assert (D : forall i j m n, In i (range d) -> In j (range d) -> In m nodes -> In n nodes ->
                  equal t (power w (Z.to_nat i) ++ z m) (power w (Z.to_nat j) ++ z n) -> i = j /\ m = n).
      { intros i j m m' ?%in_range ?%in_range [_ M]%Z [_ M']%Z E.
        apply (fun E => table_acts _ _ E 1 first_node) in E.
        rewrite !walk_app, !(walk_power _ _ _ _ _ L), (walk_from _ (z m)), (walk_from _ (z m')), !stroll_walk,
          !Z2Nat.id in E by lia.
        unfold ending in M, M'. rewrite <- (stroll_end _ 1 0) in M. rewrite <- (stroll_end _ 1 0) in M'.
        assert (m = m') as <- by (destruct (stroll (path (z m)) 1 0), (stroll (path (z m')) 1 0), E; cbn in *;
          congruence).
        destruct (stroll (path (z m)) 1 0), E as [_ [q E]]. cbn [period V] in E. split; auto.
        assert (X : i - j = (q - (i - j) * k) * d) by (replace e with (1 + k * d) in E by lia; lia). revert X.
        generalize (q - (i - j) * k). intros c X. assert (c = 0) by nia. lia. }
      apply (pairs_flat_map _ _ _ _ (proj1 (pairs_distinct _) (range_distinct d))).
      + intros i I. apply (pairs_map (fun a b => a <> b)); [apply pairs_distinct, facts|].
        intros a b ? ? ? E%D; tauto.
      + intros i j ? ? ? ? ? (a & <- & ?)%in_map_iff (b & <- & ?)%in_map_iff E%D; tauto.
  Qed.
End Table.

Lemma close_table_spec W t G : genuine W t -> is_enumeration t (meaning W (id t)) G ->
  ensures (close_table t G) (is_coset_table t).
Proof.
  intros. unfold close_table; run. apply all_own in E.
  split; [auto|split; [|split]]; cbn [fixed_words of_group whole_order cosets coset_move].
  - intros title. split; [eapply table_index|eapply coset_ending]; eauto.
  - intros. eapply own_unit; eauto.
  - intros ? L. destruct (subgroup_words G) as [|w [|]] eqn:Q; try (unfold len in L; cbn [length] in L; lia).
    rewrite <- Q in E. eapply cyclic_order; eauto.
Qed.
