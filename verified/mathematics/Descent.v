(** Peak reduction, apart from the arithmetic: leading a path round its highest points, and then along the floor.

    The rightmost letter of a word acts first. docs/rules/two_level.md has this proof in prose. *)

From Relcert Require Export Words.

Section Descent.
  Variables (P : presentation) (monomial : Z -> Prop) (syllables : list word).

  (** u = m v, for a word m in the monomial letters. *)
  Definition multiple (u v : word) : Prop := exists m, Forall monomial m /\ equal P u (m ++ v).
  Local Infix "~" := multiple (at level 70).

  Lemma multiple_equal u v : equal P u v -> u ~ v.
  Proof. now exists []. Qed.

  Lemma multiple_prefix m v : Forall monomial m -> m ++ v ~ v.
  Proof. now exists m. Qed.

  Lemma multiple_trans u v w : u ~ v -> v ~ w -> u ~ w.
  Proof. intros (m & ? & E) (k & ? & F). exists (m ++ k). now rewrite Forall_app, E, F, app_assoc. Qed.

  Lemma multiple_app u v w : u ~ v -> u ++ w ~ v ++ w.
  Proof. intros (m & ? & E). exists m. now rewrite E, app_assoc. Qed.

  (** The lemmas that a level gives about its syllables. *)
  Record closed_syllables : Prop := {
    monomial_inverse : forall x, monomial x -> [] ~ [x];
    undone : forall s, In s syllables -> exists t, In t syllables /\ t ++ s ~ [];
    passed : forall s x, In s syllables -> monomial x -> exists t, In t syllables /\ s ++ [x] ~ t }.

  Definition stable (Q : word -> Prop) : Prop := forall u v, u ~ v -> Q v -> Q u.

  (** The elements that a path from 1 reaches, if it may take a syllable only to where Q holds. *)
  Inductive reach (Q : word -> Prop) : word -> Prop :=
    | reach_nil : reach Q []
    | reach_multiple u v : u ~ v -> reach Q v -> reach Q u
    | reach_step s g : In s syllables -> reach Q g -> Q (s ++ g) -> reach Q (s ++ g).

  Lemma reach_within (Q R : word -> Prop) g : (forall w, Q w -> R w) -> reach Q g -> reach R g.
  Proof. induction 2; eauto using reach. Qed.

  Lemma reach_holds Q g : stable Q -> Q [] -> reach Q g -> Q g.
  Proof. induction 3; eauto. Qed.

  Hypothesis closed : closed_syllables.

  Lemma multiple_sym u v : u ~ v -> v ~ u.
  Proof.
    intros (m & M & E). apply multiple_trans with (m ++ v); [|now apply multiple_equal]. clear E.
    induction M as [|x m X _ IH]; [now apply multiple_equal|].
    apply (multiple_trans _ _ _ IH), (multiple_app [] [x]), closed, X.
  Qed.

  Lemma syllable_passes s u v : In s syllables -> u ~ v -> exists t, In t syllables /\ s ++ u ~ t ++ v.
  Proof.
    intros I (m & M & E). enough (exists t, In t syllables /\ s ++ m ++ v ~ t ++ v) as (t & ? & k & ? & K)
      by (exists t; split; auto; exists k; now rewrite E).
    clear E. revert s I. induction M as [|x m X _ IH]; intros s I; [eauto using multiple_equal, equal_refl|].
    destruct (passed closed s x I X) as (r & (t & ? & T)%IH & R%(multiple_app _ _ (m ++ v))).
    rewrite <- app_assoc in R.
    eauto using multiple_trans.
  Qed.

  (** * One step down, from the elements that are [no_higher] to those that are [low] *)

  Section Step.
    Variables low no_higher : word -> Prop.

    Definition near (g : word) : Prop := reach low g \/ exists s, In s syllables /\ reach low (s ++ g).
    Definition good (s t : word) : Prop :=
      forall g, no_higher g -> ~ low g -> reach low (s ++ g) -> no_higher (t ++ g) -> near (t ++ g).

    Hypothesis low_stable : stable low.
    Hypothesis no_higher_stable : stable no_higher.

    Lemma near_stable : stable near.
    Proof.
      intros u v E [R|(s & I & R)]; [left; eauto using reach|]. right.
      destruct (syllable_passes s v u I (multiple_sym _ _ E)) as (t & ? & ?%multiple_sym). eauto using reach.
    Qed.

    Lemma near_low g : near g -> low g -> reach low g.
    Proof.
      intros [|(s & (t & I & U%(multiple_app _ _ g))%closed & R)] L; auto. rewrite <- app_assoc in U.
      apply (reach_multiple _ _ _ (multiple_sym _ _ U)), reach_step; eauto.
    Qed.

    Lemma good_moved s t s' t' x : monomial x -> s ++ [x] ~ s' -> t ++ [x] ~ t' -> good s t -> good s' t'.
    Proof.
      intros X S T G g N L R H. apply (multiple_app _ _ g) in S, T. rewrite <- app_assoc in S, T.
      assert (M : [x] ++ g ~ g) by auto using multiple_prefix.
      apply (near_stable _ _ (multiple_sym _ _ T)), G; eauto using reach.
      intros K. apply L, (low_stable _ _ (multiple_sym _ _ M) K).
    Qed.

    Theorem descent w : low [] -> no_higher [] -> (forall g, no_higher g -> low g \/ ~ low g) ->
      (forall s t, In s syllables -> In t syllables -> good s t) -> reach no_higher w -> low w -> reach low w.
    Proof.
      intros L N decide all_good R. apply near_low.
      induction R as [|u v E _ IH|t g I R IH H]; [left; constructor|eapply near_stable; eauto|].
      apply reach_holds in R; auto. destruct (decide g R) as [K|K].
      - destruct (undone closed t I) as (s & ? & U%(multiple_app _ _ g)). rewrite <- app_assoc in U. right.
        eauto using reach, near_low.
      - destruct IH as [?%reach_holds|(s & ? & ?)]; [easy|auto..|]. now apply (all_good s t).
    Qed.
  End Step.

  (** * The floor *)

  Variables (lower : Z -> Prop) (integral : word -> Prop).
  Hypothesis integral_stable : stable integral.
  Hypothesis leaves_floor : forall s g, In s syllables -> Forall lower g -> integral (s ++ g) -> Forall lower s.

  Lemma on_the_floor w : reach integral w -> exists g, Forall lower g /\ w ~ g.
  Proof.
    induction 1 as [|u v E _ (g & ? & ?)|s w I _ (g & G & E) H];
      eauto using multiple_equal, equal_refl, multiple_trans.
    destruct (syllable_passes s w g I E) as (t & J & T). exists (t ++ g). split; auto. apply Forall_app.
    split; auto.
    apply (leaves_floor t g); auto. apply (integral_stable _ _ (multiple_sym _ _ T) H).
  Qed.

  Lemma through_cosets (cosets : list word) w g : In [] cosets ->
    (forall c x, In c cosets -> monomial x -> exists c' h, In c' cosets /\ Forall lower h
      /\ equal P (x :: c) (c' ++ h)) ->
    Forall lower g -> w ~ g -> exists c h, In c cosets /\ Forall lower h /\ equal P w (c ++ h).
  Proof.
    intros N H G (m & M & E). setoid_rewrite E. clear E.
    induction M as [|x m X _ (c & h & I & ? & E)]; [now exists [], g|].
    destruct (H c x I X) as (c' & k & ? & ? & K). exists c', (k ++ h). rewrite Forall_app. cbn.
    now rewrite E, app_assoc, <- K.
  Qed.
End Descent.
