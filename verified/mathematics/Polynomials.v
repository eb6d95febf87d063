(** Polynomials modulo a monic one are a ring, in which equality can be computed. *)

From Coq Require Export Setoid Morphisms Ring.
From Coq Require Import Lqa.
From Relcert Require Export Lists.

Arguments Qred : simpl never.

Definition coefficient (p : polynomial) (i : nat) : Q := nth i p 0%Q.
Definition identical (p q : polynomial) : Prop := forall i, coefficient p i == coefficient q i.
Definition negative (p : polynomial) : polynomial := scale (-1) p.
Definition minus (p q : polynomial) : polynomial := plus p (negative q).
Definition zero : polynomial := [].
Definition one : polynomial := [1%Q].

Declare Scope polynomial_scope.
Delimit Scope polynomial_scope with P.
Bind Scope polynomial_scope with polynomial.
Infix "+" := plus : polynomial_scope.
Infix "*" := times : polynomial_scope.
Infix "-" := minus : polynomial_scope.

Section Coefficients.
  Local Open Scope Q_scope.

  Lemma coefficient_nil i : coefficient [] i = 0.
  Proof. now destruct i. Qed.

  Lemma coefficient_cons a p i : coefficient (a :: p) i = match i with O => a | S i => coefficient p i end.
  Proof. now destruct i. Qed.

  Lemma coefficient_plus p : forall q i, coefficient (plus p q) i == coefficient p i + coefficient q i.
  Proof.
    induction p as [|a p IH]; intros [|b q] i; cbn [plus]; rewrite ?coefficient_nil; try ring.
    rewrite !coefficient_cons. destruct i; auto using Qred_correct.
  Qed.

  Lemma coefficient_scale a p : forall i, coefficient (scale a p) i == a * coefficient p i.
  Proof. induction p as [|b p IH]; intros [|i]; cbn; try ring. apply IH. Qed.

  Lemma coefficient_times a p q i :
    coefficient (times (a :: p) q) i == a * coefficient q i +
      match i with
      | O => 0
      | S i => coefficient (times p q) i
      end.
  Proof. cbn [times]. now rewrite coefficient_plus, coefficient_scale, coefficient_cons. Qed.

  Lemma coefficient_nil_times q i : coefficient (times [] q) i = 0.
  Proof. apply coefficient_nil. Qed.

  Lemma coefficient_beyond p i : (length p <= i)%nat -> coefficient p i = 0.
  Proof. apply nth_overflow. Qed.

  Local Ltac expand :=
    repeat rewrite ?coefficient_times, ?coefficient_nil_times, ?coefficient_plus, ?coefficient_scale,
      ?coefficient_nil.

  Lemma times_nil p : forall i, coefficient (times p []) i == 0.
  Proof. induction p as [|a p IH]; intros [|i]; expand; rewrite ?IH; ring. Qed.

  Lemma times_cons b q p : forall i,
    coefficient (times p (b :: q)) i == b * coefficient p i +
      match i with
      | O => 0
      | S i => coefficient (times p q) i
      end.
  Proof. induction p as [|a p IH]; intros [|i]; expand; rewrite ?IH, ?coefficient_cons; ring. Qed.

  Lemma times_comm p q : identical (times p q) (times q p).
  Proof.
    induction p as [|a p IH]; intros i; expand; [now rewrite times_nil|]. rewrite times_cons.
    destruct i; now rewrite ?(IH i).
  Qed.

  Lemma times_right p q r : identical q r -> identical (times p q) (times p r).
  Proof. intros H. induction p as [|a p IH]; intros [|i]; expand; now rewrite ?(H _), ?(IH _). Qed.

  Lemma times_plus p q r :
    forall i, coefficient (times p (plus q r)) i == coefficient (times p q) i + coefficient (times p r) i.
  Proof. induction p as [|a p IH]; intros [|i]; expand; rewrite ?IH; ring. Qed.

  Lemma times_scale p b q : forall i, coefficient (times p (scale b q)) i == b * coefficient (times p q) i.
  Proof. induction p as [|a p IH]; intros [|i]; expand; rewrite ?IH; ring. Qed.

  Lemma times_swap p q r : identical (times p (times q r)) (times q (times p r)).
  Proof.
    induction p as [|a p IH]; intros i; [cbn [times]; now rewrite times_nil, coefficient_nil|].
    rewrite coefficient_times. cbn [times]. rewrite times_plus, times_scale, times_cons.
    destruct i; rewrite ?(IH _); ring.
  Qed.

  #[export] Instance identical_equivalence : Equivalence identical.
  Proof. split; repeat intro; [reflexivity|now symmetry|etransitivity; eauto]. Qed.

  #[export] Instance plus_identical : Proper (identical ==> identical ==> identical) plus.
  Proof. intros p q H r s K i. expand. now rewrite (H i), (K i). Qed.

  #[export] Instance times_identical : Proper (identical ==> identical ==> identical) times.
  Proof. intros p q H r s K. now rewrite (times_right p r s K), times_comm, (times_right s p q H), times_comm. Qed.

  #[export] Instance negative_identical : Proper (identical ==> identical) negative.
  Proof. intros p q H i. unfold negative; expand. now rewrite (H i). Qed.

  Lemma polynomial_ring : ring_theory zero one plus times minus negative identical.
  Proof.
    split; intros; unfold minus, negative, zero, one; try apply times_comm; try (intros i; expand; ring).
    - intros [|i]; expand; ring.
    - now rewrite (times_comm (times x y)), (times_swap z), (times_comm z).
    - rewrite times_comm, (times_comm x), (times_comm y). intros i. now rewrite times_plus, coefficient_plus.
  Qed.

  Lemma scale_times a p : identical (scale a p) (times [a] p).
  Proof. intros [|i]; expand; ring. Qed.
