(** The rules about actions and weights. *)

From Relcert Require Export EmbeddingRules.

Definition new_action : inference := fun c arguments =>
  match arguments with
  | [of; n; listed] =>
      with_record c of (Theory t) => n <- from 1 n;; listed <- exactly (letters t) (exactly n (below n)) listed;;
      let moves := table_of (blank 0) (map (table_of 0) listed) in let a :=
        Build_action n (fun p x => get2 moves x p) in
      require keeps_axioms t a else "the action breaks a relation";; Ok (Action t a)
  | _ => malformed
  end.

Lemma new_action_sound : sound_rule new_action.
Proof.
  start new_action. split; auto. apply keeps_axioms_action; auto; cbn [points move]; [lia|]. intros p x _.
  apply (get2_table_of (fun p => 0 <= p < n)); auto; lia.
Qed.

Definition distinct_by_action : inference := fun c arguments =>
  match arguments with
  | [of; p; u; v] =>
      with_record c of (Action t a) => p <- below (points a) p;; u <- read_word t u;; v <- read_word t v;;
      require negb (acted a u p =? acted a v p) else "they act alike";; Ok (Distinct t u v)
  | _ => malformed
  end.

Lemma distinct_by_action_sound : sound_rule distinct_by_action.
Proof. start distinct_by_action. reflect. destruct Hcited as (_ & _ & K). cbn. intuition. Qed.

(** Members keep a point within its orbit under the generators and their inverses. *)
Definition not_member : inference := fun c arguments =>
  match arguments with
  | [of; title; words; w; p] =>
      with_record c of (Action t a) => H <- subgroup_in t title words;; w <- read_word t w;;
      p <- below (points a) p;;
      let factors := subgroup_generators H ++ if is_group (whole H) then map inverse (subgroup_generators H)
        else [] in
      reached <- or_else (orbit (fun p w => acted a w p) factors p) "the orbit does not end";;
      require negb (mem (acted a w p) reached) else "the word keeps the point within its orbit";;
      Ok (Fact (Member H w false))
  | _ => malformed
  end.

Lemma not_member_sound : sound_rule not_member.
Proof.
  start not_member. apply orbit_correct, orbit_of_products in Hreached as [R _]. intros (h & I%R%mem_in & Q).
  rewrite (proj1 HH) in Q.
  destruct Hcited as (_ & _ & K). rewrite (K _ _ Q) in E by auto. unfold acted in E. now rewrite I in E.
Qed.

Definition new_weights : inference := fun c arguments =>
  match arguments with
  | [of; d; listed] =>
      with_record c of (Action t a) => d <- from 0 d;;
      listed <- exactly (letters t) (exactly (points a) (optional integer)) listed;;
      let heights := table_of (blank None) (map (table_of None) listed) in let V :=
        Build_weighted a d (fun p x => get2 heights x p) in
      let all := range (points a) in
      require forallb (fun e => forallb (fun p =>
          same_place_test d (walk V (fst e) (Some (p, 0))) (walk V (snd e) (Some (p, 0)))) all) (axioms t)
        else "the weights break a relation";; Ok (Weights t V)
  | _ => malformed
  end.

Lemma new_weights_sound : sound_rule new_weights.
Proof.
  start new_weights. split; auto. apply axioms_suffice; [intros; now apply Hcited|].
  intros u v p I ?. now apply same_place_iff, (forallb_range _ _ (forallb_in E I)).
Qed.

Definition distinct_by_weights : inference := fun c arguments =>
  match arguments with
  | [of; p; u; v] =>
      with_record c of (Weights t V) => p <- below (points (underlying V)) p;; u <- read_word t u;;
      v <- read_word t v;;
      require negb (same_place_test (period V) (walk V u (Some (p, 0))) (walk V v (Some (p, 0))))
        else "the words weigh the same";;
      Ok (Distinct t u v)
  | _ => malformed
  end.

