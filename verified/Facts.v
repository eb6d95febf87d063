(** Plain facts that follow from Meaning.v, to show that its definitions say what their names say. *)

From Relcert Require Import Notations Lagrange.

(** A presentation has at most one order, so [holds] does not accept every answer. *)
Theorem one_order P m n : has_order P m -> has_order P n -> m = n.
Proof. apply size_unique; typeclasses eauto. Qed.

(** The two bounds give the usual definition: a list of n words in which each element occurs exactly once. *)
Theorem order_is_a_count P n : has_order P (Finite n) <-> exists l, len l = n
  /\ transversal (word_of P) (equal P) l.
Proof. split; [apply size_transversal; typeclasses eauto|intros (l & <- & T); now apply transversal_size]. Qed.

(** Equality never leads out of a presentation's own letters, and in a group [inverse] is the inverse. *)
Theorem equal_stays_within P u v : well_formed P -> equal P u v -> word_of P u -> word_of P v.
Proof. intros W E. now apply (equal_own P u v). Qed.

Theorem inverses P w : is_group P = true -> word_of P w -> equal P (w ++ inverse w) []
  /\ equal P (inverse w ++ w) [].
Proof. auto using inverse_right, inverse_left. Qed.

(** In a free monoid only identical words are equal, and one generator makes it infinite. *)
Definition free : presentation := Build_presentation "N" false ["a"%string] [].
Theorem free_equal u v : equal free u v -> u = v.
Proof. induction 1; (easy || congruence). Qed.

Theorem free_infinite : has_order free Infinite.
Proof.
  apply (infinitely_many (repeat 0)); [intros i; apply Forall_forall; now intros x ->%repeat_spec|].
  intros i j E%free_equal%(f_equal (@length Z)). now rewrite !repeat_length in E.
Qed.

(** The monoid < a | a^2 = 1 > has two elements. *)
Definition two : presentation := Build_presentation "C2" false ["a"%string] ["square" says [0] ^ 2 == 1].
Lemma two_parity u v : equal two u v -> Nat.even (length u) = Nat.even (length v).
Proof. induction 1 as [u v [[= <- <-]|[]]| | | |]; rewrite ?app_length, ?Nat.even_add; (easy || congruence). Qed.

Lemma two_elements w : word_of two w -> equal two w [] \/ equal two w [0].
Proof.
  induction 1 as [|x w X _ [E|E]]; [now left|right|left]; replace x with 0 by (cbn in X; lia); rewrite E; [easy|].
  now apply equal_axiom; left.
Qed.

Theorem two_has_two : has_order two (Finite 2).
Proof.
  split; exists [[]; [0]]; (split; [easy|]); [intros w [|]%two_elements; cbn; eauto|].
  split; repeat constructor; try easy. now intros ?%two_parity.
Qed.

(** Sending a to a is a homomorphism from the free monoid onto it, and not injective. *)
Definition onto_two : word_map := Build_word_map "f" free two [[0]].
Theorem onto_two_collapses : homomorphism onto_two /\ ~ injective onto_two.
Proof.
  split; [now intros u v _ _ ->%free_equal|]. intros I. enough ([0; 0] = []) by easy.
  apply free_equal, I; [now repeat constructor..|]. now apply equal_axiom; left.
Qed.

(** The cyclotomic polynomials are the familiar ones, down to the coefficient -2 of the 105th. *)
Theorem cyclotomic_examples :
  map cyclotomic [1; 4; 5; 8; 12] = [[-1; 1]; [1; 0; 1]; [1; 1; 1; 1; 1]; [1; 0; 0; 0; 1]; [1; 0; -1; 0; 1]]%Q
  /\ nth 7 (cyclotomic 105) 0%Q = (-2)%Q /\ len (cyclotomic 105) = 49.
Proof. now vm_compute. Qed.

(** i^2 = -1, and i is not 1. *)
Theorem square_of_i : let i :=
  [0; 1]%Q in congruent (cyclotomic 4) (times i i) [(-1)%Q] /\ ~ congruent (cyclotomic 4) i [1%Q].
Proof. cbv zeta. now rewrite <- !(same_number_iff (cyclotomic 4) eq_refl). Qed.

(** With 1 x 1 matrices for a: -1 is sound and faithful, 1 is not faithful, and i is not sound. *)
Definition scalar (x : number) : model := Build_model "M" two 4 1 [[[(0, x)]]].
Lemma scalar_realised x : realises (scalar x) (generator_matrix (scalar x)).
Proof. now split. Qed.

Lemma scalar_agrees x u v : let A := word_matrix (scalar x) (generator_matrix (scalar x)) in
  agree (scalar x) (generator_matrix (scalar x)) u v <-> same_number (cyclotomic 4) (A u 0 0) (A v 0 0) = true.
Proof.
  cbv zeta. rewrite (same_number_iff (cyclotomic 4) eq_refl). split; [now intros H; apply H|].
  intros H i j I J. cbn [dimension scalar] in I, J. now replace i with 0 by lia; replace j with 0 by lia.
Qed.

Lemma two_formed : well_formed two.
Proof. now repeat constructor. Qed.

Theorem sign_is_sound : sound (scalar (1, [-1])).
Proof. eexists. split; [apply scalar_realised|]. intros u v [[= <- <-]|[]]. now apply scalar_agrees. Qed.

Theorem sign_is_faithful : faithful (scalar (1, [-1])).
Proof.
  eexists. split; [apply scalar_realised|]. cbn [modelled scalar]. intros u v U%two_elements V%two_elements A.
  pose proof (fun u v => sound_agrees (scalar _) _ u v two_formed (scalar_realised _) sign_is_sound) as S.
  unfold agree in A, S.
  destruct U as [U|U], V as [V|V]; rewrite U, V; try reflexivity; rewrite (S _ _ U), (S _ _ V) in A;
    now apply scalar_agrees in A.
Qed.

Theorem one_is_not_faithful : ~ faithful (scalar (1, [1])).
Proof.
  intros F. enough (E : equal two [0] []) by now apply two_parity in E.
  apply (faithful_equal _ _ _ _ (scalar_realised _) F); [now repeat constructor..|now apply scalar_agrees].
Qed.

Theorem i_is_not_sound : ~ sound (scalar (1, [0; 1])).
Proof.
  intros S. assert (E : equal two [0; 0] []) by now apply equal_axiom; left.
  pose proof (sound_agrees (scalar _) _ _ _ two_formed (scalar_realised _) S E) as A.
  discriminate (proj1 (scalar_agrees _ _ _) A).
Qed.
