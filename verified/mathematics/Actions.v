(** Actions on finite sets, with or without weights on their edges. *)

From Relcert Require Export Results Orbits.

Record action := { points : Z; move : Z -> Z -> Z }.
Definition acted (a : action) (w : word) (p : Z) : Z := fold_left (move a) w p.

Definition is_action (P : presentation) (a : action) : Prop :=
  0 <= points a /\ (forall p x, 0 <= p < points a -> 0 <= move a p x < points a)
  /\ forall u v, equal P u v -> forall p, 0 <= p < points a -> acted a u p = acted a v p.

Lemma acted_app a u v p : acted a (u ++ v) p = acted a v (acted a u p).
Proof. apply fold_left_app. Qed.

Lemma acted_within P a w : is_action P a -> forall p, 0 <= p < points a -> 0 <= acted a w p < points a.
Proof. intros (_ & C & _). unfold acted. induction w; cbn; auto. Qed.

Definition keeps_axioms (P : presentation) (a : action) : bool :=
  let all := range (points a) in
  forallb (fun r => forallb (fun p => acted a (fst r) p =? acted a (snd r) p) all) (axioms P).

Lemma keeps_axioms_action P a : 0 <= points a -> (forall p x, 0 <= p < points a -> 0 <= move a p x < points a) ->
  keeps_axioms P a = true -> is_action P a.
Proof.
  intros ? C K. split; [|split]; auto. apply (equal_acts P (move a) (fun p => 0 <= p < points a) eq); auto;
    [congruence|].
  intros u v p I ?. apply Z.eqb_eq. now apply (forallb_range _ _ (forallb_in K I)).
Qed.

Definition no_action : action := Build_action 0 (fun p _ => p).
Definition beside (a b : action) : action :=
  Build_action (points a + points b)
    (fun p x => if p <? points a then move a p x else points a + move b (p - points a) x).

Lemma no_action_action P : is_action P no_action.
Proof. repeat split; cbn in *; lia. Qed.

Lemma beside_action P a b : is_action P a -> is_action P b -> is_action P (beside a b).
Proof.
  intros (? & Ca & Ea) (? & Cb & Eb).
  assert (L : forall w p, 0 <= p < points a -> acted (beside a b) w p = acted a w p).
  { induction w as [|x w IH]; intros p ?; cbn; auto. destruct (Z.ltb_spec p (points a)); [apply IH; auto|lia]. }
  assert (R : forall w p, 0 <= p < points b -> acted (beside a b) w (points a + p) = points a + acted b w p).
  { induction w as [|x w IH]; intros p ?; cbn; auto. destruct (Z.ltb_spec (points a + p) (points a)); [lia|].
    rewrite Z.add_simpl_l. apply IH; auto. }
  split; [cbn; lia|split]; cbn [points move beside].
  - intros p x ?. specialize (Ca p x). specialize (Cb (p - points a) x). destruct (Z.ltb_spec p (points a)); lia.
  - intros u v E p ?. destruct (Z.ltb_spec p (points a)); [rewrite !L by lia; apply Ea; auto; lia|].
    replace p with (points a + (p - points a)) by lia. rewrite !R, (Eb u v); auto; lia.
Qed.

(** * Weights. A place is a point with a height, or nowhere. *)

Definition place := option (Z * Z).
Record weighted := { underlying : action; period : Z; climb : Z -> Z -> option Z }.

Definition climbed (W : weighted) (at_ : place) (x : Z) : place :=
  match at_ with
  | Some (p, h) => match climb W p x with Some e => Some (move (underlying W) p x, h + e) | None => None end
  | None => None
  end.

Definition walk (W : weighted) (w : word) (at_ : place) : place := fold_left (climbed W) w at_.
Definition raised (e : Z) (at_ : place) : place := match at_ with Some (p, h) => Some (p, e + h) | None => None end.

Definition differ_by (d a b : Z) : bool := if d =? 0 then a =? b else (a - b) mod d =? 0.
Lemma differ_by_iff d a b : differ_by d a b = true <-> (d | a - b).
Proof.
  unfold differ_by. destruct (Z.eqb_spec d 0) as [->|]; rewrite Z.eqb_eq; [|now apply Z.mod_divide].
  split; [exists 0|intros []]; lia.
Qed.

