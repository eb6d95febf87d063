(** The rules about injective maps and faithful models. *)

From Relcert Require Export WordRules ModelRules.

(** One lemma for each equation whose sides differ. *)
Definition derived (c : context) (t : theory) (wanted : list (word * word)) (lemmas : json) : result unit :=
  lemmas <- sequence lemmas;; lemmas_for c t (filter (fun e => negb (same_word (fst e) (snd e))) wanted) lemmas.

Lemma derived_spec W c t wanted lemmas : trusted W c -> genuine W t ->
  ensures (derived c t wanted lemmas) (fun _ => forall u v, In (u, v) wanted -> proven W t u v).
Proof.
  intros. unfold derived; run. eapply ensures_weaken; [now apply (lemmas_for_spec W)|]. intros ? K u v I.
  destruct (same_word u v) eqn:E; [reflect; subst; apply equal_refl|]. apply K, filter_In. cbn. now rewrite E.
Qed.
#[export] Hint Resolve derived_spec : spec.

(** * Reidemeister-Schreier: a table of cosets translates words of the target back into the source. *)

Section Transducer.
  Variable moves : table (table (option (word * Z))).

  Fixpoint translate (coset : Z) (w : word) : option (word * Z) :=
    match w with
    | [] => Some ([], coset)
    | x :: w =>
        match get2 moves coset x with
        | Some (written, coset) =>
            match translate coset w with
            | Some (rest, last) => Some (written ++ rest, last)
            | None => None
            end
        | None => None
        end
    end.

  Lemma translate_app u v : forall coset, translate coset (u ++ v) =
    match translate coset u with
    | Some (written, middle) =>
        match translate middle v with
        | Some (rest, last) => Some (written ++ rest, last)
        | None => None
        end
    | None => None
    end.
  Proof.
    induction u as [|x u IH]; intros coset; cbn; [now destruct (translate coset v) as [[]|]|].
    destruct (get2 _ _ _) as [[a k]|]; auto. rewrite IH. destruct (translate k u) as [[b l]|]; auto.
    destruct (translate l v) as [[]|]; now rewrite ?app_assoc.
  Qed.

  Definition round_trip (f : word_map) (x : Z) : result (word * word) :=
    match translate 0 (item (images f) x []) with
    | Some (written, 0) => Ok (written, [x])
    | _ => Refused "the image of a letter leaves the first coset"
    end.

  Definition both_sides (at_ : Z * (word * word)) : result (word * word) :=
    match translate (fst at_) (fst (snd at_)), translate (fst at_) (snd (snd at_)) with
    | Some (u, a), Some (v, b) => require a =? b else "the sides of an axiom lead to different cosets";; Ok (u, v)
    | None, None => Ok ([], [])
    | _, _ => Refused "the sides of an axiom lead to different cosets"
    end.

  Variables (W : world) (s : theory) (Q : presentation) (n : Z).
  Hypothesis closed : forall coset x written next, get2 moves coset x = Some (written, next) -> 0 <= next < n.
  Hypothesis kept : forall coset e, 0 <= coset < n -> In e (axioms Q) -> exists l, both_sides (coset, e) = Ok l
    /\ proven W s (fst l) (snd l).

  Definition alike (a b : option (word * Z)) : Prop :=
    match a, b with Some (u, k), Some (v, l) => k = l /\ proven W s u v | None, None => True | _, _ => False end.

  Lemma translate_within w : forall coset written last, 0 <= coset < n ->
    translate coset w = Some (written, last) -> 0 <= last < n.
  Proof.
    induction w as [|x w IH]; intros coset written last C; cbn; [congruence|].
    destruct (get2 _ _ _) as [[a k]|] eqn:M; [|easy].
    destruct (translate k w) as [[]|] eqn:E; [|easy]. intros [= _ <-]. eauto.
  Qed.

  Lemma translate_equal u v : equal Q u v -> forall coset, 0 <= coset < n ->
    alike (translate coset u) (translate coset v).
  Proof.
    unfold alike, proven. induction 1 as [u v I|u|u v _ IH|u v w _ IH _ IH'|u v u' v' _ IH _ IH']; intros k K;
      try specialize (IH k K).
    - destruct (kept k _ K I) as (l & E & H). unfold both_sides in E. cbn [fst snd] in E.
      destruct (translate k u) as [[? a]|], (translate k v) as [[? b]|]; try easy.
      destruct (Z.eqb_spec a b); [|easy]. now injection E as <-.
    - now destruct (translate k u) as [[]|].
    - now destruct (translate k u) as [[]|], (translate k v) as [[]|].
    - specialize (IH' k K). destruct (translate k u) as [[]|], (translate k v) as [[]|], (translate k w) as [[]|];
        try easy.
      destruct IH as [-> ->]; auto.
    - rewrite !translate_app. destruct (translate k u) as [[a l]|] eqn:E, (translate k v) as [[b m]|]; try easy.
      destruct IH as [<- IH].
      specialize (IH' l (translate_within _ _ _ _ K E)).
      destruct (translate l u') as [[]|], (translate l v') as [[]|]; try easy.
      rewrite !spelt_app. destruct IH'. auto using equal_app.
  Qed.
End Transducer.

Definition reidemeister_schreier : inference := fun c arguments =>
  match arguments with
  | [of; listed; definitions; lemmas] =>
      with_record c of (Map s t f) => _ <- each (equation c s) definitions;; n <- sequence listed;;
      listed <- each (exactly (letters t) (optional (pair_of (extended_word c s) (below (len n))))) listed;;
      require 0 <? len n else "there is no coset";;
      let moves := table_of (blank None) (map (table_of None) listed) in
      trips <- traverse (round_trip moves f) (range (letters s));;
      sides <- traverse (both_sides moves) (list_prod (range (len n)) (axioms t));;
      _ <- derived c s (trips ++ sides) lemmas;; Ok (Fact (Injective f true))
  | _ => malformed
  end.

Lemma get2_table_of {A} (Q : A -> Prop) d l i j : Q d -> Forall (Forall Q) l ->
  Q (get2 (table_of (blank d) (map (table_of d) l)) i j).
Proof.
  intros D H. unfold get2. rewrite get_table_of. destruct (i <? 0); [now rewrite get_blank|].
  apply item_all; [|now rewrite get_blank]. apply Forall_map. revert H; apply Forall_impl. intros r R.
  rewrite get_table_of. destruct (j <? 0); auto. now apply item_all.
Qed.

Lemma reidemeister_schreier_sound : sound_rule reidemeister_schreier.
Proof.
  assert (forall width read n j, ensures (each (exactly width (optional (pair_of (A := word) read (below n)))) j)
            (Forall (Forall (fun m => forall w k, m = Some (w, k) -> 0 <= k < n)))).
  { intros width read n all. apply each_spec. intros row.
    eapply ensures_weaken; [apply exactly_spec|intros ? K; apply K].
    intros j. assert (ensures (pair_of read (below n) j) (fun m => 0 <= snd m < n)) by (unfold pair_of; now run).
    unfold optional; destruct j; run; try easy; now intros w k [= ->]. }
  start reidemeister_schreier. set (moves := table_of _ _) in *. apply traverse_ok in Htrips, Hsides. reflect.
  destruct Hcited as (S & Q & _). intros u v. rewrite S, Q. intros U V Eq.
  assert (R : forall w, word_of s w -> exists written, translate moves 0 (apply f w) = Some (written, 0)
    /\ proven W s written w).
  { induction 1 as [|y w Y%in_range _ (rest & R & K)]; [exists []; split; auto; apply equal_refl|].
    destruct (Forall2_in_left Htrips Y) as (e & I & Tr). unfold round_trip in Tr. cbn [apply flat_map].
    rewrite translate_app.
    destruct (translate moves 0 (item _ _ _)) as [[a []]|]; try easy. injection Tr as <-. fold (apply f w).
    rewrite R.
    eexists; split; auto. unfold proven. change (y :: w) with ([y] ++ w). rewrite !spelt_app. apply equal_app; auto.
    apply Hx0, in_or_app; auto. }
  apply (translate_equal moves W s t (len n)) with (coset := 0) in Eq; [| | |lia].
  - destruct (R u U) as (a & A & Ea), (R v V) as (b & B & Eb). rewrite A, B in Eq. apply (proven_own W); auto.
    unfold proven in *. rewrite <- Ea, <- Eb. apply Eq.
  - intros k y. apply (get2_table_of (fun m => forall w k, m = Some (w, k) -> 0 <= k < len n)); easy.
  - intros k e K%in_range I. destruct (Forall2_in_left Hsides (in_prod _ _ _ _ K I)) as ([a b] & ? & ?).
    eauto 6 using in_or_app.
Qed.

(** * Consequences *)

Definition injective_composite : inference := fun c arguments =>
  match arguments with
  | [of; first; second; List [one; other]; lemmas] =>
      with_record c of (Map s t f) => with_record c first (Map s' m inner) =>
          with_record c second (Map m' t' outer) =>
      _ <- same_theory s s';; _ <- same_theory m m';; _ <- same_theory t t';;
      _ <- known c (Injective inner true) one;; _ <- known c (Injective outer true) other;;
      _ <- derived c t (map (fun x => (apply f [x], apply outer (apply inner [x]))) (range (letters s))) lemmas;;
      Ok (Fact (Injective f true))
  | _ => malformed
  end.

Lemma injective_composite_sound : sound_rule injective_composite.
Proof.
  start injective_composite. rename f0 into inner, f1 into outer.
  assert (C : forall w, word_of s w -> equal t (apply f w) (apply outer (apply inner w))).
  { induction 1 as [|y w Y%in_range _ IH]; [reflexivity|]. change (y :: w) with ([y] ++ w). unfold apply.
    rewrite !flat_map_app.
    apply equal_app; auto. apply (proven_own W t (apply f [y]) (apply outer (apply inner [y])));
      eauto using apply_own. apply Hx4, in_map_iff; eauto. }
  pose proof (fun w => apply_own _ _ _ w Hcited0). cbn in *. unfold injective in *.
  destruct Hcited as (-> & -> & _), Hcited0 as (A & B & _), Hcited1 as (A' & B' & _). rewrite A, B in Hx2.
  rewrite A', B' in Hx3.
  intros u v U V. rewrite !C; auto.
Qed.

Definition not_injective : inference := fun c arguments =>
  match arguments with
  | [of; distinct; j] =>
      with_record c of (Map s t f) => e <- separated c s distinct;;
      _ <- lemma_for c t (apply f (fst e)) (apply f (snd e)) j;; Ok (Fact (Injective f false))
  | _ => malformed
  end.

Lemma not_injective_sound : sound_rule not_injective.
Proof.
  start not_injective. apply proven_own in Hx; eauto using apply_own. cbn. unfold injective.
  destruct Hcited as (-> & -> & _). intuition.
Qed.

Definition faithful_by_embedding : inference := fun c arguments =>
  match arguments with
  | [of; along; larger; List [one; other]] =>
      with_record c of (Model s M) => with_record c along (Map s' t f) => with_record c larger (Model t' N) =>
      _ <- same_theory s s';; _ <- same_theory t t';; _ <- known c (Injective f true) one;;
      _ <- known c (Faithful (stated N) true) other;;
      if field (stated M) =? field (stated N) then
        require (dimension (stated M) =? dimension (stated N))
                && forallb (fun x => same_rows N (get2 (rows M) x) (row_of N (item (images f) x [])))
                  (range (letters s))
          else "a letter and its image have different matrices";; Ok (Fact (Faithful (stated M) true))
      else Outside "the rule faithful_by_embedding between different fields"
  | _ => malformed
  end.

Lemma faithful_by_embedding_sound : sound_rule faithful_by_embedding.
Proof.
  start faithful_by_embedding. rename T0 into M, T1 into N, t into s, t0 into t. apply andb_prop in E0 as [D L].
  reflect. pose proof (proj1 (proj2 Hcited1)) as C.
  assert (K : forall w, word_of s w -> same_matrix (stated N) (matrix_of M w) (matrix_of N (apply f w))).
  { unfold matrix_of. induction 1 as [|y w Y _ IH]; [reflexivity|]. cbn [apply flat_map].
    rewrite word_matrix_app, <- IH, word_matrix_cons.
    pose proof (proj1 (same_rows_iff N C _ _) (forallb_range _ _ L y Y)) as R. rewrite row_of_correct in R by auto.
    rewrite <- R. unfold product. now rewrite D. }
  apply (model_faithful s); auto. intros u v U V A. pose proof (fun w => apply_own _ _ _ w Hcited0). cbn in Hx1.
  unfold injective in Hx1.
  destruct Hcited0 as (S & Q & _). rewrite S, Q in Hx1. apply Hx1, (faithful_model t N); auto.
  unfold agree. fold (matrix_of N). rewrite <- !K by auto. unfold same_matrix. now rewrite <- D, <- E.
Qed.

Definition not_faithful : inference := fun c arguments =>
  match arguments with
  | [of; distinct] =>
      with_record c of (Model t M) => e <- separated c t distinct;;
      require agrees M (fst e) (snd e) else "the matrices differ";; Ok (Fact (Faithful (stated M) false))
  | _ => malformed
  end.

Lemma not_faithful_sound : sound_rule not_faithful.
Proof.
  start not_faithful. intros F. destruct He as (? & ? & []). eapply faithful_model; eauto.
  now apply (model_agrees t).
Qed.

Definition embedding_rules : list (string * inference) := [
  ("reidemeister_schreier", reidemeister_schreier); ("injective_composite", injective_composite);
    ("not_injective", not_injective);
  ("faithful_by_embedding", faithful_by_embedding); ("not_faithful", not_faithful)]%string.

Lemma embedding_rules_sound : sound_rules embedding_rules.
Proof.
  repeat constructor; auto using reidemeister_schreier_sound, injective_composite_sound, not_injective_sound,
    faithful_by_embedding_sound, not_faithful_sound.
Qed.
