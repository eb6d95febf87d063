(** Readable ways to write words and statements, for exported theorems. *)

From Relcert Require Export Meaning.

Definition raise (w : word) (n : Z) : word := concat (repeat (if n <? 0 then inverse w else w) (Z.abs_nat n)).

Declare Scope word_scope.
Delimit Scope word_scope with word.
Notation "1" := (@nil Z) : word_scope.
Notation "u * v" := (@app Z u v) : word_scope.
Notation "w ^ n" := (raise w n%Z) : word_scope.
Notation "caption 'says' u == v" :=
  (caption%string, (u%word, v%word)) (at level 69, u at level 60, v at level 60, only parsing).

Definition has_order (P : presentation) : size -> Prop := has_size (word_of P) (equal P).
Definition subgroup_has_order (H : subgroup) : size -> Prop := has_size (generated H) (equal (whole H)).
Definition has_index (H : subgroup) : size -> Prop := has_size (word_of (whole H)) (same_coset H).
Definition has_growth (P : presentation) (counts : list Z) : Prop := holds (Growth P counts).
