(** What the statements of certificates mean.

    This file depends on no other of the project, and proves nothing. Checker.v proves that the checker accepts
    only statements that [hold] as defined here. Facts.v tests the definitions against known mathematics. *)

From Coq Require Export String QArith ZArith List.
Export ListNotations.
Open Scope Z_scope.

Definition len {A} (l : list A) : Z := Z.of_nat (length l).

(** [range n] is 0, 1, ..., n - 1, and [item l i default] is the entry of l at position i, counted from 0. *)
Fixpoint count_from (i : Z) (n : nat) : list Z := match n with O => [] | S n => i :: count_from (i + 1) n end.
Definition range (n : Z) : list Z := count_from 0 (Z.to_nat n).
Definition item {A} (l : list A) (i : Z) (default : A) : A := nth (Z.to_nat i) l default.

(** * Presented monoids and groups

    In a monoid, letter g is generator g. In a group, letter 2g is generator g and 2g + 1 its inverse.
    Names are carried along for display, and mean nothing. *)

Definition word := list Z.

Record presentation := {
  presentation_name : string;
  is_group : bool;
  generators : list string;
  relations : list (string * (word * word)) }.

Definition letters (P : presentation) : Z := (if is_group P then 2 else 1) * len (generators P).
Definition word_of (P : presentation) (w : word) : Prop := Forall (fun x => 0 <= x < letters P) w.

Definition inverse_letter (x : Z) : Z := if Z.even x then x + 1 else x - 1.
Definition inverse (w : word) : word := rev (map inverse_letter w).

Definition axioms (P : presentation) : list (word * word) :=
  map snd (relations P) ++ if is_group P then map (fun x => ([x; inverse_letter x], [])) (range (letters P))
    else [].

(** Two words are the same element: the least congruence that contains the axioms. *)
Inductive equal (P : presentation) : word -> word -> Prop :=
  | equal_axiom u v : In (u, v) (axioms P) -> equal P u v
  | equal_refl u : equal P u u
  | equal_sym u v : equal P u v -> equal P v u
  | equal_trans u v w : equal P u v -> equal P v w -> equal P u w
  | equal_app u v u' v' : equal P u v -> equal P u' v' -> equal P (u ++ u') (v ++ v').

(** The pairs of neighbours in chains such as u = v = w. *)
Definition links (chains : list (list word)) : list (word * word) := flat_map (fun c => combine c (tl c)) chains.

(** * Counting the classes into which [same] divides the words that are [among] some set *)

Definition at_most (among : word -> Prop) (same : word -> word -> Prop) (n : Z) : Prop :=
  exists l, len l <= n /\ forall w, among w -> exists v, In v l /\ same w v.

Definition at_least (among : word -> Prop) (same : word -> word -> Prop) (n : Z) : Prop :=
  exists l, n <= len l /\ Forall among l /\ ForallOrdPairs (fun u v => ~ same u v) l.

Inductive size := Finite (n : Z) | Infinite.

Definition has_size among same (s : size) : Prop :=
  match s with
  | Finite n => at_most among same n /\ at_least among same n
  | Infinite => forall n, at_least among same n
  end.

(** * Subgroups, and in a monoid, submonoids *)

Record subgroup := { subgroup_name : string; whole : presentation; subgroup_generators : list word }.

Inductive product_of (factors : list word) : word -> Prop :=
  | product_nil : product_of factors []
  | product_snoc w f : product_of factors w -> In f factors -> product_of factors (w ++ f).

Definition generated (H : subgroup) : word -> Prop :=
  product_of (subgroup_generators H ++ if is_group (whole H) then map inverse (subgroup_generators H) else []).

Definition member (H : subgroup) (w : word) : Prop := exists h, generated H h /\ equal (whole H) w h.

(** The least right congruence that puts H with 1. In a group it says that H u = H v. *)
Inductive same_coset (H : subgroup) : word -> word -> Prop :=
  | coset_generator h w : In h (subgroup_generators H) -> same_coset H (h ++ w) w
  | coset_equal u v : equal (whole H) u v -> same_coset H u v
  | coset_sym u v : same_coset H u v -> same_coset H v u
  | coset_trans u v w : same_coset H u v -> same_coset H v w -> same_coset H u w.

(** * Maps, given by an image for each letter *)

Record word_map := { map_name : string; source : presentation; target : presentation; images : list word }.

Definition apply (f : word_map) (w : word) : word := flat_map (fun x => item (images f) x []) w.

