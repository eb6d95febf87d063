(** What records establish, what that means, and reading it back by a record's number. *)

From Relcert Require Export Reading Matrices Confluence Graphs Permutations.

Record theory := { id : Z; presented : presentation }.
Coercion presented : theory >-> presentation.

Record system := { ordering : word_order; bound : option Z; matcher : automaton; hit : Z -> option rule }.

(** A closed coset table: the coset to which a letter takes a coset, and the order of the whole if that is known. *)
Record coset_table :=
  { coset_move : Z -> Z -> Z; cosets : Z; fixed_words : list word; of_group : bool; whole_order : size }.

Inductive established :=
  | Nothing
  | Fact (s : statement)
  | Theory (t : theory)
  | Equation (theory_id : Z) (u v : word)
  | Distinct (t : theory) (u v : word)
  | Map (s t : theory) (f : word_map)
  | Model (t : theory) (T : tabulated)
  | Action (t : theory) (a : action)
  | Weights (t : theory) (W : weighted)
  | System (t : theory) (S : system)
  | Graph (t : theory) (G : enumeration)
  | CosetTable (t : theory) (C : coset_table)
  | AtMost (t : theory) (words : list word) (n : Z)
  | Maps (t : theory) (m : maps).

(** The checker never expands defined letters. Its proof does, in a world that Definitions.v shows to exist. *)
Record world := { presentation_at : Z -> presentation; meaning : Z -> Z -> word }.

Section Validity.
  Variable W : world.
  Definition spelt (t : theory) : word -> word := flat_map (meaning W (id t)).
  Definition proven (t : theory) (u v : word) : Prop := equal t (spelt t u) (spelt t v).
  Definition genuine (t : theory) : Prop :=
    presentation_at W (id t) = t /\ well_formed t /\ forall x, 0 <= x < letters t -> meaning W (id t) x = [x].

  Definition is_map (s t : theory) (f : word_map) : Prop :=
    source f = s /\ target f = t /\ len (images f) = letters s /\ Forall (word_of t) (images f).

  Definition is_model (t : theory) (T : tabulated) : Prop :=
    modelled (stated T) = t /\ computable T /\ realises (stated T) (letter_matrix T).

  Definition is_system (t : theory) (S : system) : Prop :=
    convergent t (matcher S) (hit S) (bound S) (ordering S)
      /\ (kind (ordering S) = Shortlex -> weights (ordering S) = []).

  Definition is_coset_table (t : theory) (C : coset_table) : Prop :=
    let ending w := fold_left (coset_move C) w 1 in
    Forall (word_of t) (fixed_words C)
    /\ (forall title, let H := Build_subgroup title t (fixed_words C) in
        holds (Index H (Finite (cosets C))) /\ forall u v, word_of t u -> word_of t v ->
          same_coset H u v <-> ending u = ending v)
    /\ (of_group C = true -> forall u, word_of t u -> exists v, equal t (u ++ v) [] /\ equal t (v ++ u) [])
    /\ (of_group C = true -> len (fixed_words C) = 1 -> holds (Order t (whole_order C))).

  Definition valid (e : established) : Prop :=
    match e with
    | Nothing => True
    | Fact s => holds s
    | Theory t => genuine t
    | Equation n u v => proven (Build_theory n (presentation_at W n)) u v
    | Distinct t u v => genuine t /\ word_of t u /\ word_of t v /\ ~ equal t u v
    | Map s t f => genuine s /\ genuine t /\ is_map s t f
    | Model t T => genuine t /\ is_model t T
    | Action t a => genuine t /\ is_action t a
    | Weights t V => genuine t /\ keeps_equations t V (fun p => 0 <= p < points (underlying V))
    | System t Y => genuine t /\ is_system t Y
    | Graph t G => genuine t /\ is_enumeration t (meaning W (id t)) G
    | CosetTable t C => genuine t /\ is_coset_table t C
    | AtMost t words n => genuine t /\ at_most (product_of (map (spelt t) words)) (equal t) n
    | Maps t m => genuine t /\ are_maps t m
    end.

  Lemma spelt_app t u v : spelt t (u ++ v) = spelt t u ++ spelt t v.
  Proof. apply flat_map_app. Qed.

  Lemma spelt_own t w : genuine t -> word_of t w -> spelt t w = w.
  Proof. intros (_ & _ & O). induction 1 as [|x w X _ IH]; auto. cbn. fold (spelt t). now rewrite IH, O. Qed.

  Lemma spelt_all_own t l : genuine t -> Forall (word_of t) l -> map (spelt t) l = l.
  Proof. induction 2; cbn; f_equal; auto using spelt_own. Qed.

  Lemma proven_own t u v : genuine t -> word_of t u -> word_of t v -> proven t u v <-> equal t u v.
  Proof. intros. unfold proven. now rewrite !spelt_own. Qed.

  Lemma equation_valid t u v : genuine t -> valid (Equation (id t) u v) <-> proven t u v.
  Proof. intros [E _]. cbn. unfold proven, spelt. cbn. now rewrite E. Qed.

  Lemma genuine_formed t : genuine t -> well_formed t.
  Proof. now intros (_ & ? & _). Qed.
End Validity.

Record context := {
  results : table established;
  current : Z;  (* the number of the record being checked *)
  mentions : table (list (Z * Z)) }.  (* by letter, then by theory: the first definition that mentions it *)

Definition trusted (W : world) (c : context) : Prop := forall n, valid W (get (results c) n).

Definition recorded (c : context) (j : json) : result established := n <- integer j;; Ok (get (results c) n).
Lemma recorded_spec W c j : trusted W c -> ensures (recorded c j) (valid W).
Proof. intros. now unfold recorded; run. Qed.
#[export] Hint Resolve recorded_spec : spec.

(** [with_record c j (Kind a b) => k] goes on with k if record j is of that kind. *)
Notation "'with_record' c j p => k" :=
  (bind (recorded c j) (fun cited =>
    match cited with
    | p => k
    | _ => Refused "a record that is cited is of the wrong kind"
    end))
  (at level 100, c at level 0, j at level 0, p pattern at level 0, k at level 100, right associativity,
    only parsing).

Definition same_theory (s t : theory) : result unit :=
  require id s =? id t else "a record is of another presentation";; Ok tt.

Lemma same_theory_spec W s t : genuine W s -> genuine W t -> ensures (same_theory s t) (fun _ => s = t).
Proof. intros [S _] [T _]. unfold same_theory; run. reflect. destruct s, t; cbn in *; congruence. Qed.
#[export] Hint Resolve same_theory_spec : spec.

Definition known (c : context) (s : statement) (j : json) : result unit :=
  with_record c j (Fact found) => require same_statement found s else "a record states another fact";; Ok tt.

Lemma known_spec W c s j : trusted W c -> ensures (known c s j) (fun _ => holds s).
Proof. intros. unfold known; run. now apply same_statement_eq in E as <-. Qed.
#[export] Hint Resolve known_spec : spec.

(** A negative number reads an equation from right to left. *)
Definition equation (c : context) (t : theory) (j : json) : result (word * word) :=
  n <- integer j;;
  match get (results c) (Z.abs n) with
  | Equation owner u v => require owner =? id t else "an equation is of another presentation";;
      Ok (if n <? 0 then (v, u) else (u, v))
  | _ => Refused "a record that is cited is no equation"
  end.

Lemma equation_spec W c t j : trusted W c -> genuine W t ->
  ensures (equation c t j) (fun e => proven W t (fst e) (snd e)).
Proof.
  intros T G. unfold equation; run. reflect; subst. specialize (T (Z.abs n)). rewrite E in T.
  apply (equation_valid W t) in T; auto.
  destruct (n <? 0); [now apply equal_sym|auto].
Qed.
#[export] Hint Resolve equation_spec : spec.

Definition lemma_for (c : context) (t : theory) (u v : word) (j : json) : result unit :=
  e <- equation c t j;; require same_rule e (u, v) else "a record proves another equation";; Ok tt.

Lemma lemma_for_spec W c t u v j : trusted W c -> genuine W t -> ensures (lemma_for c t u v j) (fun _ =>
    proven W t u v).
Proof. intros. unfold lemma_for, same_rule; run. reflect. cbn in *; congruence. Qed.
#[export] Hint Resolve lemma_for_spec : spec.

Fixpoint lemmas_for (c : context) (t : theory) (wanted : list (word * word)) (lemmas : list json) : result unit :=
  match wanted, lemmas with
  | [], [] => Ok tt
  | (u, v) :: wanted, j :: lemmas => _ <- lemma_for c t u v j;; lemmas_for c t wanted lemmas
  | _, _ => Refused "a list has the wrong length"
  end.

Lemma lemmas_for_spec W c t wanted : trusted W c -> genuine W t ->
  forall lemmas, ensures (lemmas_for c t wanted lemmas) (fun _ => forall u v, In (u, v) wanted -> proven W t u v).
Proof.
  intros T G. induction wanted as [|[u v] wanted IH]; intros [|j lemmas]; cbn [lemmas_for]; try easy. run.
  eapply ensures_weaken; [apply IH|]. intros ? K u' v' [[= <- <-]|]; auto.
Qed.
#[export] Hint Resolve lemmas_for_spec : spec.

Definition first_mention (mentions : table (list (Z * Z))) (theory_id x : Z) : option Z :=
  option_map snd (List.find (fun m => fst m =? theory_id) (get mentions x)).

Definition are_own (P : presentation) (w : word) : bool := let n := letters P in
  forallb (fun x => (0 <=? x) && (x <? n)) w.

Lemma are_own_iff P w : are_own P w = true <-> word_of P w.
Proof. unfold are_own, word_of. rewrite forallb_forall, Forall_forall. split; intros H x I%H; lia. Qed.

(** A word that may hold letters defined earlier. *)
Definition extended_word (c : context) (t : theory) (j : json) : result word :=
  w <- each integer j;; let n := letters t in
  let is_defined x := match first_mention (mentions c) (id t) x with Some k => k <? current c | None => false end in
  require forallb (fun x => (0 <=? x) && (x <? n) || is_defined x) w else "a word holds an unknown letter";; Ok w.

Definition inference := context -> list json -> result established.
Definition sound_rule (r : inference) : Prop :=
  forall W c arguments, trusted W c -> ensures (r c arguments) (valid W).

Definition sound_rules (rules : list (string * inference)) : Prop :=
  Forall (fun named => sound_rule (snd named)) rules.

(** Steps through a rule, and unpacks what is known of each record that it cites. *)
Ltac unpack :=
  repeat match goal with
  | H : valid _ ?e |- _ => is_constructor_application e; cbn [valid] in H
  | H : genuine _ _ /\ _ |- _ => let G := fresh "G" in destruct H as [G H]
  | H : ?s = ?t :> theory |- _ => first [subst t | subst s]
  end
with is_constructor_application e := assert_fails (is_var e).
Ltac check := repeat (run_one; unpack).
Ltac start rule := intros W c arguments T; unfold rule; check.

