(** The replay of a certificate's records by any list of sound rules, and the theorem that it is sound. *)

From Relcert Require Export Definitions.

(** What a certificate says: given the assumptions, the conclusion holds. *)
Record theorem := { assumptions : list (string * statement); conclusion : statement }.
Definition is_true (t : theorem) : Prop := Forall holds (map snd (assumptions t)) -> holds (conclusion t).

(** The accepted certificates that may be cited, by name and digest. Soundness does not rest on the digest. *)
Definition library := list (string * (string * theorem)).
Definition all_true (l : library) : Prop := Forall (fun entry => is_true (snd (snd entry))) l.

Section Replay.
  Variables (rules : list (string * inference)) (cited : library) (goal : theorem).

  Definition assume (arguments : list json) : result established :=
    match arguments with
    | [title] => title <- text title;;
        s <- or_else (lookup title (assumptions goal)) "the header does not list this assumption";; Ok (Fact s)
    | _ => malformed
    end.

  Definition is_assumed (a : string * statement) : bool :=
    match lookup (fst a) (assumptions goal) with Some s => same_statement s (snd a) | None => false end.

  Definition cite (arguments : list json) : result established :=
    match arguments with
    | [title; digest] =>
        title <- name title;; digest <- text digest;;
        other <- or_else (lookup title cited) "the cited certificate has not been accepted";;
        require String.eqb digest (fst other)
          else "the cited certificate states something other than what is cited";;
        require forallb is_assumed (assumptions (snd other))
          else "the header omits an assumption of the cited certificate";;
        Ok (Fact (conclusion (snd other)))
    | _ => malformed
    end.

  Definition apply_rule (c : context) (record : json) (rule : string) (arguments : list json) :
    result established :=
    match lookup rule rules with
    | Some infer => infer c arguments
    | None =>
        if String.eqb rule "define" then define c record
        else if String.eqb rule "presentation" then new_presentation c record
        else if String.eqb rule "assume" then assume arguments
        else if String.eqb rule "cite" then cite arguments
        else Outside ("the rule " ++ rule)
    end.

  Definition located {A} (n : Z) (m : result A) : result A :=
    match m with Refused reason => Refused ("record " ++ decimal n ++ ": " ++ reason) | _ => m end.

  Lemma located_spec {A} n (m : result A) Q : ensures m Q -> ensures (located n m) Q.
  Proof. now destruct m. Qed.

  Fixpoint replay_records (c : context) (records : list json) : result unit :=
    match records with
    | (List (Text rule :: arguments) as record) :: records =>
        if String.eqb rule "end" then located (current c)
          match arguments, records with
          | [j], [] => known c (conclusion goal) j
          | [_], _ => Refused "there is more after the end"
          | _, _ => malformed
          end
        else e <- located (current c) (apply_rule c record rule arguments);;
             replay_records (Build_context (set (results c) (current c) e) (current c + 1) (mentions c)) records
    | [] => Refused "the end is missing"
    | _ => located (current c) malformed
    end.

  (** The header is record 1. *)
  Definition check_proof (records : list json) : result unit :=
    seen <- survey_definitions records 2 (blank []);; replay_records (Build_context (blank Nothing) 2 seen) records.

  Hypothesis rules_sound : sound_rules rules.
  Hypothesis earlier : all_true cited.

  Section Assuming.
    Hypothesis given : Forall holds (map snd (assumptions goal)).

    Lemma assumed title s : lookup title (assumptions goal) = Some s -> holds s.
    Proof. intros I%lookup_in%(in_map snd). apply (Forall_in given I). Qed.

    Lemma cite_spec W arguments : ensures (cite arguments) (valid W).
    Proof.
      unfold cite; run. apply lookup_in, (Forall_in earlier) in Hother. apply Hother, Forall_map, Forall_forall.
      intros a A%(forallb_in E0).
      unfold is_assumed in A. destruct (lookup _ _) eqn:L; [|easy]. apply same_statement_eq in A as <-.
      apply (assumed _ _ L).
    Qed.

    Lemma replay_sound W records : keeps_own_letters W -> forall c, trusted W c -> describe W (current c) records ->
      ensures (replay_records c records) (fun _ => holds (conclusion goal)).
    Proof.
      intros K. induction records as [|record records IH]; intros c T; [easy|]. intros (P & D & R).
      cbn [replay_records].
      destruct record as [| | | |[|[| | |rule| |] arguments]|]; try exact I. destruct (String.eqb rule "end").
      { apply located_spec. run. now apply (known_spec W). }
      apply ensures_bind with (valid W).
      - apply located_spec. unfold apply_rule. destruct (lookup rule rules) as [infer|] eqn:L;
          [now apply lookup_in, (Forall_in rules_sound) in L; apply L|].
        run; auto using define_spec, new_presentation_spec, cite_spec. unfold assume; run. apply (assumed _ _ Hs).
      - intros e V. apply IH; auto. intros n. cbn [results]. rewrite get_set. now destruct (n =? _).
    Qed.
  End Assuming.

  (** The main theorem, for a statement that is given as a Coq term. *)
  Theorem check_proof_sound records : check_proof records = Ok tt -> is_true goal.
  Proof.
    intros H given. revert H. apply (ensures_ok (Q := fun _ => holds (conclusion goal))).
    eapply ensures_bind; [apply some_world|].
    intros seen (W & K & D). apply (replay_sound given W); auto. intros n. cbn [results]. now rewrite get_blank.
  Qed.
End Replay.
