(** The integer coordinates of vectors over a cyclotomic field, and matrices as they act on those. *)

From Relcert Require Export Classes Matrices.

Definition constant (z : Z) : polynomial := [inject_Z z].
Lemma constant_times a b : identical (constant (a * b)) (constant a * constant b).
Proof. rewrite <- (scale_times (inject_Z a)). reflexivity. Qed.

Definition scalar (z : polynomial) : matrix := fun r c => if r =? c then z else zero.
Definition unit_vector (i j : Z) : Z := if j =? i then 1 else 0.

Section Coordinates.
  Variables (m : polynomial) (n d : Z).
  Local Infix "~" := (congruent m) (at level 70).
  Local Notation N := (n * d).

  (** Entry r of the vector whose coordinates are U. *)
  Definition embed (U : Z -> Z) (r : Z) : polynomial := map (fun a => inject_Z (U (d * r + a))) (range d).
  Definition acting (B : matrix) (v : Z -> polynomial) (r : Z) : polynomial :=
    total (range n) (fun c => B r c * v c)%P.

  (** D v has the integer coordinates U. *)
  Definition has (v : Z -> polynomial) (U : Z -> Z) (D : Z) : Prop :=
    forall r, 0 <= r < n -> constant D * v r ~ embed U r.
  Definition represents (B : matrix) (A : fraction_matrix) : Prop :=
    0 < denominator A /\ forall v U D, has v U D -> has (acting B v) (applied n d A U) (denominator A * D).

  (** Reads the integer matrix off the images of the unit vectors, and then checks it on them. *)
  Definition linear_of (B : matrix) : result fraction_matrix :=
    let all := range N in let entries := range n in
    let images := tabulate (blank []) all (fun i => let v := embed (unit_vector i) (i / d) in
                                                    tabulate [] entries (fun r =>
                                                        reduce m (B r (i / d)%Z * v)%P)) in
    let D := fold_left (fun D q =>
        Z.max D (Zpos (Qden q))) (flat_map (fun i => flat_map (get2 images i) entries) all) 1 in
    let columns := tabulate (blank 0) all (fun i => table_of 0 (flat_map (fun r =>
      let x := get2 images i r in map (fun a => let q :=
        item x a 0%Q in Qnum q * (D / Zpos (Qden q))) (range d)) entries)) in
    let is_right i r := let x := get2 images i r in let U := get (get columns i) in
      if is_nil x then forallb (fun a => U (d * r + a) =? 0) (range d)
        else same_number m (constant D * x) (embed U r) in
    require (0 <? D) && forallb (fun i => forallb (is_right i) entries) all
      else "a denominator is not a power of 2";;
    Ok (Build_fraction_matrix (fun j i => get2 columns i j) D).

  Hypothesis leading : monic m = true.
  Hypothesis width : d = Z.of_nat (degree m).
  Hypothesis positive : 0 < d.
  Local Set Default Proof Using "All".

  Lemma embed_ext U V r : (forall a, 0 <= a < d -> U (d * r + a) = V (d * r + a)) -> embed U r = embed V r.
  Proof. intros H. apply map_ext_in. now intros a ->%in_range%H. Qed.

  Lemma embed_coefficient U r k : coefficient (embed U r) k = inject_Z
    (if Z.of_nat k <? d then U (d * r + Z.of_nat k) else 0).
  Proof.
    enough (K : forall count k a, coefficient (map (fun a => inject_Z (U (d * r + a))) (count_from a count)) k
                                  = inject_Z (if (k <? count)%nat then U (d * r + (a + Z.of_nat k)) else 0)).
    { unfold embed, range. rewrite K. destruct (Z.ltb_spec (Z.of_nat k) d), (Nat.ltb_spec k (Z.to_nat d)); auto;
        lia. }
    clear. induction count as [|count IH]; intros [|k] a; auto; cbn [count_from map]; rewrite coefficient_cons;
      [now rewrite Z.add_0_r|].
    rewrite IH. now replace (a + 1 + Z.of_nat k) with (a + Z.of_nat (S k)) by lia.
  Qed.

  Lemma embed_zero U r : (forall a, 0 <= a < d -> U (d * r + a) = 0) -> embed U r ~ zero.
  Proof.
    intros H. apply identical_congruent. intros k. unfold zero. rewrite embed_coefficient, coefficient_nil.
    destruct (Z.ltb_spec (Z.of_nat k) d); now rewrite ?H by lia.
  Qed.

  Lemma embed_add c U V r : embed (fun j => c * U j + V j) r ~ constant c * embed U r + embed V r.
  Proof.
    apply identical_congruent. unfold constant. rewrite <- scale_times. intros k.
    rewrite coefficient_plus, coefficient_scale, !embed_coefficient.
    rewrite <- inject_Z_mult, <- inject_Z_plus. apply inject_Z_injective. destruct (_ <? d); lia.
  Qed.

  Lemma embed_scaled c U r : embed (fun j => c * U j) r ~ constant c * embed U r.
  Proof.
    rewrite (embed_ext _ (fun j => c * U j + 0)), (embed_add c U (fun _ => 0)), (embed_zero (fun _ => 0))
      by (intros; lia). algebra.
  Qed.

  Lemma embed_sum c (F : Z -> Z -> Z) l r :
    embed (fun j => sum_of (fun i => c i * F i j) l) r ~ total l (fun i => constant (c i) * embed (F i) r)%P.
  Proof. induction l as [|i l IH]; [now apply embed_zero|]. rewrite total_cons, <- IH. apply embed_add. Qed.

  Lemma embed_injective U V r a : embed U r ~ embed V r -> 0 <= a < d -> U (d * r + a) = V (d * r + a).
  Proof.
    assert (L : forall U, (length (embed U r) <= degree m)%nat)
      by (intros; unfold embed; rewrite map_length; pose proof (len_range d); unfold len in *; lia).
    intros H ?. pose proof (short_congruent m leading _ _ (L U) (L V) H (Z.to_nat a)) as E.
    rewrite !embed_coefficient, Z2Nat.id in E by lia.
    unfold Qeq in E. cbn [Qnum Qden inject_Z] in E. destruct (Z.ltb_spec a d); lia.
  Qed.

  Lemma embed_unit i r : r <> i / d -> embed (unit_vector i) r ~ zero.
  Proof.
    intros H. apply embed_zero. intros a ?. unfold unit_vector. destruct (Z.eqb_spec (d * r + a) i); auto.
    destruct H. apply Z.div_unique with a; auto.
  Qed.

  Lemma entry_of i : 0 <= i < N -> 0 <= i / d < n.
  Proof. split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia. Qed.

  Lemma has_ext v v' U U' D : (forall r, 0 <= r < n -> v r ~ v' r) -> same_vector n d U U' -> has v U D ->
    has v' U' D.
  Proof. intros E S H r R. rewrite <- (E r R), (H r R), (embed_ext U U'); [reflexivity|]. intros; apply S; nia. Qed.

  Lemma has_same v v' U D : (forall r, 0 <= r < n -> v r ~ v' r) -> has v U D -> has v' U D.
  Proof. intros E. now apply has_ext. Qed.

  Lemma has_unique v U D U' : has v U D -> has v U' 1 -> same_vector n d U (fun i => D * U' i).
  Proof.
    intros H K i I%entry_of. rewrite (Z.div_mod i d) by lia.
    apply (embed_injective U (fun i => D * U' i)); [|now apply Z.mod_pos_bound].
    rewrite embed_scaled, <- (H _ I), <- (K _ I). change (constant 1) with one. algebra.
  Qed.

  Lemma has_one v U U' : has v U 1 -> has v U' 1 -> same_vector n d U U'.
  Proof. intros H K i I. rewrite (has_unique _ _ _ _ H K i I). lia. Qed.

  Lemma has_divided v U D U' : 0 < D -> same_vector n d U (fun i => D * U' i) -> has v U D -> has v U' 1.
  Proof.
    intros ? S H r R. apply (has_ext v v _ _ _ (fun _ _ => reflexivity _) S) in H. specialize (H r R).
    rewrite embed_scaled in H.
    assert (I : ([/ inject_Z D] * constant D ~ one)%P).
    { apply identical_congruent. rewrite <- scale_times. intros [|k]; [|reflexivity]. cbn. field.
      unfold Qeq; cbn; lia. }
    change (constant 1) with one. transitivity ([/ inject_Z D] * (constant D * v r))%P; [rewrite <- I; algebra|].
    rewrite H. transitivity (one * embed U' r)%P; [rewrite <- I|]; algebra.
  Qed.

  Lemma has_vanishing v U size i : has v U 1 -> 0 <= size -> (forall r, size <= r < n -> v r ~ zero) ->
    size * d <= i < N -> U i = 0.
  Proof.
    intros H ? Z I. assert (R := entry_of i ltac:(nia)). rewrite (Z.div_mod i d) by lia.
    apply (embed_injective U (fun _ => 0)); [|now apply Z.mod_pos_bound].
    rewrite <- (H _ R), Z, (embed_zero (fun _ => 0)); auto; [algebra|]. split; [apply Z.div_le_lower_bound|]; lia.
  Qed.

  Lemma has_unit p : has (fun r => unit_matrix r p) (unit_vector (d * p)) 1.
  Proof.
    intros r _. change (constant 1) with one. unfold unit_matrix. destruct (Z.eqb_spec r p) as [->|].
    - transitivity one; [algebra|]. apply identical_congruent. intros k. rewrite embed_coefficient.
      unfold unit_vector, one. rewrite coefficient_cons.
      destruct (Z.ltb_spec (Z.of_nat k) d), (Z.eqb_spec (d * p + Z.of_nat k) (d * p)), k; rewrite ?coefficient_nil;
        (lia || reflexivity).
    - rewrite embed_unit; [algebra|]. rewrite Z.mul_comm, Z.div_mul; lia.
  Qed.

  Lemma linear_of_spec B : ensures (linear_of B) (represents B).
  Proof.
    unfold linear_of. set (images := tabulate _ _ _). set (D' := fold_left _ _ _). set (columns := tabulate _ _ _).
    cbv zeta. run.
    apply andb_prop in E as [?%Z.ltb_lt E]. split; auto. intros v U D Has r R. cbn [denominator].
    assert (K : forall i, 0 <= i < N ->
      constant D' * acting B (embed (unit_vector i)) r ~ embed (get (get columns i)) r).
    { intros i I. pose proof (forallb_range _ _ (forallb_range _ _ E i I) r R) as K. cbv beta in K.
      assert (X : get2 images i r ~ acting B (embed (unit_vector i)) r).
      { unfold get2, images, acting.
        rewrite !get_tabulated, reduce_congruent, (total_at _ _ (i / d)) by (rewrite ?in_range; auto using entry_of;
          intros; rewrite embed_unit by auto; algebra). reflexivity. }
      rewrite <- X. destruct (get2 images i r); [|now apply same_number_iff]. rewrite embed_zero; [algebra|].
      intros a A. apply Z.eqb_eq, (forallb_range _ _ K a A). }
    rewrite (embed_ext _ (fun j => sum_of (fun i => U i * get (get columns i) j) (range N))), embed_sum
      by (intros; apply sum_ext; intros; apply Z.mul_comm).
    transitivity (constant D' * acting B (embed U) r)%P.
    { rewrite (identical_congruent m _ _ (constant_times _ _)). unfold acting. rewrite <- !total_left.
      apply total_ext. intros c <-%in_range%Has. algebra. }
    transitivity (constant D' * total (range n) (fun c =>
        total (range N) (fun i => constant (U i) * (B r c * embed (unit_vector i) c))))%P.
    { apply times_congruent; [reflexivity|]. apply total_ext. intros c C%in_range.
      rewrite (embed_ext _ (fun j => sum_of (fun i => U i * unit_vector i j) (range N))), embed_sum, <- total_left;
        [apply total_ext; intros; algebra|].
      intros a ?. unfold unit_vector. rewrite (sum_at _ (d * c + a)), Z.eqb_refl; [lia|nia|]. intros k ?.
      destruct (Z.eqb_spec (d * c + a) k); lia. }
    rewrite total_swap, <- total_left. apply total_ext. intros i <-%in_range%K. rewrite total_left. unfold acting.
    algebra.
  Qed.

  Lemma scalar_acts z A v U D : represents (scalar z) A -> has v U D ->
    has (fun r => z * v r)%P (applied n d A U) (denominator A * D).
  Proof.
    intros [_ R] H%R. revert H. apply has_same. intros r ?. unfold acting, scalar.
    rewrite (total_at _ _ r), Z.eqb_refl; auto; [reflexivity|].
    intros c _ ?. destruct (Z.eqb_spec r c); [congruence|reflexivity].
  Qed.
End Coordinates.
