(** Vectors of n entries with d integer coordinates each, and classes of them given by affine forms. *)

From Relcert Require Export Results Sums Orbits.

(** A form lists its constant, and then the coefficient of each variable. So variable 0 has the value 1. *)
Definition form := list Z.
Fixpoint form_value (v : nat -> Z) (i : nat) (f : form) : Z :=
  match f with [] => 0 | c :: f => c * v i + form_value v (S i) f end.
Fixpoint form_plus (f g : form) : form :=
  match f, g with a :: f, b :: g => a + b :: form_plus f g | [], _ => g | _, [] => f end.

Definition form_add (c : Z) (f g : form) : form := if c =? 0 then g else form_plus (map (Z.mul c) f) g.
Definition mix (c : Z -> Z) (f : Z -> form) (l : list Z) : form := fold_right (fun i => form_add (c i) (f i)) [] l.

Lemma value_plus v f : forall g i, form_value v i (form_plus f g) = form_value v i f + form_value v i g.
Proof. induction f as [|a f IH]; intros [|b g] i; cbn; rewrite ?IH; lia. Qed.

Lemma value_scaled v c f : forall i, form_value v i (map (Z.mul c) f) = c * form_value v i f.
Proof. induction f as [|a f IH]; intros i; cbn; rewrite ?IH; lia. Qed.

Lemma value_add v c f g : form_value v 0 (form_add c f g) = c * form_value v 0 f + form_value v 0 g.
Proof. unfold form_add. destruct (Z.eqb_spec c 0); rewrite ?value_plus, ?value_scaled; lia. Qed.

Lemma value_mix v c f l : form_value v 0 (mix c f l) = sum_of (fun i => c i * form_value v 0 (f i)) l.
Proof. induction l as [|i l IH]; [reflexivity|]. now rewrite sum_cons, <- IH, <- value_add. Qed.

Lemma value_shifted v k t f : forall i,
  form_value (fun j => if (j =? k)%nat then v j + t else v j) i f = form_value v i f + if (i <=? k)%nat
    then nth (k - i) f 0 * t else 0.
Proof.
  induction f as [|a f IH]; intros i; cbn [form_value]; [now destruct (i <=? k)%nat, (k - i)%nat|]. rewrite IH.
  destruct (Nat.eqb_spec i k), (Nat.leb_spec i k), (Nat.leb_spec (S i) k); try lia;
    [replace (k - i)%nat with O by lia|replace (k - i)%nat with (S (k - S i)) by lia]; cbn [nth]; lia.
Qed.

