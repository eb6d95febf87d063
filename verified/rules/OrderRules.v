(** The rules that give orders and indices from coset tables and chains of subgroups. *)

From Relcert Require Export CosetTables Lagrange.

Definition new_coset_table : inference := fun c arguments =>
  match arguments with
  | [of] => with_record c of (Graph t G) => C <- close_table t G;; Ok (CosetTable t C)
  | _ => malformed
  end.

Lemma new_coset_table_sound : sound_rule new_coset_table.
Proof. pose proof close_table_spec. start new_coset_table. now split. Qed.

Definition index : inference := fun c arguments =>
  match arguments with
  | [of; title] => with_record c of (CosetTable t C) => title <- label title;;
      Ok (Fact (Index (Build_subgroup title t (fixed_words C)) (Finite (cosets C))))
  | _ => malformed
  end.

Lemma index_sound : sound_rule index.
Proof. start index. apply Hcited. Qed.

Definition order_over_cyclic : inference := fun c arguments =>
  match arguments with
  | [of] =>
      with_record c of (CosetTable t C) => require of_group C else "the letters have no inverses";;
      require len (fixed_words C) =? 1 else "the subgroup has not exactly one generator";;
      Ok (Fact (Order t (whole_order C)))
  | _ => malformed
  end.

Lemma order_over_cyclic_sound : sound_rule order_over_cyclic.
Proof. start order_over_cyclic. reflect. now apply Hcited. Qed.

(** The question about [name, generators], or with null about the whole; and words whose products it counts if
    finite. *)
Definition order_question (t : theory) (j : json) : result ((size -> statement) * list word) :=
  match j with
  | Null => Ok (Order t, generator_words t)
  | List [title; words] => H <- subgroup_in t title words;; Ok (SubgroupOrder H, subgroup_generators H)
  | _ => malformed
  end.

Lemma order_question_spec t j : ensures (order_question t j) (fun q =>
  Forall (word_of t) (snd q) /\ forall n, has_size (product_of (snd q)) (equal t) (Finite n) ->
    holds (fst q (Finite n))).
Proof.
  unfold order_question; run; [split; [apply generator_words_own|apply whole_size]|]. destruct HH as [<- O].
  split; auto. intros n. now apply subgroup_size.
Qed.
#[local] Hint Resolve order_question_spec : spec.

Definition order_by_table : inference := fun c arguments =>
  match arguments with
  | [of; subgroup] =>
      with_record c of (CosetTable t C) => require is_nil (fixed_words C)
        else "the table is not over the trivial subgroup";;
      q <- order_question t subgroup;;
      reached <- or_else (orbit (fun n w => fold_left (coset_move C) w n) (snd q) 1) "the orbit does not end";;
      Ok (Fact (fst q (Finite (len reached))))
  | _ => malformed
  end.

Lemma order_by_table_sound : sound_rule order_by_table.
Proof.
  start order_by_table. apply Hq. apply orbit_correct in Hreached.
  destruct (orbit_of_products _ _ _ _ Hreached), Hq as [O _], Hcited as (_ & K & _).
  apply (size_by_ends (fun w => fold_left (coset_move C) w 1)); auto; [apply Hreached|].
  intros u v U%(product_own t) V%(product_own t); auto.
  rewrite <- (proj2 (K ""%string)) by auto. destruct (fixed_words C); [|easy]. split; [now constructor|]. clear U V.
  induction 1; eauto using equal; easy.
Qed.

