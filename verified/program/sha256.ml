(* SHA-256, as in FIPS 180-4. It makes this checker refuse the citations that the other refuses; soundness does not
   rest on it. *)

let mask = 0xFFFFFFFF
let rotate x n = ((x lsr n) lor (x lsl (32 - n))) land mask

(* The first 32 bits of the fractional parts of roots of the first primes. *)
let constants degree count =
  let prime = ref Z.one in
  Array.init count (fun _ ->
      prime := Z.nextprime !prime;
      Z.to_int (Z.root (Z.shift_left !prime (32 * degree)) degree) land mask)

let rounds = constants 3 64
let initial = constants 2 8

let compress state message offset =
  let w = Array.make 64 0 and v = Array.copy state in
  for t = 0 to 63 do
    w.(t) <-
      (if t < 16 then Int32.to_int (Bytes.get_int32_be message (offset + (4 * t)))
       else
         let x = w.(t - 15) and y = w.(t - 2) in
         w.(t - 16) + (rotate x 7 lxor rotate x 18 lxor (x lsr 3)) + w.(t - 7)
         + (rotate y 17 lxor rotate y 19 lxor (y lsr 10)))
      land mask;
    let a = v.(0) and e = v.(4) in
    let choice = e land v.(5) lxor (lnot e land v.(6))
    and majority = a land v.(1) lxor (a land v.(2)) lxor (v.(1) land v.(2)) in
    let sum = v.(7) + (rotate e 6 lxor rotate e 11 lxor rotate e 25) + choice + rounds.(t) + w.(t) in
    for k = 7 downto 1 do v.(k) <- v.(k - 1) done;
    v.(4) <- (v.(4) + sum) land mask;
    v.(0) <- (sum + (rotate a 2 lxor rotate a 13 lxor rotate a 22) + majority) land mask
  done;
  Array.iteri (fun k x -> state.(k) <- (state.(k) + x) land mask) v

let hexadecimal text =
  let size = String.length text in
  let padded = (size + 72) / 64 * 64 in
  let message = Bytes.make padded '\000' and state = Array.copy initial in
  Bytes.blit_string text 0 message 0 size;
  Bytes.set message size '\x80';
  Bytes.set_int64_be message (padded - 8) (Int64.of_int (8 * size));
  for block = 0 to (padded / 64) - 1 do compress state message (64 * block) done;
  String.concat "" (List.map (Printf.sprintf "%08x") (Array.to_list state))