Lemma distinct_by_weights_sound : sound_rule distinct_by_weights.
Proof.
  start distinct_by_weights. cbn. intuition. apply negb_true_iff, not_true_iff_false in E.
  now apply E, same_place_iff, Hcited.
Qed.

Definition climbs (V : weighted) (p : json) (w : word) : result unit :=
  p <- below (points (underlying V)) p;; require period V =? 0 else "the heights are finitely many";;
  match walk V w (Some (p, 0)) with
  | Some (q, e) => require q =? p else "the word is no loop";; require negb (e =? 0) else "the loop has no weight";;
      Ok tt
  | None => Refused "the word is no loop"
  end.

Lemma climbs_spec P V p w : keeps_equations P V (fun p => 0 <= p < points (underlying V)) ->
  ensures (climbs V p w) (fun _ => forall i j, equal P (power w i) (power w j) -> i = j).
Proof. intros K. unfold climbs; run. reflect; subst. now apply (powers_differ P V _ w p0 z0 K). Qed.
#[local] Hint Resolve climbs_spec : spec.

Definition infinite_by_weights : inference := fun c arguments =>
  match arguments with
  | [of; p; w] => with_record c of (Weights t V) => w <- read_word t w;; _ <- climbs V p w;;
      Ok (Fact (Order t Infinite))
  | _ => malformed
  end.

Lemma infinite_by_weights_sound : sound_rule infinite_by_weights.
Proof. start infinite_by_weights. apply (infinitely_many (power w)); auto using power_own. Qed.

(** A subgroup written out whole, which must be of t. *)
Definition subgroup_of (t : theory) (j : json) : result subgroup :=
  H <- read_subgroup j;;
  require same_statement (Order (whole H) Infinite) (Order t Infinite)
    && forallb (are_own t) (subgroup_generators H)
    else "the subgroup is of another presentation";; Ok H.

Lemma subgroup_of_spec t j :
  ensures (subgroup_of t j) (fun H => whole H = t /\ Forall (word_of t) (subgroup_generators H)).
Proof.
  unfold subgroup_of; run. apply andb_prop in E as [[= ?]%same_statement_eq O]. split; auto.
  apply Forall_forall. intros w I. apply are_own_iff, (forallb_in O I).
Qed.
#[export] Hint Resolve subgroup_of_spec : spec.

Lemma product_concat l factors : Forall (fun f => In f l) factors -> product_of l (concat factors).
Proof. induction 1; cbn; auto using product_nil, product_app, product_factor. Qed.

Definition infinite_subgroup_by_weights : inference := fun c arguments =>
  match arguments with
  | [of; H; p; factors] =>
      with_record c of (Weights t V) => H <- subgroup_of t H;;
      factors <- each (choose (subgroup_generators H)) factors;;
      _ <- climbs V p (concat factors);; Ok (Fact (SubgroupOrder H Infinite))
  | _ => malformed
  end.

Lemma infinite_subgroup_by_weights_sound : sound_rule infinite_subgroup_by_weights.
Proof.
  start infinite_subgroup_by_weights. apply (infinitely_many (power (concat factors))); [|now rewrite (proj1 HH)].
  auto using product_generated, product_power, product_concat.
Qed.

Definition action_rules : list (string * inference) := [
  ("action", new_action); ("distinct_by_action", distinct_by_action); ("not_member", not_member);
    ("weights", new_weights);
  ("distinct_by_weights", distinct_by_weights); ("infinite_by_weights", infinite_by_weights);
  ("infinite_subgroup_by_weights", infinite_subgroup_by_weights)]%string.

Lemma action_rules_sound : sound_rules action_rules.
Proof.
  repeat constructor; auto using new_action_sound, distinct_by_action_sound, not_member_sound, new_weights_sound,
    distinct_by_weights_sound, infinite_by_weights_sound, infinite_subgroup_by_weights_sound.
Qed.
