(** Defined letters are abbreviations. Before the replay, one pass checks that no letter is defined after it has
    been mentioned. Then there is a world in which every definition of the certificate is true. *)

From Relcert Require Export Items.

Definition definition_in (record : json) : option (Z * Z * word) :=
  match record with
  | List [Text rule; Integer t; Integer x; w] =>
      if String.eqb rule "define" then match each integer w with Ok w => Some (t, x, w) | _ => None end else None
  | _ => None
  end.

Definition presentation_in (record : json) : result presentation :=
  match record with List [_; data] => read_presentation data | _ => malformed end.

Definition mention (t n : Z) (seen : table (list (Z * Z))) (x : Z) : table (list (Z * Z)) :=
  if first_mention seen t x then seen else set seen x ((t, n) :: get seen x).

Definition mentioned (seen : table (list (Z * Z))) (t x : Z) : Prop := first_mention seen t x <> None.

Lemma mention_keeps t n w s y : forall seen, mentioned seen s y \/ s = t /\ In y w ->
  mentioned (fold_left (mention t n) w seen) s y.
Proof.
  induction w as [|x w IH]; intros seen H; [now destruct H as [|[]]|]. cbn. apply IH. unfold mention.
  enough (mentioned seen s y \/ s = t /\ x = y -> mentioned (mention t n seen x) s y) by (cbn in H; tauto).
  unfold mention, mentioned. destruct (first_mention seen t x) eqn:E; [intuition congruence|]. unfold first_mention.
  rewrite get_set.
  destruct (Z.eqb_spec y x) as [->|]; [|intuition]. cbn. destruct (Z.eqb_spec t s); [easy|intuition].
Qed.

Fixpoint survey_definitions (records : list json) (n : Z) (seen : table (list (Z * Z))) :
  result (table (list (Z * Z))) :=
  match records with
  | [] => Ok seen
  | record :: records =>
      match definition_in record with
      | None => survey_definitions records (n + 1) seen
      | Some (t, x, w) =>
          let seen := fold_left (mention t n) w seen in
          if first_mention seen t x then Refused ("record " ++ decimal n ++ ": the defined letter is not fresh")
          else survey_definitions records (n + 1) (mention t n seen x)
      end
  end.

Section World.
  Variable at_ : Z -> presentation.
  Definition own_at (t x : Z) : Prop := 0 <= x < letters (at_ t).
  Definition defines (meaning : Z -> Z -> word) (record : json) : Prop :=
    forall t x w, definition_in record = Some (t, x, w) -> ~ own_at t x -> meaning t x = flat_map (meaning t) w.

  Lemma some_meaning records : forall n seen before, ensures (survey_definitions records n seen) (fun _ =>
    exists meaning, Forall (defines meaning) records /\ forall t x, mentioned seen t x \/ own_at t x ->
      meaning t x = before t x).
  Proof.
    induction records as [|record records IH]; intros n seen before; cbn [survey_definitions]; [now exists before|].
    destruct (definition_in record) as [[[t x] w]|] eqn:D.
    2: { eapply ensures_weaken; [apply (IH _ _ before)|]. intros ? (m & ? & ?). exists m. split; auto.
         constructor; auto. congruence. }
    set (seen' := fold_left _ _ _). destruct (first_mention seen' t x) eqn:F; [easy|].
    pose (after s y := if (s =? t) && (y =? x) && negb ((0 <=? x) && (x <? letters (at_ t)))
      then flat_map (before t) w else before s y).
    eapply ensures_weaken; [apply (IH _ _ after)|]. intros ? (m & ? & M). exists m.
    assert (K : forall s y, mentioned seen' s y \/ own_at s y -> m s y = before s y).
    { intros s y Y. rewrite M by (destruct Y; auto; left; apply (mention_keeps t n [x]); auto).
      unfold after. destruct (_ && negb _) eqn:E; auto. assert (s = t /\ y = x) as [-> ->] by lia.
      destruct Y as [Y|Y]; [now apply Y in F|unfold own_at in Y; reflect; lia]. }
    split; [constructor; auto|intros s y [|]; apply K; auto; left; apply mention_keeps; auto].
    intros ? ? ? E N. rewrite D in E. injection E as <- <- <-.
    rewrite M by (left; apply (mention_keeps t n [x]); cbn; auto).
    unfold after. destruct (_ && negb _) eqn:E; [|unfold own_at in N; lia]. rewrite !flat_map_concat_map. f_equal.
    apply map_ext_in.
    intros y I. symmetry. apply K. left. apply mention_keeps; auto.
  Qed.
End World.

(** The records, numbered from n, say of the world only what is true. *)
Fixpoint describe (W : world) (n : Z) (records : list json) : Prop :=
  match records with
  | [] => True
  | record :: records =>
      (forall P, presentation_in record = Ok P -> presentation_at W n = P)
      /\ defines (presentation_at W) (meaning W) record /\ describe W (n + 1) records
  end.

Definition keeps_own_letters (W : world) : Prop :=
  forall t x, own_at (presentation_at W) t x -> meaning W t x = [x].

Lemma some_world records n seen : ensures (survey_definitions records n seen) (fun _ =>
    exists W, keeps_own_letters W /\ describe W n records).
Proof.
  pose (at_ k := match presentation_in (item records (k - n) Null) with Ok P => P | _ =>
      Build_presentation "" false [] [] end).
  eapply ensures_weaken; [apply (some_meaning at_ _ _ _ (fun _ x => [x]))|]. intros ? (m & D & M).
  exists (Build_world at_ m).
  split; [intros t x ?; apply M; auto|]. clear M.
  assert (A : forall k P, n <= k -> presentation_in (item records (k - n) Null) = Ok P -> at_ k = P)
    by (intros k P _ E; unfold at_; now rewrite E).
  clearbody at_. revert n A. induction D as [|record records ? _ IH]; intros n A; cbn; auto. split; [|split; auto].
  - intros P E. apply A; [lia|]. now rewrite Z.sub_diag.
  - apply IH. intros k P ? E. apply A; [lia|]. rewrite item_cons by lia.
    now replace (k - n - 1) with (k - (n + 1)) by lia.
Qed.

Definition new_presentation (c : context) (record : json) : result established :=
  P <- presentation_in record;; Ok (Theory (Build_theory (current c) P)).

Lemma new_presentation_spec W c record : keeps_own_letters W ->
  (forall P, presentation_in record = Ok P -> presentation_at W (current c) = P) ->
  ensures (new_presentation c record) (valid W).
Proof.
  intros K A. unfold new_presentation; run. specialize (A P HP). split; [auto|split]; cbn.
  - revert HP. apply ensures_ok. unfold presentation_in; run. apply read_presentation_spec.
  - intros x X. apply K. red. now rewrite A.
Qed.

Definition define (c : context) (record : json) : result established :=
  match definition_in record with
  | Some (of, x, w) =>
      with_record c (Integer of) (Theory t) => _ <- extended_word c t (List (map Integer w));;
      require (id t =? of) && (letters t <=? x) else "the defined letter is not fresh";; Ok (Equation (id t) [x] w)
  | None => malformed
  end.

Lemma define_spec W c record : trusted W c -> defines (presentation_at W) (meaning W) record ->
  ensures (define c record) (valid W).
Proof.
  intros T D. unfold define; check. reflect; subst. apply equation_valid; auto. unfold proven, spelt. cbn.
  rewrite app_nil_r, (D _ _ _ E); [reflexivity|].
  unfold own_at. rewrite (proj1 Hcited). lia.
Qed.
