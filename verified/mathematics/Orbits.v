(** Orbits of points, and tables of functions on them. *)

From Relcert Require Export Counting.

Section Orbit.
  Context {A : Type} (move : Z -> A -> Z) (labels : list A) (start : Z).

  Definition visit (state : list Z * list Z * table bool) : (list Z * list Z * table bool) + list Z :=
    let '(pending, found, seen) := state in
    match pending with
    | [] => inr found
    | p :: pending => if get seen p then inl (pending, found, seen)
      else inl (map (move p) labels ++ pending, p :: found, set seen p true)
    end.

  Definition orbit : option (list Z) := loop visit ([start], [], blank false).

  (** The least set that holds the start and is closed under the moves. *)
  Definition is_orbit (points : list Z) : Prop :=
    NoDup points /\ In start points /\ (forall p a, In p points -> In a labels -> In (move p a) points) /\
    forall Q : Z -> Prop, Q start -> (forall p a, In p points -> In a labels -> Q p -> Q (move p a)) ->
      forall p, In p points -> Q p.

  Inductive reached : Z -> Prop := reached_start : reached start | reached_move p a : reached p -> In a labels ->
    reached (move p a).

  Lemma orbit_correct points : orbit = Some points -> is_orbit points.
  Proof.
    apply (loop_invariant _ (fun '(pending, found, seen) =>
      let known p := In p pending \/ In p found in
      NoDup found /\ (forall p, get seen p = true <-> In p found) /\ known start /\ (forall p, known p -> reached p)
      /\ forall p a, In p found -> In a labels -> known (move p a))).
    - intros [[[|q pending] found] seen] (N & S & K & R & C); cbn [visit In] in *.
      + assert (C' : forall p a, In p found -> In a labels -> In (move p a) found)
          by (intros p a I J; now destruct (C p a I J)).
        repeat split; try tauto. intros Q ? ? p I. enough (In p found /\ Q p) by tauto.
        assert (Rp : reached p) by auto. clear I. induction Rp; intuition.
      + destruct (get seen q) eqn:E.
        * apply S in E. repeat split; try apply S; auto; [intuition congruence|intuition|]. intros p a I J.
        destruct (C p a I J) as [[<-|]|]; auto.
        * split; [constructor; auto; rewrite <- S; congruence|]. cbn zeta. setoid_rewrite in_app_iff. cbn [In].
          split; [intros p; rewrite get_set, <- S; destruct (Z.eqb_spec p q); intuition congruence|].
          split; [tauto|]. split.
          -- intros p [[(a & <- & ?)%in_map_iff|]|[|]]; auto using reached_move.
          -- intros p a [<-|I] J; [auto using in_map|]. specialize (C p a I J). tauto.
    - cbn. setoid_rewrite get_blank. repeat split; try easy; auto using NoDup_nil.
      intros p [[<-|[]]|[]]; constructor.
  Qed.
End Orbit.

Definition tabulate {A} (default : A) (points : list Z) (f : Z -> A) : table A :=
  fold_left (fun t p => set t p (f p)) points (blank default).

Lemma get_tabulate {A} (d : A) points f p : get (tabulate d points f) p = if mem p points then f p else d.
Proof.
  unfold tabulate, mem. induction points as [|q l IH] using rev_ind; [apply get_blank|].
  rewrite fold_left_app, existsb_app. cbn. rewrite get_set, IH.
  destruct (Z.eqb_spec p q) as [->|]; now rewrite ?orb_true_r, ?orb_false_r.
Qed.

Lemma get_tabulated {A} (d : A) points f p : In p points -> get (tabulate d points f) p = f p.
Proof. intros I%mem_in. now rewrite get_tabulate, I. Qed.

(** If words are the same exactly when they have the same end, the ends count them. *)
Lemma size_by_ends (ending : word -> Z) ends (among : word -> Prop) (same : word -> word -> Prop) :
  NoDup ends -> (forall w, among w -> In (ending w) ends) ->
    (forall p, In p ends -> exists w, among w /\ ending w = p) ->
  (forall u v, among u -> among v -> same u v <-> ending u = ending v) -> has_size among same (Finite (len ends)).
Proof.
  intros N I R S. split.
  - destruct (choice_on _ _ [] R) as [f F]. exists (map f ends). rewrite len_map. split; [lia|].
    intros w W. destruct (F _ (I w W)). exists (f (ending w)). split; [auto using in_map|now apply S].
  - apply (at_least_ends ends (fun w p => ending w = p)); auto. intros u v p q ? ? <- <-. now apply S.
Qed.

Lemma orbit_of_products (move : Z -> Z -> Z) words start points :
  is_orbit (fun p w => fold_left move w p) words start points ->
  (forall w, product_of words w -> In (fold_left move w start) points)
  /\ forall p, In p points -> exists w, product_of words w /\ fold_left move w start = p.
Proof.
  intros (_ & S & C & R). split.
  - induction 1; rewrite ?fold_left_app; auto.
  - apply R; [exists []; auto using product_nil|]. intros p f _ I (w & ? & <-). exists (w ++ f).
    auto using product_snoc, fold_left_app.
Qed.
