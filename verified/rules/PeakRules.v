(** The rule of peak reduction: a model by unitary matrices is faithful if each of its levels reduces. *)

From Relcert Require Export PeakWitnesses.

Section Model.
  Variables (c : context) (t : theory) (T : tabulated) (n d : Z).

  Definition word_action (w : word) : result fraction_matrix :=
    let computed := tabulate [] (range n) (row_of T w) in linear_of (divisor T) n d (fun r =>
        entry (get computed r)).

  (** Checks that a letter is unitary over the ring, and says whether it is monomial. *)
  Definition classify (x : Z) : result (Z * bool) :=
    A <- word_action [x];; require is_unitary n d A else "the matrix is not unitary over the ring";;
    let is_monomial := denominator A =? 1 in
    require (if is_monomial then keeps_height n d A (fun r => fst (hd (0, []) (get2 (rows T) x r))) else true)
      else "the matrix is not unitary";;
    Ok (x, is_monomial).

  (** The letters of G_size: those whose matrices are the identity outside that many rows and columns. *)
  Definition letters_within (size : Z) : list Z :=
    let stays x r := let listed := get2 (rows T) x r in
      if r <? size then forallb (fun e => fst e <? size) listed
      else match listed with [(k, [a])] => (k =? r) && Qeq_bool a 1 | _ => false end in
    if size =? 0 then [] else filter (fun x => forallb (stays x) (range n)) (range (letters t)).

  Definition check_level (monomials : list Z) (p : Z) (j : json) : result unit :=
    l <- fields ["syllables"; "letters"; "inverses"; "undoing"; "table"; "floor"; "trees"; "moves"]%string j;;
    match l with
    | [syllables; listed; inverses; undoing; table; List [cosets; floor]; trees; moves] =>
        let inside := letters_within (p + 1) in let lower := letters_within p in let monomial :=
          filter (fun x => mem x monomials) inside in
        require forallb (fun x => is_fixed T p [x]) lower else "a lower letter moves e";;
        syllables <- each (fun j => s <- each integer j;;
        require forallb (fun x => mem x inside) s else "a syllable is above its level";;
                                    A <- word_action s;; Ok (s, A)) syllables;;
        entries <- check_lemmas c t inside monomial syllables listed inverses undoing table;;
        _ <- check_peaks c t n d p monomial syllables entries trees moves;;
        _ <- check_floor c t T n d p lower monomial syllables cosets floor;; Ok tt
    | _ => malformed
    end.

  Definition check_peak_reduction (levels : json) : result unit :=
    _ <- test_scales (divisor T) n d;; kinds <- traverse classify (range (letters t));;
    require same_word (letters_within n) (range (letters t)) else "a letter is outside the top level";;
    _ <- for_each (check_level (map fst (filter snd kinds))) (range n) levels;; Ok tt.

  Variable W : world.
  Local Notation m := (modulus (stated T)).
  Local Notation within size := (Forall (fun x => In x (letters_within size))).
  Local Set Default Proof Using "All".
  Hypothesis faith : trusted W c.
  Hypothesis real : genuine W t.
  Hypothesis of_t : is_model t T.
  Hypothesis is_sound : sound (stated T).
  Hypothesis sizes : n = dimension (stated T) /\ d = Z.of_nat (degree m) /\ 0 < d /\ 0 < n.

  Lemma leading : monic m = true.
  Proof. now destruct of_t as (_ & [<- ?] & _). Qed.

  Lemma word_action_spec w : ensures (word_action w) (represents m n d (matrix_of T w)).
  Proof.
    destruct sizes as (N & D & ? & _). pose proof of_t as (_ & C & _). unfold word_action. rewrite (proj1 C).
    eapply ensures_weaken; [apply linear_of_spec; auto using leading|]. intros A [? R]. split; auto.
    intros v U E K%R. revert K.
    apply has_same; auto using leading. intros r ?. apply total_ext. intros k ?%in_range.
    rewrite get_tabulated by now apply in_range.
    apply times_congruent; [apply (row_of_correct T C w); lia|reflexivity].
  Qed.
  Local Hint Resolve word_action_spec : spec.

  Definition is_monomial (x : Z) : Prop :=
    exists A, represents m n d (matrix_of T [x]) A /\ denominator A = 1
      /\ forall U, height n d (applied n d A U) = height n d U.

  Lemma classify_spec x : ensures (classify x) (fun kind =>
    (exists A, represents m n d (matrix_of T [x]) A /\ is_unitary n d A = true)
      /\ (snd kind = true -> is_monomial (fst kind))).
  Proof.
    unfold classify; run. split; [eauto|]. cbn [fst snd]. intros One. rewrite One in E0. exists A. reflect.
    eauto using height_kept.
  Qed.

  Lemma letters_within_facts size x : In x (letters_within size) -> 0 <= x < letters t /\ keeps_entries T n size x.
  Proof.
    unfold letters_within. destruct (size =? 0); [easy|]. intros [?%in_range H]%filter_In. split; auto.
    intros r k R K.
    pose proof (forallb_range _ _ H r ltac:(lia)) as S. cbv beta in S. destruct (Z.ltb_spec r size); [lia|].
    unfold letter_matrix.
    destruct (get2 _ _ _) as [|[j [|a []]] []]; try easy. rewrite entry_cons.
    destruct (Z.eqb_spec j k); [lia|reflexivity].
  Qed.

  Lemma equal_agree u v : equal t u v -> same_matrix (stated T) (matrix_of T u) (matrix_of T v).
  Proof. apply sound_model; eauto using genuine_formed. Qed.

  Definition reduces (p : Z) : Prop :=
    (forall w, within (p + 1) w -> exists v, within (p + 1) v /\ equal t (v ++ w) [])
    /\ forall w, within (p + 1) w -> fixes T n p w -> exists g, within p g /\ equal t w g.

  Lemma check_level_spec monomials p j : unitary_model T n d -> Forall is_monomial monomials -> 0 <= p < n ->
    ensures (check_level monomials p j) (fun _ => reduces p).
  Proof.
    intros M Monomials Pivot. pose proof of_t as (P & C & _). destruct sizes as [N _]. unfold check_level; run.
    set (inside := letters_within (p + 1)) in *. set (monomial := filter _ inside) in *.
    eapply ensures_ok in Hsyllables;
      [|apply (each_spec _ (fun s => within (p + 1) (fst s) /\ represents m n d (matrix_of T (fst s)) (snd s)));
                                        intros; run; auto using forallb_mem].
    apply (ensures_ok (check_lemmas_spec c t T n d p inside [] monomial syllables W faith real of_t _ _ _ _)) in
      Hentries as (Letters & Closed & Entries).
    assert (L : level T n d p (fun x => In x inside) (fun x => In x (letters_within p)) (fun x =>
        In x monomial) (map fst syllables)).
    { split; auto; rewrite ?P.
      - intros u v Q r R. apply equal_agree; auto; lia.
      - apply letters_within_facts.
      - intros y Y. apply (is_fixed_iff T n p); auto. apply (forallb_in E Y).
      - intros y [? Y%mem_in]%filter_In. split; auto. apply (Forall_in Monomials Y).
      - now intros ? (s & <- & []%(Forall_in Hsyllables))%in_map_iff. }
    assert (Acts : forall s, In s syllables -> represents m n d (matrix_of T (fst s)) (snd s))
      by now intros s []%(Forall_in Hsyllables).
    unfold reduces. rewrite <- P. split; [apply (level_inverses _ _ _ _ _ _ _ _ L)|].
    refine (ensures_ok (check_floor_spec c t T n d p _ _ _ _ W faith real of_t L Acts _ _ _) Hx0).
    exact (ensures_ok (check_peaks_spec c t T n d p _ _ _ _ W faith real of_t L Acts _ _ _ Entries) Hx).
  Qed.

  Lemma trivial_kernel : (forall p, In p (range n) -> reduces p) ->
    forall size, 0 <= size -> size <= n -> forall w, within size w ->
      same_matrix (stated T) (matrix_of T w) (matrix_of T []) -> equal t w [].
  Proof.
    intros R. destruct sizes as [N _]. refine (natlike_ind _ _ _); [now intros _ ? []|]. intros p ? IH ? w G S.
    destruct (proj2 (R p ltac:(apply in_range; lia)) w G) as (g & ? & E); [intros r ?; apply S; lia|].
    rewrite E. apply IH; auto; [lia|]. now rewrite <- (equal_agree _ _ E).
  Qed.

  Lemma check_peak_reduction_spec levels : ensures (check_peak_reduction levels) (fun _ => faithful (stated T)).
  Proof.
    pose proof sizes as (N & D & ? & ?). pose proof of_t as (P & C & _). unfold check_peak_reduction.
    rewrite (proj1 C).
    eapply ensures_bind; [apply test_scales_spec; auto using leading|intros ? Scales].
    eapply ensures_bind; [apply traverse_each, classify_spec|intros kinds Kinds]. run_one. apply same_word_eq in E.
    eapply ensures_bind; [apply (for_each_all _ reduces); intros p j ?%in_range; apply check_level_spec;
      auto|intros ? R].
    - split; auto using leading. rewrite P. now intros x (? & _ & ? & _)%in_range%(Forall2_in_left Kinds).
    - apply Forall_map, Forall_forall. intros kind [(? & _ & _ & ?)%(Forall2_in_right Kinds) ?]%filter_In. auto.
    - assert (Top : forall w, word_of t w <-> within n w) by (intros w; unfold word_of; rewrite E, !Forall_forall;
        now setoid_rewrite in_range).
      destruct (R (n - 1)) as [Inverse _]; [apply in_range; lia|]. rewrite Z.sub_add in Inverse.
      apply (model_faithful t); auto. intros u v U%Top V%Top A.
      destruct (Inverse v V) as (v' & V' & Left), (Inverse v' V') as (v'' & _ & Left').
      assert (K : equal t (v' ++ u) []).
      { apply (trivial_kernel R n); try lia; [now apply Forall_app|]. rewrite <- (equal_agree _ _ Left).
        unfold matrix_of, agree in *. now rewrite !word_matrix_app, A. }
      change (equal t ([] ++ u) ([] ++ v)). now rewrite <- Left', <- !app_assoc, K, Left.
  Qed.
End Model.

Definition peak_reduction : inference := fun c arguments =>
  match arguments with
  | [of; fact; levels] =>
      with_record c of (Model t M) => _ <- known c (Sound (stated M) true) fact;;
      let n := dimension (stated M) in let d := Z.of_nat (degree (divisor M)) in
      require mem (field (stated M)) [4; 8] && (0 <? d) && (0 <? n)
        else "the field is neither Q(zeta(4)) nor Q(zeta(8))";;
      _ <- check_peak_reduction c t M n d levels;; Ok (Fact (Faithful (stated M) true))
  | _ => malformed
  end.

Lemma peak_reduction_sound : sound_rule peak_reduction.
Proof.
  start peak_reduction. refine (ensures_ok (check_peak_reduction_spec _ _ _ _ _ W T G Hcited Hx _ _) Hx0).
  destruct Hcited as (_ & [<- _] & _). reflect. auto.
Qed.

Definition peak_rules : list (string * inference) := [("peak_reduction", peak_reduction)]%string.
Lemma peak_rules_sound : sound_rules peak_rules.
Proof. repeat constructor. apply peak_reduction_sound. Qed.
