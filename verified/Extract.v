(** Extraction to OCaml. Each directive here is trusted by the extracted program.

    Integers become Zarith's, which do not overflow; [nat] stays unary. Tables become those of tables.ml. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString ExtrOcamlZBigInt.
From Relcert Require Import Checker.

Print Assumptions check_certificate_sound.

Set Warnings "-extraction-opaque-accessed,-extraction-reserved-identifier".

Extract Inlined Constant Z.eqb => "Integers.equal".
Extract Inlined Constant Z.leb => "Integers.at_most".
Extract Inlined Constant Z.ltb => "Integers.below".
Extract Inlined Constant Z.add => "Integers.add".
Extract Inlined Constant Z.sub => "Integers.sub".
Extract Inlined Constant Z.abs => "Integers.abs".
Extract Inlined Constant Z.gcd => "Integers.gcd".
Extract Inlined Constant Z.ggcd => "Integers.cofactors".
Extract Inlined Constant len => "Integers.length".

Extract Inductive table => "Tables.t" ["(assert false)"] "(assert false)".
Extract Inlined Constant blank => "Tables.blank".
Extract Inlined Constant get => "Tables.get".
Extract Inlined Constant set => "Tables.set".

Extraction Inline bind or_else integer get2 set2 negb fst snd.
Extraction "extracted.ml" check_certificate rule_names spell.
