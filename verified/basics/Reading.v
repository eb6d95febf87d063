(** Reading statements from JSON. The extracted program trusts this; an exported theorem does not. *)

From Coq Require Import DecimalString Ascii.
From Relcert Require Export Json Words.

Definition read_word (P : presentation) : json -> result word := each (below (letters P)).
Lemma read_word_spec P j : ensures (read_word P j) (word_of P).
Proof. apply each_spec, below_spec. Qed.
#[export] Hint Resolve read_word_spec : spec.

Definition read_relation (P : presentation) (j : json) : result (string * (word * word)) :=
  l <- sequence j;;
  match l with
  | [caption; u; v] => caption <- label caption;; let read := read_word P in u <- read u;; v <- read v;;
      Ok (caption, (u, v))
  | _ => malformed
  end.

Definition read_presentation (j : json) : result presentation :=
  l <- fields ["name"; "kind"; "generators"; "relations"]%string j;;
  match l with
  | [title; kind; names; listed] =>
      title <- label title;; kind <- text kind;; names <- each name names;;
      require (kind =? "group")%string || (kind =? "monoid")%string
        else "a presentation is of a group or a monoid";;
      require distinct_names names else "two generators share a name";;
      let with_relations := Build_presentation title (kind =? "group")%string names in
      listed <- each (read_relation (with_relations [])) listed;; Ok (with_relations listed)
  | _ => malformed
  end.

Lemma read_presentation_spec j : ensures (read_presentation j) well_formed.
Proof.
  assert (forall P j, ensures (read_relation P j) (fun r => word_of P (fst (snd r)) /\ word_of P (snd (snd r))))
    by (intros; unfold read_relation; cbv zeta; run; auto).
  unfold read_presentation; run. assumption.
Qed.

Definition read_chains (P : presentation) : json -> result (list (list word)) :=
  each (fun j => chain <- each (read_word P) j;; require 2 <=? len chain else "a chain needs two words";; Ok chain).

Lemma read_chains_spec P j :
  ensures (read_chains P j) (fun chains => forall u v, In (u, v) (links chains) -> word_of P u /\ word_of P v).
Proof.
  eapply ensures_weaken; [apply (each_spec _ (Forall (word_of P))); intros; now run|].
  intros chains H u v (c & Hc%(Forall_in H) & L)%in_flat_map. split; apply (Forall_in Hc).
  - eapply in_combine_l, L.
  - apply in_combine_r in L. destruct c; cbn in *; auto.
Qed.
#[export] Hint Resolve read_chains_spec : spec.

Definition map_between (P Q : presentation) (title listed : json) : result word_map :=
  title <- label title;; listed <- exactly (letters P) (read_word Q) listed;; Ok (Build_word_map title P Q listed).

Definition read_map (j : json) : result word_map :=
  l <- fields ["name"; "source"; "target"; "images"]%string j;;
  match l with
  | [title; P; Q; listed] => P <- read_presentation P;; Q <- read_presentation Q;; map_between P Q title listed
  | _ => malformed
  end.

Definition subgroup_in (P : presentation) (title words : json) : result subgroup :=
  title <- label title;; words <- each (read_word P) words;; Ok (Build_subgroup title P words).

Lemma subgroup_in_spec P title words :
  ensures (subgroup_in P title words) (fun H => whole H = P /\ Forall (word_of P) (subgroup_generators H)).
Proof. unfold subgroup_in; run; auto. Qed.
#[export] Hint Resolve subgroup_in_spec : spec.

Definition read_subgroup (j : json) : result subgroup :=
  l <- fields ["name"; "presentation"; "generators"]%string j;;
  match l with [title; P; words] => P <- read_presentation P;; subgroup_in P title words | _ => malformed end.

Definition read_number (degree : Z) (j : json) : result number :=
  l <- each integer j;;
  match l with
  | d :: coefficients =>
      require (0 <? d) && (len coefficients <=? degree) else "a number has the wrong form";;
      require negb (forallb (Z.eqb 0) coefficients) else "a repeated or zero entry";; Ok (d, coefficients)
  | [] => malformed
  end.

