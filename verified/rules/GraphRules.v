(** The rules that build a coset graph, and those that follow paths in it. *)

From Relcert Require Export ActionRules.

Definition read_cancellation (c : context) (t : theory) (alphabet : list Z) (given : Z * json) : result (Z * Z) :=
  e <- equation c t (snd given);;
  match e with
  | ([x; y], []) => require (x =? fst given) && mem y alphabet
    else "expected a lemma x y = 1, with y among the letters";; Ok (x, y)
  | _ => Refused "expected a lemma x y = 1"
  end.

Definition table_of_pairs (pairs : list (Z * Z)) : table (option Z) :=
  fold_left (fun t p => set t (fst p) (Some (snd p))) pairs (blank None).

Lemma table_of_pairs_in pairs x y : get (table_of_pairs pairs) x = Some y -> In (x, y) pairs.
Proof.
  unfold table_of_pairs. induction pairs as [|[a b] l IH] using rev_ind; [cbn; now rewrite get_blank|].
  rewrite fold_left_app, in_app_iff. cbn. rewrite get_set. destruct (Z.eqb_spec x a); intuition congruence.
Qed.

Definition through (aliases : table (option Z)) (x : Z) : Z := match get aliases x with Some y => y | None => x end.
Fixpoint read_aliases (alphabet : list Z) (aliases : table (option Z)) (equations : list (word * word)) :
  result (table (option Z)) :=
  match equations with
  | [] => Ok aliases
  | ([z], [x]) :: equations =>
      require mem (through aliases x) alphabet else "a word holds a letter that was not enumerated";;
      read_aliases alphabet
        (if mem (through aliases z) alphabet then aliases else set aliases z (Some (through aliases x))) equations
  | _ => Refused "an alias equates two letters"
  end.

Lemma read_aliases_spec W t alphabet equations : Forall (fun e => proven W t (fst e) (snd e)) equations ->
  let true_aliases a := forall x, proven W t [x] [through a x] in
  forall aliases, true_aliases aliases -> ensures (read_aliases alphabet aliases equations) true_aliases.
Proof.
  intros H ?. induction H as [|e l E _ IH]; intros a A; cbn [read_aliases]; auto. run; apply IH.
  destruct (mem (through a z) _); auto.
  intros y. unfold through at 1. rewrite get_set.
  destruct (Z.eqb_spec y z) as [->|]; [eapply equal_trans; [apply E|]|]; apply A.
Qed.

Definition closing (is_generator : bool) (resolve : Z -> Z) (u v : word) : deduction :=
  match reverse (map resolve u) with
  | x :: before => Close is_generator (reverse before) x (map resolve v)
  | [] => Impossible
  end.

Definition coset_enumeration : inference := fun c arguments =>
  match arguments with
  | [of; alphabet; cancellations; aliases; subgroup; relations; nodes; moves] =>
      with_record c of (Theory t) => alphabet <- each (from 0) alphabet;; cancellations <- sequence cancellations;;
      require is_nil cancellations || (len cancellations =? len alphabet) else "a list has the wrong length";;
      pairs <- traverse (read_cancellation c t alphabet) (combine alphabet cancellations);;
      equations <- each (equation c t) aliases;; aliases <- read_aliases alphabet (blank None) equations;;
      subgroup <- each (each integer) subgroup;; relations <- each (equation c t) relations;;
      nodes <- each integer nodes;; moves <- each integer moves;;
      let resolve := through aliases in let spelling := forallb (fun x => mem (resolve x) alphabet) in
      require forallb spelling subgroup && forallb (fun e => spelling (fst e) && spelling (snd e)) relations
        else "a word holds a letter that was not enumerated";;
      let steps := map Define alphabet ++ map (fun h => closing true resolve h []) subgroup
                   ++ map (fun e => closing false resolve (fst e) (snd e)) relations in
      let inverses := table_of_pairs pairs in
      g <- enumerate (Build_scheme alphabet inverses (table_of Impossible steps) (
        match subgroup with
        | [_] => 1
        | _ => 0
        end)) (no_edges tt) 1 nodes moves;;
      Ok (Graph t (Build_enumeration g alphabet resolve
        (forallb (fun x => if get inverses x then true else false) alphabet) subgroup))
  | _ => malformed
  end.

