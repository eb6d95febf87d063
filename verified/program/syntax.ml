(* JSON Lines, without floating point or repeated keys; and the canonical form that a digest is taken of. *)

type json = Extracted.json =
  | Null | Truth of bool | Integer of Z.t | Text of string | List of json list | Object of (string * json) list

exception Unreadable of string

let small_integers = Array.init 65536 (fun n -> Integer (Z.of_int n))

(* The values on the lines of a text that are not blank. *)
let lines text =
  let size = String.length text and at = ref 0 in
  let peek () = if !at < size then String.unsafe_get text !at else '\n' [@@inline] in
  let fail what =
    let line = List.length (String.split_on_char '\n' (String.sub text 0 (min !at size))) in
    raise (Unreadable (Printf.sprintf "line %d: not JSON (%s)" line what))
  in
  let spaces () = while peek () = ' ' || peek () = '\t' do incr at done [@@inline] in
  let take c = spaces (); peek () = c && (incr at; true) [@@inline] in
  let expect c = if not (take c) then fail (Printf.sprintf "expected %c" c) in
  let literal word value =
    String.iter (fun c -> if peek () = c then incr at else fail "expected a value") word;
    value
  in
  let number () =
    let start = !at and low_digits = ref 0 in
    if peek () = '-' then incr at;
    let first = !at in
    while peek () >= '0' && peek () <= '9' do
      low_digits := (10 * !low_digits) + Char.code (peek ()) - Char.code '0';
      incr at
    done;
    if !at = first || (text.[first] = '0' && !at > first + 1) then fail "expected a value";
    if !at - first > 18 then Integer (Z.of_string_base 10 (String.sub text start (!at - start)))
    else if start = first && !low_digits < Array.length small_integers then small_integers.(!low_digits)
    else Integer (Z.of_int (if start = first then !low_digits else - !low_digits))
  in
  let code_unit () =
    let digit total _ =
      match String.index_opt "0123456789abcdef" (Char.lowercase_ascii (peek ())) with
      | Some value -> incr at; (16 * total) + value
      | None -> fail "expected a hexadecimal digit"
    in
    List.fold_left digit 0 [ (); (); (); () ]
  in
  let escape buffer =
    let c = peek () in
    incr at;
    match String.index_opt "\"\\/bfnrt" c with
    | Some k -> Buffer.add_char buffer "\"\\/\b\012\n\r\t".[k]
    | None when c = 'u' ->
        let high = code_unit () in
        let code =
          if high land 0xFC00 <> 0xD800 then high
          else
            let low = literal "\\u" code_unit () in
            if low land 0xFC00 = 0xDC00 then 0x10000 + ((high - 0xD800) lsl 10) + low - 0xDC00 else -1
        in
        if Uchar.is_valid code then Buffer.add_utf_8_uchar buffer (Uchar.of_int code) else fail "half a character"
    | None -> fail "unknown escape"
  in
  let quoted () =
    expect '"';
    let buffer = Buffer.create 16 in
    while peek () <> '"' do
      let c = peek () in
      if c < ' ' then fail "unfinished text";
      incr at;
      if c = '\\' then escape buffer else Buffer.add_char buffer c
    done;
    incr at;
    Buffer.contents buffer
  in
  let rec until : 'a. char -> (unit -> 'a) -> 'a list -> 'a list =
   fun closing read found ->
    let found = read () :: found in
    if take ',' then until closing read found else (expect closing; List.rev found)
  in
  let rec value () =
    spaces ();
    match peek () with
    | '[' -> incr at; List (if take ']' then [] else until ']' value [])
    | '{' ->
        incr at;
        let members = if take '}' then [] else until '}' member [] in
        if List.compare_lengths
          (List.sort_uniq compare (List.map fst members)) members <> 0 then fail "a repeated key";
        Object members
    | '"' -> Text (quoted ())
    | 't' -> literal "true" (Truth true)
    | 'f' -> literal "false" (Truth false)
    | 'n' -> literal "null" Null
    | _ -> number ()
  and member () =
    let key = quoted () in
    expect ':';
    (key, value ())
  in
  let line_ends () = take '\n' || take '\r' in
  let found = ref [] in
  while !at < size do
    if not (line_ends ()) then begin
      found := value () :: !found;
      if not (line_ends ()) then fail "expected the end of the line"
    end
  done;
  List.rev !found

(* Text in quotes, with everything beyond ASCII escaped. *)
let add_quoted buffer text =
  let at = ref 0 and add_unit = Printf.bprintf buffer "\\u%04x" in
  let byte () = incr at; if !at <= String.length text then Char.code text.[!at - 1] else 0 in
  let rec following code count = if count =
    0 then code else following ((code lsl 6) lor (byte () land 63)) (count - 1) in
  Buffer.add_char buffer '"';
  while !at < String.length text do
    let lead = byte () in
    match String.index_opt "\"\\\b\012\n\r\t" (Char.chr lead) with
    | Some k -> Printf.bprintf buffer "\\%c" "\"\\bfnrt".[k]
    | None when lead >= 0xF0 ->
        let code = following (lead land 7) 3 - 0x10000 in
        add_unit (0xD800 + ((code lsr 10) land 0x3FF));
        add_unit (0xDC00 + (code land 0x3FF))
    | None when lead >= 0xE0 -> add_unit (following (lead land 15) 2)
    | None when lead >= 0x80 -> add_unit (following (lead land 31) 1)
    | None when lead < 32 || lead = 127 -> add_unit lead
    | None -> Buffer.add_char buffer (Char.chr lead)
  done;
  Buffer.add_char buffer '"'

let canonical json =
  let buffer = Buffer.create 4096 in
  let add = Buffer.add_string buffer in
  let listed opening write closing items =
    add opening;
    List.iteri (fun k item -> if k > 0 then add ","; write item) items;
    add closing
  in
  let rec write = function
    | Null -> add "null"
    | Truth b -> add (string_of_bool b)
    | Integer n -> add (Z.to_string n)
    | Text text -> add_quoted buffer text
    | List items -> listed "[" write "]" items
    | Object members -> listed "{" member "}" (List.sort (fun (a, _) (b, _) -> compare a b) members)
  and member (key, json) = add_quoted buffer key; add ":"; write json in
  write json;
  Buffer.contents buffer
