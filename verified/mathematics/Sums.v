(** Finite sums of integers. *)

From Coq Require Import Permutation.
From Relcert Require Export Lists.

Definition sum_of (f : Z -> Z) (l : list Z) : Z := fold_right (fun x total => f x + total) 0 l.

Lemma sum_cons f x l : sum_of f (x :: l) = f x + sum_of f l.
Proof. reflexivity. Qed.

Lemma sum_nil f : sum_of f [] = 0.
Proof. reflexivity. Qed.
Local Ltac by_induction l := induction l; rewrite ?sum_cons, ?sum_nil; lia.

Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum_of f l <= sum_of g l.
Proof. induction l; intros H; [reflexivity|]. rewrite !sum_cons. apply Z.add_le_mono; auto with datatypes. Qed.

Lemma sum_ext f g l : (forall x, In x l -> f x = g x) -> sum_of f l = sum_of g l.
Proof. intros H. apply Z.le_antisymm; apply sum_le; intros x ->%H; reflexivity. Qed.

Lemma sum_zero f l : (forall x, In x l -> f x = 0) -> sum_of f l = 0.
Proof. intros ->%sum_ext. by_induction l. Qed.

Lemma sum_plus f g l : sum_of (fun x => f x + g x) l = sum_of f l + sum_of g l.
Proof. by_induction l. Qed.

Lemma sum_left c f l : sum_of (fun x => c * f x) l = c * sum_of f l.
Proof. by_induction l. Qed.

Lemma sum_swap (f : Z -> Z -> Z) l m : sum_of (fun x => sum_of (f x) m) l = sum_of (fun y =>
    sum_of (fun x => f x y) l) m.
Proof. induction l as [|x l IH]; [symmetry; now apply sum_zero|]. now rewrite sum_cons, IH, <- sum_plus. Qed.

Lemma sum_at n i f : 0 <= i < n -> (forall k, k <> i -> f k = 0) -> sum_of f (range n) = f i.
Proof.
  intros I%in_range H. revert I. induction (range_distinct n) as [|x l N _ IH]; [easy|]. rewrite sum_cons.
  intros [->|I].
  - rewrite sum_zero; [lia|]. intros; apply H; congruence.
  - rewrite IH, (H x); auto; congruence.
Qed.

Lemma sum_term f l x : (forall y, 0 <= f y) -> In x l -> f x <= sum_of f l.
Proof.
  intros H. assert (N : forall l, 0 <= sum_of f l) by (intros m; rewrite <- (sum_zero (fun _ => 0) m);
    auto using sum_le).
  induction l as [|y l IH]; [easy|]. rewrite sum_cons. specialize (N l). specialize (H y). intros [->|?%IH]; lia.
Qed.

Lemma sum_permuted f p n : NoDup (map p (range n)) -> (forall r, 0 <= r < n -> 0 <= p r < n) ->
  sum_of (fun r => f (p r)) (range n) = sum_of f (range n).
Proof.
  intros N H. apply (NoDup_Permutation_bis (l' := range n)) in N; [|now rewrite map_length|].
  - transitivity (sum_of f (map p (range n))); [clear; induction (range n); cbn [map]; rewrite ?sum_cons; auto;
      congruence|].
    revert N. generalize (map p (range n)). generalize (range n). induction 1; rewrite ?sum_cons; lia.
  - intros ? (r & <- & ?%in_range)%in_map_iff. apply in_range; auto.
Qed.