(** * Lagrange's theorem *)

(** The finite answer that record j gives to a question. *)
Definition finite_order (c : context) (question : size -> statement) (j : json) : result Z :=
  with_record c j (Fact (Order _ (Finite n) | SubgroupOrder _ (Finite n))) => _ <- known c (question (Finite n)) j;;
  Ok n.

Lemma finite_order_spec W c question j : trusted W c -> ensures (finite_order c question j) (fun n =>
    holds (question (Finite n))).
Proof. intros. now unfold finite_order; run. Qed.
#[export] Hint Resolve finite_order_spec : spec.

Definition order_by_index : inference := fun c arguments =>
  match arguments with
  | [of; title; fact] =>
      with_record c of (CosetTable t C) => require of_group C && (0 <? cosets C)
        else "the letters have no inverses";;
      title <- label title;; n <- finite_order c (Order t) fact;;
      Ok (Fact (SubgroupOrder (Build_subgroup title t (fixed_words C)) (Finite (n / cosets C))))
  | _ => malformed
  end.

Lemma order_by_index_sound : sound_rule order_by_index.
Proof.
  start order_by_index. apply andb_prop in E as [Gr ?]. destruct Hcited as (O & K & U & _). specialize (U Gr).
  destruct (K title) as [I S].
  set (Sub := Build_subgroup _ _ _) in *.
  destruct (subgroup_finite Sub O U n Hn (fun w => fold_left (coset_move C) w 1 =? 1)) as [m M].
  { intros w ?. now rewrite Z.eqb_eq, S. }
  rewrite (lagrange Sub O U n Hn m _ M I), Z.mul_comm, Z.div_mul by lia. exact M.
Qed.

(** * Upper bounds *)

(** The letters that pass the test lie in a group of at most n elements. *)
Definition bounded (W : world) (t : theory) (inside : Z -> bool) (n : Z) : Prop :=
  exists l, has_inverses t l /\ at_most (product_of l) (equal t) n
  /\ forall w, forallb inside w = true -> exists h, product_of l h /\ equal t (spelt W t w) h.

Fixpoint climb_chain (c : context) (t : theory) (levels : list json) (inside : Z -> bool) (n : Z) :
  result ((Z -> bool) * Z) :=
  match levels with
  | [] => Ok (inside, n)
  | j :: levels =>
      with_record c j (Graph s G) => _ <- same_theory s t;;
      require invertible G else "a level's letters have no inverses";;
      require forallb (forallb inside) (subgroup_words G) else "a subgroup is not within the level below";;
      nodes <- graph_orbit G (map (fun x => [x]) (enumerated G));;
      climb_chain c t levels (is_enumerated G) (n * len nodes)
  end.

Lemma climb_chain_spec W c t levels : trusted W c -> genuine W t -> forall inside n, bounded W t inside n ->
  ensures (climb_chain c t levels inside n) (fun top => bounded W t (fst top) (snd top)).
Proof.
  intros T R. induction levels as [|j levels IH]; intros inside n B; cbn [climb_chain]; auto. check. apply IH.
  destruct B as (l & I & (hs & L & C) & K). rename t0 into t. exists (map (meaning W (id t)) (enumerated G)).
  split; [now apply enumerated_inverses|]. split; [|now apply enumerated_product].
  eapply ensures_ok in Hnodes; [|apply (orbit_covers W t G Hcited _ (left_multiple_lawful t l I))].
  - destruct Hnodes as (ts & N & D). exists (all_pairs (@app Z) hs ts). rewrite len_all_pairs.
    pose proof (len_nonneg ts). unfold word in *. split; [nia|].
    rewrite map_map, (map_ext _ (meaning W (id t))) in D by (intros; apply app_nil_r).
    intros u (e & v & ? & h & (k & ? & Q)%C & U)%D. exists (k ++ v).
    split; [apply in_all_pairs; eauto|now rewrite <- Q].
  - intros h (k & ? & ?)%(forallb_in E0)%K. exists k. now rewrite app_nil_r.
Qed.

Definition chain_bound : inference := fun c arguments =>
  match arguments with
  | [of; levels; spellings] =>
      with_record c of (Theory t) => levels <- sequence levels;; top <- climb_chain c t levels (fun _ => false) 1;;
      spellings <- each (equation c t) spellings;;
      require forallb (fun e => forallb (fst top) (snd e)) spellings else "a word is not within the top level";;
      Ok (AtMost t (map fst spellings) (snd top))
  | _ => malformed
  end.

Lemma chain_bound_sound : sound_rule chain_bound.
Proof.
  start chain_bound. split; auto. eapply ensures_ok in Htop; [|apply (climb_chain_spec W); auto].
  - destruct Htop as (l & _ & B & K). revert B. apply at_most_within; [typeclasses eauto|]. apply product_equal.
    rewrite map_map.
    intros ? (e & <- & I)%in_map_iff. destruct (K _ (forallb_in E I)) as (h & ? & Q). exists h. split; auto.
    rewrite <- Q. apply (Forall_in Hspellings I).
  - exists []. split; [easy|].
    split; [exists [[]]; split; [easy|]; intros w []; [exists []; cbn; auto using equal_refl|easy]|].
    intros [|]; [|easy]. exists []. auto using product_nil, equal_refl.
Qed.

Definition orbit_bound : inference := fun c arguments =>
  match arguments with
  | [of; words] =>
      graph <- over_trivial_subgroup c of;; let (t, G) := graph in
      words <- each (each integer) words;; nodes <- graph_orbit G words;; Ok (AtMost t words (len nodes))
  | _ => malformed
  end.

Lemma orbit_bound_sound : sound_rule orbit_bound.
Proof.
  start orbit_bound. split; auto. destruct Hgraph as [E N].
  destruct (ensures_ok (orbit_covers W t _ E _ (equal_lawful t) (fun h I => match N h I with end) _) Hnodes) as
    (l & ? & C).
  exists l. split; [lia|]. now intros w [_ ?]%C.
Qed.

(** * Lower bounds *)

Definition maps_of_actions : inference := fun c arguments =>
  match arguments with
  | [of; words; actions] =>
      with_record c of (Theory t) => words <- each (read_word t) words;;
      actions <- each (fun j => with_record c j (Action s a) => _ <- same_theory s t;; Ok a) actions;;
      let a := fold_right beside no_action actions in let all := range (points a) in
      Ok (Maps t (Build_maps (points a) (map (fun w => (w, tabulate 0 all (acted a w))) words)))
  | _ => malformed
  end.

Lemma maps_of_actions_sound : sound_rule maps_of_actions.
Proof.
  start maps_of_actions. split; auto.
  eapply ensures_ok in Hactions; [|apply (each_spec _ (is_action t)); intros; now check].
  set (a := fold_right _ _ _).
  assert (A : is_action t a) by (subst a; induction Hactions; cbn; auto using beside_action, no_action_action).
  exists (fun w p q => acted a w p = q). cbn [count mapped]. split; [split; auto|].
  - intros u v p q r <- <-. apply acted_app.
  - intros u v p q r ? _ _ ? <- <-. now apply A.
  - intros w m p (? & [= -> <-] & _)%in_map_iff ?. rewrite get_tabulated by now apply in_range.
    eauto using acted_within.
Qed.

Section Vectors.
  Variable M : tabulated.
  Local Notation same := (congruent (modulus (stated M))).

  (** Equal vectors have one fingerprint, and so one number, however the dictionary was filled. *)
  Definition fingerprint (v : row) : word :=
    flat_map (fun j => let a := reduce (divisor M) (entry v j) in
                       if is_nil a then [] else j :: len a :: flat_map (fun q =>
                           [Qnum q; Zpos (Qden q)]) a) (range (dimension (stated M))).

  Definition dictionary := table (list (word * Z)).
  Definition bucket (key : word) : Z := fold_left (fun h k => (h * 1000003 + k) mod 65521) key 0.
  Definition number_of (d : dictionary) (key : word) : option Z :=
    option_map snd (List.find (fun e => same_word (fst e) key) (get d (bucket key))).

  Definition enter_vector (state : table row * dictionary * Z) (v : row) : table row * dictionary * Z :=
    let '(vectors, d, n) := state in let key := fingerprint v in
    if number_of d key then state
      else (set vectors n v, set d (bucket key) ((key, n) :: get d (bucket key)), n + 1).

  Definition vector_orbit (matrices : list (table row)) : option (table row * dictionary * Z) :=
    loop (fun '(state, p) => if p =? snd state then inr state else
            let v := get (fst (fst state)) p in inl
              (fold_left enter_vector (map (fun m => combination M (get m) v) matrices) state, p + 1))
      (fold_left enter_vector (map (fun i => [(i, one)]) (range (dimension (stated M)))) (blank [], blank [], 0),
        0).

  Definition maps_on_vectors (words : list word) : result maps :=
    let matrix w := tabulate [] (range (dimension (stated M))) (row_of M w) in
    found <- or_else (vector_orbit (map matrix words)) "the orbit does not end";;
    let '(vectors, d, n) := found in let all := range n in
    let number v := match number_of d (fingerprint v) with Some q => q | None => -1 end in
    let map_of w := let m := matrix w in
      let image p := let v := combination M (get m) (get vectors p) in let q := number v in
      if same_row M v (get vectors q) then q else -1 in
      (w, tabulate 0 all image) in
    let listed := map map_of words in
    require forallb (fun p => number (get vectors p) =? p) all
            && forallb (fun e => forallb (fun p => (0 <=? get (snd e) p) && (get (snd e) p <? n)) all) listed
              else "the vectors cannot be numbered";;
    Ok (Build_maps n listed).

  Lemma maps_on_vectors_spec t words : well_formed (presented t) -> is_model t M -> sound (stated M) ->
    ensures (maps_on_vectors words) (are_maps t).
  Proof.
    intros F Mo S. pose proof Mo as (_ & C & _). unfold maps_on_vectors; run. rename t0 into vectors.
    apply andb_prop in E as [N R].
    pose (vector p := fun _ : Z => entry (get vectors p)).
    exists (fun w p q => same_matrix (stated M) (product (stated M) (vector p) (matrix_of M w)) (vector q)).
    cbn [count mapped]. split; [split|].
    - intros. apply product_unit_right.
    - intros u v p q r U V. unfold matrix_of. now rewrite word_matrix_app, <- product_associative, U.
    - intros u v p q r _ Q%(forallb_range _ _ N) R'%(forallb_range _ _ N) E%(sound_model t M) U V; auto.
      unfold agree in E. unfold matrix_of in *. rewrite E, V in U.
      replace (fingerprint (get vectors r)) with (fingerprint (get vectors q)) in R'; [lia|]. unfold fingerprint.
      rewrite !flat_map_concat_map.
      f_equal. apply map_ext_in. intros j J%in_range. destruct C as [D L].
      rewrite (reduce_unique _ L _ (entry (get vectors r) j)); auto. rewrite D. symmetry. now apply (U j).
    - intros w m p I Hp. pose proof (forallb_range _ _ (forallb_in R I) p Hp) as B. cbn [snd] in B. split; [lia|].
      apply in_map_iff in I as (? & [= -> <-] & _). rewrite get_tabulated in B |- * by now apply in_range.
      destruct (same_row _ _ _) eqn:E; [|lia]. intros i j _ J. unfold vector at 2.
      rewrite <- (proj1 (same_row_iff M C _ _) E j J), combination_correct by auto.
      apply total_ext. intros k K. rewrite get_tabulated by auto. apply times_congruent; [reflexivity|]. symmetry.
      apply row_of_correct; auto. now apply in_range.
  Qed.
End Vectors.

Definition maps_of_model : inference := fun c arguments =>
  match arguments with
  | [of; fact; words] =>
      with_record c of (Model t M) => _ <- known c (Sound (stated M) true) fact;;
      words <- each (read_word t) words;;
      m <- maps_on_vectors M words;; Ok (Maps t m)
  | _ => malformed
  end.

Lemma maps_of_model_sound : sound_rule maps_of_model.
Proof.
  start maps_of_model. split; auto. revert Hm. apply ensures_ok, maps_on_vectors_spec; eauto using genuine_formed.
Qed.

Definition same_words (l m : list word) : bool := if list_eq_dec (list_eq_dec Z.eq_dec) l m then true else false.
Lemma same_words_eq l m : same_words l m = true -> l = m.
Proof. unfold same_words. now destruct list_eq_dec. Qed.

Definition order_between : inference := fun c arguments =>
  match arguments with
  | [subgroup; upper; lower; products; levels] =>
      with_record c upper (AtMost t words most) => with_record c lower (Maps s m) => _ <- same_theory t s;;
      q <- order_question t subgroup;;
      require same_words words (snd q) else "the upper bound is for other words";;
      require same_words (map fst (mapped m)) words else "the lower bound is for other words";;
      least <- least_order (if is_nil words then 0 else count m) (map snd (mapped m)) products levels;;
      require least =? most else "the bounds differ";; Ok (Fact (fst q (Finite most)))
  | _ => malformed
  end.

Lemma order_between_sound : sound_rule order_between.
Proof.
  start order_between. apply same_words_eq in E, E0. reflect; subst.
  rewrite spelt_all_own in Hcited by (auto; apply Hq).
  apply Hq. split; auto. destruct Hcited0 as (sends & [? ? K] & M). revert Hleast.
  eapply ensures_ok, (least_order_spec _ _ _ sends); eauto.
  - split; auto. destruct (is_nil _); [lia|auto].
  - intros f ([w ?] & <- & I)%in_map_iff. exists w. pose proof (in_map fst _ _ I) as J. rewrite E0 in J.
    split; [now apply product_factor|].
    destruct (snd q); [easy|]. intros p. now apply M.
Qed.

Definition order_rules : list (string * inference) := [
  ("coset_table", new_coset_table); ("index", index); ("order_over_cyclic", order_over_cyclic);
    ("order_by_table", order_by_table);
  ("order_by_index", order_by_index); ("chain_bound", chain_bound); ("orbit_bound", orbit_bound);
    ("maps_of_actions", maps_of_actions);
  ("maps_of_model", maps_of_model); ("order_between", order_between)]%string.

Lemma order_rules_sound : sound_rules order_rules.
Proof.
  repeat constructor; auto using new_coset_table_sound, index_sound, order_over_cyclic_sound, order_by_table_sound,
    order_by_index_sound,
    chain_bound_sound, orbit_bound_sound, maps_of_actions_sound, maps_of_model_sound, order_between_sound.
Qed.
