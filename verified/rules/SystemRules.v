(** The rules about convergent systems, and what their irreducible words decide. *)

From Relcert Require Export Items Sums.

Definition accepts (S : system) : Z -> word -> bool := accepted (matcher S) (hit S).
Definition reduct (S : system) : word -> word := reduced (matcher S) (hit S).

Definition new_system : inference := fun c arguments =>
  match arguments with
  | [of; o; lemmas; most] =>
      with_record c of (Theory t) => o <- read_order t o;; rules <- each (equation c t) lemmas;;
      most <- optional (from 0) most;;
      require forallb (fun r => are_own t (fst r) && are_own t (snd r) && less_test o (snd r) (fst r)) rules
        else "a rule does not decrease";;
      require (if most then forallb (fun r => len (fst r) =? len (snd r)) (axioms t) else true)
        else "a bound needs lengths kept";;
      A <- or_else (build (range (letters t)) rules) "the automaton does not end";;
      let by_number := rule_table rules in let hit s := get by_number (get (endings A) s) in
      require forallb (fun '(k, r) => get (endings A) (read A (fst r) 0) =? k) (numbered rules)
        else "two rules have the same left side";;
      require inspect t rules A hit else "one left side lies within another";;
      require forallb (fun r => accepted A hit 0 (snd r)) rules else "a right side is reducible";;
      require axioms_join t A hit most else "the rules do not join an axiom";;
      require overlaps_join t rules A hit most else "a critical pair does not join";;
      Ok (System t (Build_system o most A hit))
  | _ => malformed
  end.

Lemma new_system_sound : sound_rule new_system.
Proof.
  start new_system. split; [|split]; auto; [|apply Ho].
  apply (system_convergent t rules); eauto using genuine_formed; cbn.
  - intros s r. unfold rule_table. rewrite get_table_of. destruct (_ <? 0); [easy|]. revert r.
    apply item_all; [|easy].
    apply Forall_map, Forall_forall. congruence.
  - apply Ho.
  - intros l r I. apply (forallb_in E) in I as K. cbn in K.
    apply andb_prop in K as [[?%are_own_iff ?%are_own_iff]%andb_prop ?%less_test_sound].
    split; auto. apply (proven_own W), (Forall_in Hrules I); auto.
  - destruct most; [|easy]. intros _ u v I. apply Z.eqb_eq, (forallb_in E0 I).
Qed.

Definition normalised (t : theory) (S : system) (w : word) : result word :=
  require reaches (bound S) (len w) else "the system is convergent only for shorter words";;
  let v := reduct S w in require accepts S 0 v else "a word does not reduce";; Ok v.

Lemma normalised_spec t S w : is_system t S -> word_of t w ->
  ensures (normalised t S w) (fun v => equal t w v /\ fits t (bound S) v /\ accepts S 0 v = true).
Proof.
  intros [(R & _ & _ & F & _) _] ?. unfold normalised; run. split; [apply R|split; auto].
  apply (F w); [apply R|now split].
Qed.
#[local] Hint Resolve normalised_spec : spec.

Definition least_word : inference := fun c arguments =>
  match arguments with
  | [of; w] => with_record c of (System t Y) => w <- read_word t w;; v <- normalised t Y w;;
      Ok (Fact (NormalForm t (Some (ordering Y)) w v))
  | _ => malformed
  end.

Lemma least_word_sound : sound_rule least_word.
Proof.
  start least_word. destruct Hcited as [(_ & _ & U & _) _], Hv as (E & F & A). split; auto. intros o u [= <-] K.
  apply U; auto. now rewrite <- E.
Qed.

Definition distinct_normal_forms : inference := fun c arguments =>
  match arguments with
  | [of; u; v] =>
      with_record c of (System t Y) => u <- read_word t u;; v <- read_word t v;; a <- normalised t Y u;;
      b <- normalised t Y v;;
      require negb (same_word a b) else "the normal forms are the same";; Ok (Distinct t u v)
  | _ => malformed
  end.

Lemma distinct_normal_forms_sound : sound_rule distinct_normal_forms.
Proof.
  start distinct_normal_forms. reflect.
  destruct Hcited as [(_ & _ & U & _) _], Ha as (A & ? & ?), Hb as (B & ? & ?).
  repeat (split; auto; []). intros K. apply E, U; auto. now rewrite <- A, <- B.
Qed.

(** * Counting irreducible words, which are paths through the automaton *)

Definition numbers (Q : word -> Prop) (n : Z) : Prop := exists l, len l = n /\ NoDup l /\ forall w, In w l <-> Q w.

Lemma numbers_iff Q R n : numbers Q n -> (forall w, Q w <-> R w) -> numbers R n.
Proof. intros (l & ? & ? & H) K. exists l. setoid_rewrite H. auto. Qed.

Lemma numbers_branches (Q : Z -> word -> Prop) f l : NoDup l -> (forall x, In x l -> numbers (Q x) (f x)) ->
  numbers (fun w => match w with [] => False | x :: w => In x l /\ Q x w end) (sum_of f l).
Proof.
  intros N [branch B]%(choice_on _ _ []). exists (flat_map (fun x => map (cons x) (branch x)) l). split; [|split].
  - clear N. induction l as [|x l IH]; auto. cbn [flat_map sum_of fold_right].
    rewrite len_app, len_map, IH; auto with datatypes. f_equal. now apply B; left.
  - apply pairs_distinct. apply pairs_distinct in N. apply (pairs_flat_map _ _ _ _ N).
    + intros x (_ & D%pairs_distinct & _)%B. apply (pairs_map _ _ _ _ D). congruence.
    + intros x y u v _ _ ? (? & <- & _)%in_map_iff (? & <- & _)%in_map_iff. congruence.
  - intros w. rewrite in_flat_map. split.
    + intros (x & I & (v & <- & ?)%in_map_iff). split; auto. now apply B.
    + destruct w as [|x w]; [easy|]. intros [I ?]. exists x. split; auto. now apply in_map, B.
Qed.

Section Paths.
  Variables (P : presentation) (S : system).
  Local Notation A := (matcher S).

  (** The letters that keep a word irreducible at this state. *)
  Definition onward (alphabet : list Z) (s : Z) : list Z := filter (fun x => quiet (hit S) (next A s x)) alphabet.

  (** The number of paths from each state, or 0 if they are infinitely many; -1 where none has been sought. Not
      verified. *)
  Fixpoint survey (alphabet : list Z) (fuel : nat) (counts : table Z) (s : Z) : table Z :=
    match fuel with
    | O => counts
    | Datatypes.S fuel =>
        if 0 <=? get counts s then counts else
        let successors := map (next A s) (onward alphabet s) in
        let counts := fold_left (survey alphabet fuel) successors (set counts s 0) in
        if existsb (fun t => get counts t =? 0) successors then counts
          else set counts s (1 + sum_of (get counts) successors)
    end.

  Definition consistent (alphabet : list Z) (counts : table Z) (s : Z) : bool :=
    let after x := get counts (next A s x) in let n := get counts s in
    if n <? 0 then true else if n =? 0 then existsb (fun x => after x =? 0) (onward alphabet s)
    else forallb (fun x => 0 <? after x) (onward alphabet s) && (n =? 1 + sum_of after (onward alphabet s)).

  Definition longer (alphabet : list Z) (counts : table Z) : table Z :=
    tabulate 0 (range (states A)) (fun s => sum_of (fun x => get counts (next A s x)) (onward alphabet s)).

  Fixpoint growth_from (alphabet : list Z) (n : nat) (counts : table Z) : list Z :=
    get counts 0 :: match n with O => [] | Datatypes.S n => growth_from alphabet n (longer alphabet counts) end.

  Hypothesis convergence : convergent P A (hit S) (bound S) (ordering S).
  Local Notation alphabet := (range (letters P)).
  Definition path (s : Z) (w : word) : Prop := word_of P w /\ accepts S s w = true.

  Lemma path_cons s x w : path s (x :: w) <-> In x (onward alphabet s) /\ path (next A s x) w.
  Proof.
    unfold path, onward, accepts. cbn [accepted]. rewrite word_of_cons, filter_In, in_range, andb_true_iff. tauto.
  Qed.

  Lemma onward_state s x : state A s -> In x (onward alphabet s) -> state A (next A s x).
  Proof. intros ? [?%in_range _]%filter_In. now apply convergence. Qed.

  Lemma onward_distinct s : NoDup (onward alphabet s).
  Proof. apply NoDup_filter, range_distinct. Qed.

  Section Counts.
    Variable counts : table Z.
    Hypothesis checked : forall s, state A s -> consistent alphabet counts s = true.

    Lemma finitely_many n : forall s, state A s -> get counts s = n -> 0 < n -> numbers (path s) n.
    Proof.
      induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)). intros s St <- ?. pose proof (checked s St) as C.
      unfold consistent in C.
      destruct (Z.ltb_spec (get counts s) 0), (Z.eqb_spec (get counts s) 0); try lia.
      apply andb_prop in C as [F E%Z.eqb_eq].
      destruct (numbers_branches (fun x => path (next A s x)) (fun x =>
          get counts (next A s x)) _ (onward_distinct s)) as (l & L & N & I).
      { intros x I. enough (0 < get counts (next A s x) < get counts s) by (apply IH; auto using onward_state; lia).
        rewrite E. clear - F I.
        assert (forall l, forallb (fun x => 0 <? get counts (next A s x)) l = true ->
          0 <= sum_of (fun x => get counts (next A s x)) l).
        { unfold sum_of. induction l; cbn [forallb fold_right]; [lia|]. intros [? ?%IHl]%andb_prop; lia. }
        induction (onward alphabet s) as [|y l IH]; [easy|]. apply andb_prop in F as [? F]. pose proof (H l F).
        unfold sum_of in *. cbn [fold_right].
        destruct I as [->|I]; [|specialize (IH F I)]; lia. }
      exists ([] :: l). rewrite len_cons. split; [lia|]. split; [constructor; auto; now rewrite I|].
      intros [|x w]; cbn [In]; [unfold path; intuition|]. rewrite I, path_cons. now intuition.
    Qed.

    Lemma long_paths n : forall s, state A s -> get counts s = 0 -> exists w, path s w /\ length w = n.
    Proof.
      induction n as [|n IH]; intros s St E; [now exists []; repeat split|]. pose proof (checked s St) as C.
      unfold consistent in C. rewrite E in C.
      apply existsb_exists in C as (x & I & (w & ? & <-)%Z.eqb_eq%IH); auto using onward_state. exists (x :: w).
      now rewrite path_cons.
    Qed.
  End Counts.

  Lemma growth_counts n :
    forall counts k, (forall s, state A s -> numbers (fun w => path s w /\ length w = k) (get counts s)) ->
    forall i m, nth_error (growth_from alphabet n counts) i = Some m -> (i <= n)%nat
      /\ numbers (fun w => path 0 w /\ length w = (k + i)%nat) m.
  Proof.
    assert (state A 0) by apply convergence.
    induction n as [|n IH]; intros counts k C [|i] m; cbn [growth_from nth_error];
      try (intros [= <-]; rewrite Nat.add_0_r; auto with arith); [now destruct i|].
    intros E. apply (IH _ (Datatypes.S k)) in E; [rewrite Nat.add_succ_r; intuition lia|]. intros s St.
    unfold longer. rewrite get_tabulated by now apply in_range.
    eapply numbers_iff; [apply (numbers_branches (fun x w => path (next A s x) w /\ length w = k));
      auto using onward_distinct, onward_state|].
    intros [|x w]; [easy|]. rewrite path_cons. cbn [length]. intuition.
  Qed.

  (** Irreducible words that stand for the elements of some set count it. *)
  Lemma size_by_paths (Q among : word -> Prop) n : numbers Q n ->
    (forall w, Q w -> among w /\ path 0 w /\ reaches (bound S) (len w) = true) ->
    (forall w, among w -> exists v, Q v /\ equal P w v) -> has_size among (equal P) (Finite n).
  Proof.
    intros (l & <- & N & I) K R. split.
    - exists l. split; [lia|]. now setoid_rewrite I.
    - apply (at_least_listed l (fun w => w)); auto; [lia|now intros w ?%I%K|].
      intros u v (_ & [] & ?)%I%K (_ & [] & _)%I%K ?. now apply convergence.
  Qed.