Definition homomorphism (f : word_map) : Prop :=
  forall u v, word_of (source f) u -> word_of (source f) v ->
  equal (source f) u v -> equal (target f) (apply f u) (apply f v).

(** This does not say that f is a homomorphism. *)
Definition injective (f : word_map) : Prop :=
  forall u v, word_of (source f) u -> word_of (source f) v ->
  equal (target f) (apply f u) (apply f v) -> equal (source f) u v.

(** * Cyclotomic numbers

    The field Q(zeta), for a primitive n-th root of unity zeta, is Q[x] modulo the n-th cyclotomic polynomial.
    A polynomial is the list of its coefficients, constant term first. [Qred] puts a fraction in lowest terms. *)

Definition polynomial := list Q.

Fixpoint plus (p q : polynomial) : polynomial :=
  match p, q with a :: p, b :: q => Qred (a + b) :: plus p q | [], _ => q | _, [] => p end.
Definition scale (a : Q) (p : polynomial) : polynomial := map (Qmult a) p.
Fixpoint times (p q : polynomial) : polynomial :=
  match p with [] => [] | a :: p => plus (scale a q) (0%Q :: times p q) end.

(** Long division of p by m, which has degree d and leading coefficient 1: the quotient and the remainder. *)
Fixpoint divide (p m : polynomial) (d : nat) : polynomial * polynomial :=
  match p with
  | [] => ([], [])
  | c :: p => let (q, r) := divide p m d in
              let top := nth d (c :: r) 0%Q in (top :: q, firstn d (plus (c :: r) (scale (- top) m)))
  end.
Definition quotient (p m : polynomial) : polynomial :=
  let d := pred (length m) in firstn (length p - d) (fst (divide p m d)).

(** x^n - 1, divided by the cyclotomic polynomial of each proper divisor of n. No chain of divisors is n long. *)
Fixpoint cyclotomic_within (depth : nat) (n : Z) : polynomial :=
  let whole := (-1)%Q :: repeat 0%Q (Z.to_nat (n - 1)) ++ [1%Q] in
  match depth with
  | O => whole
  | S depth => fold_right (fun d p => quotient p (cyclotomic_within depth d)) whole
                 (filter (fun d => (0 <? d) && (n mod d =? 0))%bool (range n))
  end.
Definition cyclotomic (n : Z) : polynomial := cyclotomic_within (Z.to_nat n) n.

Definition congruent (modulus p q : polynomial) : Prop :=
  exists k, forall i, (nth i p 0 == nth i (plus q (times k modulus)) 0)%Q.

(** * Matrix models

    The number (d, [c0; c1; ...]) is (c0 + c1 zeta + ...) / d. A row lists its entries that are not 0, each with its
    column. There is a matrix for each generator. *)

Definition number := (Z * list Z)%type.
Record model := {
  model_name : string;
  modelled : presentation;
  field : Z;
  dimension : Z;
  matrices : list (list (list (Z * number))) }.

