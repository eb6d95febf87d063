(** Counting classes of words. *)

From Relcert Require Export Words.

Lemma pairs_app {A} (R : A -> A -> Prop) l m :
  ForallOrdPairs R l -> ForallOrdPairs R m -> (forall a b, In a l -> In b m -> R a b) -> ForallOrdPairs R (l ++ m).
Proof.
  induction 1; cbn; auto. constructor; auto. apply Forall_app; split; auto. apply Forall_forall; auto.
Qed.

Lemma pairs_map {A B} (R : A -> A -> Prop) (S : B -> B -> Prop) f l :
  ForallOrdPairs R l -> (forall a b, In a l -> In b l -> R a b -> S (f a) (f b)) -> ForallOrdPairs S (map f l).
Proof.
  induction 1 as [|a l H _ IH]; cbn; constructor; auto. apply Forall_map, Forall_forall. intros b I.
  apply (Forall_in H) in I as ?. auto.
Qed.

Lemma pairs_distinct {A} (l : list A) : NoDup l <-> ForallOrdPairs (fun a b => a <> b) l.
Proof.
  split; induction 1 as [|a l H]; constructor; auto; [apply Forall_forall; congruence|]. intros I.
  now apply (Forall_in H I).
Qed.

Lemma pairs_flat_map {A B} (R : A -> A -> Prop) (S : B -> B -> Prop) f l :
  ForallOrdPairs R l -> (forall a, In a l -> ForallOrdPairs S (f a)) ->
  (forall a b x y, In a l -> In b l -> R a b -> In x (f a) -> In y (f b) -> S x y) ->
    ForallOrdPairs S (flat_map f l).
Proof.
  induction 1 as [|a l H _ IH]; cbn; intros within across; [constructor|]. apply pairs_app; eauto 8.
  intros x y Hx (b & I & Hy)%in_flat_map. apply (across a b); auto. apply (Forall_in H I).
Qed.

(** Every f a b, for a in l and b in m. *)
Definition all_pairs {A B C} (f : A -> B -> C) (l : list A) (m : list B) : list C :=
  flat_map (fun a => map (f a) m) l.

Lemma len_all_pairs {A B C} (f : A -> B -> C) l m : len (all_pairs f l m) = len l * len m.
Proof. unfold all_pairs. induction l; cbn [flat_map]; autorewrite with len; lia. Qed.

Lemma in_all_pairs {A B C} (f : A -> B -> C) l m c : In c (all_pairs f l m) <-> exists a b, In a l /\ In b m
  /\ c = f a b.
Proof.
  unfold all_pairs. rewrite in_flat_map. split.
  - intros (a & ? & (b & ? & ?)%in_map_iff); eauto 6.
  - intros (a & b & ? & ? & ->); eauto using in_map.
Qed.

(** Choosing a witness for each member of a list needs no axiom. *)
Lemma choice_on {A} (l : list Z) (R : Z -> A -> Prop) (default : A) :
  (forall i, In i l -> exists a, R i a) -> exists f, forall i, In i l -> R i (f i).
Proof.
  induction l as [|j l IH]; intros H; [now exists (fun _ => default)|].
  destruct IH as [f F], (H j) as [a ?]; auto with datatypes.
  exists (fun i => if i =? j then a else f i). intros i I. destruct (Z.eqb_spec i j) as [->|], I; auto; congruence.
Qed.

Lemma at_least_listed {A} (l : list A) f (among : word -> Prop) (same : word -> word -> Prop) n :
  NoDup l -> n <= len l -> (forall a, In a l -> among (f a)) ->
  (forall a b, In a l -> In b l -> same (f a) (f b) -> a = b) -> at_least among same n.
Proof.
  intros N%pairs_distinct ? ? ?. exists (map f l). rewrite len_map. repeat split; auto.
  - now apply Forall_map, Forall_forall.
  - eapply pairs_map; eauto.
Qed.

Lemma infinitely_many (f : nat -> word) (among : word -> Prop) (same : word -> word -> Prop) :
  (forall i, among (f i)) -> (forall i j, same (f i) (f j) -> i = j) -> has_size among same Infinite.
Proof.
  intros ? ? n. apply (at_least_listed (seq 0 (Z.to_nat n)) f); auto using seq_NoDup.
  unfold len; rewrite seq_length; lia.
Qed.

(** Words that lead to different ends are different. *)
Lemma at_least_ends (ends : list Z) (leads : word -> Z -> Prop) (among : word -> Prop) (same : word -> word ->
  Prop) :
  NoDup ends -> (forall p, In p ends -> exists w, among w /\ leads w p) ->
  (forall u v p q, among u -> among v -> leads u p -> leads v q -> same u v -> p = q) ->
    at_least among same (len ends).
Proof.
  intros N [f F]%(choice_on _ _ []) H. apply (at_least_listed ends f); auto; [lia|apply F|].
  intros p q [? ?]%F [? ?]%F. eauto.
Qed.