End Paths.

Definition count_normal_forms : inference := fun c arguments =>
  match arguments with
  | [of] =>
      with_record c of (System t Y) => require (if bound Y then false else true)
        else "the system is convergent only for shorter words";;
      let alphabet := range (letters t) in let n := states (matcher Y) in
      let counts := survey Y alphabet (Z.to_nat (n + 1)) (blank (-1)) 0 in
      require (0 <=? get counts 0) && forallb (consistent Y alphabet counts) (range n)
        else "the paths cannot be counted";;
      Ok (Fact (Order t (if get counts 0 =? 0 then Infinite else Finite (get counts 0))))
  | _ => malformed
  end.

Lemma count_normal_forms_sound : sound_rule count_normal_forms.
Proof.
  start count_normal_forms. set (counts := survey _ _ _ _ _) in *. destruct Hcited as [C _].
  apply andb_prop in E0 as [? E0].
  pose proof (forallb_range _ _ E0) as K.
  pose proof C as (_ & N & U & _ & Z & _). assert (B : bound S = None) by now destruct (bound S).
  destruct (Z.eqb_spec (get counts 0) 0).
  - intros n. destruct (choice_on (range n) (fun i w => path t S 0 w /\ length w = Z.to_nat i) []) as [f F];
      [eauto using long_paths|].
    apply (at_least_listed (range n) f); [apply range_distinct|rewrite len_range; lia|intros; now apply F|].
    intros i k I J Q. destruct (F i I) as [[] L], (F k J) as [[] L']. apply in_range in I, J.
    apply U in Q as [_ Q]; auto; [|now rewrite B].
    rewrite Q in L by auto. lia.
  - apply (size_by_paths t S C (path t S 0)); [apply (finitely_many t S C counts); auto; lia|rewrite B;
      now intros w []|].
    intros w O. destruct (N w O) as (v & Q & ?). exists v. repeat split; auto.
    apply (equal_own t w v); eauto using genuine_formed.
Qed.

Definition growth : inference := fun c arguments =>
  match arguments with
  | [of; n] =>
      with_record c of (System t Y) => n <- from 0 n;;
      match kind (ordering Y) with
      | Shortlex => require reaches (bound Y) n else "the system is convergent only for shorter words";;
                    Ok (Fact (Growth t (growth_from Y (range (letters t)) (Z.to_nat n) (blank 1))))
      | _ => Refused "growth needs a shortlex order"
      end
  | _ => malformed
  end.

Lemma growth_sound : sound_rule growth.
Proof.
  start growth. destruct Hcited as [C V]. pose proof C as (_ & N & U & _). intros i m K.
  apply (growth_counts t S C _ _ O) in K as [L K].
  2: { intros s _. rewrite get_blank. exists [[]]. split; [easy|]. split; [repeat constructor; easy|].
       intros [|x w]; cbn; unfold path; intuition easy. }
  assert (R : forall w : word, (length w <= i)%nat -> reaches (bound S) (len w) = true)
    by (intros; unfold reaches, len in *; destruct (bound S); lia).
  assert (least : forall u v, path t S 0 u -> length u = i -> equal t u v -> (i <= length v)%nat).
  { intros u v [] ? Q. apply U in Q as [[<-|Q%shortlex_shorter] _]; auto; unfold len in *; try lia. split; auto.
    apply R; lia. }
  apply (size_by_paths t S C _ _ _ K);
    [intros w [[] ?]; repeat split; auto; [intros; now apply (least w)|apply R; lia]|].
  intros w (O & <- & M). destruct (N w O) as (v & Q & A). exists v.
  assert (F : fits t (bound S) v) by (apply C with w; auto; split; auto).
  repeat split; auto; [apply F|]. specialize (M v Q). symmetry in Q.
  apply U in Q as [[<-|Q%shortlex_shorter] _]; auto. unfold len in *; lia.
Qed.

Definition system_rules : list (string * inference) := [
  ("system", new_system); ("normal_form", least_word); ("distinct_normal_forms", distinct_normal_forms);
  ("count_normal_forms", count_normal_forms); ("growth", growth)]%string.

Lemma system_rules_sound : sound_rules system_rules.
Proof.
  repeat constructor; auto using new_system_sound, least_word_sound, distinct_normal_forms_sound,
    count_normal_forms_sound, growth_sound.
Qed.
