(** The rules about equations, inequations and homomorphisms. *)

From Relcert Require Export Items.

Definition axiom : inference := fun c arguments =>
  match arguments with
  | [of; k] => with_record c of (Theory t) => e <- choose (axioms t) k;; Ok (Equation (id t) (fst e) (snd e))
  | _ => malformed
  end.

Lemma axiom_sound : sound_rule axiom.
Proof.
  start axiom. destruct e as [u v]. destruct (axiom_own t u v); eauto using genuine_formed.
  apply equation_valid, proven_own; auto using equal_axiom.
Qed.

(** Moves n letters from the front of one list to the front of the other. *)
Fixpoint shift (n : Z) (giving taking : word) : option (word * word) :=
  if n =? 0 then Some (giving, taking) else
    match giving with
    | x :: giving => shift (n - 1) giving (x :: taking)
    | [] => None
    end.

Lemma shift_keeps giving : forall n taking g t, shift n giving taking = Some (g, t) ->
  rev t ++ g = rev taking ++ giving.
Proof.
  induction giving as [|x giving IH]; intros n taking g t; cbn; destruct (n =? 0); try congruence.
  intros ->%IH. cbn. now rewrite <- app_assoc.
Qed.

(** The word is cut at the last position: what lies before is held backwards. *)
Fixpoint replay (c : context) (t : theory) (before after : word) (cut : Z) (positions lemmas : list json) :
  result word :=
  match positions, lemmas with
  | [], [] => Ok (rev_append before after)
  | position :: positions, j :: lemmas =>
      position <- integer position;; e <- equation c t j;;
      parts <- or_else (if cut <=? position then shift (position - cut) after before
                        else option_map (fun '(before, after) =>
                            (after, before)) (shift (cut - position) before after))
                 "a position is outside the word";;
      rest <- or_else (strip (fst e) (fst parts)) "an equation does not match at its position";;
      replay c t (snd parts) (snd e ++ rest) position positions lemmas
  | _, _ => Refused "a list has the wrong length"
  end.

Lemma replay_spec W c t positions : trusted W c -> genuine W t -> forall lemmas before after cut,
  ensures (replay c t before after cut positions lemmas) (proven W t (rev before ++ after)).
Proof.
  intros T G. induction positions as [|p positions IH]; intros [|j lemmas] before after cut; cbn [replay]; try easy;
    run.
  { rewrite rev_append_rev. apply equal_refl. }
  eapply ensures_weaken; [apply IH|]. intros w. unfold proven in *. intros <-. apply strip_app in Hrest.
  replace (rev before ++ after) with (rev (snd parts) ++ fst parts); [now rewrite Hrest, !spelt_app, He|].
  destruct parts, (cut <=? position); [eapply shift_keeps, Hparts|]. destruct (shift _ _ _) as [[]|] eqn:S; [|easy].
  injection Hparts as -> ->. apply shift_keeps, (f_equal (@rev Z)) in S.
  now rewrite !rev_app_distr, !rev_involutive in S.
Qed.

Definition derive : inference := fun c arguments =>
  match arguments with
  | [of; first; positions; lemmas] =>
      with_record c of (Theory t) => first <- extended_word c t first;; positions <- sequence positions;;
      lemmas <- sequence lemmas;;
      last <- replay c t [] first 0 positions lemmas;; Ok (Equation (id t) first last)
  | _ => malformed
  end.

Lemma derive_sound : sound_rule derive.
Proof.
  start derive. apply equation_valid; auto. refine (ensures_ok (replay_spec W c t _ _ _ _ [] _ _) Hlast); auto.
Qed.

Lemma chain_equal P chain : (forall u v, In (u, v) (combine chain (tl chain)) -> equal P u v) ->
  forall u, In u chain -> equal P (hd [] chain) u.
Proof.
  induction chain as [|a [|b chain] IH]; intros H u; [easy|intros [<-|[]]; reflexivity|].
  intros [<-|I]; [reflexivity|].
  transitivity b; [apply H; now left|]. apply IH; auto. intros; apply H; now right.
Qed.