End Coefficients.

Add Ring polynomials : polynomial_ring
  (setoid identical_equivalence (mk_reqe plus_identical times_identical negative_identical)).

Lemma multiple_of m p q : congruent m p q -> exists k, identical p (q + k * m).
Proof. auto. Qed.

Lemma by_multiple m p q k : identical p (q + k * m) -> congruent m p q.
Proof. now exists k. Qed.

#[export] Instance identical_congruent m : subrelation identical (congruent m).
Proof. intros p q H. apply by_multiple with zero. rewrite H; ring. Qed.

#[export] Instance congruent_equivalence m : Equivalence (congruent m).
Proof.
  split.
  - intro; now apply identical_congruent.
  - intros p q [k H]%multiple_of. apply by_multiple with (negative k). rewrite H; ring.
  - intros p q r [k H]%multiple_of [l K]%multiple_of. apply by_multiple with (k + l)%P. rewrite H, K; ring.
Qed.

#[export] Instance plus_congruent m : Proper (congruent m ==> congruent m ==> congruent m) plus.
Proof.
  intros p q [k H]%multiple_of r s [l K]%multiple_of. apply by_multiple with (k + l)%P. rewrite H, K; ring.
Qed.

#[export] Instance times_congruent m : Proper (congruent m ==> congruent m ==> congruent m) times.
Proof.
  intros p q [k H]%multiple_of r s [l K]%multiple_of. apply by_multiple with (k * s + q * l + k * l * m)%P.
  rewrite H, K; ring.
Qed.

#[export] Instance negative_congruent m : Proper (congruent m ==> congruent m) negative.
Proof. intros p q [k H]%multiple_of. apply by_multiple with (negative k). rewrite H; ring. Qed.

#[export] Instance minus_congruent m : Proper (congruent m ==> congruent m ==> congruent m) minus.
Proof. intros p q H r s K. unfold minus. now rewrite H, K. Qed.

(** Proves congruences that are identities of polynomials. *)
Ltac algebra := apply identical_congruent; change (@nil Q) with zero; change [1%Q] with one; ring.

Definition degree (m : polynomial) : nat := pred (length m).
Definition monic (m : polynomial) : bool := Qeq_bool (coefficient m (degree m)) 1.

(** In lowest terms and without trailing zeros, so that identical polynomials become the same list. *)
Fixpoint trim (p : polynomial) : polynomial :=
  match p with [] => [] | a :: p => let p := trim p in if is_nil p && (Qnum a =? 0) then [] else Qred a :: p end.

Definition reduce (m p : polynomial) : polynomial :=
  trim (if (length p <=? degree m)%nat then p else snd (divide p m (degree m))).

