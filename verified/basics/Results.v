(** Computations that may refuse, and a tactic that steps through them. *)

From Relcert Require Export Lists.

Inductive result (A : Type) :=
  | Ok (a : A)
  | Refused (reason : string)
  | Outside (what : string).  (* this checker does not know that rule or query *)
Arguments Ok {A}. Arguments Refused {A}. Arguments Outside {A}.

Definition bind {A B} (m : result A) (k : A -> result B) : result B :=
  match m with Ok a => k a | Refused reason => Refused reason | Outside what => Outside what end.

Notation "x <- m ;; k" := (bind m (fun x => k)) (at level 100, m at next level, right associativity).
Notation "'require' b 'else' reason ;; k" := (if b then k else Refused reason)
  (at level 100, b at next level, reason at next level, right associativity, only parsing).

Definition ensures {A} (m : result A) (Q : A -> Prop) : Prop := match m with Ok a => Q a | _ => True end.

Lemma ensures_bind {A B} (m : result A) (k : A -> result B) P Q :
  ensures m P -> (forall a, P a -> ensures (k a) Q) -> ensures (bind m k) Q.
Proof. destruct m; cbn; auto. Qed.

Lemma ensures_weaken {A} (m : result A) (P Q : A -> Prop) : ensures m P -> (forall a, P a -> Q a) -> ensures m Q.
Proof. destruct m; cbn; auto. Qed.

Lemma ensures_itself {A} (m : result A) : ensures m (fun a => m = Ok a).
Proof. destruct m; cbn; auto. Qed.

Lemma ensures_ok {A} {m : result A} {Q a} : ensures m Q -> m = Ok a -> Q a.
Proof. now intros H ->. Qed.

(** The hints [spec] say what each function ensures. After [x <- m], [run] knows that of x under the name Hx. *)
Create HintDb spec discriminated.
#[export] Hint Constants Opaque : spec.
#[export] Hint Transparent word : spec.

Ltac named x := intro x; let H := fresh "H" x in intro H; cbv beta in H.

(** [fresh] alone would avoid the names of other modules when all are in one file, as in an exported theorem. *)
Ltac named_after k :=
  match k with
  | fun x => _ => first [named x | let y := fresh x in named y]
  | _ => let y := fresh "x" in named y
  end.

Ltac run_one :=
  lazymatch goal with
  | |- ensures (bind _ ?k) _ =>
      eapply ensures_bind; [first [solve [typeclasses eauto 6 with spec] | apply ensures_itself] | named_after k]
  | |- ensures (let x := ?v in @?k x) ?Q =>
      let y := fresh x in pose (y := v); change (ensures (k y) Q); cbv beta
  | |- ensures (match ?x with _ => _ end) _ =>
      first [is_var x; destruct x | let E := fresh "E" in destruct x eqn:E]; try exact I
  | |- ensures (Ok ?a) ?Q => change (Q a); cbv beta
  end.
Ltac run := repeat run_one.

(** Turns the tests that succeeded into propositions. *)
Ltac reflect :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ =? _) = false |- _ => apply Z.eqb_neq in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <=? _) = false |- _ => apply Z.leb_gt in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <? _) = false |- _ => apply Z.ltb_ge in H
  | H : same_word _ _ = true |- _ => apply same_word_eq in H
  | H : same_word _ _ = false |- _ => apply same_word_neq in H
  | H : mem _ _ = true |- _ => apply mem_in in H
  end.

Section Traverse.
  Context {A B : Type} (f : A -> result B).
  Fixpoint traverse_onto (l : list A) (done : list B) : result (list B) :=
    match l with [] => Ok (reverse done) | a :: l => b <- f a;; traverse_onto l (b :: done) end.

  Definition traverse (l : list A) : result (list B) := traverse_onto l [].

  Lemma traverse_each (R : A -> B -> Prop) l : (forall a, ensures (f a) (R a)) ->
    ensures (traverse l) (Forall2 R l).
  Proof.
    intros H. enough (G : forall done before, Forall2 R before (rev done) ->
      ensures (traverse_onto l done) (Forall2 R (before ++ l)))
      by (apply (G [] []); constructor).
    induction l as [|a l IH]; intros; cbn [traverse_onto]; run.
    - now rewrite reverse_rev, app_nil_r.
    - change (a :: l) with ([a] ++ l). rewrite app_assoc. apply IH, Forall2_app; auto.
  Qed.

  Lemma traverse_all (Q : B -> Prop) l : (forall a, ensures (f a) Q) -> ensures (traverse l) (Forall Q).
  Proof. intros H. eapply ensures_weaken; [apply (traverse_each (fun _ => Q)), H|]. induction 1; auto. Qed.

  Lemma traverse_ok l m : traverse l = Ok m -> Forall2 (fun a b => f a = Ok b) l m.
  Proof. apply ensures_ok, traverse_each. intros; apply ensures_itself. Qed.
End Traverse.
#[export] Hint Resolve traverse_all : spec.

Definition or_else {A} (found : option A) (reason : string) : result A :=
  match found with Some a => Ok a | None => Refused reason end.

Lemma or_else_spec {A} (found : option A) reason : ensures (or_else found reason) (fun a => found = Some a).
Proof. now destruct found. Qed.
#[export] Hint Resolve or_else_spec : spec.
