(** The orders on words are well-founded, transitive, and kept by concatenation. *)

From Coq Require Import Wellfounded.
From Relcert Require Export Lists.

Section Order.
  Variable o : word_order.
  Local Notation rank := (rank (ranking o)).

  Lemma rank_bounds x : 0 <= rank x <= len (ranking o).
  Proof. induction (ranking o) as [|y l]; cbn [Meaning.rank]; autorewrite with len; [|destruct (x =? y)]; lia. Qed.

  (** * The recursive order *)

  Lemma path_nil v y : path_less o [] (y :: v).
  Proof. revert y; induction v; auto using path_less. Qed.

  Lemma path_founded : well_founded (path_less o).
  Proof.
    assert (N : Acc (path_less o) []) by (constructor; inversion 1).
    enough (H : forall y v, Acc (path_less o) v -> Acc (path_less o) (y :: v)) by (intros w; induction w; auto).
    induction y as [y lower] using (well_founded_ind (wf_inverse_image _ _ _ rank (Z.lt_wf 0))).
    induction 1 as [v before IH]. constructor. intros u. induction u as [|x u IHu]; auto.
    inversion 1; subst; auto; [now constructor|]. apply lower; auto. pose proof (rank_bounds x); lia.
  Qed.

  Lemma path_trans v w : path_less o v w -> forall u, path_less o u v -> path_less o u w.
  Proof.
    induction 1; intros t; auto using path_less; induction t; auto using path_nil; inversion 1; subst;
      auto using path_less.
    apply path_lower; auto; lia.
  Qed.

  Lemma path_context a b u v : path_less o u v -> path_less o (a ++ u ++ b) (a ++ v ++ b).
  Proof. intros H. induction a; cbn; auto using path_less. induction H; cbn in *; auto using path_less. Qed.

  (** Whether u is below v; if they are the same word, [tie]. *)
  Fixpoint path_test (tie : bool) (u : word) : word -> bool :=
    match u with
    | [] => fun v => tie || negb (is_nil v)
    | x :: u' => (fix against tie v :=
        match v with
        | [] => false
        | y :: v' => if x =? y then path_test tie u' v' else if rank x <? rank y then path_test false u' v
          else against true v'
        end) tie
    end.

  Lemma path_test_sound u : forall v tie, path_test tie u v = true -> path_less o u v \/ tie = true /\ u = v.
  Proof.
    induction u as [|x u IHu]; [intros [|] []; auto using path_nil|]. induction v as [|y v IHv]; [easy|].
    intros tie. cbn [path_test].
    destruct (Z.eqb_spec x y) as [->|]; [intros [|[-> ->]]%IHu; auto using path_less|].
    destruct (Z.ltb_spec (rank x) (rank y)); [intros [|[]]%IHu; [auto using path_less|easy]|].
    intros [|[_ <-]]%(IHv true); auto using path_less.
  Qed.

  (** * Shortlex and weighted orders *)

  Lemma dictionary_trans u v : dictionary o u v -> forall w, dictionary o v w -> dictionary o u w.
  Proof. induction 1; inversion 1; subst; auto using dictionary. apply dictionary_here; lia. Qed.

  Lemma dictionary_context a b u v : dictionary o u v -> dictionary o (a ++ u ++ b) (a ++ v ++ b).
  Proof. intros H. induction a; cbn; auto using dictionary. induction H; cbn; auto using dictionary. Qed.

  Fixpoint dictionary_test (u v : word) : bool :=
    match u, v with x :: u, y :: v => if x =? y then dictionary_test u v else rank x <? rank y | _, _ => false end.

  Lemma dictionary_test_sound u : forall v, dictionary_test u v = true -> dictionary o u v.
  Proof.
    induction u as [|x u]; intros [|y v]; cbn; try easy. destruct (Z.eqb_spec x y) as [->|]; constructor; auto; lia.
  Qed.

  (** Among words of one length, the dictionary orders them as numerals. *)
  Let base := len (ranking o) + 1.
  Fixpoint numeral (w : word) : Z := match w with [] => 0 | x :: w => rank x * base ^ len w + numeral w end.
  Lemma numeral_bounds w : 0 <= numeral w < base ^ len w.
  Proof.
    induction w as [|x w]; [cbn; lia|]. cbn [numeral].
    rewrite len_cons, Z.pow_add_r, Z.pow_1_r by (apply len_nonneg || lia).
    pose proof (rank_bounds x). unfold base in *. nia.
  Qed.

  Lemma numeral_less u v : dictionary o u v -> len u = len v -> numeral u < numeral v.
  Proof.
    induction 1; rewrite !len_cons; intros; cbn [numeral]; pose proof (numeral_bounds u);
      pose proof (numeral_bounds v);
      assert (E : len u = len v) by lia; rewrite E in *; nia.
  Qed.

  Lemma weight_app u v : weight o (u ++ v) = weight o u + weight o v.
  Proof. unfold weight. induction u; cbn [app fold_right]; lia. Qed.

  Lemma first_by {A} (f : A -> Z) R : (forall a, 0 <= f a) -> well_founded R ->
    well_founded (fun a b => f a < f b \/ f a = f b /\ R a b).
  Proof.
    intros P W a. remember (f a) as n eqn:E. revert a E.
    induction n as [n lower] using (well_founded_ind (Z.lt_wf 0)).
    induction a as [a IH] using (well_founded_ind W). intros ->. constructor. intros b [|[]]; auto.
    apply (lower (f b)); auto.
  Qed.

  (** * All three *)

  Lemma less_founded : Forall (Z.le 1) (weights o) -> well_founded (less o).
  Proof.
    intros positive. assert (W : forall w, 0 <= weight o w).
    { unfold weight. induction w as [|x w]; cbn [fold_right]; [lia|].
      enough (0 <= item (weights o) x 0) by lia. apply item_all; [revert positive; apply Forall_impl|]; lia. }
    pose proof (first_by _ _ W (first_by _ _ len_nonneg (wf_inverse_image _ _ _ numeral (Z.lt_wf 0)))) as F.
    unfold less. destruct (kind o); [| |apply (wf_inverse_image _ _ _ (@rev Z) path_founded)];
      revert F; apply wf_incl; intros u v; pose proof (numeral_less u v); pose proof (numeral_bounds u); tauto.
  Qed.

  Lemma less_trans u v w : less o u v -> less o v w -> less o u w.
  Proof.
    unfold less. destruct (kind o); eauto using path_trans; intros [|[? [|[? D]]]] [|[? [|[? D']]]]; try lia;
      pose proof (dictionary_trans _ _ D _ D'); right; intuition congruence.
  Qed.

  Lemma less_context a b u v : less o u v -> less o (a ++ u ++ b) (a ++ v ++ b).
  Proof.
    unfold less. destruct (kind o); [| |rewrite !rev_app_distr, <- !app_assoc; apply path_context];
      rewrite !weight_app, !len_app; intros [|[? [|[? D%(dictionary_context a b)]]]]; try lia; right;
        intuition congruence.
  Qed.

  Definition less_test (u v : word) : bool :=
    match kind o with
    | Recursive => path_test false (reverse u) (reverse v)
    | _ => (weight o u <? weight o v) || (weight o u =? weight o v)
      && ((len u <? len v) || (len u =? len v) && dictionary_test u v)
    end.

  Lemma less_test_sound u v : less_test u v = true -> less o u v.
  Proof.
    unfold less_test, less. rewrite !reverse_rev. pose proof (dictionary_test_sound u v).
    destruct (kind o); [| |now intros [|[]]%path_test_sound];
      repeat rewrite ?orb_true_iff, ?andb_true_iff; rewrite !Z.ltb_lt, !Z.eqb_eq; tauto.
  Qed.

  Lemma shortlex_shorter u v : kind o = Shortlex -> weights o = [] -> less o u v -> len u <= len v.
  Proof.
    intros K N. assert (W : forall w, weight o w = 0).
    { unfold weight, item. rewrite N. induction w as [|x w]; cbn [fold_right]; auto. now destruct (Z.to_nat x). }
    unfold less. rewrite K, !W. lia.
  Qed.
End Order.
