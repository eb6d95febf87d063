(** The rules that decide membership and indices without a coset table. *)

From Relcert Require Export OrderRules.

(** * By comparing finite orders *)

Lemma transversal_decides among same `{Equivalence word same} l u v : transversal among same l -> among u ->
  among v -> same u v \/ ~ same u v.
Proof.
  intros (_ & D & C) (a & A & U)%C (b & B & V)%C. rewrite U, V.
  destruct (list_eq_dec Z.eq_dec a b) as [->|N]; [now left|right].
  intros E. apply N, (pairs_cases same l); auto. now symmetry.
Qed.

Lemma some_or_none {A} (Q : A -> Prop) l : (forall a, In a l -> Q a \/ ~ Q a) ->
  (exists a, In a l /\ Q a) \/ forall a, In a l -> ~ Q a.
Proof.
  induction l as [|a l IH]; intros D; [now right|]. destruct (D a), IH as [(b & ? & ?)|]; eauto with datatypes.
  right. intros b [<-|]; auto.
Qed.

Lemma some_transversal (among : word -> Prop) same `{Equivalence word same} l : Forall among l ->
  (forall u v, among u -> among v -> same u v \/ ~ same u v) ->
  exists m, Forall among m /\ ForallOrdPairs (fun u v => ~ same u v) m /\ forall w, In w l -> exists v, In v m
    /\ same w v.
Proof.
  intros A D. induction A as [|w l W _ (m & M & N & C)]; [exists []; repeat constructor; easy|].
  destruct (some_or_none (same w) m) as [Old|New]; [intros v ?%(Forall_in M); auto|exists m|exists (w :: m)];
    repeat split; auto.
  - intros u [<-|]; auto.
  - constructor; auto. now apply Forall_forall.
  - intros u [<-|(v & ? & ?)%C]; [exists w|exists v]; auto with datatypes. split; [now left|reflexivity].
Qed.

Lemma index_of_finite H order n : is_group (whole H) = true -> Forall (word_of (whole H)) (subgroup_generators H) ->
  holds (Order (whole H) (Finite order)) -> holds (SubgroupOrder H (Finite n)) -> 0 < n ->
    holds (Index H (Finite (order / n))).
Proof.
  intros G O Whole Part ?.
  assert (Units : forall u, word_of (whole H) u -> exists v, equal (whole H) (u ++ v) []
    /\ equal (whole H) (v ++ u) [])
    by eauto using inverse_right, inverse_left.
  pose proof (same_coset_equivalence H) as Q.
  destruct (size_transversal _ _ _ Whole) as (l & _ & L), (size_transversal _ _ _ Part) as (hs & _ & A & _ & C).
  destruct (some_transversal (word_of (whole H)) (same_coset H) l) as (m & M & D & K); [apply L| |].
  - intros u v U V. rewrite (same_coset_iff H O Units order Whole).
    destruct (some_or_none (fun h => equal (whole H) u (h ++ v)) hs) as [(h & ?%(Forall_in A) & ?)|N];
      [|eauto|right].
    + intros h ?%(Forall_in A)%(generated_own H O). apply (transversal_decides _ _ l _ _ L); auto.
      now apply word_of_app.
    + intros (h & (k & I & E)%C & F). apply (N k I). now rewrite <- E.
  - assert (I : holds (Index H (Finite (len m)))).
    { apply transversal_size. repeat split; auto. intros w (u & (v & ? & ?)%K & ?)%L.
      eauto using coset_trans, coset_equal. }
    now rewrite (lagrange H O Units order Whole n _ Part I), Z.div_mul by lia.
Qed.

Definition index_by_orders : inference := fun c arguments =>
  match arguments with
  | [of; List [title; words]; larger; smaller] =>
      with_record c of (Theory t) => require is_group t else "Lagrange's theorem is for groups";;
      H <- subgroup_in t title words;;
      order <- finite_order c (Order t) larger;; n <- finite_order c (SubgroupOrder H) smaller;;
      require 0 <? n else "an integer is out of range";; Ok (Fact (Index H (Finite (order / n))))
  | _ => malformed
  end.

Lemma index_by_orders_sound : sound_rule index_by_orders.
Proof. start index_by_orders. destruct HH as [P O]. rewrite <- P in *. apply index_of_finite; auto; lia. Qed.

Definition with_generator (H : subgroup) (w : word) : subgroup :=
  Build_subgroup (subgroup_name H) (whole H) (subgroup_generators H ++ [w]).

Lemma member_iff_same_order H w m n : word_of (whole H) w -> Forall (word_of (whole H)) (subgroup_generators H) ->
  holds (SubgroupOrder H (Finite m)) -> holds (SubgroupOrder (with_generator H w) (Finite n)) ->
    member H w <-> m = n.