Definition matrix := Z -> Z -> polynomial.
Definition sum (terms : list polynomial) : polynomial := fold_right plus [] terms.
Definition value (x : number) : polynomial := map (fun c => c # Z.to_pos (fst x)) (snd x).

Definition generator_matrix (M : model) (g : Z) : matrix := fun i j =>
  sum (map (fun '(column, x) => if column =? j then value x else []) (item (item (matrices M) g []) i [])).

(** Given a matrix [A x] for each letter x, that of a word is the product in the written order. *)
Fixpoint word_matrix (M : model) (A : Z -> matrix) (w : word) : matrix := fun i j =>
  match w with
  | [] => if i =? j then [1%Q] else []
  | x :: w => sum (map (fun k => times (A x i k) (word_matrix M A w k j)) (range (dimension M)))
  end.

Definition same_matrix (M : model) (B C : matrix) : Prop :=
  forall i j, 0 <= i < dimension M -> 0 <= j < dimension M -> congruent (cyclotomic (field M)) (B i j) (C i j).
Definition agree (M : model) (A : Z -> matrix) (u v : word) : Prop :=
  same_matrix M (word_matrix M A u) (word_matrix M A v).

(** A gives each generator its matrix, and in a group each inverse letter the inverse matrix. *)
Definition realises (M : model) (A : Z -> matrix) : Prop :=
  let P := modelled M in
  (forall g, 0 <= g < len (generators P) ->
    same_matrix M (A (if is_group P then 2 * g else g)) (generator_matrix M g))
  /\ (is_group P = true -> forall x, 0 <= x < letters P -> agree M A [x; inverse_letter x] []).

Definition sound (M : model) : Prop :=
  exists A, realises M A /\ forall u v, In (u, v) (map snd (relations (modelled M))) -> agree M A u v.

(** This does not say that M is sound. *)
Definition faithful (M : model) : Prop :=
  exists A, realises M A /\
  forall u v, word_of (modelled M) u -> word_of (modelled M) v -> agree M A u v -> equal (modelled M) u v.

(** * Orders on words. The ranking lists the letters, least first. Only a weighted order has weights. *)

Inductive order_kind := Shortlex | Weighted | Recursive.
Record word_order := { kind : order_kind; ranking : list Z; weights : list Z }.

Fixpoint rank (l : list Z) (x : Z) : Z := match l with [] => 0 | y :: l => if x =? y then 0 else 1 + rank l x end.
Definition weight (o : word_order) (w : word) : Z := fold_right (fun x total => item (weights o) x 0 + total) 0 w.

Inductive dictionary (o : word_order) : word -> word -> Prop :=
  | dictionary_here x y u v : rank (ranking o) x < rank (ranking o) y -> dictionary o (x :: u) (y :: v)
  | dictionary_later x u v : dictionary o u v -> dictionary o (x :: u) (x :: v).

(** The recursive path order, on words that are written backwards. *)
Inductive path_less (o : word_order) : word -> word -> Prop :=
  | path_tail y v : path_less o v (y :: v)
  | path_within y u v : path_less o u v -> path_less o u (y :: v)
  | path_same x u v : path_less o u v -> path_less o (x :: u) (x :: v)
  | path_lower x y u v : rank (ranking o) x < rank (ranking o) y -> path_less o u (y :: v) ->
    path_less o (x :: u) (y :: v).

Definition less (o : word_order) (u v : word) : Prop :=
  match kind o with
  | Recursive => path_less o (rev u) (rev v)
  | _ => weight o u < weight o v \/ weight o u = weight o v /\ (len u < len v \/ len u = len v /\ dictionary o u v)
  end.

Definition normal_form (P : presentation) (order : option word_order) (w form : word) : Prop :=
  equal P w form /\ forall o v, order = Some o -> equal P w v -> form = v \/ less o form v.

(** The words of length n that equal no shorter one. *)
Definition shortest (P : presentation) (n : nat) (w : word) : Prop :=
  word_of P w /\ length w = n /\ forall v, equal P w v -> (n <= length v)%nat.

(** * Statements: a question with its answer *)

Inductive statement :=
  | Equal (P : presentation) (chains : list (list word)) (answer : bool)
  | Unequal (P : presentation) (chains : list (list word)) (answer : bool)
  | Homomorphism (f : word_map) (answer : bool)
  | Injective (f : word_map) (answer : bool)
  | Sound (M : model) (answer : bool)
  | Faithful (M : model) (answer : bool)
  | Order (P : presentation) (answer : size)
  | SubgroupOrder (H : subgroup) (answer : size)
  | Index (H : subgroup) (answer : size)
  | Member (H : subgroup) (w : word) (answer : bool)
  | NormalForm (P : presentation) (order : option word_order) (w answer : word)
  | Growth (P : presentation) (answer : list Z).

Definition decides (answer : bool) (claim : Prop) : Prop := if answer then claim else ~ claim.

Definition holds (s : statement) : Prop :=
  match s with
  | Equal P chains answer => decides answer (forall u v, In (u, v) (links chains) -> equal P u v)
  | Unequal P chains answer => decides answer (forall u v, In (u, v) (links chains) -> ~ equal P u v)
  | Homomorphism f answer => decides answer (homomorphism f)
  | Injective f answer => decides answer (injective f)
  | Sound M answer => decides answer (sound M)
  | Faithful M answer => decides answer (faithful M)
  | Order P answer => has_size (word_of P) (equal P) answer
  | SubgroupOrder H answer => has_size (generated H) (equal (whole H)) answer
  | Index H answer => has_size (word_of (whole H)) (same_coset H) answer
  | Member H w answer => decides answer (member H w)
  | NormalForm P order w answer => normal_form P order w answer
  | Growth P answer => forall n count, nth_error answer n = Some count ->
    has_size (shortest P n) (equal P) (Finite count)
  end.
