(** Equality of words. *)

From Coq Require Export Setoid Morphisms.
From Relcert Require Export Lists.

#[export] Instance equal_equivalence P : Equivalence (equal P).
Proof. split; red; eauto using equal. Qed.

#[export] Instance app_equal P : Proper (equal P ==> equal P ==> equal P) (@app Z).
Proof. repeat intro; now apply equal_app. Qed.

#[export] Instance cons_equal P x : Proper (equal P ==> equal P) (cons x).
Proof. repeat intro. now apply (equal_app P [x] [x]). Qed.

Definition well_formed (P : presentation) : Prop :=
  Forall (fun r => word_of P (fst (snd r)) /\ word_of P (snd (snd r))) (relations P).

Lemma word_of_app P u v : word_of P (u ++ v) <-> word_of P u /\ word_of P v.
Proof. apply Forall_app. Qed.

Lemma word_of_cons P x w : word_of P (x :: w) <-> 0 <= x < letters P /\ word_of P w.
Proof. apply Forall_cons_iff. Qed.

Lemma word_of_nil P : word_of P [].
Proof. constructor. Qed.

Lemma word_of_letter P x : 0 <= x < letters P -> word_of P [x].
Proof. now constructor. Qed.
#[export] Hint Resolve word_of_nil word_of_letter : core.

Lemma inverse_letter_cases x : exists g, x = 2 * g /\ inverse_letter x = 2 * g + 1 \/ x = 2 * g + 1
  /\ inverse_letter x = 2 * g.
Proof.
  unfold inverse_letter. exists (x / 2). pose proof (Zmod_even x). pose proof (Z.div_mod x 2).
  destruct (Z.even x); lia.
Qed.

Lemma inverse_letter_twice x : inverse_letter (inverse_letter x) = x.
Proof. destruct (inverse_letter_cases x), (inverse_letter_cases (inverse_letter x)); lia. Qed.

Lemma inverse_letter_own P x : is_group P = true -> 0 <= x < letters P -> 0 <= inverse_letter x < letters P.
Proof. unfold letters; intros ->. destruct (inverse_letter_cases x); lia. Qed.

Lemma axiom_cases P u v : In (u, v) (axioms P) <->
  In (u, v) (map snd (relations P)) \/ is_group P = true /\ exists x, 0 <= x < letters P
    /\ u = [x; inverse_letter x] /\ v = [].
Proof.
  unfold axioms. rewrite in_app_iff. apply or_iff_compat_l. destruct (is_group P); [|easy]. rewrite in_map_iff.
  split.
  - intros (x & [= <- <-] & ?%in_range); eauto.
  - intros (_ & x & ?%in_range & -> & ->); eauto.
Qed.

Lemma axiom_own P u v : well_formed P -> In (u, v) (axioms P) -> word_of P u /\ word_of P v.
Proof.
  intros W [([l r] & E & H)%in_map_iff|(G & x & ? & -> & ->)]%axiom_cases.
  - cbn in E; subst. apply (Forall_in W H).
  - rewrite word_of_cons. auto using inverse_letter_own.
Qed.

Lemma equal_own P u v : well_formed P -> equal P u v -> (word_of P u <-> word_of P v).
Proof. intros W. induction 1; rewrite ?word_of_app; try tauto. apply axiom_own in H; tauto. Qed.

Lemma cancel P x : is_group P = true -> 0 <= x < letters P -> equal P [x; inverse_letter x] [].
Proof. intros; apply equal_axiom, axiom_cases; eauto 6. Qed.

Lemma inverse_own P w : is_group P = true -> word_of P w -> word_of P (inverse w).
Proof. intros G H. apply Forall_rev, Forall_map. revert H; apply Forall_impl. auto using inverse_letter_own. Qed.

Lemma inverse_twice w : inverse (inverse w) = w.
Proof.
  unfold inverse. rewrite map_rev, rev_involutive, map_map, (map_ext _ _ inverse_letter_twice). apply map_id.
Qed.

Lemma inverse_right P w : is_group P = true -> word_of P w -> equal P (w ++ inverse w) [].
Proof.
  intros G. induction 1 as [|x w Hx _ IH]; [reflexivity|]. unfold inverse in *; cbn. rewrite app_assoc, IH.
  now apply cancel.
Qed.