Proof.
  intros W O Small Large. set (K := with_generator H w) in *. cbn [holds] in *.
  change (whole K) with (whole H) in Large.
  assert (Within : forall u, generated H u -> generated K u).
  { induction 1 as [|u f _ IH I]; constructor; auto. cbn.
    destruct (is_group _); rewrite ?map_app, !in_app_iff in *; tauto. }
  assert (Added : generated K w) by (apply product_generated, product_factor, in_or_app; cbn; auto).
  assert (m <= n) by (apply (bounds_ordered (generated K) (equal (whole H)));
    [apply (at_least_within _ _ _ _ Within), Small|apply Large]). split.
  - intros (h & Member & E). enough (n <= m) by lia.
    apply (bounds_ordered (generated K) (equal (whole H))); [apply Large|].
    apply (at_most_within (generated H)); [typeclasses eauto| |apply Small]. apply product_equal. intros f I.
    assert (Cases : generated H f \/ f = w \/ is_group (whole H) = true /\ f = inverse w).
    { pose proof (product_factor _ f : _ -> generated H f) as F. cbn in I.
      destruct (is_group _); rewrite ?map_app, !in_app_iff in *; cbn in *; intuition. }
    destruct Cases as [?|[->|[G ->]]]; eauto using equal_refl.
    destruct (product_inverse _ _ h (subgroup_inverses H G O) Member) as (k & ? & R & _). exists k. split; auto.
    now rewrite <- (app_nil_r (inverse w)), <- R, <- E, app_assoc, inverse_left.
  - intros <-. destruct (size_transversal _ _ _ Small) as (l & <- & A & D & _),
      (size_transversal _ _ _ Large) as (all & _ & T).
    destruct (some_or_none (equal (whole H) w) l) as [(h & ?%(Forall_in A) & ?)|N]; [|now exists h|].
    + intros h ?%(Forall_in A). apply (transversal_decides _ _ all _ _ T); auto.
    + enough (len l + 1 <= len l) by lia. apply (bounds_ordered (generated K) (equal (whole H))); [|apply Large].
      exists (w :: l). rewrite len_cons.
      split; [lia|]. split; constructor; auto; [revert A; now apply Forall_impl|now apply Forall_forall].
Qed.

Definition member_by_orders : inference := fun c arguments =>
  match arguments with
  | [of; title; words; w; List [smaller; larger]] =>
      with_record c of (Theory t) => H <- subgroup_in t title words;; w <- read_word t w;;
      m <- finite_order c (SubgroupOrder H) smaller;;
      n <- finite_order c (SubgroupOrder (with_generator H w)) larger;; Ok (Fact (Member H w (m =? n)))
  | _ => malformed
  end.

Lemma member_by_orders_sound : sound_rule member_by_orders.
Proof.
  start member_by_orders. destruct HH as [P O]. rewrite <- P in *.
  pose proof (member_iff_same_order H w m n Hw O Hm Hn).
  destruct (Z.eqb_spec m n); cbn; tauto.
Qed.

(** * By weights: the subgroup keeps a finite set of places *)

Definition is_among (V : weighted) (places : list (Z * Z)) (a : place) : bool :=
  existsb (fun q => same_place_test (period V) a (Some q)) places.
Definition closed_set (V : weighted) (H : subgroup) (j : json) : result (list (Z * Z)) :=
  places <- each (pair_of (below (points (underlying V))) integer) j;;
  let factors := subgroup_generators H ++ if is_group (whole H) then map inverse (subgroup_generators H) else [] in
  require forallb (fun w => forallb (fun q => is_among V places (walk V w (Some q))) places) factors
    else "the subgroup leaves the set";; Ok places.

Lemma walk_respects V w : forall a b, same_place (period V) a b -> same_place (period V) (walk V w a) (walk V w b).
Proof.
  induction w as [|x w IH]; auto. intros a b S. apply IH. destruct a as [[p h]|], b as [[q k]|]; try easy.
  destruct S as [<- [m ?]]. cbn.
  destruct (climb V p x); cbn; auto. split; [|exists m]; lia.
Qed.

Lemma raised_same d e a b : same_place d a b -> same_place d (raised e a) (raised e b).
Proof. destruct a as [[]|], b as [[]|]; auto. intros [<- [m ?]]. split; [|exists m]; lia. Qed.

Lemma closed_set_spec V H j : ensures (closed_set V H j) (fun places => forall q, In q places ->
  0 <= fst q < points (underlying V) /\ forall h, generated H h -> exists r, In r places
    /\ same_place (period V) (walk V h (Some q)) (Some r)).
Proof.
  assert (forall n j, ensures (pair_of (below n) integer j) (fun q => 0 <= fst q < n))
    by (intros; now unfold pair_of; run).
  unfold closed_set; run. intros q Q. split; [apply (Forall_in Hplaces Q)|].
  induction 1 as [|h f _ (r & R & S) I]; [exists q; split; auto; reflexivity|].
  destruct (proj1 (existsb_exists _ _) (forallb_in (forallb_in E I) R)) as (s & ? & K%same_place_iff). exists s.
  split; auto.
  rewrite walk_app, <- K. now apply walk_respects.
