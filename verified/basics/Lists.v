(** Lists indexed by integers, and tables. *)

From Coq Require Export Bool Lia.
From Coq Require Import FMapPositive.
From Relcert Require Export Meaning.

Lemma len_cons {A} (x : A) l : len (x :: l) = len l + 1.
Proof. unfold len; cbn [length]; lia. Qed.

Lemma len_nil {A} : len (@nil A) = 0.
Proof. reflexivity. Qed.

Lemma len_app {A} (l m : list A) : len (l ++ m) = len l + len m.
Proof. unfold len; rewrite app_length; lia. Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len; now rewrite map_length. Qed.

Lemma len_rev {A} (l : list A) : len (rev l) = len l.
Proof. unfold len; now rewrite rev_length. Qed.

Lemma len_nonneg {A} (l : list A) : 0 <= len l.
Proof. unfold len; lia. Qed.
#[export] Hint Rewrite @len_cons @len_nil @len_app @len_map @len_rev : len.

Lemma in_count_from n : forall a i, In i (count_from a n) <-> a <= i < a + Z.of_nat n.
Proof. induction n; intros; cbn [count_from In]; rewrite ?IHn; lia. Qed.

Lemma in_range n i : In i (range n) <-> 0 <= i < n.
Proof. unfold range; rewrite in_count_from; lia. Qed.

Lemma range_distinct n : NoDup (range n).
Proof.
  unfold range; generalize 0; induction (Z.to_nat n); intros; constructor; auto. rewrite in_count_from; lia.
Qed.

Lemma len_range n : len (range n) = Z.max 0 n.
Proof.
  enough (H : forall k a, length (count_from a k) = k) by (unfold len, range; rewrite H; lia).
  induction k; cbn; auto.
Qed.

Lemma forallb_range f n : forallb f (range n) = true -> forall i, 0 <= i < n -> f i = true.
Proof. intros H i Hi. rewrite forallb_forall in H. now apply H, in_range. Qed.

Lemma item_in {A} (l : list A) i d : 0 <= i < len l -> In (item l i d) l.
Proof. unfold len; intros; apply nth_In; lia. Qed.

Lemma in_item {A} (l : list A) x d : In x l -> exists i, 0 <= i < len l /\ item l i d = x.
Proof.
  intros H. destruct (In_nth _ _ d H) as (n & ? & ?). exists (Z.of_nat n). unfold item, len. rewrite Nat2Z.id.
  split; [lia|auto].
Qed.

Lemma item_all {A} (P : A -> Prop) l i d : Forall P l -> P d -> P (item l i d).
Proof.
  intros H ?. unfold item. destruct (nth_in_or_default (Z.to_nat i) l d) as [?| ->]; auto.
  rewrite Forall_forall in H; auto.
Qed.

Lemma item_cons {A} (x : A) l i d : 0 < i -> item (x :: l) i d = item l (i - 1) d.
Proof. intros. unfold item. now replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. Qed.

Lemma Forall_in {A} {P : A -> Prop} {l x} : Forall P l -> In x l -> P x.
Proof. rewrite Forall_forall; auto. Qed.

Lemma forallb_in {A} {f : A -> bool} {l x} : forallb f l = true -> In x l -> f x = true.
Proof. rewrite forallb_forall; auto. Qed.

Lemma Forall2_in_left {A B} {R : A -> B -> Prop} {l m x} : Forall2 R l m -> In x l -> exists y, In y m /\ R x y.
Proof. induction 1; cbn; [easy|]. intros [<-|?]; [eauto|]. destruct IHForall2 as (? & ? & ?); eauto. Qed.

Lemma Forall2_in_right {A B} {R : A -> B -> Prop} {l m y} : Forall2 R l m -> In y m -> exists x, In x l /\ R x y.
Proof. induction 1; cbn; [easy|]. intros [<-|?]; [eauto|]. destruct IHForall2 as (? & ? & ?); eauto. Qed.

Definition is_nil {A} (l : list A) : bool := match l with [] => true | _ => false end.
Definition mem (x : Z) (l : list Z) : bool := existsb (Z.eqb x) l.
Lemma mem_in x l : mem x l = true <-> In x l.
Proof.
  unfold mem. rewrite existsb_exists. split; [intros (y & ? & ->%Z.eqb_eq); auto | eauto using Z.eqb_refl].
Qed.

Fixpoint all_different (l : list Z) : bool :=
  match l with [] => true | x :: l => negb (mem x l) && all_different l end.

Lemma all_different_distinct l : all_different l = true -> NoDup l.
Proof.
  induction l as [|x l IH]; [constructor|]. intros [N%negb_true_iff ?]%andb_prop. constructor; auto.
  rewrite <- mem_in; congruence.
Qed.

Fixpoint same_word (u v : word) : bool :=
  match u, v with [], [] => true | x :: u, y :: v => if x =? y then same_word u v else false | _, _ => false end.

Lemma same_word_eq u : forall v, same_word u v = true <-> u = v.
Proof.
  induction u as [|x u IH]; intros [|y v]; cbn; try easy. destruct (Z.eqb_spec x y); rewrite ?IH; split; congruence.
Qed.