Definition recall : inference := fun c arguments =>
  match arguments with
  | [of; fact; k; i; j] =>
      with_record c of (Theory t) => with_record c fact (Fact (Equal _ chains _)) =>
          _ <- known c (Equal t chains true) fact;;
      chain <- choose chains k;; u <- choose chain i;; v <- choose chain j;;
      require are_own t u && are_own t v else "a word holds an unknown letter";; Ok (Equation (id t) u v)
  | _ => malformed
  end.

Lemma recall_sound : sound_rule recall.
Proof.
  start recall. apply andb_prop in E as [?%are_own_iff ?%are_own_iff]. apply equation_valid, proven_own; auto.
  assert (C := chain_equal t chain). rewrite <- (C) with (u := u), <- C with (u := v); auto; try reflexivity;
    intros; apply Hx, in_flat_map; eauto.
Qed.

(** The words that record j shows to be different in t. *)
Definition separated (c : context) (t : theory) (j : json) : result (word * word) :=
  with_record c j (Distinct s u v) => _ <- same_theory s t;; Ok (u, v).

Lemma separated_spec W c t j : trusted W c -> genuine W t ->
  ensures (separated c t j) (fun e => word_of t (fst e) /\ word_of t (snd e) /\ ~ equal t (fst e) (snd e)).
Proof. intros. unfold separated; check. assumption. Qed.
#[export] Hint Resolve separated_spec : spec.

Lemma same_rule_eq r s : same_rule r s = true -> r = s.
Proof. destruct r, s; unfold same_rule; cbn. intros; reflect; congruence. Qed.

Definition listed (e : word * word) (l : list (word * word)) : bool := existsb (same_rule e) l.
Lemma listed_in e l : listed e l = true -> In (fst e, snd e) l.
Proof. intros (r & ? & ->%same_rule_eq)%existsb_exists. now destruct r. Qed.

Definition about_links (conclude : context -> theory -> list (list word) -> json -> result statement) : inference :=
  fun c arguments =>
  match arguments with
  | [of; chains; evidence] => with_record c of (Theory t) => chains <- read_chains t chains;;
      s <- conclude c t chains evidence;; Ok (Fact s)
  | _ => malformed
  end.

Lemma about_links_sound conclude :
  (forall W c t chains j, trusted W c -> genuine W t ->
    (forall u v, In (u, v) (links chains) -> word_of t u /\ word_of t v) ->
   ensures (conclude c t chains j) holds) -> sound_rule (about_links conclude).
Proof. intros H. start about_links. exact (ensures_ok (H W c t chains _ T Hcited Hchains) Hs) || exact Hs. Qed.

Definition all_equal := about_links (fun c t chains lemmas =>
  lemmas <- sequence lemmas;; _ <- lemmas_for c t (links chains) lemmas;; Ok (Equal t chains true)).

Lemma all_equal_sound : sound_rule all_equal.
Proof.
  apply about_links_sound; intros * T G O; run. intros u v I. destruct (O u v I). apply (proven_own W); auto.
Qed.

Definition not_equal := about_links (fun c t chains j =>
  e <- separated c t j;; require listed e (links chains) else "the distinct words are no link";;
  Ok (Equal t chains false)).

Lemma not_equal_sound : sound_rule not_equal.
Proof. apply about_links_sound; intros * T G O; run. intros H. now apply He, H, listed_in. Qed.

Definition unequal := about_links (fun c t chains j =>
  pairs <- each (separated c t) j;;
  require (len pairs =? len (links chains)) && forallb (fun '(e, link) =>
      same_rule e link) (combine pairs (links chains))
    else "the distinct words are not the links";; Ok (Unequal t chains true)).

Lemma unequal_sound : sound_rule unequal.
Proof.
  apply about_links_sound; intros * T G _; run. cbn. apply andb_prop in E as [L%Z.eqb_eq E]. revert L E.
  generalize (links chains).
  induction Hpairs as [|e pairs He _ IH]; intros [|link l]; try easy. rewrite !len_cons. cbn.
  intros L [<-%same_rule_eq E]%andb_prop u v [->|I].
  - apply He.
  - apply (IH l); auto; lia.
