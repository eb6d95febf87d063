(** What an exported theorem needs beside the checker: unpacking its records, and stating it plainly. *)

From Coq Require Import Ascii.
From Coq Require PrimInt63.
From Relcert Require Export Replay.

(** Records are packed, seven bytes to a machine integer, since Coq reads large terms slowly.
    Nothing is proved of the unpacking: whatever records come out are checked. *)
Inductive packed := Finished | Packed (a b c d e f g h : PrimInt63.int) (rest : packed).

Section Unpacking.
  Import PrimInt63.

  Fixpoint low_bits (n : nat) (i : int) : Z :=
    match n with
    | O => 0%Z
    | S n => let rest := low_bits n (lsr i 1) in if eqb (land i 1) 0 then Z.double rest else Z.succ_double rest
    end.

  Fixpoint bytes_of (n : nat) (i : int) : list Z :=
    match n with O => [] | S n => low_bits 8 i :: bytes_of n (lsr i 8) end.
End Unpacking.

Fixpoint pop (n : nat) (stack taken : list json) : list json * list json :=
  match n, stack with S n, j :: stack => pop n stack (j :: taken) | _, _ => (taken, stack) end.

Fixpoint members (l : list json) : list (string * json) :=
  match l with
  | Text k :: j :: l => (k, j) :: members l
  | _ => []
  end.

Definition character (j : json) : ascii := match j with Integer n => ascii_of_N (Z.to_N n) | _ => Ascii.zero end.

(** A token is 8 n + kind. It pushes a value, which may be made of the last n. *)
Definition push (stack : list json) (token : Z) : list json :=
  let n := Z.shiftr token 3 in
  let gather (make : list json -> json) := let (taken, stack) := pop (Z.to_nat n) stack [] in make taken :: stack in
  match Z.land token 7 with
  | 1 => Integer n :: stack
  | 2 => Integer (- n) :: stack
  | 3 => gather List
  | 4 => gather (fun l => Text (string_of_list_ascii (map character l)))
  | 5 => gather (fun l => Object (members l))
  | 6 => Truth (n =? 1) :: stack
  | 7 => Null :: stack
  | _ => stack
  end.

(** A token is written in base 128, with 128 added to each digit but the last. *)
Definition next_byte (state : list json * Z) (byte : Z) : list json * Z :=
  let (stack, high) := state in let token := Z.shiftl high 7 + Z.land byte 127 in
  if byte <? 128 then (push stack token, 0) else (stack, token).

Fixpoint unpack_part (state : list json * Z) (p : packed) : list json * Z :=
  match p with
  | Finished => state
  | Packed a b c d e f g h rest =>
      unpack_part (fold_left next_byte (flat_map (bytes_of 7) [a; b; c; d; e; f; g; h]) state) rest
  end.

Definition unpacked (parts : list packed) : list json := reverse (fst (fold_left unpack_part parts ([], 0))).

(** * Statements as a mathematician would write them *)

Fixpoint every (R : word -> word -> Prop) (l : list (word * word)) : Prop :=
  match l with [] => True | [(u, v)] => R u v | (u, v) :: l => R u v /\ every R l end.

Lemma every_iff R l : every R l <-> forall u v, In (u, v) l -> R u v.
Proof.
  induction l as [|[a b] l IH]; [easy|]. transitivity (R a b /\ every R l); [destruct l; cbn; tauto|]. rewrite IH.
  cbn.
  split; [intros [] u v [[= <- <-]|]|]; auto.
Qed.

Definition plainly (s : statement) : Prop :=
  match s with
  | Equal P chains answer => decides answer (every (equal P) (links chains))
  | Unequal P chains answer => decides answer (every (fun u v => ~ equal P u v) (links chains))
  | _ => holds s
  end.

Lemma plainly_iff s : plainly s <-> holds s.
Proof. destruct s; try reflexivity; destruct answer; cbn; now rewrite every_iff. Qed.

Lemma in_plain_words t : is_true t ->
  fold_right (fun a rest => plainly (snd a) -> rest) (plainly (conclusion t)) (assumptions t).
Proof.
  unfold is_true. induction (assumptions t) as [|a l IH]; cbn; intros H; [now apply plainly_iff, H|].
  intros ?%plainly_iff. auto.
Qed.

Lemma more_rules l m : sound_rules l -> sound_rules m -> sound_rules (l ++ m).
Proof. intros. now apply Forall_app. Qed.

Lemma no_citation : all_true [].
Proof. constructor. Qed.

Lemma one_more_citation title digest t l : is_true t -> all_true l -> all_true ((title, (digest, t)) :: l).
Proof. now constructor. Qed.