Lemma trim_identical p : identical (trim p) p.
Proof.
  induction p as [|a p IH]; [reflexivity|]. cbn [trim].
  destruct (_ && _) eqn:E; intros i; rewrite !coefficient_cons.
  - apply andb_prop in E as [E Z%Z.eqb_eq]. destruct (trim p); [|easy]. rewrite coefficient_nil.
    destruct i; [unfold Qeq; cbn; lia|]. now rewrite <- (IH i), coefficient_nil.
  - destruct i; auto using Qred_correct.
Qed.

Lemma trim_zero p : identical p [] -> trim p = [].
Proof.
  induction p as [|a p IH]; auto. intros H. cbn [trim].
  rewrite IH by (intros i; rewrite coefficient_nil; apply (H (S i))).
  specialize (H O). unfold Qeq in H; cbn in H. now replace (Qnum a) with 0 by lia.
Qed.

Lemma trim_unique p : forall q, identical p q -> trim p = trim q.
Proof.
  induction p as [|a p IH]; intros [|b q] H; auto using trim_zero; [symmetry; now apply trim_zero|].
  cbn [trim]. rewrite (IH q (fun i => H (S i))). specialize (H O). rewrite (Qred_complete a b H).
  replace (Qnum a =? 0) with (Qnum b =? 0); auto.
  unfold Qeq in H; cbn in H. destruct (Z.eqb_spec (Qnum a) 0), (Z.eqb_spec (Qnum b) 0); auto; nia.
Qed.

Section Division.
  Variable m : polynomial.
  Hypothesis leading : monic m = true.
  Local Open Scope Q_scope.
  Let d := degree m.

  Lemma top_one : coefficient m d == 1.
  Proof. now apply Qeq_bool_iff. Qed.

  Lemma above_top i : (d < i)%nat -> coefficient m i = 0.
  Proof. intros. apply coefficient_beyond. unfold d, degree in *; lia. Qed.

  Lemma coefficient_firstn n : forall p i, coefficient (firstn n p) i = if (i <? n)%nat then coefficient p i else 0.
  Proof.
    induction n as [|n IH]; intros [|a p] i; cbn [firstn]; rewrite ?coefficient_nil; auto;
      [now destruct (_ <? _)%nat|].
    destruct i; [reflexivity|exact (IH p i)].
  Qed.

  Lemma divide_correct p : let (q, r) := divide p m d in (length r <= d)%nat /\ identical p (plus r (times q m)).
  Proof.
    induction p as [|c p IH]; cbn [divide]; [split; [cbn; lia|reflexivity]|].
    destruct (divide p m d) as [q r], IH as [L IH].
    split; [apply firstn_le_length|]. fold (coefficient (c :: r) d). intros i.
    assert (E : coefficient (c :: p) i == coefficient (c :: r) i + match i with O => 0 | S i =>
        coefficient (times q m) i end).
    { rewrite !coefficient_cons. destruct i; [ring|]. now rewrite (IH i), coefficient_plus. }
    rewrite E, coefficient_plus, coefficient_times, coefficient_firstn. destruct (Nat.ltb_spec i d).
    - rewrite coefficient_plus, coefficient_scale; ring.
    - destruct (Nat.eq_dec i d) as [->|]; [rewrite top_one; ring|].
      rewrite above_top, (coefficient_beyond (c :: r) i) by (cbn; lia). ring.
  Qed.

  Lemma short_multiple k : (forall i, (d <= i)%nat -> coefficient (times k m) i == 0) -> identical k zero.
  Proof.
    induction k as [|a k IH]; [reflexivity|]. intros H.
    assert (K : identical k zero).
    { apply IH. intros i Hi. specialize (H (S i)). rewrite coefficient_times, above_top in H by lia.
      rewrite <- H by lia. ring. }
    assert (M : identical (times k m) zero) by (rewrite K; ring).
    intros [|i]; [|rewrite coefficient_cons, (K i); unfold zero; now rewrite !coefficient_nil].
    specialize (H d (le_n _)). rewrite coefficient_times, top_one in H. cbn.
    destruct d as [|e]; [|rewrite (M e) in H; unfold zero in H; rewrite coefficient_nil in H]; lra.
  Qed.

  Lemma short_congruent p q : (length p <= d)%nat -> (length q <= d)%nat -> congruent m p q -> identical p q.
  Proof.
    intros Hp Hq [k H]%multiple_of. rewrite H, (short_multiple k); [ring|].
    intros i Hi. specialize (H i). rewrite coefficient_plus, (coefficient_beyond p), (coefficient_beyond q) in H
      by lia. lra.
  Qed.

  Lemma remainder p : exists r, reduce m p = trim r /\ (length r <= d)%nat /\ congruent m p r.
  Proof.
    unfold reduce; fold d. destruct (Nat.leb_spec (length p) d); [now exists p|].
    pose proof (divide_correct p) as D. destruct (divide p m d) as [q r], D. exists r. repeat split; auto.
    now exists q.
  Qed.

  Lemma reduce_congruent p : congruent m (reduce m p) p.
  Proof. destruct (remainder p) as (r & -> & _ & ->). apply identical_congruent, trim_identical. Qed.

  Lemma reduce_unique p q : congruent m p q -> reduce m p = reduce m q.
  Proof.
    destruct (remainder p) as (r & -> & ? & R), (remainder q) as (s & -> & ? & S). rewrite R, S.
    auto using trim_unique, short_congruent.
  Qed.

  Definition same_number (p q : polynomial) : bool := is_nil (reduce m (minus p q)).
  Lemma same_number_iff p q : same_number p q = true <-> congruent m p q.
  Proof.
    unfold same_number. split; intros H.
    - pose proof (reduce_congruent (minus p q)) as R. destruct (reduce m _); [|easy].
      transitivity (plus (minus p q) q); [algebra|]. rewrite <- R. reflexivity.
    - rewrite (reduce_unique _ []); [reflexivity|]. rewrite H. algebra.
  Qed.
