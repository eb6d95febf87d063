(** The rules about matrix models. *)

From Relcert Require Export Items.

Definition row_value (listed : list (Z * number)) : row := map (fun e => (fst e, value (snd e))) listed.
Lemma row_value_entry M g i j : entry (row_value (item (item (matrices M) g []) i [])) j = generator_matrix M g i j.
Proof.
  unfold entry, total, row_value, generator_matrix. rewrite map_map. f_equal. apply map_ext. now intros [].
Qed.

(** Lays the matrices out by letter, and then checks that this realises the model. *)
Definition tabulate_model (M : model) (inverses : list (list (list (Z * number)))) : result tabulated :=
  let P := modelled M in let m := modulus M in
  let by_letter := if is_group P then flat_map (fun '(a, b) => [a; b]) (combine (matrices M) inverses)
    else matrices M in
  let T := Build_tabulated M m
    (table_of (blank []) (map (fun a => table_of [] (map (fun r => tidy m (row_value r)) a)) by_letter)) in
  let is_given g := let a :=
    item (matrices M) g [] in same_rows T (get2 (rows T) (if is_group P then 2 * g else g)) (fun i =>
    row_value (item a i [])) in
  require monic m && forallb is_given (range (len (generators P))) else "the matrices cannot be laid out";;
  require (if is_group P then forallb (fun x => agrees T [x; inverse_letter x] []) (range (letters P)) else true)
    else "a matrix is not the inverse";;
  Ok T.

Lemma tabulate_model_spec (t : theory) M inverses : modelled M = t ->
  ensures (tabulate_model M inverses) (is_model t).
Proof.
  intros. unfold tabulate_model. set (T := Build_tabulated _ _ _). run. apply andb_prop in E as [? E].
  assert (C : computable T) by now split. repeat split; auto.
  - intros g G i j I J. change (stated T) with M. rewrite <- row_value_entry.
    exact (proj1 (same_rows_iff T C _ _) (forallb_range _ _ E g G) i j I J).
  - intros G x X. change (stated T) with M in G. rewrite G in E0. now apply (agrees_iff T), (forallb_range _ _ E0).
Qed.

Definition new_model : inference := fun c arguments =>
  match arguments with
  | [of; data; inverses] =>
      with_record c of (Theory t) => data <- fields model_keys data;; M <- model_of t data;;
      inverses <- (if is_group t then read_matrices t (field M) (dimension M) inverses
        else exactly 0 (fun _ => malformed) inverses);;
      laid_out <- tabulate_model M inverses;; Ok (Model t laid_out)
  | _ => malformed
  end.

Lemma new_model_sound : sound_rule new_model.
Proof.
  assert (forall P l, ensures (model_of P l) (fun M => modelled M = P)) by (intros; now unfold model_of; run).
  pose proof tabulate_model_spec. start new_model. now split.
Qed.

Section Model.
  Variables (t : theory) (T : tabulated).
  Hypothesis formed : well_formed t.
  Hypothesis model : is_model t T.

  Lemma sound_model u v : sound (stated T) -> equal t u v -> agree (stated T) (letter_matrix T) u v.
  Proof. destruct model as (E & _ & R). rewrite <- E in *. now apply sound_agrees. Qed.

  Lemma faithful_model u v : faithful (stated T) -> word_of t u -> word_of t v ->
    agree (stated T) (letter_matrix T) u v -> equal t u v.
  Proof. clear formed. destruct model as (E & _ & R). rewrite <- E in *. now apply faithful_equal. Qed.

  Lemma model_faithful : (forall u v, word_of t u -> word_of t v -> agree (stated T) (letter_matrix T) u v ->
    equal t u v) -> faithful (stated T).
  Proof. clear formed. destruct model as (E & _ & R). rewrite <- E in *. now exists (letter_matrix T). Qed.

  Lemma model_agrees u v : agrees T u v = true <-> agree (stated T) (letter_matrix T) u v.
  Proof. apply agrees_iff, model. Qed.
End Model.

Definition is_sound : inference := fun c arguments =>
  match arguments with
  | [of] => with_record c of (Model t M) =>
      Ok (Fact (Sound (stated M) (forallb (fun e => agrees M (fst e) (snd e)) (map snd (relations t)))))
  | _ => malformed
  end.

Lemma is_sound_sound : sound_rule is_sound.
Proof.
  start is_sound. rename T0 into M. cbn. destruct (forallb _ _) eqn:E.
  - exists (letter_matrix M). split; [apply Hcited|]. rewrite (proj1 Hcited). intros u v I.
    apply (model_agrees t), (forallb_in E I); auto.
  - intros S. rewrite <- not_true_iff_false, forallb_forall in E. apply E. intros [u v] I.
    apply (model_agrees t), (sound_model t); eauto using genuine_formed. apply equal_axiom, axiom_cases; auto.
Qed.

Definition distinct_by_model : inference := fun c arguments =>
  match arguments with
  | [of; fact; u; v] =>
      with_record c of (Model t M) => _ <- known c (Sound (stated M) true) fact;; u <- read_word t u;;
      v <- read_word t v;;
      require negb (agrees M u v) else "the matrices are equal";; Ok (Distinct t u v)
  | _ => malformed
  end.

Lemma distinct_by_model_sound : sound_rule distinct_by_model.
Proof.
  start distinct_by_model. cbn. intuition. apply negb_true_iff, not_true_iff_false in E.
  apply E, (model_agrees t), (sound_model t); eauto using genuine_formed.
Qed.

Definition equal_by_model : inference := fun c arguments =>
  match arguments with
  | [of; fact; u; v] =>
      with_record c of (Model t M) => _ <- known c (Faithful (stated M) true) fact;; u <- read_word t u;;
      v <- read_word t v;;
      require agrees M u v else "the matrices differ";; Ok (Equation (id t) u v)
  | _ => malformed
  end.

Lemma equal_by_model_sound : sound_rule equal_by_model.
Proof.
  start equal_by_model. apply equation_valid, proven_own; auto. eapply faithful_model; eauto.
  now apply (model_agrees t).
Qed.

Definition model_rules : list (string * inference) :=
  [("model", new_model); ("sound", is_sound); ("distinct_by_model", distinct_by_model);
    ("equal_by_model", equal_by_model)]%string.

Lemma model_rules_sound : sound_rules model_rules.
Proof.
  repeat constructor; auto using new_model_sound, is_sound_sound, distinct_by_model_sound, equal_by_model_sound.
Qed.