Definition read_matrices (P : presentation) (order size : Z) : json -> result (list (list (list (Z * number)))) :=
  let degree := len (cyclotomic order) - 1 in
  exactly (len (generators P)) (exactly size (fun row =>
    row <- each (pair_of (below size) (read_number degree)) row;;
    require all_different (map fst row) else "a repeated or zero entry";; Ok row)).

Definition model_of (P : presentation) (l : list json) : result model :=
  match l with
  | [title; order; size; listed] =>
      title <- label title;; order <- below 10001 order;; require 0 <? order else "an integer is out of range";;
      size <- from 1 size;; listed <- read_matrices P order size listed;; Ok (Build_model title P order size listed)
  | _ => malformed
  end.

Definition model_keys := ["name"; "field"; "dimension"; "matrices"]%string.
Definition read_model (j : json) : result model :=
  l <- fields ("presentation"%string :: model_keys) j;;
  match l with P :: l => P <- read_presentation P;; model_of P l | [] => malformed end.

Definition read_order (P : presentation) (j : json) : result word_order :=
  l <- fields ["kind"; "letters"; "weights"]%string j;;
  match l with
  | [called; ranked; heavy] =>
      called <- text called;;
      called <- or_else (lookup called [("shortlex", Shortlex); ("weighted", Weighted);
        ("recursive", Recursive)]%string)
                  "unknown kind of order";;
      ranked <- exactly (letters P) (below (letters P)) ranked;;
      require all_different ranked else "the order does not rank each letter";;
      heavy <- exactly (match called with Weighted => letters P | _ => 0 end) (from 1) heavy;;
      Ok (Build_word_order called ranked heavy)
  | _ => malformed
  end.

Lemma read_order_spec P j :
  ensures (read_order P j) (fun o => Forall (Z.le 1) (weights o) /\ (kind o = Shortlex -> weights o = [])).
Proof.
  unfold read_order; run. cbn. split; [apply Hheavy|]. intros ->. destruct Hheavy, heavy; auto; discriminate.
Qed.
#[export] Hint Resolve read_order_spec : spec.

Definition read_size (j : json) : result size :=
  if same_json j (Text "infinite") then Ok Infinite else n <- from 1 j;; Ok (Finite n).

(** A word as text is its runs, as in "a^2 b^-1 a". *)
Definition decimal (n : Z) : string := NilZero.string_of_int (Z.to_int n).
Fixpoint runs (w : word) : list (Z * Z) :=
  match w with
  | [] => []
  | x :: w =>
      match runs w with
      | (y, n) :: rest => if x =? y then (y, n + 1) :: rest else (x, 1) :: (y, n) :: rest
      | [] => [(x, 1)]
      end
  end.

Definition spell (P : presentation) (w : word) : string :=
  let spell_run '(x, n) :=
    let '(g, e) := if is_group P then (x / 2, if Z.even x then n else - n) else (x, n) in
    (item (generators P) g "" ++ if (e =? 1)%Z then "" else "^" ++ decimal e)%string in
  if is_nil w then "1"%string else String.concat " " (map spell_run (runs w)).

Definition split (separator : ascii) (s : string) : list string :=
  let add c '(first, rest) := if Ascii.eqb c separator then ([], first :: rest) else (c :: first, rest) in
  let (first, rest) := fold_right add ([], []) (list_ascii_of_string s) in map string_of_list_ascii (first :: rest).

(** Reads loosely, and then requires that the word is spelt as the text. *)
Definition read_spelling (P : presentation) (j : json) : result word :=
  let read_run (s : string) : word :=
    let parts := split "^" s in
    let e := match NilZero.int_of_string (nth 1 parts "1"%string) with Some e => Z.of_int e | None => 0 end in
    match lookup (hd ""%string parts) (combine (generators P) (range (letters P))) with
    | Some g => repeat (if is_group P then 2 * g + (if e <? 0 then 1 else 0) else g) (Z.abs_nat e)
    | None => []
    end in
  s <- text j;; let w := flat_map read_run (split " " s) in
  require (spell P w =? s)%string else "expected a word as text";; Ok w.

