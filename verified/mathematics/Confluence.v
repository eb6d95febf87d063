(** Decreasing rules whose prime overlaps join give each element exactly one irreducible word. *)

From Relcert Require Export Automata Orders.

Definition reaches (bound : option Z) (n : Z) : bool := match bound with Some most => n <=? most | None => true end.

Section System.
  Variables (P : presentation) (rules : list rule) (A : automaton) (hit : Z -> option rule) (bound : option Z).
  Local Notation depth := (get (depths A)).

  (** One letter of a reduction. The state is what has been read, backwards, the automaton's states there, and the
      rest. *)
  Fixpoint unread (l done : word) (passed : list Z) : option (word * list Z) :=
    match l, done with
    | [], _ => Some (done, passed)
    | x :: l, y :: done => if x =? y then unread l done (tl passed) else None
    | _, [] => None
    end.

  Fixpoint reduce_next (done : word) (passed : list Z) (rest : word) : (word * list Z * word) + word :=
    match rest with
    | [] => inr (reverse done)
    | x :: rest =>
        let s := next A (hd 0 passed) x in
        match hit s with
        | None => reduce_next (x :: done) (s :: passed) rest
        | Some (l, r) =>
            match unread (reverse l) (x :: done) (s :: passed) with
            | Some (done, passed) => inl (done, passed, r ++ rest)
            | None => inr (rev_append done (x :: rest))
            end
        end
    end.

  Definition reduced (w : word) : word :=
    match loop (fun '(done, passed, rest) => reduce_next done passed rest) ([], [], w) with
    | Some v => v
    | None => w
    end.

  Definition joins (u v : word) : bool := same_word (reduced u) (reduced v).

  Fixpoint accepted (s : Z) (w : word) : bool :=
    match w with [] => true | x :: w => let s := next A s x in quiet hit s && accepted s w end.

  Definition overlap_joins (first : rule) (tail : word) (second : rule) : bool :=
    match strip (reverse (fst second)) (reverse (fst first ++ tail)) with
    | Some before => negb (is_nil before) &&
        (negb (reaches bound (len (fst first ++ tail)))
          || joins (snd first ++ tail) (rev_append before (snd second)))
    | None => false
    end.

  (** Reads on from the first left side, while the state still reaches back into it, up to the next left side. *)
  Fixpoint explore (alphabet : list Z) (first : rule) (fuel : nat) (s : Z) (backwards : word) (n : Z) : bool :=
    match fuel with
    | O => false
    | S fuel => forallb (fun x =>
        let t := next A s x in
        (depth t <=? n + 1) ||
        match hit t with
        | Some second => overlap_joins first (reverse (x :: backwards)) second
        | None => explore alphabet first fuel t (x :: backwards) (n + 1)
        end) alphabet
    end.

  Definition overlaps_join : bool :=
    let alphabet := range (letters P) in let fuel := Z.to_nat (states A + 1) in
    forallb (fun first => explore alphabet first fuel (read A (fst first) 0) [] 0) rules.

  Definition axioms_join : bool :=
    forallb (fun r => negb (reaches bound (len (fst r))) || joins (fst r) (snd r)) (axioms P).

  (** * Rewriting *)

  Inductive step : word -> word -> Prop := by_rule a l r b : In (l, r) rules -> step (a ++ l ++ b) (a ++ r ++ b).
  Inductive steps : word -> word -> Prop := no_steps u : steps u u | more_steps u v w : step u v -> steps v w ->
    steps u w.

  Definition joinable (u v : word) : Prop := exists w, steps u w /\ steps v w.

  Lemma steps_trans u v w : steps u v -> steps v w -> steps u w.
  Proof. induction 1; eauto using steps. Qed.

  Lemma one_step a l r b u v : In (l, r) rules -> u = a ++ l ++ b -> v = a ++ r ++ b -> steps u v.
  Proof. intros ? -> ->. eauto using steps, step. Qed.
  Local Ltac associate := cbn [app]; repeat (rewrite <- ?app_assoc; cbn [app]); reflexivity.
  Lemma steps_context a b u v : steps u v -> steps (a ++ u ++ b) (a ++ v ++ b).
  Proof.
    induction 1 as [|? ? ? [c l r d I] _ IH]; [constructor|]. refine (steps_trans _ _ _ _ IH).
    apply (one_step (a ++ c) l r (d ++ b)); auto; associate.
  Qed.

  Lemma joinable_context a b u v : joinable u v -> joinable (a ++ u ++ b) (a ++ v ++ b).
  Proof. intros (w & ? & ?). exists (a ++ w ++ b). auto using steps_context. Qed.

  Lemma joinable_sym u v : joinable u v -> joinable v u.
  Proof. intros (w & ? & ?); now exists w. Qed.

  Lemma joinable_refl u : joinable u u.
  Proof. exists u; auto using no_steps. Qed.

  Hypothesis hit_rule : forall s r, hit s = Some r -> In r rules.

  Lemma reduced_steps w : steps w (reduced w).
  Proof.
    assert (U : forall l done passed rest, unread l done passed = Some rest -> done = l ++ fst rest).
    { induction l as [|x l IH]; intros [|y done] passed rest; cbn; try easy; try now intros [= <-].
      destruct (Z.eqb_spec x y); [|easy]. intros ->%IH; congruence. }
    unfold reduced. destruct (loop _ _) eqn:E; [|constructor]. revert E.
    apply (loop_invariant _ (fun '(done, _, rest) => steps w (rev done ++ rest))); [|constructor].
    intros [[done passed] rest]. revert done passed.
    induction rest as [|x rest IH]; intros done passed S; cbn [reduce_next].
    - now rewrite reverse_rev, <- (app_nil_r (rev done)).
    - assert (S' : steps w (rev (x :: done) ++ rest)) by (cbn; now rewrite <- app_assoc).
      destruct (hit _) as [[l r]|] eqn:H; [|now apply IH].
      destruct (unread _ _ _) as [[before ?]|] eqn:E; [|now rewrite rev_append_rev].
      apply U in E. rewrite E, reverse_rev, rev_app_distr, rev_involutive, <- app_assoc in S'.
      eauto using steps_trans, one_step.
  Qed.

  Lemma joins_joinable u v : joins u v = true -> joinable u v.
  Proof. intros E%same_word_eq. exists (reduced v). split; [rewrite <- E|]; apply reduced_steps. Qed.

  Variable o : word_order.
  Hypothesis formed : well_formed P.
  Hypothesis positive : Forall (Z.le 1) (weights o).
  Hypothesis rules_hold : forall l r, In (l, r) rules -> equal P l r /\ less o r l.
  Hypothesis lengths_kept : bound <> None -> forall u v, In (u, v) (axioms P) -> len u = len v.
  Hypothesis inspected : inspect P rules A hit = true.
  Hypothesis overlaps : overlaps_join = true.
  Hypothesis joined : axioms_join = true.

  (** The words for which the system answers. *)
  Definition fits (w : word) : Prop := word_of P w /\ reaches bound (len w) = true.

  Lemma fits_app u v : fits (u ++ v) -> fits u /\ fits v.
  Proof.
    unfold fits, reaches. rewrite word_of_app, len_app. pose proof (len_nonneg u); pose proof (len_nonneg v).
    destruct bound; intuition lia.
  Qed.

  Lemma fits_equal u v : equal P u v -> fits u -> fits v.
  Proof.
    intros E [W R]. split; [now apply (equal_own P u v)|]. destruct bound; auto. replace (len v) with (len u); auto.
    clear W R. induction E; rewrite ?len_app; try lia. now apply lengths_kept.
  Qed.

  Lemma step_facts u v : step u v -> equal P u v /\ less o v u.
  Proof. intros [a l r b [E L]%rules_hold]. split; [now rewrite E|now apply less_context]. Qed.

  Lemma steps_facts u v : steps u v -> equal P u v /\ (v = u \/ less o v u).
  Proof. induction 1 as [|u v w [? ?]%step_facts _ [? [->|]]]; eauto using equal, less_trans. Qed.

  (** * Local confluence *)

  Local Notation state := (state A).
  Let start : state 0 := proj1 (start_state _ _ _ _ inspected).

  (** No left side ends strictly within the tail. *)
  Fixpoint prime (s : Z) (tail : word) : Prop :=
    match tail with [] => True | x :: tail => tail = [] \/ hit (next A s x) = None /\ prime (next A s x) tail end.

  Lemma prime_or_split tail : forall s,
    prime s tail \/ exists u v r, tail = u ++ v /\ u <> [] /\ v <> [] /\ hit (read A u s) = Some r.
  Proof.
    induction tail as [|x tail IH]; intros s; cbn [prime]; auto. destruct tail as [|y tail]; auto.
    destruct (hit (next A s x)) as [r|] eqn:E; [right; now exists [x], (y :: tail), r|].
    destruct (IH (next A s x)) as [|(u & v & r & -> & ? & ? & ?)]; auto. right. now exists (x :: u), v, r.
  Qed.

  Lemma explore_complete first l r tail : word_of P tail -> forall fuel s backwards n,
    explore (range (letters P)) first fuel s backwards n = true -> state s -> tail <> [] -> prime s tail ->
    hit (read A tail s) = Some (l, r) -> n + len tail < len l ->
      overlap_joins first (rev backwards ++ tail) (l, r) = true.
  Proof.
    induction 1 as [|x tail X W IH]; [easy|]. intros [|fuel] s backwards n; [easy|]. cbn [explore].
    intros E S _ Pr H L.
    apply forallb_range with (i := x) in E; auto. change (hit (read A tail (next A s x)) = Some (l, r)) in H.
    assert (T : state (next A s x)) by eauto using next_state. rewrite len_cons in L.
    apply orb_prop in E as [E|E].
    - pose proof (read_depth _ _ _ _ inspected tail W _ T). eapply state_facts in H; eauto using read_state. lia.
    - rewrite reverse_rev in E. destruct tail as [|y tail]; [cbn in H; now rewrite H in E|].
      destruct Pr as [|[N Pr]]; [easy|].
      rewrite N in E. apply IH in E; auto; try easy; try lia. cbn [rev] in E. now rewrite <- app_assoc in E.
  Qed.

  Lemma prime_pair a l r tail b l' r' : In (l, r) rules -> In (l', r') rules -> (a ++ l) ++ tail = b ++ l' ->
    fits (b ++ l') ->
    prime (read A (a ++ l) 0) tail -> joinable (a ++ r ++ tail) (b ++ r').
  Proof.
    intros I I' E F Pr. pose proof F as F'. rewrite <- E in F'. destruct (fits_app _ _ F') as [[W _] [Wt _]].
    destruct (ends_hit _ _ _ _ inspected a l r I W) as [R H],
      (ends_hit _ _ _ _ inspected b l' r' I' (proj1 F)) as [R' H'].
    rewrite <- R', <- E, read_app, R in H'. rewrite R in Pr.
    destruct (list_eq_dec Z.eq_dec tail []) as [->|N].
    { cbn in H'. rewrite H in H'. injection H' as <- <-. rewrite app_nil_r in *. apply app_inv_tail in E as <-.
      apply joinable_refl. }
    destruct (Z_lt_le_dec (len tail) (len l')) as [L|L].
    - apply word_of_app in W as [_ W]. assert (J := forallb_in overlaps I). cbn [fst] in J.
      apply (explore_complete _ l' r' tail) in J; eauto using read_state. unfold overlap_joins in J.
      cbn [rev app fst snd] in J.
      destruct (strip _ _) as [before|] eqn:S; [|easy]. apply strip_app, (f_equal (@rev Z)) in S.
      rewrite !reverse_rev, (rev_app_distr (rev l')), !rev_involutive in S.
      rewrite <- app_assoc in F', E. rewrite S, app_assoc in E. apply app_inv_tail in E as <-.
      apply fits_app in F' as [_ [_ B]].
      rewrite B, rev_append_rev in J. apply andb_prop in J as [_ J%joins_joinable%(joinable_context a [])].
      now rewrite !app_nil_r, (app_assoc a (rev before)) in J.
    - assert (exists c, b = (a ++ l) ++ c /\ tail = c ++ l') as (c & -> & ->).
      { apply app_eq_app in E as [c [[E ->]|[-> ->]]]; eauto. exists []. destruct c; [now rewrite E, !app_nil_r|].
        autorewrite with len in L. pose proof (len_nonneg c); lia. }
      exists (a ++ r ++ c ++ r'). split; [apply (one_step (a ++ r ++ c) l' r' [])|apply (one_step a l r (c ++ r'))];
        auto;
        rewrite ?app_nil_r; associate.
  Qed.

  Definition confluent_at (w : word) : Prop := forall u v, steps w u -> steps w v -> joinable u v.
  Lemma joinable_trans u v w : confluent_at v -> joinable u v -> joinable v w -> joinable u w.
  Proof.
    intros C (a & ? & Va) (b & Vb & ?). destruct (C a b Va Vb) as (c & ? & ?). exists c; eauto using steps_trans.
  Qed.

  (** If a third left side ends between two, both are joined through it, below the word. *)
  Lemma any_pair w : fits w -> (forall v, step w v -> confluent_at v) -> forall n tail a l r b l' r' c,
    (length tail < n)%nat -> In (l, r) rules -> In (l', r') rules -> (a ++ l) ++ tail = b ++ l' ->
      w = (b ++ l') ++ c ->
    joinable (a ++ r ++ tail ++ c) (b ++ r' ++ c).
  Proof.
    intros F below. induction n as [|n IH]; intros tail a l r b l' r' c L I I' E ->; [lia|].
    apply fits_app in F as [F _].
    destruct (prime_or_split tail (read A (a ++ l) 0)) as [Pr|(u & v & [m s] & -> & U & V & H)].
    - apply (prime_pair a l r tail b l' r'), (joinable_context [] c) in Pr; auto. now rewrite <- !app_assoc in Pr.
    - rewrite <- read_app in H. rewrite app_assoc in E. rewrite <- E in F. apply fits_app in F as [[W _] _].
      destruct (hit_ends _ _ _ _ inspected _ _ _ W H) as [d D]. apply hit_rule in H. rewrite D in E.
      rewrite app_length in L. rewrite <- length_zero_iff_nil in U, V. apply joinable_trans with (d ++ s ++ v ++ c).
      + apply below. rewrite <- E, <- !app_assoc. now constructor.
      + rewrite <- (app_assoc u). apply (IH u a l r d m s); auto; [lia|]. rewrite <- E. associate.
      + apply (IH v d m s b l' r'); auto; lia.
  Qed.

  (** Newman's lemma. *)
  Lemma confluent w : fits w -> confluent_at w.
  Proof.
    induction w as [w IH] using (well_founded_ind (less_founded o positive)). intros F.
    assert (below : forall v, step w v -> confluent_at v) by (intros v [? ?]%step_facts; eauto using fits_equal).
    assert (local : forall u v, step w u -> step w v -> joinable u v).
    { inversion 1 as [a l r c I E]; inversion 1 as [b l' r' d I' E']. rewrite !app_assoc in E, E'.
      rewrite !(app_assoc a l) in E'.
      apply app_eq_app in E' as [tail [[E' ->]|[E' ->]]]; [|apply joinable_sym];
        eapply (any_pair w F below (S (length tail))); eauto; rewrite <- E, E'; associate. }
    intros u v U V. inversion U as [|? u' ? Su U']; subst; [exists v; auto using no_steps|].
    inversion V as [|? v' ? Sv V']; subst; [exists u; auto using no_steps|].
    apply joinable_trans with u'; auto; [eexists; eauto using steps|].
    apply joinable_trans with v'; auto. eexists; eauto using steps.
  Qed.

  Lemma equal_joinable u v : equal P u v -> fits u -> joinable u v.
  Proof.
    induction 1 as [u v I| |u v E IH|u v w E IH E' IH'|u v u' v' E IH E' IH']; intros F.
    - pose proof (forallb_in joined I) as J. cbn in J. rewrite (proj2 F) in J. now apply joins_joinable.
    - apply joinable_refl.
    - eauto using joinable_sym, fits_equal, equal_sym.
    - apply joinable_trans with v; eauto using confluent, fits_equal.
    - apply fits_app in F as [(a & ? & ?)%IH (b & ? & ?)%IH']. exists (a ++ b).
      enough (forall u v, steps u a -> steps v b -> steps (u ++ v) (a ++ b)) by auto.
      intros s t S%(steps_context [] t) T%(steps_context a []). rewrite !app_nil_r in T. eauto using steps_trans.
  Qed.

  (** * Irreducible words *)

  Lemma accepted_app u v : forall s, accepted s (u ++ v) = accepted s u && accepted (read A u s) v.
  Proof. induction u as [|x u IH]; intros s; cbn; auto. now rewrite IH, andb_assoc. Qed.

  Lemma accepted_irreducible w v : word_of P w -> accepted 0 w = true -> steps w v -> w = v.
  Proof.
    intros W H S. destruct S as [|? ? ? [a l r b I] _]; auto. exfalso. rewrite app_assoc in *.
    apply word_of_app in W as [W _].
    destruct (ends_hit _ _ _ _ inspected a l r I W) as [R E]. rewrite <- R in E. rewrite accepted_app in H.
    apply andb_prop in H as [H _].
    destruct (a ++ l) as [|x front _] using rev_ind.
    - pose proof (start_state _ _ _ _ inspected) as (S & F & _).
      destruct (state_facts _ _ _ _ inspected 0 S) as (_ & N & _). cbn in E. congruence.
    - rewrite accepted_app in H. rewrite read_app in E. cbn in H, E. unfold quiet in H. rewrite E in H.
      now rewrite andb_false_r in H.
  Qed.

  Lemma some_irreducible w : word_of P w -> exists v, steps w v /\ accepted 0 v = true.
  Proof.
    induction w as [w IH] using (well_founded_ind (less_founded o positive)). intros W.
    destruct (accepted 0 w) eqn:E; [eauto using steps|].
    assert (exists u b r, w = u ++ b /\ hit (read A u 0) = Some r) as (u & b & [l r] & -> & H).
    { clear IH W. revert E. generalize 0. induction w as [|x w IH]; intros s; [easy|]. cbn. unfold quiet.
      destruct (hit (next A s x)) as [r|] eqn:H; [now exists [x], w, r|]. intros (u & b & r & -> & ?)%IH.
      now exists (x :: u), b, r. }
    destruct (hit_ends _ _ _ _ inspected u l r) as [a ->]; auto; [now apply word_of_app in W|].
    rewrite <- app_assoc in *.
    assert (S : step (a ++ l ++ b) (a ++ r ++ b)) by eauto using step. destruct (step_facts _ _ S) as [Q L].
    destruct (IH _ L) as (v & ? & ?); eauto using steps. now apply (equal_own _ _ _ formed Q).
  Qed.

  (** All that later rules need to know. *)
  Definition convergent : Prop :=
    (forall w, equal P w (reduced w))
    /\ (forall w, word_of P w -> exists v, equal P w v /\ accepted 0 v = true)
    /\ (forall u v, fits u -> accepted 0 u = true -> equal P u v -> (u = v \/ less o u v)
      /\ (accepted 0 v = true -> u = v))
    /\ (forall u v, equal P u v -> fits u -> fits v)
    /\ state 0 /\ forall s x, state s -> 0 <= x < letters P -> state (next A s x).

  Theorem system_convergent : convergent.
  Proof.
    split; [intros w; apply steps_facts, reduced_steps|].
    split; [intros w (v & [? _]%steps_facts & ?)%some_irreducible; eauto|].
    split; [|eauto using fits_equal, next_state].
    intros u v F H E. destruct (equal_joinable u v E F) as (w & <-%accepted_irreducible & S); auto; [|apply F].
    split; [now apply steps_facts|]. intros. symmetry. apply accepted_irreducible; auto. now apply (fits_equal u).
  Qed.
End System.
