(** JSON, and refusing data of the wrong form. *)

From Coq Require Import Ascii.
From Relcert Require Export Results.

Inductive json :=
  | Null | Truth (b : bool) | Integer (n : Z) | Text (s : string) | List (l : list json)
    | Object (o : list (string * json)).

Definition integer (j : json) : result Z := match j with Integer n => Ok n | _ => Refused "expected an integer" end.
Definition truth (j : json) : result bool :=
  match j with Truth b => Ok b | _ => Refused "expected true or false" end.

Definition text (j : json) : result string := match j with Text s => Ok s | _ => Refused "expected text" end.
Definition sequence (j : json) : result (list json) :=
  match j with List l => Ok l | _ => Refused "expected a list" end.

Definition malformed {A} : result A := Refused "malformed data".

Definition below (high : Z) (j : json) : result Z :=
  n <- integer j;; require (0 <=? n) && (n <? high) else "an integer is out of range";; Ok n.

Definition from (low : Z) (j : json) : result Z :=
  n <- integer j;; require low <=? n else "an integer is out of range";; Ok n.

Definition each {A} (read : json -> result A) (j : json) : result (list A) := l <- sequence j;; traverse read l.
Definition exactly {A} (n : Z) (read : json -> result A) (j : json) : result (list A) :=
  l <- each read j;; require len l =? n else "a list has the wrong length";; Ok l.

Definition optional {A} (read : json -> result A) (j : json) : result (option A) :=
  match j with Null => Ok None | _ => a <- read j;; Ok (Some a) end.

Definition pair_of {A B} (first : json -> result A) (second : json -> result B) (j : json) : result (A * B) :=
  l <- sequence j;; match l with [a; b] => a <- first a;; b <- second b;; Ok (a, b) | _ => malformed end.

Definition choose {A} (l : list A) (j : json) : result A :=
  i <- below (len l) j;; or_else (nth_error l (Z.to_nat i)) "an integer is out of range".

Lemma below_spec high j : ensures (below high j) (fun n => 0 <= n < high).
Proof. unfold below; run; reflect; lia. Qed.

Lemma from_spec low j : ensures (from low j) (fun n => low <= n).
Proof. unfold from; run; reflect; lia. Qed.

Lemma each_spec {A} read (Q : A -> Prop) j : (forall j, ensures (read j) Q) -> ensures (each read j) (Forall Q).
Proof. unfold each; intros; run. now apply traverse_all. Qed.
#[export] Hint Resolve below_spec from_spec each_spec : spec.

Lemma exactly_spec {A} n read (Q : A -> Prop) j :
  (forall j, ensures (read j) Q) -> ensures (exactly n read j) (fun l => len l = n /\ Forall Q l).
Proof. unfold exactly; intros; run; reflect; auto. Qed.

Lemma exactly_length {A} n (read : json -> result A) j : ensures (exactly n read j) (fun l => len l = n).
Proof. unfold exactly; run; reflect; auto. Qed.

Lemma choose_spec {A} (l : list A) j : ensures (choose l j) (fun a => In a l).
Proof. unfold choose; run. eapply ensures_weaken; [apply or_else_spec|]. intros a; apply nth_error_In. Qed.

Lemma grid_spec {A} m n read (Q : A -> Prop) j :
  (forall j, ensures (read j) Q) -> ensures (exactly m (exactly n read) j) (Forall (Forall Q)).
Proof.
  intros. eapply ensures_weaken; [apply (exactly_spec _ _ (Forall Q))|now intros ? []].
  intros. eapply ensures_weaken; [now apply (exactly_spec _ _ Q)|now intros ? []].
Qed.
#[export] Hint Resolve grid_spec | 0 : spec.
#[export] Hint Resolve exactly_spec choose_spec : spec.
#[export] Hint Resolve exactly_length | 5 : spec.

Fixpoint lookup {A} (k : string) (o : list (string * A)) : option A :=
  match o with [] => None | (k', a) :: o => if String.eqb k k' then Some a else lookup k o end.

Lemma lookup_in {A} k o (a : A) : lookup k o = Some a -> In (k, a) o.
Proof. induction o as [|[k' b]]; cbn; [easy|]. destruct (String.eqb_spec k k'); [left; congruence|auto]. Qed.

Definition key_of (k : string) (j : json) : option json := match j with Object o => lookup k o | _ => None end.

(** The values of an object that has exactly these keys. *)
Definition fields (keys : list string) (j : json) : result (list json) :=
  let complaint := ("expected an object with keys " ++ String.concat ", " keys)%string in
  match j with
  | Object o => require len o =? len keys else complaint;; traverse (fun k => or_else (lookup k o) complaint) keys
  | _ => Refused complaint
  end.

Fixpoint same_json (a b : json) : bool :=
  match a, b with
  | Null, Null => true
  | Truth x, Truth y => Bool.eqb x y
  | Integer x, Integer y => x =? y
  | Text x, Text y => String.eqb x y
  | List l, List m =>
      (fix all l m :=
        match l, m with
        | [], [] => true
        | x :: l, y :: m => same_json x y && all l m
        | _, _ => false
        end) l m
  | Object o, Object p =>
      (len o =? len p) && forallb (fun '(k, x) =>
        match lookup k p with
        | Some y => same_json x y
        | None => false
        end) o
  | _, _ => false
  end.

(** Text is a string of bytes. Every byte beyond ASCII counts as a printable letter. *)
Definition codes (s : string) : list Z := map (fun c => Z.of_N (N_of_ascii c)) (list_ascii_of_string s).
Definition is_digit (c : Z) := (48 <=? c) && (c <=? 57).
Definition is_letter (c : Z) := (65 <=? c) && (c <=? 90) || (97 <=? c) && (c <=? 122) || (c =? 95) || (128 <=? c).

Definition label (j : json) : result string :=
  s <- text j;; require forallb (fun c => (32 <=? c) && negb (c =? 127)) (codes s) else "expected printable text";;
  Ok s.

(** A name is an identifier, then primes, then perhaps integers in brackets: s1, a', X[0,-1]. *)
Inductive name_part := Start | Stem | Primes | Index_start | After_minus | Index_digits | Closed | Wrong.
Definition scan (part : name_part) (c : Z) : name_part :=
  let '(prime, comma, minus, opening, closing) := (39, 44, 45, 91, 93) in
  match part with
  | Start => if is_letter c then Stem else Wrong
  | Stem => if is_letter c || is_digit c then Stem else if c =? prime then Primes
    else if c =? opening then Index_start else Wrong
  | Primes => if c =? prime then Primes else if c =? opening then Index_start else Wrong
  | Index_start => if is_digit c then Index_digits else if c =? minus then After_minus else Wrong
  | After_minus => if is_digit c then Index_digits else Wrong
  | Index_digits => if is_digit c then Index_digits else if c =? comma then Index_start
    else if c =? closing then Closed else Wrong
  | Closed | Wrong => Wrong
  end.

Definition name (j : json) : result string :=
  s <- text j;;
    match fold_left scan (codes s) Start with
    | Stem | Primes | Closed => Ok s
    | _ => Refused "expected a name"
    end.

Fixpoint distinct_names (l : list string) : bool :=
  match l with [] => true | s :: l => negb (existsb (String.eqb s) l) && distinct_names l end.
