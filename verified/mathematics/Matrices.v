(** The matrices of words, and computing them by sparse rows. *)

From Relcert Require Export Polynomials Words.

Definition row := list (Z * polynomial).
Definition entry (v : row) (j : Z) : polynomial := total v (fun e => if fst e =? j then snd e else zero).

Lemma entry_cons k a v j : entry ((k, a) :: v) j = ((if k =? j then a else zero) + entry v j)%P.
Proof. reflexivity. Qed.

Definition modulus (M : model) : polynomial := cyclotomic (field M).
Definition unit_matrix : matrix := fun i j => if i =? j then one else zero.
Definition product (M : model) (B C : matrix) : matrix :=
  fun i j => total (range (dimension M)) (fun k => B i k * C k j)%P.

Section Algebra.
  Variable M : model.
  Local Notation P := (modelled M).

  #[export] Instance same_matrix_equivalence : Equivalence (same_matrix M).
  Proof. split; repeat intro; [reflexivity|symmetry; auto|etransitivity; eauto]. Qed.

  #[export] Instance product_same : Proper (same_matrix M ==> same_matrix M ==> same_matrix M) (product M).
  Proof. intros B B' H C C' K i j ? ?. apply total_ext. intros k ?%in_range. apply times_congruent; auto. Qed.

  Lemma unit_left m i f : 0 <= i < dimension M ->
    congruent m (total (range (dimension M)) (fun k => unit_matrix i k * f k)%P) (f i).
  Proof.
    intros. unfold unit_matrix. rewrite (total_at _ _ i); auto; [rewrite Z.eqb_refl; algebra|].
    intros k _ ?. destruct (Z.eqb_spec i k); [congruence|algebra].
  Qed.

  Lemma unit_right m j f : 0 <= j < dimension M ->
    congruent m (total (range (dimension M)) (fun k => f k * unit_matrix k j)%P) (f j).
  Proof.
    intros. rewrite <- (unit_left m j f) by auto. apply total_ext. intros. unfold unit_matrix. rewrite Z.eqb_sym.
    algebra.
  Qed.

  Lemma product_unit_left B : same_matrix M (product M unit_matrix B) B.
  Proof. intros i j ? ?. now apply (unit_left _ i (fun k => B k j)). Qed.

  Lemma product_unit_right B : same_matrix M (product M B unit_matrix) B.
  Proof. intros i j ? ?. now apply (unit_right _ j (B i)). Qed.

  Lemma product_assoc m B C D i j : congruent m (product M (product M B C) D i j) (product M B (product M C D) i j).
  Proof.
    unfold product. etransitivity; [apply total_ext; intros; symmetry; apply total_right|]. rewrite total_swap.
    apply total_ext; intros. rewrite <- total_left. apply total_ext; intros. algebra.
  Qed.

  Lemma product_associative B C D : same_matrix M (product M (product M B C) D) (product M B (product M C D)).
  Proof. intros i j _ _. apply product_assoc. Qed.

  Lemma word_matrix_nil A : word_matrix M A [] = unit_matrix.
  Proof. reflexivity. Qed.

  Lemma word_matrix_cons A x w : word_matrix M A (x :: w) = product M (A x) (word_matrix M A w).
  Proof. reflexivity. Qed.

  Lemma word_matrix_app A u v : same_matrix M (word_matrix M A (u ++ v))
    (product M (word_matrix M A u) (word_matrix M A v)).
  Proof.
    induction u as [|x u IH]; cbn [app]; [now rewrite word_matrix_nil, product_unit_left|].
    now rewrite !word_matrix_cons, IH, product_associative.
  Qed.

  (** Inverses are unique, so it does not matter which realisation a statement speaks of. *)
  Lemma realisations_agree A B w : realises M A -> realises M B -> word_of P w ->
    same_matrix M (word_matrix M A w) (word_matrix M B w).
  Proof.
    intros [GA IA] [GB IB]. induction 1 as [|x w Hx _ IH]; [reflexivity|]. rewrite !word_matrix_cons.
    apply product_same; auto.
    pose proof Hx as L. unfold letters in L. destruct (is_group P) eqn:G; [|now rewrite GA, GB by lia].
    destruct (inverse_letter_cases x) as (g & [[-> _]|[E E']]); [now rewrite GA, GB by lia|].
    specialize (IA eq_refl x Hx). specialize (IB eq_refl _ (inverse_letter_own _ _ G Hx)).
    unfold agree in *.
    rewrite inverse_letter_twice, !word_matrix_cons, word_matrix_nil, product_unit_right, E' in IB.
    rewrite !word_matrix_cons, word_matrix_nil, product_unit_right, E' in IA. rewrite GA in IA by lia.
    rewrite GB in IB by lia.
    now rewrite <- (product_unit_right (A x)), <- IB, <- product_associative, IA, product_unit_left.
  Qed.

  Lemma agree_transfer A B u v : realises M A -> realises M B -> word_of P u -> word_of P v -> agree M A u v ->
    agree M B u v.
  Proof. intros RA RB Hu Hv. unfold agree. now rewrite (realisations_agree A B u), (realisations_agree A B v). Qed.

  Lemma sound_agrees A u v : well_formed P -> realises M A -> sound M -> equal P u v -> agree M A u v.
  Proof.
    intros W RA (B & RB & S). unfold agree. induction 1; [|reflexivity|now symmetry|etransitivity; eauto|].
    - destruct (axiom_own _ _ _ W H). apply (agree_transfer B); auto.
      apply axiom_cases in H as [?|(G & x & ? & -> & ->)]; auto. now apply RB.
    - now rewrite !word_matrix_app, IHequal1, IHequal2.
  Qed.

  Lemma faithful_equal A u v : realises M A -> faithful M -> word_of P u -> word_of P v -> agree M A u v ->
    equal P u v.
  Proof. intros RA (B & RB & F) Hu Hv H. eauto using agree_transfer. Qed.
End Algebra.

(** A model made ready for computing: its polynomial, and for each letter the rows of its matrix. *)
Record tabulated := { stated : model; divisor : polynomial; rows : table (table row) }.
Definition letter_matrix (T : tabulated) (x : Z) : matrix := fun i => entry (get2 (rows T) x i).
Definition matrix_of (T : tabulated) : word -> matrix := word_matrix (stated T) (letter_matrix T).
Definition computable (T : tabulated) : Prop := divisor T = modulus (stated T) /\ monic (divisor T) = true.

Fixpoint add_entry (j : Z) (a : polynomial) (v : row) : row :=
  match v with [] => [(j, a)] | (k, b) :: v => if k =? j then (k, b + a)%P :: v else (k, b) :: add_entry j a v end.

Definition add_multiple (a : polynomial) (r v : row) : row :=
  fold_right (fun e => add_entry (fst e) (a * snd e)%P) v r.

Definition tidy (m : polynomial) (v : row) : row :=
  flat_map (fun e => let a := reduce m (snd e) in if is_nil a then [] else [(fst e, a)]) v.

(** The row vector v times the matrix whose rows are [r k]. *)
Definition combination (T : tabulated) (r : Z -> row) (v : row) : row :=
  let inside k := (0 <=? k) && (k <? dimension (stated T)) in
  tidy (divisor T)
    (fold_right (fun e sum => if inside (fst e) then add_multiple (snd e) (r (fst e)) sum else sum) [] v).

Definition moved (T : tabulated) (w : word) (v : row) : row :=
  fold_left (fun v x => combination T (get2 (rows T) x) v) w v.

Definition row_of (T : tabulated) (w : word) (i : Z) : row := moved T w [(i, one)].

Definition same_row (T : tabulated) (u v : row) : bool :=
  forallb (fun j => negb ((0 <=? j) && (j <? dimension (stated T)))
    || same_number (divisor T) (entry u j) (entry v j)) (map fst (u ++ v)).

Definition same_rows (T : tabulated) (r s : Z -> row) : bool :=
  forallb (fun i => same_row T (r i) (s i)) (range (dimension (stated T))).

Definition agrees (T : tabulated) (u v : word) : bool := same_rows T (row_of T u) (row_of T v).

Section Computing.
  Variable T : tabulated.
  Hypothesis ready : computable T.
  Local Notation M := (stated T).
  Local Infix "~" := (congruent (modulus M)) (at level 70).

  Lemma add_entry_correct j a v i : entry (add_entry j a v) i ~ (if j =? i then a else zero) + entry v i.
  Proof.
    induction v as [|[k b] v IH]; [reflexivity|]. cbn [add_entry].
    destruct (Z.eqb_spec k j) as [->|]; rewrite !entry_cons, ?IH; [destruct (j =? i)|]; algebra.
  Qed.

  Lemma add_multiple_correct a r v i : entry (add_multiple a r v) i ~ a * entry r i + entry v i.
  Proof.
    induction r as [|[k b] r IH]; cbn [add_multiple fold_right fst snd]; [change (entry [] i) with zero; algebra|].
    fold (add_multiple a r v). rewrite add_entry_correct, IH, entry_cons. destruct (k =? i); algebra.
  Qed.

  Lemma tidy_correct v i : entry (tidy (divisor T) v) i ~ entry v i.
  Proof.
    destruct ready as [E L]. induction v as [|[k b] v IH]; [reflexivity|]. cbn [tidy flat_map fst snd].
    fold (tidy (divisor T) v).
    pose proof (reduce_congruent _ L b) as R. rewrite E in R at 1.
    destruct (reduce _ b); cbn [is_nil app]; rewrite !entry_cons, IH; destruct (k =? i); rewrite <- ?R; algebra.
  Qed.

  Lemma combination_correct r v j : entry (combination T r v) j ~ total (range (dimension M)) (fun k =>
      entry v k * entry (r k) j)%P.
  Proof.
    unfold combination. rewrite tidy_correct. induction v as [|[k a] v IH]; [symmetry; now apply total_zero|].
    cbn [fold_right fst snd]. symmetry.
    rewrite (total_ext _ _ _ (fun i => (if k =? i then a else zero) * entry (r i) j + entry v i * entry (r i) j)%P)
      by (intros; rewrite entry_cons; algebra).
    rewrite total_plus, <- IH. destruct (_ && _) eqn:E.
    - rewrite add_multiple_correct, (total_at _ _ k); [now rewrite Z.eqb_refl|lia|].
      intros i _ ?. destruct (Z.eqb_spec k i); [congruence|reflexivity].
    - rewrite total_zero; [reflexivity|]. intros i ?%in_range. destruct (Z.eqb_spec k i); [lia|reflexivity].
  Qed.

  Lemma moved_correct w j : 0 <= j < dimension M -> forall v,
    entry (moved T w v) j ~ total (range (dimension M)) (fun k => entry v k * matrix_of T w k j)%P.
  Proof.
    intros Hj. induction w as [|x w IH]; intros v; [symmetry; now apply (unit_right M _ j (entry v))|].
    change (moved T (x :: w) v) with (moved T w (combination T (get2 (rows T) x) v)). rewrite IH.
    etransitivity; [|apply (product_assoc M _ (fun _ => entry v) (letter_matrix T x) (matrix_of T w) 0 j)].
    apply total_ext; intros. now rewrite combination_correct.
  Qed.

  Lemma row_of_correct w : same_matrix M (fun i => entry (row_of T w i)) (matrix_of T w).
  Proof.
    intros i j Hi Hj. unfold row_of. rewrite moved_correct, <- (unit_left M _ i (fun k => matrix_of T w k j))
      by auto.
    apply total_ext; intros k _. rewrite entry_cons. unfold unit_matrix. change (entry [] k) with zero. algebra.
  Qed.

  Lemma same_row_iff u v : same_row T u v = true <-> forall j, 0 <= j < dimension M -> entry u j ~ entry v j.
  Proof.
    destruct ready as [E L]. unfold same_row. rewrite forallb_forall, <- E. split; intros H j Hj.
    - destruct (in_dec Z.eq_dec j (map fst (u ++ v))) as [I%H|N].
      + apply orb_prop in I as [I|I]; [lia|now apply same_number_iff].
      + unfold entry. rewrite !total_zero; [reflexivity|..]; intros e ?;
          (destruct (Z.eqb_spec (fst e) j) as [<-|]; [|reflexivity]);
          destruct N; auto using in_map, in_or_app.
    - destruct (_ && _) eqn:?; auto. apply same_number_iff, H; auto; lia.
  Qed.

  Lemma same_rows_iff r s : same_rows T r s = true <-> same_matrix M (fun i => entry (r i)) (fun i => entry (s i)).
  Proof.
    unfold same_rows. rewrite forallb_forall. split.
    - intros H i j Hi. now apply same_row_iff, H, in_range.
    - intros H i ?%in_range. apply same_row_iff. intros; now apply H.
  Qed.

  Lemma agrees_iff u v : agrees T u v = true <-> agree M (letter_matrix T) u v.
  Proof. unfold agrees. now rewrite same_rows_iff, !row_of_correct. Qed.
End Computing.