(** The form's value modulo D, if that is the same for all values of the variables. *)
Definition residue (f : form) (D : Z) : option Z :=
  if forallb (fun c => c mod D =? 0) (tl f) then Some (hd 0 f mod D) else None.
Lemma residue_value v f D r : v O = 1 -> 0 < D -> residue f D = Some r -> form_value v 0 f mod D = r.
Proof.
  unfold residue. intros V ?. destruct (forallb _ _) eqn:E; [intros [= <-]|easy].
  destruct f as [|c f]; [reflexivity|]. cbn [form_value hd tl] in *.
  assert (K : forall i, (D | form_value v i f)).
  { induction f as [|a f IH]; intros i; [now exists 0|].
    apply andb_prop in E as [?%Z.eqb_eq%Z.mod_divide ?]; [|lia].
    apply Z.divide_add_r; auto using Z.divide_mul_l. }
  destruct (K 1%nat) as [q ->]. rewrite V, Z.mul_1_r. apply Z.mod_add; lia.
Qed.

Definition is_mod_2 (r : Z) (f : form) : bool := match residue f 2 with Some s => s =? r | None => false end.
Lemma is_mod_2_value v r f : v O = 1 -> is_mod_2 r f = true -> form_value v 0 f mod 2 = r.
Proof.
  unfold is_mod_2. intros V. destruct (residue f 2) eqn:E; [intros <-%Z.eqb_eq|easy]. now apply residue_value.
Qed.

(** An integer matrix over a denominator. *)
Record fraction_matrix := { numerator : Z -> Z -> Z; denominator : Z }.
Definition class := table form.
Definition member_of (C : class) (v : nat -> Z) : Z -> Z := fun i => form_value v 0 (get C i).

Local Ltac parities := Z.div_mod_to_equations; lia.

Section Classes.
  Variables n d : Z.
  Local Notation N := (n * d).

  Definition applied (A : fraction_matrix) (U : Z -> Z) (i : Z) : Z :=
    sum_of (fun c => numerator A i c * U c) (range N).
  Definition entry_sum (U : Z -> Z) (r : Z) : Z := sum_of (fun a => U (d * r + a)) (range d).
  (** The number of odd entries, and the sum of the squares of the coordinates. *)
  Definition height (U : Z -> Z) : Z := sum_of (fun r => entry_sum U r mod 2) (range n).
  Definition norm (U : Z -> Z) : Z := sum_of (fun i => U i * U i) (range N).
  Definition same_vector (U V : Z -> Z) : Prop := forall i, 0 <= i < N -> U i = V i.

  Lemma entry_sum_ext U V r : same_vector U V -> 0 <= r < n -> entry_sum U r = entry_sum V r.
  Proof. intros H ?. apply sum_ext. intros a ?%in_range. apply H; nia. Qed.

  Lemma height_ext U V : same_vector U V -> height U = height V.
  Proof. intros H. apply sum_ext. intros r ?%in_range. now rewrite (entry_sum_ext U V). Qed.

  Lemma norm_ext U V : same_vector U V -> norm U = norm V.
  Proof. intros H. apply sum_ext. now intros i ->%in_range%H. Qed.

  Lemma applied_ext A U V i : same_vector U V -> applied A U i = applied A V i.
  Proof. intros H. apply sum_ext. now intros c ->%in_range%H. Qed.

  Definition entry_form (C : class) (r : Z) : form := mix (fun _ => 1) (fun a => get C (d * r + a)) (range d).
  Definition numerators (A : fraction_matrix) (C : class) : class := let all :=
    range N in tabulate [] all (fun i => mix (numerator A i) (get C) all).

  Lemma entry_form_value C v r : form_value v 0 (entry_form C r) = entry_sum (member_of C v) r.
  Proof. unfold entry_form. rewrite value_mix. apply sum_ext. intros; apply Z.mul_1_l. Qed.

  Lemma numerators_value A C v : same_vector (member_of (numerators A C) v) (applied A (member_of C v)).
  Proof.
    intros i I%in_range. unfold member_of at 1, numerators. rewrite get_tabulated by auto. apply value_mix.
  Qed.

  Definition is_fractional (A : fraction_matrix) (C : class) : bool :=
    let scaled := numerators A C in
    existsb (fun i =>
      match residue (get scaled i) (denominator A) with
      | Some r => negb (r =? 0)
      | None => false
      end) (range N).

  Lemma fractional_member A C v V : v O = 1 -> 0 < denominator A -> is_fractional A C = true ->
    ~ same_vector (applied A (member_of C v)) (fun i => denominator A * V i).
  Proof.
    intros One ? (i & I%in_range & E)%existsb_exists K. destruct (residue _ _) eqn:R; [|easy].
    apply (residue_value v) in R; auto.
    fold (member_of (numerators A C) v i) in R. rewrite numerators_value, K, Z.mul_comm, Z.mod_mul in R by lia.
    now subst.
  Qed.

  Definition image (A : fraction_matrix) (C : class) : result class :=
    let scaled := numerators A C in let D := denominator A in let all := range N in
    let divided := tabulate [] all (fun i => map (fun c => c / D) (get scaled i)) in
    require forallb (fun i => same_word (map (Z.mul D) (get divided i)) (get scaled i)) all
      else "an image may be fractional";; Ok divided.

  Lemma image_spec A C : ensures (image A C) (fun C' =>
    forall v, same_vector (applied A (member_of C v)) (fun i => denominator A * member_of C' v i)).
  Proof.
    unfold image; run. intros v i I. rewrite <- numerators_value by auto. unfold member_of. rewrite <- value_scaled.
    f_equal.
    symmetry. apply same_word_eq, (forallb_range _ _ E i I).
  Qed.

  (** At most the height before, less the height after, for any values of the variables. *)
  Definition least_drop (before after : class) : Z :=
    sum_of (fun r => let p := entry_form before r in let q := entry_form after r in
                     if is_mod_2 0 (form_plus p q) then 0
                       else (if is_mod_2 1 p then 1 else 0) - (if is_mod_2 0 q then 0 else 1)) (range n).

  Lemma least_drop_bound C C' v : v O = 1 -> least_drop C C' + height (member_of C' v) <= height (member_of C v).
  Proof.
    intros One. unfold least_drop, height. rewrite <- sum_plus. apply sum_le. intros r _.
    rewrite <- !entry_form_value. cbv zeta.
    generalize (entry_form C r), (entry_form C' r). intros p q.
    pose proof (is_mod_2_value v 0 (form_plus p q) One) as B. rewrite value_plus in B.
    pose proof (is_mod_2_value v 1 p One) as X. pose proof (is_mod_2_value v 0 q One) as Y.
    destruct (is_mod_2 0 (form_plus p q)); [specialize (B eq_refl); clear X Y; parities|clear B].
    destruct (is_mod_2 1 p), (is_mod_2 0 q); rewrite ?X, ?Y by auto; clear X Y; parities.
  Qed.

  (** The norms that a scaled unit vector can have. *)
  Definition likely_norm (x : Z) : Prop := x = 2 \/ x mod 4 = 0.
  Definition has_wrong_norm (C : class) : bool :=
    let all := range N in let odd := sum_of (fun i => if is_mod_2 1 (get C i) then 1 else 0) all in
    is_mod_2 1 (mix (fun _ => 1) (get C) all)
    || forallb (fun i => is_mod_2 1 (get C i) || is_mod_2 0 (get C i)) all && (2 <? odd) && (odd mod 4 =? 2).

  Lemma wrong_norm C v : v O = 1 -> has_wrong_norm C = true -> ~ likely_norm (norm (member_of C v)).
  Proof.
    assert (Square : forall x, exists q, 0 <= q /\ x * x = 4 * q + x mod 2).
    { intros x. exists (x / 2 * (x / 2 + x mod 2)). pose proof (Z.div_mod x 2).
      assert (x mod 2 = 0 \/ x mod 2 = 1) as [E|E] by parities; rewrite E in *; nia. }
    unfold has_wrong_norm, likely_norm, norm, member_of.
    intros One [H%(is_mod_2_value v _ _ One)|[[K Many]%andb_prop H]%andb_prop]%orb_prop.
    - rewrite value_mix in H.
      enough (sum_of (fun i => form_value v 0 (get C i) * form_value v 0 (get C i)) (range N) mod 2
        = sum_of (fun i => 1 * form_value v 0 (get C i)) (range N) mod 2) by (clear Square; parities).
      clear H. induction (range N) as [|i l IH]; [reflexivity|]. rewrite !sum_cons.
      destruct (Square (form_value v 0 (get C i))) as (q & _ & ->). clear Square; parities.
    - reflect. enough (exists q, 0 <= q
        /\ sum_of (fun i => form_value v 0 (get C i) * form_value v 0 (get C i)) (range N)
        = 4 * q + sum_of (fun i => if is_mod_2 1 (get C i) then 1 else 0) (range N)) as (q & ? & ->)
          by (clear Square; parities).
      clear - K One Square. induction (range N) as [|i l IH]; [now exists 0|].
      apply andb_prop in K as [K (p & ? & E)%IH].
      rewrite !sum_cons, E. destruct (Square (form_value v 0 (get C i))) as (q & ? & ->). exists (p + q).
      destruct (is_mod_2 1 _) eqn:O; rewrite (is_mod_2_value v _ _ One O) || rewrite (is_mod_2_value v _ _ One K);
        lia.
  Qed.

  (** * Splitting the class of all vectors *)

  Definition root (size : Z) : class :=
    tabulate [] (range N) (fun i => if i <? size then repeat 0 (S (Z.to_nat i)) ++ [1] else []).
  Definition valuation (U : Z -> Z) (k : nat) : Z := match k with O => 1 | S k => U (Z.of_nat k) end.
  Lemma root_member size U : (forall i, size <= i < N -> U i = 0) ->
    same_vector (member_of (root size) (valuation U)) U.
  Proof.
    intros H i I. unfold member_of, root. rewrite get_tabulated by now apply in_range.
    destruct (Z.ltb_spec i size); [|now rewrite H by lia].
    assert (K : forall v k j, form_value v j (repeat 0 k ++ [1]) = v (k + j)%nat).
    { intros v k. induction k as [|k IH]; intros j; cbn [repeat app form_value]; [cbn [Nat.add]; lia|].
      rewrite IH, Nat.add_succ_r. reflexivity. }
    rewrite K. cbn. f_equal; lia.
  Qed.

  (** Adds [bit :: added] to variable k. If that holds the variable itself once, the two halves lose no vector. *)
  Definition half (C : class) (k : nat) (added : list Z) (bit : Z) : class :=
    tabulate [] (range N) (fun i => form_add (nth (S k) (get C i) 0) (bit :: added) (get C i)).

  Lemma halves_cover C k added v : v O = 1 -> nth k added 0 = 1 ->
    exists bit v', (bit = 0 \/ bit = 1) /\ v' O = 1
      /\ same_vector (member_of (half C k added bit) v') (member_of C v).
  Proof.
    intros One K. pose (x := form_value v 1 added). pose (t := - ((x + x mod 2) / 2)).
    exists (x mod 2), (fun j => if (j =? S k)%nat then v j + t else v j). split; [parities|]. split; auto.
    intros i I%in_range. unfold member_of, half. rewrite get_tabulated, value_add, !value_shifted by auto.
    cbn [Nat.leb Nat.sub nth form_value].
    rewrite K, One. fold x. replace (x mod 2 * 1 + x + 1 * t) with (- t) by (unfold t; parities). lia.
  Qed.

  (** * What a matrix does to every vector *)

  Lemma root_values A U : same_vector (member_of (root N) (valuation U)) U
    /\ same_vector (member_of (numerators A (root N)) (valuation U)) (applied A U).
  Proof.
    assert (R := root_member N U ltac:(lia)). split; auto. intros i I. rewrite numerators_value by auto.
    now apply applied_ext.
  Qed.

  (** Entry r of the image has the parity of entry [source r]. *)
  Definition keeps_height (A : fraction_matrix) (source : Z -> Z) : bool :=
    let before := root N in let after := numerators A before in
    all_different (map source (range n)) && forallb (fun r =>
      (0 <=? source r) && (source r <? n)
        && is_mod_2 0 (form_plus (entry_form after r) (entry_form before (source r)))) (range n).

  Lemma height_kept A source U : keeps_height A source = true -> height (applied A U) = height U.
  Proof.
    intros [D%all_different_distinct H]%andb_prop. destruct (root_values A U) as [B C]. unfold height.
    rewrite <- (sum_permuted (fun r => entry_sum U r mod 2) source n D) by (intros r R%(forallb_range _ _ H); lia).
    apply sum_ext. intros r R%in_range.
    destruct (andb_prop _ _ (forallb_range _ _ H r R)) as [? E%(is_mod_2_value (valuation U))]; auto.
    rewrite value_plus, !entry_form_value, (entry_sum_ext _ _ _ B), (entry_sum_ext _ _ _ C) in E by lia.
    clear - E; parities.
  Qed.

  Definition makes_even (A : fraction_matrix) : bool := let after := numerators A (root N) in
    forallb (fun r => is_mod_2 0 (entry_form after r)) (range n).
  Lemma made_even A U : makes_even A = true -> height (applied A U) = 0.
  Proof.
    intros H. apply sum_zero. intros r R%in_range.
    rewrite <- (entry_sum_ext _ _ _ (proj2 (root_values A U)) R), <- entry_form_value.
    now apply is_mod_2_value, (forallb_range _ _ H).
  Qed.

  Definition doubles_even (A : fraction_matrix) : bool :=
    let before := root N in let after := numerators A before in
    forallb (fun i => (0 <=? i / d) && (i / d <? n)
      && is_mod_2 0 (form_plus (get after i) (entry_form before (i / d)))) (range N).

  Lemma even_doubled A U : doubles_even A = true -> height U < 1 ->
    same_vector (applied A U) (fun i => 2 * (applied A U i / 2)).
  Proof.
    intros H L i I. destruct (root_values A U) as [B C],
      (andb_prop _ _ (forallb_range _ _ H i I)) as [R E%(is_mod_2_value (valuation U))]; auto.
    reflect. rewrite value_plus, entry_form_value, (entry_sum_ext _ _ _ B), (C i I : form_value _ _ _ = _) in E
      by auto.
    assert (K : entry_sum U (i / d) mod 2 <= height U) by (apply (sum_term (fun r => entry_sum U r mod 2));
      [intros; now apply Z.mod_pos_bound|now apply in_range]).
    revert E K L. generalize (entry_sum U (i / d)). clear. intros; parities.
  Qed.

  Definition stretches (A : fraction_matrix) (factor : Z) : bool :=
    let all := range N in
    forallb (fun a => let column := filter (fun i => negb (numerator A i a =? 0)) all in
      forallb (fun b => sum_of (fun i => numerator A i a * numerator A i b) column =? if a =? b then factor
        else 0) all) all.

  Lemma norm_stretched A factor U : stretches A factor = true -> norm (applied A U) = factor * norm U.
  Proof.
    intros H. unfold norm, applied. rewrite <- sum_left.
    transitivity (sum_of (fun i => sum_of (fun a =>
        sum_of (fun b => U a * U b * (numerator A i a * numerator A i b)) (range N)) (range N)) (range N)).
    { apply sum_ext; intros i _. rewrite <- sum_left. apply sum_ext; intros a _. rewrite Z.mul_comm, <- sum_left.
      apply sum_ext; intros; lia. }
    rewrite sum_swap. apply sum_ext. intros a I%in_range. rewrite sum_swap.
    rewrite (sum_ext _ (fun b => U a * U b * if a =? b then factor else 0)).
    - rewrite (sum_at _ a), Z.eqb_refl; auto; [lia|]. intros b ?. destruct (Z.eqb_spec a b); lia.
    - intros b J%in_range. rewrite sum_left. f_equal.
      rewrite <- (proj1 (Z.eqb_eq _ _) (forallb_range _ _ (forallb_range _ _ H a I) b J)).
      clear. induction (range N) as [|i l IH]; auto. cbn [filter]. rewrite sum_cons, IH.
      now destruct (Z.eqb_spec (numerator A i a) 0) as [->|].
  Qed.
End Classes.