Lemma at_most_within (among among' : word -> Prop) (same : relation word) `{Transitive _ same} n :
  (forall w, among' w -> exists v, among v /\ same w v) -> at_most among same n -> at_most among' same n.
Proof. intros S (l & ? & C). exists l; split; auto. intros w (v & (u & ? & ?)%C & ?)%S. eauto. Qed.

Lemma at_least_within (among among' : word -> Prop) same n :
  (forall w, among w -> among' w) -> at_least among same n -> at_least among' same n.
Proof. intros S (l & ? & ? & ?). exists l. eauto using Forall_impl. Qed.

Lemma pigeonhole (f : nat -> word) (among : word -> Prop) (same : relation word) `{Equivalence _ same} n k :
  at_most among same n -> n < k -> (forall i, Z.of_nat i < k -> among (f i)) ->
  exists i j, (i < j)%nat /\ Z.of_nat j < k /\ same (f i) (f j).
Proof.
  intros (l & L & C) ? F. pose proof (len_nonneg l).
  destruct (choice_on (range k) (fun i v => In v l /\ same (f (Z.to_nat i)) v) []) as [g G].
  { intros i ?%in_range. apply C, F; lia. }
  assert (D : forall is, NoDup is -> NoDup (map g is) \/ exists i j, In i is /\ In j is /\ i < j /\ g i = g j).
  { induction 1 as [|i is N _ [IH|(a & b & ?)]]; [left; constructor| |right; exists a, b; cbn; tauto].
    destruct (in_dec (list_eq_dec Z.eq_dec) (g i) (map g is)) as [(j & ? & ?)%in_map_iff|];
      [right|left; now constructor].
    destruct (Z.lt_total i j) as [|[->|]]; [exists i, j|easy|exists j, i]; cbn; auto. }
  destruct (D _ (range_distinct k)) as [N|(i & j & I & J & ? & E)].
  - apply (NoDup_incl_length (l' := l)) in N; [|intros v (i & <- & I)%in_map_iff; now apply G].
    rewrite map_length in N. pose proof (len_range k). unfold len in *; lia.
  - destruct (G i I) as [_ Si], (G j J) as [_ Sj]. apply in_range in I, J.
    exists (Z.to_nat i), (Z.to_nat j). repeat split; try lia. now rewrite Si, E.
Qed.

Lemma powers_repeat P l n w : at_most (product_of l) (equal P) n -> product_of l w ->
  exists i k, equal P (power w i) (power w i ++ power w (S k)).
Proof.
  intros B H. destruct (pigeonhole (power w) _ _ _ (n + 1) B) as (i & j & ? & _ & E);
    [lia|auto using product_power|].
  exists i, (j - i - 1)%nat. rewrite <- power_add. now replace (i + S (j - i - 1))%nat with j by lia.
Qed.

(** In a group, words whose products are finitely many have their inverses among those products. *)
Lemma inverse_is_product P l n w : is_group P = true -> word_of P w -> at_most (product_of l) (equal P) n ->
  In w l ->
  exists h, product_of l h /\ equal P (inverse w) h.
Proof.
  intros G W B I%product_factor. destruct (powers_repeat _ _ _ _ B I) as (i & k & E). exists (power w k).
  split; [now apply product_power|].
  assert (U : equal P [] (power w (S k))).
  { rewrite <- (inverse_left P (power w i)) by auto using power_own. rewrite E at 2.
    now rewrite app_assoc, inverse_left by auto using power_own. }
  rewrite <- (app_nil_r (inverse w)), U. cbn. now rewrite app_assoc, inverse_left.
Qed.

Lemma subgroup_size H n : Forall (word_of (whole H)) (subgroup_generators H) ->
  has_size (product_of (subgroup_generators H)) (equal (whole H)) (Finite n) -> holds (SubgroupOrder H (Finite n)).
Proof.
  intros W [U L]. split; [|revert L; apply at_least_within, product_generated].
  apply (at_most_within (product_of (subgroup_generators H))); auto; [typeclasses eauto|]. apply product_equal.
  intros f [I|I]%in_app_or; [exists f; auto using product_factor, equal_refl|].
  destruct (is_group (whole H)) eqn:G; [|easy]. apply in_map_iff in I as (w & <- & I).
  eauto using inverse_is_product, (Forall_in W I).
Qed.

(** The generators as words, without their inverses. *)
Definition generator_words (P : presentation) : list word :=
  map (fun g => [if is_group P then 2 * g else g]) (range (len (generators P))).

Lemma generator_words_own P : Forall (word_of P) (generator_words P).
Proof.
  apply Forall_map, Forall_forall. intros g ?%in_range. apply word_of_letter. unfold letters.
  destruct (is_group P); lia.
Qed.

Lemma whole_size P n : has_size (product_of (generator_words P)) (equal P) (Finite n) -> holds (Order P (Finite n)).
Proof.
  intros S. pose proof (generator_words_own P) as W.
  split; [|destruct S as [_ L]; revert L; apply at_least_within; eauto using product_own].
  apply (subgroup_size (Build_subgroup "" P _)) in S as [U _]; auto. revert U.
  apply at_most_within; [typeclasses eauto|].
  intros w Hw%product_of_letters. revert w Hw. apply product_equal. intros f (x & <- & Hx%in_range)%in_map_iff.
  exists [x]. split; [apply product_factor, in_or_app|reflexivity].
  unfold generator_words, letters in *; cbn [whole subgroup_generators].
  destruct (is_group P); [|left; apply (in_map (fun g => [g])), in_range; lia].
  destruct (inverse_letter_cases x) as (g & [[-> _]|[? E]]);
    [left|right; rewrite <- (inverse_twice [x]); apply in_map; unfold inverse; cbn [map rev app]; rewrite E];
    apply (in_map (fun g => [2 * g])), in_range; lia.
Qed.
