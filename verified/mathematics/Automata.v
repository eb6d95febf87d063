(** An automaton that finds the left sides of rules. [build] is not verified: [inspect] checks what it returns. *)

From Relcert Require Export Results Words.

Definition rule := (word * word)%type.

Record automaton := {
  states : Z;
  transitions : table (table Z);  (* by letter, then by state *)
  fallbacks : table Z;
  prefixes : table word;  (* what a state has just read, backwards *)
  depths : table Z;
  endings : table Z }.  (* the number of the rule whose left side ends here, or -1 *)

Definition next (A : automaton) (s x : Z) : Z := get2 (transitions A) x s.
Definition read (A : automaton) : word -> Z -> Z := fold_left (next A).

(** * The construction of Aho and Corasick *)

Fixpoint insert (A : automaton) (s : Z) (w : word) (k : Z) : automaton :=
  let (n, children, fall, prefix, depth, ending) := A in
  match w with
  | [] => Build_automaton n children fall prefix depth (set ending s k)
  | x :: w =>
      if next A s x =? 0
      then insert (Build_automaton (n + 1) (set2 children x s n) fall (set prefix n (x :: get prefix s))
        (set depth n (get depth s + 1)) ending) n w k
      else insert A (next A s x) w k
  end.

(** Completes the row of a state, all shallower ones being complete, and lists its children. *)
Definition link (alphabet : list Z) (progress : automaton * list Z) (s : Z) : automaton * list Z :=
  fold_left (fun '(A, deeper) x =>
    let (n, moves, fall, prefix, depth, ending) := (A : automaton) in
    let inherited := if s =? 0 then 0 else next A (get fall s) x in
    let child := next A s x in
    if child =? 0 then (Build_automaton n (set2 moves x s inherited) fall prefix depth ending, deeper)
    else (Build_automaton n moves (set fall child inherited) prefix depth ending,
      child :: deeper)) alphabet progress.

Definition numbered {A} (l : list A) : list (Z * A) := combine (range (len l)) l.