Lemma resolved_equal P (meaning : Z -> word) resolve w :
  (forall x, equal P (meaning x) (meaning (resolve x))) ->
    equal P (flat_map meaning w) (flat_map meaning (map resolve w)).
Proof. intros H. induction w; cbn; auto using equal_app, equal_refl. Qed.

Lemma coset_enumeration_sound : sound_rule coset_enumeration.
Proof.
  assert (forall W c t l given, trusted W c -> genuine W t ->
            ensures (read_cancellation c t l given) (fun p => In (snd p) l /\ proven W t [fst p; snd p] []))
    by (intros; unfold read_cancellation; run; reflect; auto).
  start coset_enumeration. split; auto. set (S := Build_scheme _ _ _ _) in Hg.
  eapply ensures_ok in Haliases; [|apply (read_aliases_spec W t); auto; intros x; unfold through; rewrite get_blank;
    apply equal_refl].
  cbv beta in Haliases. unfold proven in Haliases; cbn in Haliases. setoid_rewrite app_nil_r in Haliases.
  assert (C : forall x y, get (table_of_pairs pairs) x = Some y -> In y alphabet
    /\ equal t (meaning W (id t) x ++ meaning W (id t) y) []).
  { intros x y [? K]%table_of_pairs_in%(Forall_in Hpairs). unfold proven in K; cbn in K.
    now rewrite app_nil_r in K. }
  apply andb_prop in E0 as [Sub _]. split; [auto|split; [|split]]; cbn.
  - apply Forall_forall. intros h. apply (forallb_in Sub).
  - intros I x X%(forallb_in I). destruct (get _ x) eqn:?; [eauto|easy].
  - intros related laws generators.
    destruct (some_names (meaning W (id t)) S nodes moves 1 (fun _ => [])) as (r & R & N).
    exists r. split; [now apply R|]. revert Hg.
    apply ensures_ok, (enumerate_true t); auto using no_edges_true; [apply C|now apply R|].
    intros k b u x v. cbn [deductions S]. rewrite get_table_of. destruct (k <? 0); [easy|]. apply item_all; [|easy].
    assert (K : forall b' l m, closing b' (through aliases) l m = Close b u x v ->
      b' = b /\ equal t (spelt W t u ++ meaning W (id t) x) (spelt W t l) /\ equal t (spelt W t m) (spelt W t v)).
    { intros b' l m. unfold closing. destruct (reverse _) eqn:Q; [easy|]. intros [= <- <- <- <-].
      apply (f_equal (@rev Z)) in Q.
      rewrite reverse_rev, rev_involutive in Q. split; [auto|split; [|now apply resolved_equal]].
      unfold spelt. rewrite (resolved_equal t _ _ l Haliases), Q, reverse_rev. cbn. rewrite flat_map_app. cbn.
      now rewrite app_nil_r. }
    rewrite !Forall_app, !Forall_map, !Forall_forall. split; [easy|split].
    + intros h I%generators (<- & U%(related_equal _ _ laws) & V%(related_equal _ _ laws))%K.
      apply (chained _ _ laws _ _ _ _ _ _ U (chained _ _ laws _ _ _ _ _ _ I V eq_refl)). symmetry; apply Z.add_0_r.
    + intros e I%(Forall_in Hrelations) (<- & U & V)%K. unfold spelt in *. now rewrite U, <- V.
Qed.

(** * Paths *)

Definition path_of (G : enumeration) (w : word) : result word :=
  require forallb (is_enumerated G) w else "a word holds a letter that was not enumerated";; Ok (map (resolve G) w).

Definition end_of (G : enumeration) (w : word) : result Z :=
  path <- path_of G w;; let n := follow G path 1 in require negb (n =? 0) else "a path breaks off";; Ok n.

Definition meet (G : enumeration) (u v : word) : result unit :=
  a <- end_of G u;; b <- end_of G v;; require a =? b else "the paths do not meet";; Ok tt.

(** The nodes that products of the words lead to from node 1. No edge on the way may be missing. *)
Definition graph_orbit (G : enumeration) (words : list word) : result (list Z) :=
  _ <- traverse (path_of G) words;;
  nodes <- or_else (orbit (fun n path =>
      follow G path n) (map (map (resolve G)) words) 1) "the orbit does not end";;
  require negb (mem 0 nodes) else "a path breaks off";; Ok nodes.

Lemma graph_orbit_spec G words : ensures (graph_orbit G words) (fun nodes =>
  is_orbit (fun n path => follow G path n) (map (map (resolve G)) words) 1 nodes /\ ~ In 0 nodes
  /\ forall w, In w words -> forallb (is_enumerated G) w = true).
Proof.
  unfold graph_orbit; run. split; [now apply orbit_correct|]. split; [rewrite <- mem_in; now reflect; rewrite E|].
  intros w (? & _ & K)%(Forall2_in_left (traverse_ok _ _ _ Hx)). unfold path_of in K. now destruct (forallb _ _).
Qed.

Definition has_inverses (P : presentation) (l : list word) : Prop :=
  forall f, In f l -> exists g, In g l /\ equal P (f ++ g) [].

Lemma product_inverse P l u : has_inverses P l -> product_of l u -> exists v, product_of l v /\ equal P (u ++ v) []
  /\ equal P (v ++ u) [].
Proof.
  intros H. induction 1 as [|w f _ (v & V & R & L) (g & I & E)%H]; [exists []; auto using product_nil, equal_refl|].
  destruct (H g I) as (k & _ & K). assert (equal P (g ++ f) []) as F.
  { rewrite <- K. f_equiv. now rewrite <- (app_nil_r f), <- K, app_assoc, E. }
  exists (g ++ v). split; [auto using product_app, product_factor|].
  rewrite <- !app_assoc, (app_assoc f), (app_assoc v), E, L. auto.
Qed.

(** u = h v, for a product h of the words l. *)
Definition left_multiple (P : presentation) (l : list word) (u : word) (_ : Z) (v : word) : Prop :=
  exists h, product_of l h /\ equal P u (h ++ v).

Lemma left_multiple_lawful P l : has_inverses P l -> lawful P (left_multiple P l).
Proof.
  intros I. split.
  - exists []; auto using product_nil.
  - intros u e v (h & (k & ? & _ & K)%(product_inverse P) & E); auto. exists k. now rewrite E, app_assoc, K.
  - intros u e v f w (h & ? & E) (k & ? & F). exists (h ++ k). rewrite E, F, app_assoc.
    auto using product_app, equal_refl.
  - intros u e v w (h & ? & E). exists h. now rewrite E, app_assoc.
Qed.

Lemma equal_lawful P : lawful P (fun u _ v => equal P u v).
Proof. split; eauto using equal. Qed.

Section Paths.
  Variables (W : world) (t : theory) (G : enumeration).
  Hypothesis graph : is_enumeration t (meaning W (id t)) G.

  Lemma enumerated_product w : forallb (is_enumerated G) w = true ->
    exists h, product_of (map (meaning W (id t)) (enumerated G)) h /\ equal t (spelt W t w) h.
  Proof.
    intros H. exists (spelt W t (map (resolve G) w)). split; [|apply resolved_equal, graph].
    induction w as [|x w IH]; [constructor|]. apply andb_prop in H as [?%mem_in ?].
    apply product_app; auto using product_factor, in_map.
  Qed.

  Lemma enumerated_inverses : invertible G = true -> has_inverses t (map (meaning W (id t)) (enumerated G)).
  Proof. destruct graph as (_ & _ & H & _). intros I f (x & <- & (y & ? & ?)%H)%in_map_iff; eauto using in_map. Qed.

  Variable related : word -> Z -> word -> Prop.
  Hypothesis laws : lawful t related.
  Hypothesis generators : forall h, In h (subgroup_words G) -> related (spelt W t h) (exponent_of_generator G) [].

  Lemma representatives : exists r, r 1 = [] /\
    forall w u n e m f, related u e (r n) -> trace (edges G) (map (resolve G) w) n 0 = Some (m, f) ->
      related (u ++ spelt W t w) (e + f) (r m).
  Proof.
    destruct graph as (A & _ & _ & H). destruct (H related laws generators) as (r & ? & T). exists r. split; auto.
    intros w u n e m f U E.
    apply (trace_true _ _ _ laws r _ _ _ _ T _ _ _ (related_refl _ _ laws _)) in E.
    apply (related_app _ _ laws _ _ _ (spelt W t w)) in U.
    apply (chained _ _ laws _ _ _ f _ _ U); auto. refine (chained _ _ laws _ 0 _ _ _ _ _ E eq_refl).
    apply (related_equal _ _ laws), equal_app; [reflexivity|now apply resolved_equal].
  Qed.

  Lemma meet_spec u v : ensures (meet G u v) (fun _ => exists e, related (spelt W t u) e (spelt W t v)).
  Proof.
    destruct representatives as (r & R & F). pose proof (related_refl _ _ laws (r 1)) as S. rewrite R in S at 1.
    assert (forall w, ensures (end_of G w) (fun n => exists e, related (spelt W t w) e (r n))).
    { intros w. unfold end_of, path_of, follow. destruct (forallb _ _); [cbn [bind]|easy].
      destruct (trace _ _ _ _) as [[]|] eqn:E; run; [|easy].
      eexists. apply (F _ _ _ _ _ _ S E). }
    unfold meet; run. reflect; subst. destruct Ha as [e A], Hb as [f B%(related_sym _ _ laws)]. eexists.
    eapply related_trans; eauto.
  Qed.

  Lemma orbit_covers words : ensures (graph_orbit G words) (fun nodes =>
    exists l, len l = len nodes /\ forall u, product_of (map (spelt W t) words) u -> exists e v, In v l
      /\ related u e v).
  Proof.
    eapply ensures_weaken; [apply graph_orbit_spec|]. intros nodes ((_ & S & C & _) & N & _).
    destruct representatives as (r & R & F).
    exists (map r nodes). split; [apply len_map|].
    induction 1 as [|u f _ (e & v & (n & <- & I)%in_map_iff & U) (w & <- & J)%in_map_iff].
    - exists 0, (r 1). split; [now apply in_map|]. rewrite R. apply (related_refl _ _ laws).
    - specialize (C n _ I (in_map _ _ _ J)). unfold follow in C.
      destruct (trace _ _ _ _) as [[m ?]|] eqn:E; [|easy]. eauto 6 using in_map.
  Qed.
End Paths.

Definition over_trivial_subgroup (c : context) (j : json) : result (theory * enumeration) :=
  with_record c j (Graph t G) => require is_nil (subgroup_words G)
    else "the enumeration is not over the trivial subgroup";; Ok (t, G).

Lemma over_trivial_subgroup_spec W c j : trusted W c -> ensures (over_trivial_subgroup c j) (fun '(t, G) =>
  genuine W t /\ is_enumeration t (meaning W (id t)) G /\ forall h, ~ In h (subgroup_words G)).
Proof. intros. unfold over_trivial_subgroup; check. do 2 (split; auto). now destruct (subgroup_words _). Qed.
#[export] Hint Resolve over_trivial_subgroup_spec : spec.

Lemma meet_equal W t G u v x : is_enumeration (presented t) (meaning W (id t)) G ->
  (forall h, ~ In h (subgroup_words G)) -> meet G u v = Ok x -> proven W t u v.
Proof.
  intros E N M. now destruct (ensures_ok (meet_spec W t G E _ (equal_lawful t) (fun h I =>
      match N h I with end) u v) M).
Qed.

Definition equal_by_cosets : inference := fun c arguments =>
  match arguments with
  | [of; u; v] =>
      graph <- over_trivial_subgroup c of;; let (t, G) := graph in
      u <- extended_word c t u;; v <- extended_word c t v;; _ <- meet G u v;; Ok (Equation (id t) u v)
  | _ => malformed
  end.

Lemma equal_by_cosets_sound : sound_rule equal_by_cosets.
Proof. start equal_by_cosets. destruct Hgraph. apply equation_valid; eauto using meet_equal. Qed.

Definition member_as_product : inference := fun c arguments =>
  match arguments with
  | [of; title; words; w; factors] =>
      graph <- over_trivial_subgroup c of;; let (t, G) := graph in H <- subgroup_in t title words;;
      w <- read_word t w;;
      factors <- each (choose (subgroup_generators H)) factors;; _ <- meet G w (concat factors);;
      Ok (Fact (Member H w true))
  | _ => malformed
  end.

Lemma member_as_product_sound : sound_rule member_as_product.
Proof.
  start member_as_product. destruct Hgraph, HH as [E O]. apply product_concat in Hfactors. exists (concat factors).
  split; [now apply product_generated|]. rewrite E. apply (proven_own W); eauto using meet_equal, product_own.
Qed.

Lemma subgroup_inverses H : is_group (whole H) = true -> Forall (word_of (whole H)) (subgroup_generators H) ->
  has_inverses (whole H)
    (subgroup_generators H ++ if is_group (whole H) then map inverse (subgroup_generators H) else []).
Proof.
  intros G O f. rewrite G. intros [I|(h & <- & I)%in_map_iff]%in_app_or; pose proof (Forall_in O I);
    [exists (inverse f)|exists h]; auto using in_or_app, in_map, inverse_right, inverse_left.
Qed.

Definition is_member : inference := fun c arguments =>
  match arguments with
  | [of; title; w] =>
      with_record c of (Graph t G) => require is_group t else "a submonoid's coset may hold other elements";;
      title <- label title;; w <- read_word t w;; require forallb (are_own t) (subgroup_words G)
        else "a word holds an unknown letter";;
      _ <- meet G w [];; Ok (Fact (Member (Build_subgroup title t (subgroup_words G)) w true))
  | _ => malformed
  end.

Lemma all_own P l : forallb (are_own P) l = true -> Forall (word_of P) l.
Proof. intros H. apply Forall_forall. intros w I. apply are_own_iff, (forallb_in H I). Qed.

Lemma is_member_sound : sound_rule is_member.
Proof.
  start is_member. apply all_own in E0. set (H := Build_subgroup _ _ _).
  eapply ensures_ok in Hx;
    [|apply (meet_spec W t _ Hcited _ (left_multiple_lawful _ _ (subgroup_inverses H E E0)))].
  - destruct Hx as (e & h & ? & K). exists h. now rewrite spelt_own, app_nil_r in K.
  - intros h I. exists h. rewrite spelt_own, app_nil_r by (auto; apply (Forall_in E0 I)).
    split; [apply product_factor, in_or_app; auto|reflexivity].
Qed.

Definition graph_rules : list (string * inference) := [
  ("coset_enumeration", coset_enumeration); ("equal_by_cosets", equal_by_cosets);
    ("member_as_product", member_as_product);
  ("member", is_member)]%string.

Lemma graph_rules_sound : sound_rules graph_rules.
Proof.
  repeat constructor; auto using coset_enumeration_sound, equal_by_cosets_sound, member_as_product_sound,
    is_member_sound.
Qed.
