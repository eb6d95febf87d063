(** Replaying a coset enumeration.

    Node n stands for a word r n. [related u e v] is any relation with the laws of "u = w^e v", where w generates
    the subgroup; if it has several generators, the exponents mean nothing. Node 0 is where missing edges lead. *)

From Relcert Require Export Results Words.

Record graph := { targets : table (table Z); exponents : table (table Z); parents : table Z; offsets : table Z }.
Definition edge := (Z * Z * Z * Z)%type.  (* node, letter, target, exponent *)

Definition find (g : graph) (n e : Z) : Z * Z :=
  let up '(n, e) := let parent := get (parents g) n in
  if parent =? 0 then inr (n, e) else inl (parent, e + get (offsets g) n) in
  if get (parents g) n =? 0 then (n, e) else match loop up (n, e) with Some root => root | None => (n, e) end.

Fixpoint trace (g : graph) (path : word) (n e : Z) : option (Z * Z) :=
  match path with
  | [] => Some (n, e)
  | x :: path =>
      let m := get2 (targets g) x n in
      if m =? 0 then None else let (m, e) := find g m (e + get2 (exponents g) x n) in trace g path m e
  end.

Definition with_edge (g : graph) (n x m e : Z) : graph :=
  Build_graph (set2 (targets g) x n m) (set2 (exponents g) x n e) (parents g) (offsets g).

Definition merged (alphabet : list Z) (g : graph) (dead kept offset : Z) (pending : list edge) :
  graph * list edge :=
  let again pending x := let m := get2 (targets g) x dead in
  if m =? 0 then pending else (dead, x, m, get2 (exponents g) x dead) :: pending in
  (Build_graph (targets g) (exponents g) (set (parents g) dead kept) (set (offsets g) dead offset),
    fold_left again alphabet pending).

(** Two edges that leave one node by one letter have the same coset at their ends. *)
Definition add_edge (alphabet : list Z) (state : graph * list edge) : (graph * list edge) + graph :=
  let (g, pending) := state in
  match pending with
  | [] => inr g
  | (n, x, m, e) :: pending =>
      let (n, offset) := find g n 0 in let (m, e) := find g m (e - offset) in
      let rival := get2 (targets g) x n in
      if rival =? 0 then inl (with_edge g n x m e, pending) else
      let (rival, other) := find g rival (get2 (exponents g) x n) in
      inl (if rival =? m then (g, pending)
           else if rival <? m then merged alphabet g m rival (other - e) pending
             else merged alphabet g rival m (e - other) pending)
  end.

(** What a step may do: name a new coset, or close the path of a generator of the subgroup or of a relation u x = v.
    *)
Inductive deduction :=
  | Define (x : Z)
  | Close (is_generator : bool) (u : word) (x : Z) (v : word)
  | Impossible.

Record scheme := { alphabet : list Z; inverses : table (option Z); deductions : table deduction; bonus : Z }.

Definition join (S : scheme) (g : graph) (n x m e : Z) : result graph :=
  let edges :=
    match get (inverses S) x with
    | Some y => [(m, y, n, - e); (n, x, m, e)]
    | None => [(n, x, m, e)]
    end in
  or_else (loop (add_edge (alphabet S)) (g, edges)) "the merges do not end".

Fixpoint enumerate (S : scheme) (g : graph) (newest : Z) (nodes moves : list Z) : result graph :=
  match nodes, moves with
  | [], [] => Ok g
  | n :: nodes, k :: moves =>
      require (0 <? n) && (n <=? newest) else "a step starts from a node that is not yet defined";;
      match get (deductions S) k with
      | Define x => g <- join S g n x (newest + 1) 0;; enumerate S g (newest + 1) nodes moves
      | Close is_generator u x v =>
          require negb is_generator || (n =? 1) else "a generator of the subgroup fixes only the first coset";;
          let start := fst (find g n 0) in
          match trace g u start 0, trace g v start 0 with
          | Some (a, before), Some (b, after) =>
              g <- join S g a x b (after - before + if is_generator then bonus S else 0);;
              enumerate S g newest nodes moves
          | _, _ => Refused "a path breaks off"
          end
      | Impossible => Refused "there is no such move"
      end
  | _, _ => Refused "a list has the wrong length"
  end.

Definition no_edges (_ : unit) : graph := Build_graph (blank (blank 0)) (blank (blank 0)) (blank 0) (blank 0).

Record lawful (P : presentation) (related : word -> Z -> word -> Prop) : Prop := {
  related_equal : forall u v, equal P u v -> related u 0 v;
  related_sym : forall u e v, related u e v -> related v (- e) u;
  related_trans : forall u e v f w, related u e v -> related v f w -> related u (e + f) w;
  related_app : forall u e v w, related u e v -> related (u ++ w) e (v ++ w) }.