Definition reader := (list string * (list json -> json -> result statement))%type.
Definition about {A} (k : string) (read : json -> result A) {B} (answer : json -> result B) (state : A -> B ->
  statement) : reader :=
  ([k], fun l v => match l with [a] => a <- read a;; v <- answer v;; Ok (state a v) | _ => malformed end).

Definition about_chains (state : presentation -> list (list word) -> bool -> statement) : reader :=
  (["presentation"; "chains"]%string, fun l v =>
   match l with
   | [P; c] => P <- read_presentation P;; c <- read_chains P c;; v <- truth v;; Ok (state P c v)
   | _ => malformed
   end).

Definition about_member : reader :=
  (["subgroup"; "word"]%string, fun l v =>
   match l with
   | [H; w] => H <- read_subgroup H;; w <- read_word (whole H) w;; v <- truth v;; Ok (Member H w v)
   | _ => malformed
   end).

Definition about_form : reader :=
  (["presentation"; "order"; "word"]%string, fun l v =>
   match l with
   | [P; o; w] => P <- read_presentation P;; o <- optional (read_order P) o;; w <- read_word P w;;
       v <- read_spelling P v;;
                  Ok (NormalForm P o w v)
   | _ => malformed
   end).

Definition about_growth : reader :=
  (["presentation"; "length"]%string, fun l v =>
   match l with
   | [P; n] => P <- read_presentation P;; n <- from 0 n;; v <- exactly (n + 1) (from 0) v;; Ok (Growth P v)
   | _ => malformed
   end).

Definition readers (of_subgroup : bool) : list (string * reader) := [
  ("equal", about_chains Equal); ("unequal", about_chains Unequal);
  ("homomorphism", about "map" read_map truth Homomorphism); ("injective", about "map" read_map truth Injective);
  ("sound", about "model" read_model truth Sound); ("faithful", about "model" read_model truth Faithful);
  ("order", if of_subgroup then about "subgroup" read_subgroup read_size SubgroupOrder
            else about "presentation" read_presentation read_size Order);
  ("index", about "subgroup" read_subgroup read_size Index); ("member", about_member);
  ("normal_form", about_form); ("growth", about_growth)]%string.

Definition read_statement (question answer : json) : result statement :=
  query <- or_else (key_of "query" question) "a question has no query";; query <- text query;;
  match lookup query (readers (if key_of "subgroup" question then true else false)) with
  | Some (keys, read) => l <- fields ("query"%string :: keys) question;; read (tl l) answer
  | None => Outside ("the query " ++ query)
  end.

Definition statement_eq_dec (s t : statement) : {s = t} + {s <> t}.
Proof.
  pose proof Z.eq_dec; pose proof string_dec; pose proof bool_dec.
  assert (forall u v : word, {u = v} + {u <> v}) by now apply list_eq_dec.
  assert (forall P Q : presentation, {P = Q} + {P <> Q}) by repeat first [solve [auto] | decide equality].
  assert (forall f g : word_map, {f = g} + {f <> g}) by repeat first [solve [auto] | decide equality].
  assert (forall M N : model, {M = N} + {M <> N}) by repeat first [solve [auto] | decide equality].
  assert (forall H K : subgroup, {H = K} + {H <> K}) by repeat first [solve [auto] | decide equality].
  assert (forall m n : size, {m = n} + {m <> n}) by decide equality.
  repeat first [solve [auto] | decide equality].
Defined.

Definition same_statement (s t : statement) : bool := if statement_eq_dec s t then true else false.
Lemma same_statement_eq s t : same_statement s t = true -> s = t.
Proof. unfold same_statement. now destruct statement_eq_dec. Qed.
