(** One level of peak reduction: a word of G_j that fixes the j-th unit vector equals a word of G_(j-1). *)

From Relcert Require Export Descent Scales.

Section Level.
  Variables (T : tabulated) (n d p : Z) (inside lower monomial : Z -> Prop) (syllables : list word).
  Local Notation m := (modulus (stated T)).
  Local Notation P := (modelled (stated T)).
  Local Notation scaled := (scaled T n d p).
  Local Notation height := (height n d).
  Local Notation multiple := (multiple P monomial).
  Local Notation reach := (reach P monomial syllables).

  Definition fixes (g : word) : Prop := same_column T n p g [].
  Definition within (g : word) : Prop := exists g', Forall inside g' /\ equal P g g'.
  Definition low (k : nat) (h : Z) (g : word) : Prop := within g /\ exists U, scaled k g U 1 /\ height U < h.
  Definition integral (k : nat) (g : word) : Prop := exists h, low k h g.
  Definition good_pair (s t : word) : Prop :=
    forall k h, 1 <= h -> good P monomial syllables (low (S k) h) (low (S k) (h + 1)) s t.

  Record level : Prop := {
    level_model : unitary_model T n d;
    level_pivot : 0 <= p < n;
    level_sound : forall u v, equal P u v -> same_column T n p u v;
    level_inside : forall x, inside x -> 0 <= x < letters P /\ keeps_entries T n (p + 1) x;
    level_lower : forall x, lower x -> fixes [x];
    level_monomial : forall x, monomial x -> inside x /\
      exists A, represents m n d (matrix_of T [x]) A /\ denominator A = 1
        /\ forall U, height (applied n d A U) = height U;
    level_syllables : forall s, In s syllables -> Forall inside s;
    level_letters : forall x, inside x -> monomial x \/ exists s, In s syllables /\ multiple [x] s;
    level_closed : closed_syllables P monomial syllables }.

  Hypothesis L : level.
  Local Set Default Proof Using "All".
  Let model := level_model L.
  Let pivot := level_pivot L.

  Lemma within_app s g : Forall inside s -> within g -> within (s ++ g).
  Proof. intros ? (g' & ? & E). exists (s ++ g'). now rewrite Forall_app, E. Qed.

  Lemma within_word g : Forall inside g -> within g.
  Proof. now exists g. Qed.

  Lemma monomial_inside w : Forall monomial w -> Forall inside w.
  Proof. apply Forall_impl, L. Qed.

  Lemma scaled_equal k u v U : equal P u v -> scaled k u U 1 -> scaled k v U 1.
  Proof. intros E. apply scaled_same, L, E; auto. Qed.

  Lemma low_stable k h : stable P monomial (low k h).
  Proof.
    intros u v (w & M & E) [W (U & H & B)]. split.
    - destruct (within_app w v (monomial_inside _ M) W) as (g & ? & ?). exists g. now rewrite E.
    - enough (exists V, scaled k (w ++ v) V 1 /\ height V < h) as (V & ? & ?)
        by eauto using scaled_equal, equal_sym.
      clear E. induction M as [|x w (_ & A & R & D & K)%L _ (V & S & ?)]; [eauto|]. exists (applied n d A V).
      rewrite K. split; auto.
      apply (scaled_step T n d p model pivot k [x] A) in S; auto. now rewrite D in S.
  Qed.

  Lemma integral_stable k : stable P monomial (integral k).
  Proof. intros u v E [h H]. exists h. eapply low_stable; eauto. Qed.

  Lemma low_height k h g U : scaled k g U 1 -> low k h g -> height U < h.
  Proof. intros H [_ (V & K & ?)]. now rewrite (height_ext n d U V) by (eapply scaled_one; eauto). Qed.

  Lemma low_more k h h' g : h <= h' -> low k h g -> low k h' g.
  Proof. intros ? [? (U & ? & ?)]. split; auto. exists U. split; auto; lia. Qed.

  Lemma integral_iff k g : integral k g <-> within g /\ exists U, scaled k g U 1.
  Proof.
    split; [intros (h & ? & U & ? & _); eauto|intros (? & U & ?)]. exists (height U + 1). split; auto. exists U.
    split; auto; lia.
  Qed.

  Lemma integral_up k g : integral k g -> low (S k) 1 g.
  Proof. intros (? & U & (V & ? & ?)%scaled_up)%integral_iff; auto. split; auto. exists V. split; auto; lia. Qed.

  Lemma integral_more k k' g : (k <= k')%nat -> integral k g -> integral k' g.
  Proof. induction 1; auto. exists 1. auto using integral_up. Qed.

  Lemma fixes_app s g : fixes g -> same_column T n p (s ++ g) s.
  Proof. intros F. rewrite <- (app_nil_r s) at 2. now apply (same_column_app T n d p). Qed.

  Lemma lower_fixes g : Forall lower g -> fixes g.
  Proof.
    induction 1 as [|x g X%L _ IH]; intros r R; [reflexivity|]. rewrite (fixes_app [x] g IH r R). now apply X.
  Qed.

  Lemma fixed_low k h g : within g -> fixes g -> 1 <= h -> low (S k) h g.
  Proof.
    intros W F ?. apply (low_more _ 1), integral_up, (integral_more 0), integral_iff; auto with arith. split; auto.
    eexists.
    apply (scaled_same T n d p model pivot _ []), scaled_start; auto. intros r R. symmetry. now apply F.
  Qed.

  Lemma start_low k h : 1 <= h -> low (S k) h [].
  Proof. apply fixed_low; [now apply within_word|now intros r _]. Qed.

  Lemma reach_low k h g : 1 <= h -> reach (low (S k) h) g -> low (S k) h g.
  Proof. intros. eapply reach_holds; eauto using low_stable, start_low. Qed.

  (** * The leaves of a tree, for an element g whose vector is in the class C *)

  Section Leaves.
    Variable k : nat.

    Definition holds_vector (C : class) (v : nat -> Z) (w : word) : Prop :=
      v O = 1 /\ scaled (S k) w (member_of C v) 1.

    Lemma in_root g : within g -> forall U, scaled (S k) g U 1 ->
      holds_vector (root n d ((p + 1) * d)) (valuation U) g.
    Proof.
      intros (g' & G & E) U H. split; auto. apply (scaled_ext T n d p model pivot _ _ U); auto. intros i I.
      symmetry. apply root_member; auto.
      intros j. apply (scaled_vanishing T n d p model pivot (S k) g'); eauto using scaled_equal.
      revert G; apply Forall_impl, L.
    Qed.

    Lemma not_wrong_norm g C v : within g -> holds_vector C v g -> has_wrong_norm n d C <> true.
    Proof.
      intros (g' & G & E) [One H] K. apply (wrong_norm n d C v One K), (scaled_norm T n d p model pivot k g');
        eauto using scaled_equal.
      revert G; apply Forall_impl, L.
    Qed.

    Lemma in_image s A C C' v w : represents m n d (matrix_of T s) A -> image n d A C = Ok C' ->
      holds_vector C v w -> holds_vector C' v (s ++ w).
    Proof.
      intros R E [One H]. split; auto. revert H.
      apply (scaled_image T n d p model pivot _ _ _ _ _ _ R), (ensures_ok (image_spec n d A C) E).
    Qed.

    (** The syllable leads outside the integral vectors, or raises the height by at least [rise]. *)
    Definition rises (A : fraction_matrix) (C : class) (rise : Z) : result unit :=
      if is_fractional n d A C then Ok tt
      else C' <- image n d A C;;
      require rise <=? least_drop n d C' C else "a syllable may lead lower than its leaf says";; Ok tt.

    Lemma rises_spec g s A C v rise bound : represents m n d (matrix_of T s) A -> holds_vector C v g ->
      low (S k) bound (s ++ g) ->
      ensures (rises A C rise) (fun _ => height (member_of C v) + rise < bound).
    Proof.
      intros R H Low. unfold rises; run.
      - destruct H as [One H%(scaled_step T n d p model pivot _ _ _ _ _ _ R)], Low as [_ (V & K & _)].
        rewrite Z.mul_1_r in H.
        destruct (fractional_member n d A C v V One (proj1 R) E). eapply scaled_unique; eauto.
      - destruct (in_image _ _ _ _ _ _ R HC' H) as [One K]. pose proof (low_height _ _ _ _ K Low).
        pose proof (least_drop_bound n d C' C v One). lia.
    Qed.
  End Leaves.

  Theorem level_inverses w : Forall inside w -> exists v, Forall inside v /\ equal P (v ++ w) [].
  Proof.
    induction 1 as [|x w X _ (v & V & E)]; [now exists []|].
    assert (exists u, Forall inside u /\ multiple (u ++ [x]) []) as
      (u & U & (k & K%monomial_inside & Q)%(multiple_sym _ _ _ (level_closed L))).
    { destruct (level_letters L x X) as [M|(s & (t & I & K)%(level_closed L) &
        (k & M & Q)%(multiple_sym _ _ _ (level_closed L)))].
      - exists []. split; auto. apply (multiple_prefix _ _ [x] []); auto.
      - exists (t ++ k). split; [apply Forall_app; split; [now apply L|now apply monomial_inside]|].
        refine (multiple_trans _ _ _ _ _ (multiple_equal _ _ _ _ _) K). now rewrite Q, app_assoc. }
    exists (v ++ k ++ u). rewrite !Forall_app. split; auto. change (x :: w) with ([x] ++ w).
    now rewrite <- !app_assoc, (app_assoc u), (app_assoc k), <- Q.
  Qed.

  (** * The descent *)

  Lemma some_path w : Forall inside w -> exists k, reach (integral k) w.
  Proof.
    induction 1 as [|x w X G [k IH]]; [exists O; constructor|].
    destruct (level_letters L x X) as [M|(s & I & E%(multiple_app _ _ _ _ w))].
    { exists k. refine (reach_multiple _ _ _ _ _ _ _ IH). apply (multiple_prefix _ _ [x]); auto. }
    assert (G' : Forall inside (s ++ w)) by (apply Forall_app; split; auto; now apply L).
    destruct (some_scale T n d p model pivot (s ++ w)) as (k' & H); [revert G'; apply Forall_impl, L|].
    exists (k + k')%nat. apply (reach_multiple _ _ _ _ _ _ E), reach_step; auto.
    - revert IH. apply reach_within. intros u. apply integral_more; lia.
    - apply (integral_more k'), integral_iff; auto using within_word; lia.
  Qed.

  Lemma some_height k w : reach (integral k) w -> exists h : nat, reach (low k (Z.of_nat h + 1)) w.
  Proof.
    induction 1 as [|u v E _ [h ?]|s g I _ [h IH] [h' H]];
      [exists O; constructor|exists h; eauto using reach_multiple|].
    exists (h + Z.to_nat h')%nat. apply reach_step; auto; [revert IH; apply reach_within; intros u|revert H];
      apply low_more; lia.
  Qed.

  Hypothesis all_good : forall s t, In s syllables -> In t syllables -> good_pair s t.

  Lemma to_the_floor w : Forall inside w -> fixes w -> reach (integral 0) w.
  Proof.
    intros G F. destruct (some_path w G) as [k R]. induction k as [|k IH]; auto. apply IH. clear IH.
    apply some_height in R as [h R].
    induction h as [|h IH].
    - revert R. apply reach_within. intros u [? (U & H & B)]. apply integral_iff. split; auto.
      now apply (scaled_down T n d p model pivot _ _ U).
    - apply IH. replace (Z.of_nat (S h)) with (Z.of_nat h + 1) in R by lia.
      apply (descent P monomial syllables (level_closed L) _ (low (S k) (Z.of_nat h + 1 + 1)));
        auto using low_stable;
        try (apply start_low; lia); [|intros; apply all_good; auto; lia|apply fixed_low; auto using within_word;
          lia].
      intros u [? (U & H' & _)]. destruct (Z_lt_le_dec (height U) (Z.of_nat h + 1)); [left; split; eauto|right].
      intros ?%(low_height _ _ _ _ H'); lia.
  Qed.

  Theorem level_reduces (cosets : list word) w :
    (forall s, In s syllables -> Forall lower s \/ forall U, ~ scaled 0 s U 1) ->
    (forall c, In c cosets -> ~ fixes c) ->
    (forall c x, In c ([] :: cosets) -> monomial x -> exists c' g, In c' ([] :: cosets) /\ Forall lower g
      /\ equal P (x :: c) (c' ++ g)) ->
    Forall inside w -> fixes w -> exists g, Forall lower g /\ equal P w g.
  Proof.
    intros Leaves Moves Table G F.
    destruct (on_the_floor P monomial syllables (level_closed L) lower _ (integral_stable 0)) with (w :=
      w) as (g & Lower & E).
    - intros s g [Stays|N]%Leaves Lower (_ & U & H)%integral_iff; auto. destruct (N U). revert H.
      apply scaled_same; auto using fixes_app, lower_fixes.
    - now apply to_the_floor.
    - destruct (through_cosets P monomial lower ([] :: cosets) w g) as (c & g' & [<-|I] & Lower' & K);
        eauto with datatypes. destruct (Moves c I).
      intros r R. rewrite <- (fixes_app c g' (lower_fixes _ Lower') r R), <- (level_sound L _ _ K r R). now apply F.
  Qed.
End Level.