Qed.

Definition not_unequal := about_links (fun c t chains j =>
  e <- equation c t j;; require listed e (links chains) else "the equation is no link";;
  Ok (Unequal t chains false)).

Lemma not_unequal_sound : sound_rule not_unequal.
Proof.
  apply about_links_sound; intros * T G O; run. intros H. apply listed_in in E. destruct (O _ _ E).
  now apply (H _ _ E), (proven_own W).
Qed.

Definition equal_form : inference := fun c arguments =>
  match arguments with
  | [of; j] =>
      with_record c of (Theory t) => e <- equation c t j;;
      require are_own t (fst e) && are_own t (snd e) else "a word holds an unknown letter";;
      Ok (Fact (NormalForm t None (fst e) (snd e)))
  | _ => malformed
  end.

Lemma equal_form_sound : sound_rule equal_form.
Proof.
  start equal_form. apply andb_prop in E as [?%are_own_iff ?%are_own_iff]. split; [now apply (proven_own W)|easy].
Qed.

Definition new_map : inference := fun c arguments =>
  match arguments with
  | [title; first; second; words] =>
      with_record c first (Theory s) => with_record c second (Theory t) => f <- map_between s t title words;;
      Ok (Map s t f)
  | _ => malformed
  end.

Lemma new_map_sound : sound_rule new_map.
Proof.
  assert (forall (s t : theory) a b, ensures (map_between s t a b) (is_map s t))
    by (intros; unfold map_between; run; now red).
  start new_map. now cbn.
Qed.

Lemma apply_own s t f w : is_map s t f -> word_of t (apply f w).
Proof. intros (_ & _ & _ & H). induction w; cbn; auto. apply word_of_app. split; auto. apply item_all; auto. Qed.

Definition obligations (f : word_map) : list (word * word) :=
  map (fun e => (apply f (fst e), apply f (snd e))) (axioms (source f)).

Definition is_homomorphism : inference := fun c arguments =>
  match arguments with
  | [of; lemmas] =>
      with_record c of (Map s t f) => lemmas <- sequence lemmas;; _ <- lemmas_for c t (obligations f) lemmas;;
      Ok (Fact (Homomorphism f true))
  | _ => malformed
  end.

Lemma is_homomorphism_sound : sound_rule is_homomorphism.
Proof.
  start is_homomorphism. intros u v _ _. apply equal_substituted. intros l r I. rewrite (proj1 (proj2 Hcited)).
  apply (proven_own W t (apply f l) (apply f r)); eauto using apply_own. apply Hx, in_map_iff. now exists (l, r).
Qed.

Definition not_homomorphism : inference := fun c arguments =>
  match arguments with
  | [of; j] =>
      with_record c of (Map s t f) => e <- separated c t j;;
      require listed e (obligations f) else "the distinct words are not the images of an axiom";;
      Ok (Fact (Homomorphism f false))
  | _ => malformed
  end.

Lemma not_homomorphism_sound : sound_rule not_homomorphism.
Proof.
  start not_homomorphism. destruct Hcited as (S & Q & _). apply listed_in, in_map_iff in E as ([u v] & [= U V] & I).
  intros H. apply He. rewrite <- U, <- V, <- Q. destruct (axiom_own (source f) u v); auto using equal_axiom.
  rewrite S; eauto using genuine_formed.
Qed.

Definition word_rules : list (string * inference) := [
  ("derive", derive); ("axiom", axiom); ("recall", recall); ("equal", all_equal); ("not_equal", not_equal);
    ("unequal", unequal);
  ("not_unequal", not_unequal); ("equal_form", equal_form); ("map", new_map); ("homomorphism", is_homomorphism);
  ("not_homomorphism", not_homomorphism)]%string.

Lemma word_rules_sound : sound_rules word_rules.
Proof.
  repeat constructor; auto using derive_sound, axiom_sound, recall_sound, all_equal_sound, not_equal_sound,
    unequal_sound,
    not_unequal_sound, equal_form_sound, new_map_sound, is_homomorphism_sound, not_homomorphism_sound.
Qed.
