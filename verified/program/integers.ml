(* Zarith's integers, with the small ones compared in line. Zarith holds every integer that fits in a machine word
   as that word, and no other. *)

let small (a : Z.t) = Obj.is_int (Obj.repr a) [@@inline]
let word (a : Z.t) : int = Obj.magic a [@@inline]
let equal a b = a == b || ((not (small a)) && Z.equal a b) [@@inline]
let at_most a b = if small a && small b then word a <= word b else Z.leq a b [@@inline]
let below a b = if small a && small b then word a < word b else Z.lt a b [@@inline]
let add = Z.add
let sub = Z.sub
let abs = Z.abs
let gcd = Z.gcd
let length list = Z.of_int (List.length list)

(* Coq's [Z.ggcd]: the greatest common divisor, and what is left of each number. *)
let cofactors a b =
  let g = Z.gcd a b in
  if Z.equal g Z.zero then (g, (g, g)) else (g, (Z.divexact a g, Z.divexact b g))