Section Invariant.
  Variables (P : presentation) (meaning : Z -> word) (related : word -> Z -> word -> Prop).
  Hypothesis laws : lawful P related.
  Local Notation spelt := (flat_map meaning).

  Lemma chained u e v f w g : related u e v -> related v f w -> g = e + f -> related u g w.
  Proof. intros ? ? ->. eapply related_trans; eauto. Qed.

  Lemma diverging u e v f w g : related u e v -> related u f w -> g = f - e -> related v g w.
  Proof. intros H%(related_sym _ _ laws) K ->. apply (chained _ _ _ _ _ _ H K); lia. Qed.

  Lemma related_refl u : related u 0 u.
  Proof. now apply (related_equal _ _ laws). Qed.

  Section Representatives.
    Variable r : Z -> word.

    Definition true_edge (a : edge) : Prop := let '(n, x, m, e) := a in related (r n ++ meaning x) e (r m).
    Definition true_graph (g : graph) : Prop :=
      (forall x n, get2 (targets g) x n <> 0 -> true_edge (n, x, get2 (targets g) x n, get2 (exponents g) x n))
      /\ forall n, get (parents g) n <> 0 -> related (r n) (get (offsets g) n) (r (get (parents g) n)).

    Lemma find_true g u n e : true_graph g -> related u e (r n) ->
      related u (snd (find g n e)) (r (fst (find g n e))).
    Proof.
      intros [_ T] H. unfold find. destruct (_ =? 0); auto. destruct (loop _ _) eqn:E; auto. revert E.
      apply (loop_invariant _ (fun s => related u (snd s) (r (fst s))) (fun s => related u (snd s) (r (fst s))));
        auto.
      intros [m f] K. destruct (Z.eqb_spec (get (parents g) m) 0); cbn; eauto using chained.
    Qed.

    Lemma trace_true g path m f : true_graph g -> forall u n e,
      related u e (r n) -> trace g path n e = Some (m, f) -> related (u ++ spelt path) f (r m).
    Proof.
      intros T. induction path as [|x path IH]; intros u n e H; cbn; [rewrite app_nil_r; congruence|].
      destruct (Z.eqb_spec (get2 (targets g) x n) 0) as [|N%T]; [easy|].
      apply (related_app _ _ laws _ _ _ (meaning x)) in H.
      pose proof (find_true g _ _ _ T (chained _ _ _ _ _ _ H N eq_refl)). destruct (find _ _ _). rewrite app_assoc.
      now apply IH.
    Qed.

    Definition true_state (s : graph * list edge) : Prop := true_graph (fst s) /\ Forall true_edge (snd s).

    Lemma merged_true alphabet g dead kept offset pending :
      true_state (g, pending) -> related (r dead) offset (r kept) ->
        true_state (merged alphabet g dead kept offset pending).
    Proof.
      intros [[E M] F] H. split; [split; auto|]; cbn in *.
      - intros n. rewrite !get_set. destruct (Z.eqb_spec n dead) as [->|]; auto.
      - revert pending F. induction alphabet as [|x l IH]; intros; cbn; auto. apply IH.
        destruct (Z.eqb_spec (get2 (targets g) x dead) 0); auto.
        constructor; cbn; auto.
    Qed.

    Lemma add_edge_true alphabet s : true_state s ->
      match add_edge alphabet s with
      | inl s => true_state s
      | inr g => true_graph g
      end.
    Proof.
      destruct s as [g [|[[[n x] m] e] pending]]; intros [T F]; cbn [add_edge fst snd] in *; auto.
      apply Forall_cons_iff in F as [H F].
      pose proof (find_true g _ n 0 T (related_refl _)) as N. destruct (find g n 0) as [n' offset].
      apply (related_app _ _ laws _ _ _ (meaning x)) in N.
      pose proof (find_true g _ _ _ T (diverging _ _ _ _ _ _ N H eq_refl)) as K.
      cbn [fst snd] in K. destruct (find g m _) as [m' e']. cbn [fst snd] in K.
      destruct (Z.eqb_spec (get2 (targets g) x n') 0) as [|R%T].
      - split; [split; [|apply T]|auto]. intros y k. cbn. rewrite !get2_set2.
        destruct (_ && _) eqn:?; [reflect; now subst|apply T].
      - apply (find_true g _ _ _ T) in R. destruct (find g (get2 _ _ _) _) as [rival other].
        destruct (_ =? _); [now split|]. destruct (_ <? _); apply merged_true; try (now split); eapply diverging;
          eauto.
    Qed.

    Variable S : scheme.
    Hypothesis cancels : forall x y, get (inverses S) x = Some y -> equal P (meaning x ++ meaning y) [].

    Lemma join_true g n x m e : true_graph g -> true_edge (n, x, m, e) -> ensures (join S g n x m e) true_graph.
    Proof.
      intros T H. eapply ensures_weaken; [apply or_else_spec|]. intros g'.
      apply (loop_invariant _ true_state); [apply add_edge_true|].
      split; auto. destruct (get (inverses S) x) as [y|] eqn:E; repeat constructor; auto. apply cancels in E.
      apply (related_app _ _ laws _ _ _ (meaning y)) in H. apply (diverging _ _ _ 0 _ _ H); [|lia].
      apply (related_equal _ _ laws). now rewrite <- app_assoc, E, app_nil_r.
    Qed.

    (** r gives each new node the word that its step says. *)
    Fixpoint names_nodes (newest : Z) (nodes moves : list Z) : Prop :=
      match nodes, moves with
      | n :: nodes, k :: moves =>
          match get (deductions S) k with
          | Define x => (n <= newest -> r (newest + 1) = r n ++ meaning x) /\ names_nodes (newest + 1) nodes moves
          | _ => names_nodes newest nodes moves
          end
      | _, _ => True
      end.

    Hypothesis first : r 1 = [].
    Hypothesis closes : forall k is_generator u x v, get (deductions S) k = Close is_generator u x v ->
      if is_generator then related (spelt u ++ meaning x) (bonus S) (spelt v)
        else equal P (spelt u ++ meaning x) (spelt v).

    Lemma enumerate_true nodes : forall moves g newest,
      true_graph g -> names_nodes newest nodes moves -> ensures (enumerate S g newest nodes moves) true_graph.
    Proof.
      induction nodes as [|n nodes IH]; intros [|k moves] g newest T N; cbn [enumerate names_nodes] in *; try easy.
      run_one. destruct (get (deductions S) k) as [x|generator u x v|] eqn:D; [| |easy].
      - destruct N as [N ?]. eapply ensures_bind; [apply join_true|]; auto. cbn. rewrite N by lia.
        apply related_refl.
      - run_one. pose proof (find_true g _ n 0 T (related_refl _)) as F. cbv zeta.
        destruct (find g n 0) as [start offset]. cbn [fst snd] in *.
        destruct (trace g u start 0) as [[a before]|] eqn:U, (trace g v start 0) as [[b after]|] eqn:V; try easy.
        eapply ensures_bind; [apply join_true|]; auto. apply closes in D.
        apply (trace_true g _ _ _ T _ _ _ (related_refl _)) in U, V.
        apply (related_app _ _ laws _ _ _ (meaning x)) in U.
        rewrite <- app_assoc in U.
        enough (C : related (r start ++ spelt u ++ meaning x) (if generator then bonus S
          else 0) (r start ++ spelt v))
          by (apply (diverging _ _ _ _ _ _ U (chained _ _ _ _ _ _ C V eq_refl)); lia).
        destruct generator; [|apply (related_equal _ _ laws); now rewrite D]. replace n with 1 in F by lia.
        rewrite first in F.
        pose proof (related_app _ _ laws _ _ _ (spelt u ++ meaning x) F) as L.
        apply (related_app _ _ laws _ _ _ (spelt v)) in F.
        apply (diverging _ _ _ _ _ _ L (chained _ _ _ _ _ _ D F eq_refl)); lia.
    Qed.
  End Representatives.

  Lemma some_names S nodes : forall moves newest r, exists r', (forall n, n <= newest -> r' n = r n)
    /\ names_nodes r' S newest nodes moves.
  Proof.
    induction nodes as [|n nodes IH]; intros [|k moves] newest r; try now exists r. cbn.
    destruct (get (deductions S) k) as [x| |]; auto.
    destruct (IH moves (newest + 1) (fun m => if m <=? newest then r m else r n ++ meaning x)) as (r' & E & N).
    assert (K : forall m, m <= newest -> r' m = r m)
      by (intros m ?; rewrite E by lia; destruct (Z.leb_spec m newest); auto; lia).
    exists r'. repeat split; auto. intros. rewrite (K n), E by lia.
    destruct (Z.leb_spec (newest + 1) newest); auto; lia.
  Qed.

  Lemma no_edges_true r : true_graph r (no_edges tt).
  Proof. split; cbn; unfold get2; intros *; now rewrite !get_blank. Qed.
End Invariant.

(** A finished graph. [resolve] replaces an alias by the letter that was enumerated for it. *)
Record enumeration := {
  edges : graph; enumerated : list Z; resolve : Z -> Z; invertible : bool; subgroup_words : list word }.

Definition is_enumerated (G : enumeration) (x : Z) : bool := mem (resolve G x) (enumerated G).
Definition follow (G : enumeration) (path : word) (n : Z) : Z :=
  match trace (edges G) path n 0 with
  | Some (m, _) => m
  | None => 0
  end.

Definition exponent_of_generator (G : enumeration) : Z := match subgroup_words G with [_] => 1 | _ => 0 end.

Definition is_enumeration (P : presentation) (meaning : Z -> word) (G : enumeration) : Prop :=
  (forall x, equal P (meaning x) (meaning (resolve G x)))
  /\ Forall (fun h => forallb (is_enumerated G) h = true) (subgroup_words G)
  /\ (invertible G = true -> forall x, In x (enumerated G) -> exists y, In y (enumerated G)
    /\ equal P (meaning x ++ meaning y) [])
  /\ forall related, lawful P related ->
     (forall h, In h (subgroup_words G) -> related (flat_map meaning h) (exponent_of_generator G) []) ->
     exists r, r 1 = [] /\ true_graph meaning related r (edges G).