Lemma inverse_left P w : is_group P = true -> word_of P w -> equal P (inverse w ++ w) [].
Proof. intros G H. rewrite <- (inverse_twice w) at 2. auto using inverse_right, inverse_own. Qed.

Lemma equal_substituted P Q (f : Z -> word) :
  (forall u v, In (u, v) (axioms P) -> equal Q (flat_map f u) (flat_map f v)) ->
  forall u v, equal P u v -> equal Q (flat_map f u) (flat_map f v).
Proof. intros H. induction 1; rewrite ?flat_map_app; eauto using equal. Qed.

(** Letters act on a set of places. If the axioms are kept up to [same], so are all equations. *)
Lemma equal_acts {X} P (act : X -> Z -> X) (inside : X -> Prop) (same : relation X) `{Equivalence X same} :
  (forall p x, inside p -> inside (act p x)) ->
  (forall p q x, inside p -> inside q -> same p q -> same (act p x) (act q x)) ->
  (forall u v p, In (u, v) (axioms P) -> inside p -> same (fold_left act u p) (fold_left act v p)) ->
  forall u v, equal P u v -> forall p, inside p -> same (fold_left act u p) (fold_left act v p).
Proof.
  intros closed respects kept.
  assert (C : forall w p, inside p -> inside (fold_left act w p)) by (induction w; cbn; auto).
  assert (R : forall w p q, inside p -> inside q -> same p q -> same (fold_left act w p) (fold_left act w q))
    by (induction w; cbn; auto).
  induction 1; intros p Hp; [auto|reflexivity|symmetry; auto|etransitivity; eauto|].
  rewrite !fold_left_app. etransitivity; [apply IHequal2|apply R]; auto.
Qed.

Fixpoint power (w : word) (n : nat) : word := match n with O => [] | S n => w ++ power w n end.
Lemma power_add w i j : power w (i + j) = power w i ++ power w j.
Proof. induction i; cbn; auto. now rewrite IHi, app_assoc. Qed.

Lemma power_snoc w n : power w (S n) = power w n ++ w.
Proof. rewrite <- Nat.add_1_r, power_add. cbn. now rewrite app_nil_r. Qed.

Lemma power_closed (among : word -> Prop) w n :
  among [] -> (forall u v, among u -> among v -> among (u ++ v)) -> among w -> among (power w n).
Proof. induction n; cbn; auto. Qed.

Lemma power_own P w n : word_of P w -> word_of P (power w n).
Proof. apply power_closed; auto. intros; now apply word_of_app. Qed.

Lemma product_app l u v : product_of l u -> product_of l v -> product_of l (u ++ v).
Proof. induction 2; rewrite ?app_nil_r, ?app_assoc; auto using product_of. Qed.

Lemma product_factor l f : In f l -> product_of l f.
Proof. apply (product_snoc l []), product_nil. Qed.

Lemma product_power l w n : product_of l w -> product_of l (power w n).
Proof. apply power_closed; auto using product_nil, product_app. Qed.

Lemma product_own P l w : Forall (word_of P) l -> product_of l w -> word_of P w.
Proof. induction 2; auto. apply word_of_app. split; auto. now apply (Forall_in H). Qed.

Lemma product_generated H w : product_of (subgroup_generators H) w -> generated H w.
Proof. induction 1; constructor; auto using in_or_app. Qed.

(** If each of some words equals a product of others, so does each of their products. *)
Lemma product_equal P l m : (forall f, In f l -> exists h, product_of m h /\ equal P f h) ->
  forall w, product_of l w -> exists h, product_of m h /\ equal P w h.
Proof.
  intros H. induction 1 as [|w f _ (h & ? & ?) (k & ? & ?)%H]; [exists []|exists (h ++ k)];
    auto using product_nil, product_app, equal_refl, equal_app.
Qed.

Definition single_letters (P : presentation) : list word := map (fun x => [x]) (range (letters P)).
Lemma product_of_letters P w : word_of P w <-> product_of (single_letters P) w.
Proof.
  split.
  - induction 1 as [|x w]; [constructor|]. apply (product_app _ [x]); auto.
    apply product_factor, (in_map (fun x => [x])). now apply in_range.
  - apply product_own, Forall_map, Forall_forall. intros x ?%in_range; auto.
Qed.