End Division.

(** * Finite sums *)

Definition total {A} (l : list A) (f : A -> polynomial) : polynomial := sum (map f l).
Lemma total_nil {A} (f : A -> polynomial) : total [] f = zero.
Proof. reflexivity. Qed.

Lemma total_cons {A} (a : A) l f : total (a :: l) f = (f a + total l f)%P.
Proof. reflexivity. Qed.

Section Sums.
  Variable m : polynomial.
  Local Infix "~" := (congruent m) (at level 70).
  Local Open Scope polynomial_scope.
  Local Ltac by_induction l := induction l as [|? ? IH]; rewrite ?total_nil, ?total_cons, ?IH; algebra.

  Lemma total_ext {A} (l : list A) f g : (forall a, In a l -> f a ~ g a) -> total l f ~ total l g.
  Proof. induction l; intros H; [reflexivity|]. rewrite !total_cons. apply plus_congruent; auto with datatypes. Qed.

  Lemma total_zero {A} (l : list A) f : (forall a, In a l -> f a ~ zero) -> total l f ~ zero.
  Proof. intros ->%total_ext. by_induction l. Qed.

  Lemma total_plus {A} (l : list A) f g : total l (fun a => f a + g a) ~ total l f + total l g.
  Proof. by_induction l. Qed.

  Lemma total_left {A} (l : list A) c f : total l (fun a => c * f a) ~ c * total l f.
  Proof. by_induction l. Qed.

  Lemma total_right {A} (l : list A) c f : total l (fun a => f a * c) ~ total l f * c.
  Proof. by_induction l. Qed.

  Lemma total_swap {A B} (l : list A) (k : list B) f :
    total l (fun a => total k (f a)) ~ total k (fun b => total l (fun a => f a b)).
  Proof.
    induction l as [|a l IH]; [symmetry; now apply total_zero|]. now rewrite total_cons, IH, <- total_plus.
  Qed.

  Lemma total_single {A} (l : list A) a f : NoDup l -> In a l -> (forall b, In b l -> b <> a -> f b ~ zero) ->
    total l f ~ f a.
  Proof.
    induction 1 as [|b l N _ IH]; [easy|]. rewrite total_cons. intros [->|I] H.
    - rewrite total_zero; [algebra|]. intros; apply H; [now right|congruence].
    - rewrite IH, (H b); auto with datatypes; [algebra|congruence].
  Qed.

  Lemma total_at n i f : 0 <= i < n -> (forall k, 0 <= k < n -> k <> i -> f k ~ zero) -> total (range n) f ~ f i.
  Proof. intros ? H. apply total_single; [apply range_distinct|now apply in_range|]. intros b ?%in_range; auto. Qed.
End Sums.