Qed.
#[local] Hint Resolve closed_set_spec : spec.

Definition outside_by_weights : inference := fun c arguments =>
  match arguments with
  | [of; H; places; w] =>
      with_record c of (Weights t V) => H <- subgroup_of t H;; places <- closed_set V H places;;
      first <- choose places (Integer 0);; w <- read_word t w;;
      require negb (is_among V places (walk V w (Some first))) else "the word stays in the set";;
      Ok (Fact (Member H w false))
  | _ => malformed
  end.

Lemma outside_by_weights_sound : sound_rule outside_by_weights.
Proof.
  start outside_by_weights. destruct (Hplaces first Hfirst) as [Point K], first as [p e].
  intros (h & (r & R & S)%K & Q). rewrite (proj1 HH) in Q.
  apply negb_true_iff, not_true_iff_false in E. apply E, existsb_exists. exists r. split; auto.
  apply same_place_iff.
  rewrite <- S, !(walk_from _ _ _ e). now apply raised_same, Hcited.
Qed.

Definition infinite_index_by_weights : inference := fun c arguments =>
  match arguments with
  | [of; H; places; w] =>
      with_record c of (Weights t V) => require is_group t else "an index is taken in a group";;
      H <- subgroup_of t H;;
      places <- closed_set V H places;; first <- choose places (Integer 0);; w <- read_word t w;;
      require period V =? 0 else "the heights are finitely many";;
      match walk V w (Some (fst first, 0)) with
      | Some (q, e) => require (q =? fst first) && negb (e =? 0) else "the word is no loop with a weight";;
          Ok (Fact (Index H Infinite))
      | None => Refused "the word is no loop"
      end
  | _ => malformed
  end.

(** A power of w that lies in the subgroup keeps the set, so it climbs less than the set is high. *)
Lemma infinite_index_by_weights_sound : sound_rule infinite_index_by_weights.
Proof.
  start infinite_index_by_weights. destruct (Hplaces first Hfirst) as [Point K], first as [p base], HH as [P O].
  cbn [fst] in *. reflect. subst z.
  assert (exists most : nat, forall r, In r places -> Z.abs (snd r - base) <= Z.of_nat most) as [most Most].
  { clear. induction places as [|r l [m M]]; [now exists O|]. exists (m + Z.abs_nat (snd r - base))%nat.
    intros s [<-|?%M]; lia. }
  rewrite <- P in *. assert (Far : forall i k, same_coset H (power w (k + i)) (power w i) -> (k <= most)%nat).
  { intros i k S. assert (exists h, generated H h /\ equal (whole H) (power w (k + i)) (h ++ power w i)) as
      (h & (r & R%Most & Same)%K & Q).
    { pose proof (left_multiple_lawful _ _ (subgroup_inverses H E O)) as Laws. revert S.
      generalize (power w (k + i)), (power w i).
      induction 1 as [h u I|u v Q|u v _ IH|u v x _ IH _ IH'];
        [|exact (related_equal _ _ Laws _ _ Q)|exact (related_sym _ _ Laws _ 0 _ IH)|exact
        (related_trans _ _ Laws _ 0 _ 0 _ IH IH')].
      exists h. auto using product_generated, product_factor, equal_refl. }
    apply (fun Q => equal_app _ _ _ _ _ Q (equal_refl _ (inverse (power w i)))) in Q.
    rewrite power_add, <- !app_assoc, inverse_right, !app_nil_r in Q by auto using power_own.
    pose proof (raised_same _ base _ _ (Hcited _ _ Q p Point)) as U.
    rewrite <- !walk_from, Same, walk_from, (walk_power _ _ _ _ _ E1), E0 in U.
    destruct r, U as [_ [? ?]]. cbn [snd] in *. nia. }
  apply (infinitely_many (fun i => power w (S most * i))); [auto using power_own|]. intros a b Same.
  destruct (Nat.le_ge_cases a b).
  - apply coset_sym in Same. replace (S most * b)%nat with (S most * (b - a) + S most * a)%nat in Same by nia.
    apply Far in Same. nia.
  - replace (S most * a)%nat with (S most * (a - b) + S most * b)%nat in Same by nia. apply Far in Same. nia.
Qed.

Definition subgroup_rules : list (string * inference) := [
  ("index_by_orders", index_by_orders); ("member_by_orders", member_by_orders);
    ("outside_by_weights", outside_by_weights);
  ("infinite_index_by_weights", infinite_index_by_weights)]%string.

Lemma subgroup_rules_sound : sound_rules subgroup_rules.
Proof.
  repeat constructor; auto using index_by_orders_sound, member_by_orders_sound, outside_by_weights_sound,
    infinite_index_by_weights_sound.
Qed.