Lemma same_word_neq u v : same_word u v = false -> u <> v.
Proof. rewrite <- same_word_eq; congruence. Qed.

(** What is left of w after the prefix u. *)
Fixpoint strip (u w : word) : option word :=
  match u, w with [], _ => Some w | x :: u, y :: w => if x =? y then strip u w else None | _, [] => None end.

Lemma strip_app u : forall w rest, strip u w = Some rest -> w = u ++ rest.
Proof.
  induction u as [|x u IH]; intros [|y w] rest; cbn; try congruence.
  destruct (Z.eqb_spec x y); [|easy]. intros ->%IH; congruence.
Qed.

Definition reverse {A} (l : list A) : list A := rev_append l [].
Lemma reverse_rev {A} (l : list A) : reverse l = rev l.
Proof. symmetry; apply rev_alt. Qed.

(** A table gives a value to every integer. Extract.v implements its three operations by arrays. *)
Inductive table (A : Type) := Table (default : A) (entries : PositiveMap.t A).
Arguments Table {A}.

Definition key (i : Z) : positive := match i with Z0 => xH | Zpos p => xO p | Zneg p => xI p end.
Definition blank {A} (default : A) : table A := Table default (PositiveMap.empty A).
Definition get {A} (t : table A) (i : Z) : A :=
  let (default, entries) := t in match PositiveMap.find (key i) entries with Some a => a | None => default end.

Definition set {A} (t : table A) (i : Z) (a : A) : table A :=
  let (default, entries) := t in Table default (PositiveMap.add (key i) a entries).

Lemma get_blank {A} (d : A) i : get (blank d) i = d.
Proof. cbn. now rewrite PositiveMap.gempty. Qed.

Lemma get_set {A} (t : table A) i a j : get (set t i a) j = if j =? i then a else get t j.
Proof.
  destruct t; cbn. destruct (Z.eqb_spec j i) as [->|]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; auto. destruct i, j; cbn; congruence.
Qed.
#[global] Opaque get set blank.

Definition get2 {A} (t : table (table A)) i j : A := get (get t i) j.
Definition set2 {A} (t : table (table A)) i j a := set t i (set (get t i) j a).
Lemma get2_set2 {A} t i j (a : A) k l : get2 (set2 t i j a) k l = if (k =? i) && (l =? j) then a else get2 t k l.
Proof. unfold get2, set2. rewrite get_set. destruct (Z.eqb_spec k i) as [->|]; [apply get_set|auto]. Qed.

Fixpoint fill {A} (t : table A) (i : Z) (l : list A) : table A :=
  match l with [] => t | a :: l => fill (set t i a) (i + 1) l end.

Definition table_of {A} (default : A) (l : list A) : table A := fill (blank default) 0 l.

Lemma get_fill {A} (d : A) l : forall t i j,
  get (fill t i l) j = if (i <=? j) && (j <? i + len l) then item l (j - i) d else get t j.
Proof.
  induction l as [|a l IH]; intros; cbn [fill]; autorewrite with len.
  - destruct (Z.leb_spec i j), (Z.ltb_spec j (i + 0)); auto; lia.
  - pose proof (len_nonneg l). rewrite IH, get_set.
    destruct (Z.leb_spec (i + 1) j), (Z.leb_spec i j), (Z.ltb_spec j (i + 1 + len l)),
      (Z.ltb_spec j (i + (len l + 1))),
      (Z.eqb_spec j i); try lia; cbn [andb]; auto.
    + rewrite item_cons by lia. f_equal; lia.
    + now replace (j - i) with 0 by lia.
Qed.

Lemma get_table_of {A} (d : A) l i : get (table_of d l) i = if i <? 0 then d else item l i d.
Proof.
  unfold table_of. rewrite (get_fill d), get_blank, Z.sub_0_r.
  destruct (Z.leb_spec 0 i), (Z.ltb_spec i 0), (Z.ltb_spec i (0 + len l)); try lia; cbn [andb]; auto.
  symmetry; apply nth_overflow. unfold len in *; lia.
Qed.

(** [loop step s] repeats the step until it gives a result. It gives up after 2^62 steps, since Coq needs an end. *)
Section Loop.
  Context {S R : Type} (step : S -> S + R).

  Fixpoint doubling (n : nat) (s : S) : S + R :=
    match n, step s with
    | Datatypes.S n, inl s => match doubling n s with inl s => doubling n s | done => done end
    | _, done => done
    end.

  Definition patience := 62%nat.
  Definition loop (s : S) : option R := match doubling patience s with inl _ => None | inr r => Some r end.

  Lemma loop_invariant (I : S -> Prop) (Q : R -> Prop) :
    (forall s, I s -> match step s with inl s' => I s' | inr r => Q r end) -> forall s r, I s -> loop s = Some r ->
      Q r.
  Proof.
    intros kept. assert (H : forall n s, I s -> match doubling n s with inl s' => I s' | inr r => Q r end).
    { induction n as [|n IH]; intros s Hs%kept; cbn; [auto|]. destruct (step s) as [s'|]; auto.
      apply IH in Hs. destruct (doubling n s'); auto. now apply IH. }
    intros s r Hs%(H patience). unfold loop. destruct (doubling patience s); congruence.
  Qed.
End Loop.
#[global] Opaque loop.
