(** Reading and checking what a certificate gives for one level of peak reduction: its lemmas, trees and floor. *)

From Relcert Require Export ModelRules PeakLevels.

Section Pairing.
  Context {A B : Type} (f : A -> json -> result B).
  (** Reads a list that has one entry for each of l. *)
  Definition for_each (l : list A) (j : json) : result (list B) :=
    entries <- sequence j;; require (length l =? length entries)%nat else "a list has the wrong length";;
    traverse (fun e => f (fst e) (snd e)) (combine l entries).

  Lemma for_each_spec (R : A -> B -> Prop) l j : (forall a j, In a l -> ensures (f a j) (R a)) ->
    ensures (for_each l j) (Forall2 R l).
  Proof.
    intros H. unfold for_each; run. apply Nat.eqb_eq in E. eapply ensures_weaken; [apply ensures_itself|].
    intros m F%traverse_ok.
    clear Hentries. revert entries m E F. induction l as [|a l IH]; intros [|e entries] m; try easy; intros [= ];
      inversion 1; constructor.
    - apply (ensures_ok (H a e (or_introl eq_refl))); auto.
    - eapply IH; eauto with datatypes.
  Qed.

  Lemma for_each_all (R : A -> Prop) l j :
    (forall a j, In a l -> ensures (f a j) (fun _ => R a)) -> ensures (for_each l j) (fun _ => forall a, In a l ->
      R a).
  Proof.
    intros H. eapply ensures_weaken; [apply (for_each_spec (fun a _ => R a)), H|].
    now intros m F a (? & _ & ?)%(Forall2_in_left F).
  Qed.
End Pairing.

Lemma forallb_mem l w : forallb (fun x => mem x l) w = true -> Forall (fun x => In x l) w.
Proof. intros H. apply Forall_forall. intros x I. apply mem_in, (forallb_in H I). Qed.

Definition is_fixed (T : tabulated) (p : Z) (w : word) : bool :=
  forallb (fun r => same_number (divisor T) (entry (row_of T w r) p) (unit_matrix r p))
    (range (dimension (stated T))).

Lemma is_fixed_iff T n p w : computable T -> n = dimension (stated T) -> 0 <= p < n ->
  is_fixed T p w = true <-> fixes T n p w.
Proof.
  intros C -> ?. unfold is_fixed, fixes, same_column. rewrite forallb_forall. setoid_rewrite in_range.
  pose proof C as [E Monic].
  split; intros K r R; specialize (K r R); [apply (same_number_iff _ Monic) in K|apply (same_number_iff _ Monic)];
    rewrite E in *;
    now rewrite (row_of_correct T C w r p) in *.
Qed.