Definition same_place (d : Z) (a b : place) : Prop :=
  match a, b with Some (p, h), Some (q, k) => p = q /\ (d | h - k) | None, None => True | _, _ => False end.

Definition same_place_test (d : Z) (a b : place) : bool :=
  match a, b with Some (p, h), Some (q, k) => (p =? q) && differ_by d h k | None, None => true | _, _ => false end.

Lemma same_place_iff d a b : same_place_test d a b = true <-> same_place d a b.
Proof. destruct a as [[]|], b as [[]|]; cbn; try easy. now rewrite andb_true_iff, Z.eqb_eq, differ_by_iff. Qed.

#[export] Instance same_place_equivalence d : Equivalence (same_place d).
Proof.
  split; [intros [[]|]|intros [[]|] [[]|]|intros [[]|] [[]|] [[]|]]; cbn; try tauto.
  - split; [|exists 0]; lia.
  - intros [? [k ?]]. split; [|exists (- k)]; lia.
  - intros [? [k ?]] [? [l ?]]. split; [|exists (k + l)]; lia.
Qed.

Lemma walk_app W u v a : walk W (u ++ v) a = walk W v (walk W u a).
Proof. apply fold_left_app. Qed.

Lemma walk_raised W e w : forall a, walk W w (raised e a) = raised e (walk W w a).
Proof.
  induction w as [|x w IH]; intros a; unfold walk in *; cbn [fold_left]; auto. rewrite <- IH. f_equal.
  destruct a as [[p h]|]; cbn; auto. destruct (climb W p x); cbn; auto. now rewrite Z.add_assoc.
Qed.

Lemma walk_from W w p h : walk W w (Some (p, h)) = raised h (walk W w (Some (p, 0))).
Proof. rewrite <- walk_raised. cbn [raised]. now rewrite Z.add_0_r. Qed.

Lemma walk_power W w p e n : walk W w (Some (p, 0)) = Some (p, e) ->
  walk W (power w n) (Some (p, 0)) = Some (p, Z.of_nat n * e).
Proof.
  intros H. induction n as [|n IH]; [reflexivity|]. rewrite power_snoc, walk_app, IH, walk_from, H. cbn [raised].
  do 2 f_equal; lia.
Qed.

Definition keeps_equations (P : presentation) (W : weighted) (inside : Z -> Prop) : Prop :=
  forall u v, equal P u v -> forall p, inside p ->
    same_place (period W) (walk W u (Some (p, 0))) (walk W v (Some (p, 0))).

Lemma axioms_suffice P W (inside : Z -> Prop) :
  (forall p x, inside p -> climb W p x <> None -> inside (move (underlying W) p x)) ->
  (forall u v p, In (u, v) (axioms P) -> inside p ->
    same_place (period W) (walk W u (Some (p, 0))) (walk W v (Some (p, 0)))) ->
  keeps_equations P W inside.
Proof.
  intros C K u v E p I.
  apply (equal_acts P (climbed W) (fun a => match a with Some (p, _) => inside p | None =>
      True end) (same_place (period W))); auto.
  - intros [[q h]|] x ?; cbn; auto. destruct (climb W q x) eqn:?; auto. apply C; congruence.
  - intros [[q h]|] [[q' h']|] x _ _; cbn; try tauto. intros [<- [k ?]]. destruct (climb W q x); cbn; auto.
    split; [|exists k]; lia.
  - intros l r [[q h]|] A Q; fold (walk W l); [|assert (N : forall w, fold_left (climbed W) w None = None)
      by (now induction w); now rewrite !N].
    specialize (K l r q A Q). change (same_place (period W) (walk W l (Some (q, h))) (walk W r (Some (q, h)))).
    rewrite !(walk_from _ _ _ h).
    destruct (walk W l _) as [[]|], (walk W r _) as [[]|]; cbn in *; auto. destruct K as [? [k ?]].
    split; [|exists k]; lia.
Qed.

(** The powers of a loop with a weight are all different. *)
Lemma powers_differ P W inside w p e : keeps_equations P W inside -> inside p -> period W = 0 ->
  walk W w (Some (p, 0)) = Some (p, e) -> e <> 0 -> forall i j, equal P (power w i) (power w j) -> i = j.
Proof.
  intros K I Z L ? i j E. apply (fun E => K _ _ E p I) in E. rewrite !(walk_power _ _ _ e), Z in E by auto.
  destruct E as [_ [k ?]]. nia.
Qed.
