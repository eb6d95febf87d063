(** The whole checker: every rule, and the header that says what a certificate proves. *)

From Relcert Require Export Replay SystemRules SubgroupRules PeakRules.

Definition rules : list (string * inference) :=
  word_rules ++ model_rules ++ embedding_rules ++ action_rules ++ system_rules ++ graph_rules ++ order_rules
  ++ subgroup_rules ++ peak_rules.

Lemma rules_sound : sound_rules rules.
Proof.
  pose proof word_rules_sound; pose proof model_rules_sound; pose proof embedding_rules_sound;
    pose proof action_rules_sound;
    pose proof system_rules_sound; pose proof graph_rules_sound; pose proof order_rules_sound;
    pose proof subgroup_rules_sound; pose proof peak_rules_sound.
  unfold rules, sound_rules in *. rewrite !Forall_app. tauto.
Qed.

Definition rule_names : list string := ["presentation"; "define"; "assume"; "cite"; "end"]%string ++ map fst rules.

Record verdict := { title : string; established_theorem : theorem; as_claimed : bool }.

(** Whether a statement's question has one right answer. *)
Definition is_determined (s : statement) : bool := match s with NormalForm _ None _ _ => false | _ => true end.

Definition read_assumption (j : json) : result (string * statement) :=
  l <- fields ["name"; "question"; "value"]%string j;;
  match l with
  | [title; question; answer] =>
      title <- name title;; s <- read_statement question answer;;
      require is_determined s else "an answer among several cannot be assumed";; Ok (title, s)
  | _ => malformed
  end.

(** A value has one spelling that is read, so two that are read and differ are different answers. *)
Definition comparable (s : statement) (question claimed : json) : result unit :=
  match s, claimed with
  | (Order _ _ | SubgroupOrder _ _ | Index _ _), Integer _ => Ok tt
  | (NormalForm _ _ _ _ | Growth _ _), _ =>
      match read_statement question claimed with
      | Ok _ => Ok tt
      | _ => Outside "the claimed value, as it is written,"
      end
  | _, _ => _ <- read_statement question claimed;; Ok tt
  end.

Definition read_claim (s : statement) (question answer j : json) : result bool :=
  l <- fields ["field"; "relation"; "value"]%string j;;
  match l with
  | [Null; Text relation; claimed] =>
      let is_equation := String.eqb relation "=" in let agrees := same_json answer claimed in
      require is_equation || String.eqb relation "!=" else "unknown relation in the claim";;
      _ <- comparable s question claimed;;
      require is_determined s || is_equation && agrees else "one answer among several does not settle the claim";;
      Ok (Bool.eqb agrees is_equation)
  | _ => malformed
  end.

Definition read_header (j : json) : result verdict :=
  l <- fields ["relcert"; "name"; "question"; "value"; "claim"; "assumes"]%string j;;
  match l with
  | [Integer 1; title; question; answer; claim; assumes] =>
      title <- name title;; s <- read_statement question answer;; assumes <- each read_assumption assumes;;
      require distinct_names (map fst assumes) else "two assumptions share a name";;
      claim <- optional (read_claim s question answer) claim;;
      Ok (Build_verdict title (Build_theorem assumes s) (match claim with Some false => false | _ => true end))
  | _ => Refused "not a format 1 header"
  end.

Definition within_range (record : json) : result unit :=
  match record with
  | List (Text rule :: _) => if existsb (String.eqb rule) rule_names then Ok tt else Outside ("the rule " ++ rule)
  | _ => Ok tt
  end.

Definition check_certificate (cited : library) (header : json) (records : list json) : result verdict :=
  _ <- traverse within_range records;; v <- located 1 (read_header header);;
  _ <- check_proof rules cited (established_theorem v) records;; Ok v.

(** The main theorem, for the program that is extracted: what it accepts is true, if what it accepted before is. *)
Theorem check_certificate_sound cited header records v :
  all_true cited -> check_certificate cited header records = Ok v -> read_header header = Ok v
    /\ is_true (established_theorem v).
Proof.
  intros A. apply (ensures_ok (Q := fun v => read_header header = Ok v /\ is_true (established_theorem v))).
  unfold check_certificate; run.
  split; [now destruct (read_header header)|]. destruct x0. eapply check_proof_sound; eauto using rules_sound.
Qed.