Definition build (alphabet : list Z) (rules : list rule) : option automaton :=
  let empty := Build_automaton 1 (blank (blank 0)) (blank 0) (blank []) (blank 0) (blank (-1)) in
  let trie := fold_left (fun A '(k, r) => insert A 0 (fst r) k) (numbered rules) empty in
  loop
    (fun '(A, level) => if is_nil level then inr A else inl (fold_left (link alphabet) level (A, []))) (trie, [0]).

(** * What the proofs need of it *)

Definition rule_table (rules : list rule) : table (option rule) := table_of None (map Some rules).
Definition same_rule (r s : rule) : bool := same_word (fst r) (fst s) && same_word (snd r) (snd s).

Section Automaton.
  Variables (P : presentation) (rules : list rule) (A : automaton).
  Variable hit : Z -> option rule.

  Definition state (s : Z) : Prop := 0 <= s < states A.
  Local Notation fall := (get (fallbacks A)).
  Local Notation prefix := (get (prefixes A)).
  Local Notation depth := (get (depths A)).
  Definition quiet (s : Z) : bool := if hit s then false else true.
  Definition is_state (s : Z) : bool := (0 <=? s) && (s <? states A).

  Definition good_move (s x : Z) : bool :=
    let t := next A s x in let inherited := if s =? 0 then 0 else next A (fall s) x in
    is_state t && (depth t <=? depth s + 1) && (if strip (prefix t) (x :: prefix s) then true else false)
    && ((t =? inherited) || (fall t =? inherited)).

  Definition good_state (alphabet : list Z) (s : Z) : bool :=
    is_state (fall s) && quiet (fall s) && forallb (good_move s) alphabet
    && match hit s with Some (l, _) => same_word (prefix s) (reverse l) && (depth s =? len l) | None => true end.

  Definition good_rule (r : rule) : bool :=
    match hit (read A (fst r) 0) with
    | Some r' => same_rule r r'
    | None => false
    end.

  Definition inspect : bool :=
    let alphabet := range (letters P) in
    is_state 0 && (fall 0 =? 0) && is_nil (prefix 0) && forallb (good_state alphabet) (range (states A))
      && forallb good_rule rules.

  Hypothesis inspected : inspect = true.

  Lemma start_state : state 0 /\ fall 0 = 0 /\ prefix 0 = [].
  Proof. unfold inspect, is_state, state in *. reflect. now destruct (prefix 0). Qed.

  Lemma state_facts s : state s ->
    state (fall s) /\ hit (fall s) = None /\ (forall x, 0 <= x < letters P -> good_move s x = true)
    /\ forall l r, hit s = Some (l, r) -> prefix s = rev l /\ depth s = len l.
  Proof.
    intros S. assert (G : good_state (range (letters P)) s = true)
      by (unfold inspect in *; reflect; eauto using forallb_range).
    clear inspected. unfold good_state, quiet, is_state in G. reflect. split; [easy|].
    split; [now destruct (hit (fall s))|].
    split; [now apply forallb_range|]. intros l r E. rewrite E, reverse_rev in *. now reflect.
  Qed.

  Lemma move_facts s x : state s -> 0 <= x < letters P ->
    let t := next A s x in let inherited := if s =? 0 then 0 else next A (fall s) x in
    state t /\ depth t <= depth s + 1 /\ (exists rest, x :: prefix s = prefix t ++ rest)
      /\ (t = inherited \/ fall t = inherited).
  Proof.
    intros S X. destruct (state_facts s S) as (_ & _ & G & _). specialize (G x X).
    unfold good_move, is_state, state in *.
    destruct (strip _ _) eqn:E; [apply strip_app in E|]; reflect; [|easy]. repeat split; eauto; lia.
  Qed.

  Lemma next_state s x : state s -> 0 <= x < letters P -> state (next A s x).
  Proof. apply move_facts. Qed.

  Lemma read_state w : word_of P w -> forall s, state s -> state (read A w s).
  Proof. induction 1; cbn; auto using next_state. Qed.

  Lemma read_app u v s : read A (u ++ v) s = read A v (read A u s).
  Proof. apply fold_left_app. Qed.

  Lemma read_depth w : word_of P w -> forall s, state s -> depth (read A w s) <= depth s + len w.
  Proof.
    induction 1 as [|x w X _ IH]; intros s S; autorewrite with len; cbn [read fold_left]; [lia|].
    destruct (move_facts s x S X) as (T%IH & ? & _). unfold read in *. lia.
  Qed.

  (** The automaton stops only where a left side ends. *)
  Lemma hit_ends w l r : word_of P w -> hit (read A w 0) = Some (l, r) -> exists a, w = a ++ l.
  Proof.
    destruct start_state as (S & _ & N). intros W.
    assert (H : exists rest, rev w = prefix (read A w 0) ++ rest).
    { induction w as [|x w IH] using rev_ind; [exists []; cbn; now rewrite N|].
      apply word_of_app in W as [W [X _]%word_of_cons]. destruct (IH W) as [rest E]. rewrite read_app, rev_unit, E.
      destruct (move_facts (read A w 0) x) as (_ & _ & [more M] & _); auto using read_state.
      exists (more ++ rest). now rewrite app_comm_cons, M, app_assoc. }
    intros E. apply state_facts in E as [E _]; auto using read_state. destruct H as [rest H]. exists (rev rest).
    now rewrite <- (rev_involutive w), H, E, rev_app_distr, rev_involutive.
  Qed.

  (** t is reached from s by falling back. Reading keeps this relation. *)
  Inductive covers : Z -> Z -> Prop := covers_refl s : covers s s | covers_fall s t : covers (fall s) t ->
    covers s t.

  Lemma covers_trans s t u : covers s t -> covers t u -> covers s u.
  Proof. induction 1; auto using covers_fall. Qed.

  Lemma covers_next s t x : 0 <= x < letters P -> covers s t -> state s -> covers (next A s x) (next A t x).
  Proof.
    intros X. induction 1 as [|s t _ IH]; intros S; [constructor|]. specialize (IH (proj1 (state_facts s S))).
    destruct (move_facts s x S X) as (_ & _ & _ & M). destruct (Z.eqb_spec s 0) as [->|].
    - destruct start_state as (_ & F & _). now rewrite F in IH.
    - destruct M as [M|M]; rewrite <- M in IH; auto using covers_fall.
  Qed.

  Lemma covers_read w : word_of P w -> forall s t, state s -> covers s t -> covers (read A w s) (read A w t).
  Proof. induction 1; cbn; auto using covers_next, next_state. Qed.

  Lemma covers_start w : word_of P w -> covers (read A w 0) 0.
  Proof.
    destruct start_state as [S _]. induction 1 as [|x w X W IH]; [constructor|]. refine (covers_trans _ _ _ _ IH).
    destruct (move_facts 0 x S X) as (T & _ & _ & M). apply (covers_read w W _ _ T). cbn in M.
    destruct M as [M|M]; [|apply covers_fall]; rewrite M; constructor.
  Qed.

  (** The automaton stops wherever a left side ends. *)
  Lemma ends_hit a l r : In (l, r) rules -> word_of P (a ++ l) -> read A (a ++ l) 0 = read A l 0
    /\ hit (read A l 0) = Some (l, r).
  Proof.
    intros I W. pose proof W as [Wa Wl]%word_of_app. destruct start_state as [S _].
    assert (G : good_rule (l, r) = true) by (unfold inspect in *; reflect; now apply (forallb_in (l := rules))).
    unfold good_rule, same_rule in G. cbn [fst snd] in G. destruct (hit (read A l 0)) as [[]|] eqn:E; [|easy].
    cbn [fst snd] in G. apply andb_prop in G as [<-%same_word_eq <-%same_word_eq]. split; auto.
    assert (C : covers (read A (a ++ l) 0) (read A l 0))
      by (rewrite read_app; auto using covers_read, covers_start, read_state).
    apply (read_state _ W) in S. induction C as [|s t _ IH]; auto. destruct (state_facts s S) as (F & N & _).
    rewrite IH in N; auto; congruence.
  Qed.
End Automaton.
