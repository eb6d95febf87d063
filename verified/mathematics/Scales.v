(** Scaling a column of a unitary matrix until it is integral.

    What the proof needs of the ring is tested on the matrices of a few scalars, so it never asks which ring that
    is. *)

From Relcert Require Export Coordinates.

(** The scale grows by 1 + zeta and by 1 + zeta^3 in turn. *)
Definition turn (even : bool) : polynomial := if even then [0; 1]%Q else [0; 0; 0; 1]%Q.
Definition growth_factor (even : bool) : polynomial := (one + turn even)%P.
Definition two_factors : polynomial := (growth_factor true * growth_factor false)%P.
Fixpoint scale_at (k : nat) : polynomial :=
  match k with O => one | S k => (growth_factor (Nat.even k) * scale_at k)%P end.

Lemma scale_two_more k : identical (scale_at (S (S k))) (two_factors * scale_at k).
Proof.
  cbn [scale_at]. rewrite Nat.even_succ, <- Nat.negb_even. unfold two_factors.
  destruct (Nat.even k); cbn [negb]; ring.
Qed.

Section Scales.
  Variables (m : polynomial) (n d : Z).
  Local Infix "~" := (congruent m) (at level 70).
  Local Notation has := (has m n d).
  Local Notation height := (height n d).
  Local Notation norm := (norm n d).

  Definition divides_even (z : polynomial) : Prop :=
    (forall v U, has v U 1 -> exists V, has (fun r => z * v r)%P V 1 /\ height V = 0)
    /\ forall v U, has (fun r => z * v r)%P U 1 -> height U < 1 -> exists V, has v V 1.

  Record good_scales : Prop := {
    factors_even : forall even, divides_even (growth_factor even);
    four_factors : forall v U D, has v U (2 * D) ->
      exists V, has (fun r => two_factors * (two_factors * v r))%P V D;
    two_factors_norm : forall v U, has v U 1 -> exists V, has (fun r => two_factors * v r)%P V 1
      /\ (norm V = 2 * norm U \/ norm V = 4 * norm U);
    first_norm : forall p, 0 <= p < n -> exists V, has (fun r => growth_factor true * unit_matrix r p)%P V 1
      /\ norm V = 2 }.

  Definition scalar_over (D : Z) (z : polynomial) : result fraction_matrix :=
    A <- linear_of m n d (scalar z);; require denominator A =? D else "the ring is not one of the two";; Ok A.

  Definition test_factor (even : bool) : result unit :=
    let z := growth_factor even in
    let reciprocal := scale (1 # 2) (Nat.iter (Z.to_nat d) (fun p => one - turn even * p)%P zero) in
    up <- scalar_over 1 z;; down <- scalar_over 2 reciprocal;;
    require same_number m (reciprocal * z) one && makes_even n d up && doubles_even n d down
      else "the ring is not one of the two";; Ok tt.

  Definition test_scales : result unit :=
    _ <- test_factor true;; _ <- test_factor false;; first <- scalar_over 1 (growth_factor true);;
    both <- scalar_over 1 two_factors;;
    _ <- scalar_over 1 ([1 # 2] * (two_factors * two_factors));;
    require (stretches n d both 2 || stretches n d both 4)
            && forallb (fun p => norm (applied n d first (unit_vector (d * p))) =? 2) (range n)
              else "the ring is not one of the two";; Ok tt.

  Hypothesis leading : monic m = true.
  Hypothesis width : d = Z.of_nat (degree m).
  Hypothesis positive : 0 < d.
  Local Set Default Proof Using "All".

  Lemma scalar_over_spec D z : ensures (scalar_over D z) (fun A => forall v U E, has v U E ->
    has (fun r => z * v r)%P (applied n d A U) (D * E)).
  Proof.
    pose proof (linear_of_spec m n d leading width positive). unfold scalar_over; run. reflect. rewrite <- E.
    intros. now apply scalar_acts.
  Qed.
  Local Hint Resolve scalar_over_spec : spec.

  Lemma test_factor_spec even : ensures (test_factor even) (fun _ => divides_even (growth_factor even)).
  Proof.
    unfold test_factor. set (reciprocal := scale _ _). cbv zeta. run.
    apply andb_prop in E as [[I Up]%andb_prop Down].
    apply (same_number_iff m leading) in I. split; intros v U H.
    - exists (applied n d up U). split; [apply (Hup _ _ _ H)|now apply made_even].
    - intros L. eexists.
      generalize (has_divided m n d leading width positive _ _ 2 _ eq_refl (even_doubled _ _ _ _ Down L)
        (Hdown _ _ _ H)).
      apply has_same; auto. intros r _. transitivity (one * v r)%P; [rewrite <- I|]; algebra.
  Qed.
  Local Hint Resolve test_factor_spec : spec.

  Lemma test_scales_spec : ensures test_scales (fun _ => good_scales).
  Proof.
    unfold test_scales; run. apply andb_prop in E as [S F]. split; [now intros []| | |].
    - intros v U D H. exists (applied n d x1 U). intros r R.
      rewrite <- (Hx1 _ _ _ H r R), Z.mul_1_l, (identical_congruent m _ _ (constant_times 2 D)).
      assert (Half : (one ~ constant 2 * [1 # 2])%P) by now apply identical_congruent.
      transitivity (one * (constant D * (two_factors * (two_factors * v r))))%P; [|rewrite Half]; algebra.
    - intros v U H. exists (applied n d both U). split; [apply (Hboth _ _ _ H)|].
      apply orb_prop in S as [|]; auto using norm_stretched.
    - intros p P. exists (applied n d first (unit_vector (d * p))).
      split; [apply (Hfirst _ _ 1 (has_unit m n d leading width positive p))|].
      apply Z.eqb_eq, (forallb_range _ _ F p P).
  Qed.
End Scales.

(** A letter's matrix is unitary over the ring, so it keeps the norm. *)
Definition is_unitary (n d : Z) (A : fraction_matrix) : bool :=
  (denominator A =? 2 ^ Z.log2 (denominator A)) && stretches n d A (denominator A * denominator A).

(** The standing facts about a model, of dimension n over a field of degree d. *)
Record unitary_model (T : tabulated) (n d : Z) : Prop := {
  its_dimension : n = dimension (stated T);
  its_leading : monic (modulus (stated T)) = true;
  its_width : d = Z.of_nat (degree (modulus (stated T)));
  its_positive : 0 < d;
  its_scales : good_scales (modulus (stated T)) n d;
  its_letters : forall x, 0 <= x < letters (modelled (stated T)) ->
    exists A, represents (modulus (stated T)) n d (matrix_of T [x]) A /\ is_unitary n d A = true }.

Section Column.
  Variables (T : tabulated) (n d p : Z).
  Local Notation m := (modulus (stated T)).
  Local Notation P := (modelled (stated T)).
  Local Infix "~" := (congruent m) (at level 70).

  (** D times column p of g's matrix, at scale k, has the coordinates U. *)
  Definition scaled (k : nat) (g : word) : (Z -> Z) -> Z -> Prop :=
    has m n d (fun r => scale_at k * matrix_of T g r p)%P.
  Definition same_column (u v : word) : Prop := forall r, 0 <= r < n -> matrix_of T u r p ~ matrix_of T v r p.

  Hypothesis model : unitary_model T n d.
  Hypothesis pivot : 0 <= p < n.
  Local Set Default Proof Using "All".
  Let leading := its_leading _ _ _ model.
  Let width := its_width _ _ _ model.
  Let positive := its_positive _ _ _ model.
  Let scales := its_scales _ _ _ model.
  Let same := has_same m n d leading width positive.

  Lemma column_app u v r : 0 <= r < n -> matrix_of T (u ++ v) r p ~ acting n (matrix_of T u) (fun c =>
      matrix_of T v c p) r.
  Proof. pose proof pivot. rewrite (its_dimension _ _ _ model) in *. intros. now apply word_matrix_app. Qed.

  Lemma same_column_app w u v : same_column u v -> same_column (w ++ u) (w ++ v).
  Proof. intros H r R. rewrite !column_app by auto. apply total_ext. now intros c ->%in_range%H. Qed.

  Lemma scaled_same k u v U D : same_column u v -> scaled k u U D -> scaled k v U D.
  Proof. intros H. apply same. now intros r ->%H. Qed.

  Lemma scaled_step k s A g U D : represents m n d (matrix_of T s) A -> scaled k g U D ->
    scaled k (s ++ g) (applied n d A U) (denominator A * D).
  Proof.
    intros [_ R] H%R. revert H. apply same. intros r ?. rewrite column_app by auto. unfold acting.
    rewrite <- total_left. apply total_ext; intros; algebra.
  Qed.

  Lemma scaled_unique k g U D V : scaled k g U D -> scaled k g V 1 -> same_vector n d U (fun i => D * V i).
  Proof. now apply has_unique. Qed.

  Lemma scaled_one k g U V : scaled k g U 1 -> scaled k g V 1 -> same_vector n d U V.
  Proof. now apply has_one. Qed.

  Lemma scaled_ext k g U V : same_vector n d U V -> scaled k g U 1 -> scaled k g V 1.
  Proof. now apply has_ext. Qed.

  Lemma scaled_image k s A g U V : represents m n d (matrix_of T s) A -> same_vector n d (applied n d A U) (fun i =>
      denominator A * V i) ->
    scaled k g U 1 -> scaled k (s ++ g) V 1.
  Proof.
    intros R S H%(scaled_step _ _ _ _ _ _ R). rewrite Z.mul_1_r in H. revert H. apply has_divided; auto. apply R.
  Qed.

  Lemma scaled_start : scaled 0 [] (unit_vector (d * p)) 1.
  Proof.
    eapply same; [|now apply has_unit]. intros r _. change (matrix_of T [] r p) with (unit_matrix r p).
    cbn [scale_at]. algebra.
  Qed.

  Lemma scaled_up k g U : scaled k g U 1 -> exists V, scaled (S k) g V 1 /\ height n d V = 0.
  Proof.
    intros (V & H & ?)%(proj1 (factors_even _ _ _ scales (Nat.even k))). exists V. split; auto. revert H.
    apply same. intros; cbn [scale_at]; algebra.
  Qed.

  Lemma scaled_down k g U : scaled (S k) g U 1 -> height n d U < 1 -> exists V, scaled k g V 1.
  Proof.
    intros H. apply (factors_even _ _ _ scales (Nat.even k)). revert H. apply same. intros; cbn [scale_at]; algebra.
  Qed.

  Lemma scaled_word k g U : word_of P g -> scaled k [] U 1 ->
    exists V t, 0 <= t /\ scaled k g V (2 ^ t) /\ norm n d V = 2 ^ t * 2 ^ t * norm n d U.
  Proof.
    intros G H. induction G as [|x g (A & R & [E%Z.eqb_eq S]%andb_prop)%model _ (V & t & ? & K & N)];
      [exists U, 0; repeat split; auto; lia|].
    pose proof (Z.log2_nonneg (denominator A)). exists (applied n d A V), (Z.log2 (denominator A) + t).
    rewrite Z.pow_add_r, <- E, (norm_stretched _ _ _ _ _ S), N by auto. split; [lia|].
    split; [now apply (scaled_step k [x])|ring].
  Qed.

  Lemma some_scale g : word_of P g -> exists k U, scaled k g U 1.
  Proof.
    intros G. destruct (scaled_word 0 g _ G scaled_start) as (U & t & Ht & H & _). revert H. generalize O. revert U.
    pattern t. apply natlike_ind; eauto.
    intros s ? IH U k. rewrite Z.pow_succ_r by auto. intros [V K]%(four_factors _ _ _ scales).
    apply (IH V (4 + k)%nat). revert K. apply same.
    intros r _. cbn [Nat.add].
    rewrite (identical_congruent m _ _ (scale_two_more (S (S k)))), (identical_congruent m _ _ (scale_two_more k)).
    algebra.
  Qed.

  Lemma start_norm k : exists U, scaled k [] U 1 /\ if k then norm n d U = 1 else likely_norm (norm n d U).
  Proof.
    revert k. apply Nat.pair_induction;
      [repeat intro; now subst| | |intros k (U & (V & H & N)%(two_factors_norm _ _ _ scales) & K) _].
    - eexists. split; [apply scaled_start|]. unfold norm, unit_vector.
      rewrite (sum_at _ (d * p)), Z.eqb_refl; auto; [pose proof positive; nia|].
      intros i ?. now destruct (Z.eqb_spec i (d * p)).
    - destruct (first_norm _ _ _ scales p pivot) as (V & H & ?). exists V. split; [|now left]. revert H. apply same.
      intros r _. change (matrix_of T [] r p) with (unit_matrix r p). cbn [scale_at Nat.even]. algebra.
    - exists V. split; [revert H; apply same; intros; rewrite (identical_congruent m _ _ (scale_two_more k));
        algebra|].
      clear - N K. unfold likely_norm in *. destruct k; Z.div_mod_to_equations; lia.
  Qed.

  Lemma scaled_norm k g U : word_of P g -> scaled (S k) g U 1 -> likely_norm (norm n d U).
  Proof.
    intros G H. destruct (start_norm (S k)) as (V & (X & t & ? & K & N)%(scaled_word _ _ _ G) & L).
    rewrite (norm_ext _ _ _ _ (scaled_unique _ _ _ _ _ K H)) in N. replace (norm n d U) with (norm n d V); auto.
    assert (0 < 2 ^ t) by now apply Z.pow_pos_nonneg. apply (Z.mul_reg_l _ _ (2 ^ t * 2 ^ t)); [nia|].
    rewrite <- N. unfold norm. rewrite <- sum_left. apply sum_ext; intros; ring.
  Qed.

  (** Letters that keep the vectors that vanish from some entry on. *)
  Definition keeps_entries (size x : Z) : Prop :=
    forall r c, size <= r < n -> 0 <= c < size -> letter_matrix T x r c ~ zero.
  Lemma scaled_vanishing k g U i : Forall (keeps_entries (p + 1)) g -> scaled k g U 1 -> (p + 1) * d <= i < n * d ->
    U i = 0.
  Proof.
    intros G H. apply (has_vanishing m n d leading width positive _ _ _ _ H); [lia|]. intros r R.
    enough (E : matrix_of T g r p ~ zero) by (rewrite E; algebra). clear H. revert r R.
    induction G as [|x g X _ IH]; intros r R.
    - cbn. destruct (Z.eqb_spec r p); [lia|reflexivity].
    - apply total_zero. rewrite <- (its_dimension _ _ _ model). intros c ?%in_range.
      change (letter_matrix T x r c * matrix_of T g c p ~ zero).
      destruct (Z_lt_le_dec c (p + 1)); [rewrite (X r c)|rewrite IH]; try lia; algebra.
  Qed.
End Column.