Section Level.
  Variables (c : context) (t : theory) (T : tabulated) (n d p : Z) (inside lower monomial : list Z).
  Variable syllables : list (word * fraction_matrix).
  Local Notation among l := (forallb (fun x => mem x l)).

  Definition syllable (s : Z) : word := item (map fst syllables) s [].
  Definition number_of_syllable : json -> result Z := below (len syllables).

  (** The right side of a lemma that has this left side. *)
  Definition right_side (left : word) (j : json) : result word :=
    e <- equation c t j;; require same_word (fst e) left else "a lemma has another left side";;
    require are_own t left && are_own t (snd e) else "a word holds an unknown letter";; Ok (snd e).

  Definition multiple_lemma (left ending : word) (j : json) : result unit :=
    right <- right_side left j;;
    front <- or_else (strip (reverse ending) (reverse right)) "the right side of a lemma has another end";;
    require among monomial front else "the right side of a lemma is not monomial";; Ok tt.

  Definition syllable_of (left : word) (entry : json) : result Z :=
    match entry with
    | List [s; j] => s <- number_of_syllable s;; _ <- multiple_lemma left (syllable s) j;; Ok s
    | _ => malformed
    end.

  Definition undoing_of (s : word) (entry : json) : result unit :=
    match entry with
    | List [u; j] => u <- choose (map fst syllables) u;; multiple_lemma (u ++ s) [] j
    | _ => malformed
    end.

  Definition floor_entry (cosets : list word) (coset : word) (x : Z) (entry : json) : result unit :=
    match entry with
    | List [next; j] =>
        next <- choose cosets next;; right <- right_side (x :: coset) j;;
        rest <- or_else (strip next right) "the right side of a lemma has another start";;
        require among lower rest else "a lemma stays at its level";; Ok tt
    | _ => malformed
    end.

  Fixpoint valley (peak reached : class) (w : word) (path : list (word * fraction_matrix)) : result word :=
    match path with
    | [] => Ok w
    | (s, A) :: path =>
        reached <- image n d A reached;;
        require 0 <? least_drop n d peak reached else "a valley rises to its peak";;
        valley peak reached (s ++ w) path
    end.

  Definition check_leaf (first second : word * fraction_matrix) (C : class) (kind : string)
    (arguments : list json) : result unit :=
    match arguments with
    | [] =>
        if String.eqb kind "norm" then require has_wrong_norm n d C else "the class may hold a scaled unit vector";;
        Ok tt
        else if String.eqb kind "not_lower" then rises n d (snd first) C 0
        else if String.eqb kind "higher" then rises n d (snd second) C 1 else Refused "unknown leaf"
    | [path; last; j] =>
        require String.eqb kind "valley" else "unknown leaf";;
        path <- each (choose syllables) path;; last <- optional (choose (map fst syllables)) last;;
        start <- image n d (snd first) C;; w <- valley C start (fst first) path;;
        multiple_lemma (match last with Some r => r ++ fst second | None => fst second end) w j
    | _ => malformed
    end.

  Fixpoint check_tree (depth : nat) (first second : word * fraction_matrix) (C : class) (tree : json) :
    result unit :=
    match depth, tree with
    | O, _ => Outside "a tree of this depth"
    | S depth, List [Text kind; variable; others; even; odd] =>
        require String.eqb kind "split" else "unknown leaf";;
        k <- below ((p + 1) * d) variable;; others <- each (below ((p + 1) * d)) others;;
        let added := map (fun i => if mem i (k :: others) then 1 else 0) (range ((p + 1) * d)) in
        require all_different (k :: others) && (nth (Z.to_nat k) added 0 =? 1)
          else "a split names a variable twice";;
        _ <- check_tree depth first second (half n d C (Z.to_nat k) added 0) even;;
        check_tree depth first second (half n d C (Z.to_nat k) added 1) odd
    | _, List (Text kind :: arguments) => check_leaf first second C kind arguments
    | _, _ => malformed
    end.

  Definition deepest := Z.to_nat 4000.
  Definition tree_for (j : json) : result (Z * Z) :=
    match j with
    | List [s; u; tree] =>
        first <- choose syllables s;; second <- choose syllables u;; s <- integer s;; u <- integer u;;
        require same_word (fst first) (syllable s) && same_word (fst second) (syllable u)
          else "there is no such syllable";;
        _ <- check_tree deepest first second (root n d ((p + 1) * d)) tree;; Ok (s, u)
    | _ => malformed
    end.

  (** An entry (s, x, s') of the table says that s x = m s'. *)
  Fixpoint spread (entries : list (list (Z * Z * Z))) (settled : table (table bool)) (moves : list json) :
    result (table (table bool)) :=
    match moves with
    | [] => Ok settled
    | List [s; u; k] :: moves =>
        first <- choose entries s;; first <- choose first k;; second <- choose entries u;;
        second <- choose second k;;
        let '((s, x, s'), (u, y, u')) := (first, second) in
        require (x =? y) && get2 settled s u else "a move starts from a pair that is not settled";;
        spread entries (set2 settled s' u' true) moves
    | _ => malformed
    end.

  Definition leaves_floor (A : fraction_matrix) : bool :=
    existsb (fun i => negb (applied n d A (unit_vector (d * p)) i mod denominator A =? 0)) (range (n * d)).

  Definition check_lemmas (listed inverses undoing table : json) : result (list (list (Z * Z * Z))) :=
    _ <- for_each (fun y => syllable_of [y]) (filter (fun y => negb (mem y monomial)) inside) listed;;
    _ <- for_each (fun x => multiple_lemma [] [x]) monomial inverses;;
    _ <- for_each undoing_of (map fst syllables) undoing;;
    for_each (fun s => for_each (fun x entry => s' <- syllable_of (syllable s ++ [x]) entry;;
    Ok (s, x, s')) monomial) (range (len syllables)) table.

  Definition check_peaks (entries : list (list (Z * Z * Z))) (trees moves : json) : result unit :=
    pairs <- each tree_for trees;; moves <- sequence moves;;
    settled <- spread entries (fold_left (fun settled e =>
        set2 settled (fst e) (snd e) true) pairs (blank (blank false))) moves;;
    let all := range (len syllables) in
    require forallb (fun s => forallb (get2 settled s) all) all else "a pair of syllables is not settled";; Ok tt.

  Definition check_floor (cosets table : json) : result (list word) :=
    require forallb (fun s => among lower (fst s) || leaves_floor (snd s)) syllables
      else "a syllable stays on the floor";;
    cosets <- each (read_word t) cosets;; require forallb (fun w => negb (is_fixed T p w)) cosets
      else "a coset fixes e";;
    _ <- for_each (fun coset => for_each (floor_entry ([] :: cosets) coset) monomial) ([] :: cosets) table;;
    Ok cosets.

  (** * Soundness *)

  Variable W : world.
  Local Notation P := (modelled (stated T)).
  Local Notation words := (map fst syllables).
  Local Notation is_monomial := (fun x => In x monomial).
  Local Notation is_inside := (fun x => In x inside).
  Local Notation is_lower := (fun x => In x lower).
  Local Notation multiple := (multiple P is_monomial).
  Local Notation good_pair := (good_pair T n d p is_inside is_monomial words).
  Local Set Default Proof Using "All".

  Hypothesis faith : trusted W c.
  Hypothesis real : genuine W t.
  Hypothesis of_t : is_model t T.

  Lemma right_side_spec left j : ensures (right_side left j) (equal P left).
  Proof.
    unfold right_side; run. apply andb_prop in E0 as [?%are_own_iff ?%are_own_iff]. reflect. rewrite (proj1 of_t).
    apply (proven_own W); congruence.
  Qed.
  Local Hint Resolve right_side_spec : spec.
  Lemma multiple_lemma_spec left ending j : ensures (multiple_lemma left ending j) (fun _ => multiple left ending).
  Proof.
    unfold multiple_lemma; run. exists (rev front). split; [now apply Forall_rev, forallb_mem|].
    apply strip_app, (f_equal (@rev Z)) in Hfront. rewrite !reverse_rev, rev_app_distr, !rev_involutive in Hfront.
    now rewrite <- Hfront.
  Qed.
  Local Hint Resolve multiple_lemma_spec : spec.
  Lemma syllable_of_spec left j :
    ensures (syllable_of left j) (fun s => In (syllable s) words /\ multiple left (syllable s)).
  Proof. unfold syllable_of, number_of_syllable; run. split; auto. apply item_in. now rewrite len_map. Qed.
  Local Hint Resolve syllable_of_spec : spec.

  Definition true_entry (e : Z * Z * Z) : Prop := let '(s, x, s') :=
    e in In x monomial /\ multiple (syllable s ++ [x]) (syllable s').

  Lemma check_lemmas_spec listed inverses undoing table :
    ensures (check_lemmas listed inverses undoing table) (fun entries =>
    (forall x, In x inside -> In x monomial \/ exists s, In s words /\ multiple [x] s)
    /\ closed_syllables P is_monomial words /\ Forall (Forall true_entry) entries).
  Proof.
    unfold check_lemmas.
    eapply ensures_bind;
      [apply (for_each_all _ (fun y => exists s, In s words /\ multiple [y] s))|intros ? Letters].
    { intros. eapply ensures_weaken; [apply syllable_of_spec|cbv beta; eauto]. }
    eapply ensures_bind; [apply (for_each_all _ (fun x => multiple [] [x])); intros;
      apply multiple_lemma_spec|intros ? Inverses].
    eapply ensures_bind;
      [apply (for_each_all _ (fun s => exists u, In u words /\ multiple (u ++ s) []))|intros ? Undoing].
    { intros. unfold undoing_of; run. eapply ensures_weaken; [apply multiple_lemma_spec|eauto]. }
    eapply ensures_weaken; [apply (for_each_spec _ (fun s => Forall2 (fun x e =>
      true_entry e /\ exists u, In u words /\ multiple (syllable s ++ [x]) u) monomial))|intros entries Table].
    { intros. apply for_each_spec. intros; run. cbn. intuition eauto. }
    split; [|split; [split; auto|]].
    - intros x I. destruct (mem x monomial) eqn:E; [left; now apply mem_in|right]. apply Letters, filter_In.
      now rewrite E.
    - intros s x (i & I & <-)%(in_item _ _ []) X. rewrite len_map in I.
      apply in_range, (Forall2_in_left Table) in I as (row & _ & Row).
      now destruct (Forall2_in_left Row X) as (? & _ & _ & ?).
    - apply Forall_forall. intros row (s & _ & Row)%(Forall2_in_right Table). apply Forall_forall.
      now intros e (? & _ & ? & _)%(Forall2_in_right Row).
  Qed.

  Hypothesis L : level T n d p is_inside is_lower is_monomial words.
  Hypothesis acts : forall s, In s syllables -> represents (modulus (stated T)) n d (matrix_of T (fst s)) (snd s).

  Section Peak.
    Variables (k : nat) (h : Z) (g : word) (first second : word * fraction_matrix).
    Local Notation low := (low T n d p is_inside (S k)).
    Local Notation reach := (reach P is_monomial words (low h)).
    Local Notation holds_vector := (holds_vector T n d p k).
    Hypothesis pair : In first syllables /\ In second syllables.
    Hypothesis peak : low (h + 1) g /\ ~ low h g.
    Hypothesis before : reach (fst first ++ g) /\ low h (fst first ++ g).
    Hypothesis after : low (h + 1) (fst second ++ g).

    Lemma peak_height C v : holds_vector C v g -> height n d (member_of C v) = h.
    Proof.
      intros [_ H]. destruct peak as [K N]. pose proof (low_height _ _ _ _ _ _ _ _ L _ _ _ _ H K).
      destruct (Z_lt_le_dec (height n d (member_of C v)) h); [destruct N; split; [apply K|eauto]|lia].
    Qed.

    Lemma valley_spec C v path : holds_vector C v g -> Forall (fun s => In s syllables) path -> forall reached w,
      holds_vector reached v (w ++ g) -> within T is_inside (w ++ g) -> reach (w ++ g) ->
        ensures (valley C reached w path) (fun w => reach (w ++ g)).
    Proof.
      intros H. induction 1 as [|[s A] path I _ IH]; intros reached w K Within R; cbn [valley]; auto. run.
      pose proof (in_map fst _ _ I) as J.
      apply (in_image _ _ _ _ _ _ _ _ L _ s _ _ _ _ _ (acts _ I) Hreached0) in K.
      apply (within_app _ _ _ _ _ _ _ _ L s) in Within; [|now apply L].
      apply IH; rewrite <- app_assoc; auto. apply reach_step; auto. split; auto. eexists. split; [apply K|].
      pose proof (least_drop_bound n d C reached0 v (proj1 H)). rewrite (peak_height C v H) in *. lia.
    Qed.

    Local Notation near := (near P is_monomial words (low h) (fst second ++ g)).

    Lemma check_leaf_spec C v kind arguments : holds_vector C v g ->
      ensures (check_leaf first second C kind arguments) (fun _ => near).
    Proof.
      intros H. pose proof (peak_height C v H). destruct pair as [First%acts Second%acts], before as [R Low].
      unfold check_leaf.
      assert (forall j, ensures (optional (choose words) j) (fun last => match last with Some r =>
          In r words | None => True end))
        by (intros j; unfold optional; destruct j; now run).
      run.
      - destruct (not_wrong_norm _ _ _ _ _ _ _ _ L k g C v); auto. apply peak.
      - eapply ensures_weaken; [apply (rises_spec _ _ _ _ _ _ _ _ L _ _ _ _ _ _ _ _ First H Low)|cbv beta; lia].
      - eapply ensures_weaken; [apply (rises_spec _ _ _ _ _ _ _ _ L _ _ _ _ _ _ _ _ Second H after)|cbv beta; lia].
      - apply (ensures_ok (valley_spec C v _ H Hpath _ _ (in_image _ _ _ _ _ _ _ _ L _ _ _ _ _ _ _ First Hstart H)
          (proj1 Low) R)) in Hw.
        eapply ensures_weaken; [apply multiple_lemma_spec|]. intros ? M%(multiple_app _ _ _ _ g).
        destruct last as [r|]; [right; exists r; rewrite app_assoc|left]; eauto using reach_multiple.
    Qed.

    Lemma check_tree_spec depth : forall C v tree, holds_vector C v g ->
      ensures (check_tree depth first second C tree) (fun _ => near).
    Proof.
      induction depth as [|depth IH]; intros C v tree H; [easy|]. cbn [check_tree].
      run; try now apply (check_leaf_spec C v).
      set (added := map _ (range _)) in *. reflect.
      destruct H as [One H], (halves_cover n d C (Z.to_nat k0) added v) as (bit & v' & B & One' & Same); auto.
      assert (K : holds_vector (half n d C (Z.to_nat k0) added bit) v' g).
      { split; auto. revert H. apply scaled_ext; try apply L. intros i I. symmetry. now apply Same. }
      destruct B as [-> | ->]; [|now apply (IH _ v')]. eapply ensures_weaken; [apply ensures_itself|]. intros ? _.
      apply (ensures_ok (IH _ v' _ K) Hx).
    Qed.
  End Peak.

  Definition settles (e : Z * Z) : Prop := good_pair (syllable (fst e)) (syllable (snd e)).
  Lemma tree_for_spec j : ensures (tree_for j) settles.
  Proof.
    unfold tree_for; run. apply andb_prop in E as [First%same_word_eq Second%same_word_eq]. unfold settles.
    cbn [fst snd]. rewrite <- First, <- Second.
    intros k h Positive g Peak Not R After. pose proof Peak as [Within (U & H & _)]. revert Hx.
    apply (ensures_ok (Q := fun _ => near _ _ _ _ _)), (check_tree_spec k h g) with (v := valuation U); auto;
      [|now apply (in_root _ _ _ _ _ _ _ _ L)].
    split; auto. now apply (reach_low _ _ _ _ _ _ _ _ L).
  Qed.

  Lemma check_peaks_spec entries trees moves : Forall (Forall true_entry) entries ->
    ensures (check_peaks entries trees moves) (fun _ => forall s u, In s words -> In u words -> good_pair s u).
  Proof.
    intros Entries. pose proof tree_for_spec as Trees.
    pose (all_settle settled := forall s u, get2 settled s u = true -> settles (s, u)).
    assert (More : forall settled e, all_settle settled -> settles e ->
      all_settle (set2 settled (fst e) (snd e) true)).
    { intros settled [a b] A ? s u. rewrite get2_set2. destruct (_ && _) eqn:?; [reflect; now subst|apply A]. }
    unfold check_peaks. do 2 run_one. apply ensures_bind with all_settle.
    - assert (A : all_settle (fold_left (fun settled e =>
          set2 settled (fst e) (snd e) true) pairs (blank (blank false)))).
      { assert (A : all_settle (blank (blank false))) by (intros s u; unfold get2; now rewrite !get_blank).
        revert A. generalize (blank (blank false)). induction Hpairs; cbn; auto. }
      revert A. generalize (fold_left (fun settled e =>
          set2 settled (fst e) (snd e) true) pairs (blank (blank false))). clear Hmoves0.
      induction moves0 as [|move rest IH]; intros settled A; cbn [spread]; auto. run. reflect; subst.
      apply (Forall_in (Forall_in Entries Hfirst)) in Hfirst0 as [X S].
      apply (Forall_in (Forall_in Entries Hsecond)) in Hsecond0 as [_ U].
      apply IH, (More _ (_, _)); auto. intros k h ?.
      eapply (good_moved _ _ _ (level_closed _ _ _ _ _ _ _ _ L)); eauto using (low_stable _ _ _ _ _ _ _ _ L).
      now apply (A _ _ H0).
    - intros settled A. run. intros s u (i & I & <-)%(in_item _ _ []) (j & J & <-)%(in_item _ _ []).
      rewrite len_map in I, J.
      apply (A i j), (forallb_range _ _ (forallb_range _ _ E i I) j J).
  Qed.

  Lemma check_floor_spec cosets table : (forall s u, In s words -> In u words -> good_pair s u) ->
    ensures (check_floor cosets table) (fun _ => forall w, Forall is_inside w -> fixes T n p w ->
      exists g, Forall is_lower g /\ equal P w g).
  Proof.
    intros Good. unfold check_floor. do 3 run_one. pose proof (level_model _ _ _ _ _ _ _ _ L) as M.
    pose proof (level_pivot _ _ _ _ _ _ _ _ L) as Pivot.
    eapply ensures_bind; [apply (for_each_all _ (fun c => forall x, In x monomial ->
      exists c' g, In c' ([] :: cosets0) /\ Forall is_lower g /\ equal P (x :: c) (c' ++ g)))|intros ? Table w].
    { intros. apply for_each_all. intros. unfold floor_entry; run. apply strip_app in Hrest as ->.
      exists next, rest. auto using forallb_mem. }
    apply (level_reduces _ _ _ _ _ _ _ _ L Good cosets0); auto.
    - intros ? (s & <- & I)%in_map_iff.
      destruct (orb_prop _ _ (forallb_in E I)) as [?%forallb_mem|(i & J%in_range & K)%existsb_exists]; auto. right.
      intros U H.
      pose proof (scaled_step T n d p M Pivot _ _ _ _ _ _ (acts s I) (scaled_start T n d p M Pivot)) as S.
      rewrite app_nil_r, Z.mul_1_r in S.
      destruct s as [s A]. cbn [fst snd] in *.
      rewrite (scaled_unique T n d p M Pivot _ _ _ _ _ S H i J), Z.mul_comm, Z_mod_mult in K. discriminate.
    - intros v I%(forallb_in E0)%negb_true_iff%not_true_iff_false F. apply I.
      apply (is_fixed_iff T n p); auto; [apply of_t|apply M].
  Qed.
End Level.
