(* The verified checker as a program: finds certificates and those that they cite, and gives them to the extracted
   [check_certificate]. Its library holds only what that function has accepted, as the soundness theorem requires. *)

module E = Extracted

type outcome =
  | Accepted of E.verdict * string Lazy.t (* with the header's digest *)
  | Rejected of string
  | Unknown of string

let read_all channel =
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  Buffer.contents buffer

let decompress path =
  let channel = Unix.open_process_args_in "gzip" [| "gzip"; "-dc"; "--"; path |] in
  let text = read_all channel in
  if Unix.close_process_in channel = WEXITED 0 then text else raise (Sys_error "gzip cannot read it")

let from_utf_16 unit_at text =
  let buffer = Buffer.create (String.length text) and at = ref 2 in
  let next () = at := !at + 2; unit_at text (!at - 2) in
  try
    while !at < String.length text do
      let high = next () in
      let code = if high land 0xFC00 = 0xD800 then 0x10000 + ((high - 0xD800) lsl 10) + next () - 0xDC00
      else high in
      Buffer.add_utf_8_uchar buffer (Uchar.of_int code)
    done;
    Buffer.contents buffer
  with Invalid_argument _ -> raise (Sys_error "it is not UTF-16")

let read_text path =
  let channel = open_in_bin path in
  let raw = Fun.protect ~finally:(fun () -> close_in channel) (fun () ->
      really_input_string channel (in_channel_length channel)) in
  let text = if String.starts_with ~prefix:"\x1f\x8b" raw then decompress path else raw in
  let starts prefix = String.starts_with ~prefix text in
  if starts "\xef\xbb\xbf" then String.sub text 3 (String.length text - 3)
  else if starts "\xff\xfe" then from_utf_16 String.get_uint16_le text
  else if starts "\xfe\xff" then from_utf_16 String.get_uint16_be text
  else text

(* The file of a cited certificate, which must lie in the same folder. *)
let locate folder name =
  let inside path = Sys.file_exists path && Filename.dirname (Unix.realpath path) = Unix.realpath folder in
  List.find_opt inside (List.map (fun suffix -> Filename.concat folder (name ^ suffix)) [ ".cert"; ".cert.gz" ])

let outcomes : (string, outcome) Hashtbl.t = Hashtbl.create 16

exception Stop of outcome

let rec outcome path =
  let key = Filename.concat (Filename.dirname path) (Filename.basename path) in
  if not (Hashtbl.mem outcomes key) then begin
    Hashtbl.replace outcomes key (Rejected "certificates cite each other in a circle");
    Hashtbl.replace outcomes key
      (try check path with
      | Stop outcome -> outcome
      | Syntax.Unreadable reason -> Rejected reason
      | Sys_error reason -> Rejected (Printf.sprintf "the file cannot be read (%s)" reason)
      | Stack_overflow -> Unknown "the verified checker ran out of stack; raise it with `ulimit -s`"
      | Out_of_memory -> Unknown "the verified checker ran out of memory")
  end;
  Hashtbl.find outcomes key

and citation folder = function
  | E.List (Text "cite" :: title :: _) -> (
      let reject name reason = raise (Stop (Rejected (Printf.sprintf "the cited certificate %s %s" name reason))) in
      match E.name title with
      | Ok name -> (
          match Option.map outcome (locate folder name) with
          | Some (Accepted (verdict, digest)) -> Some (name, (Lazy.force digest, verdict.established_theorem))
          | Some (Unknown reason) -> raise (Stop (Unknown reason))
          | Some (Rejected _) -> reject name "is rejected"
          | None -> reject name "is not in the same folder")
      | _ -> None)
  | _ -> None

and check path =
  match Syntax.lines (read_text path) with
  | [] -> Rejected "the file is empty"
  | header :: records -> (
      match E.check_certificate (List.filter_map (citation (Filename.dirname path)) records) header records with
      | Ok verdict -> Accepted (verdict, lazy (Sha256.hexadecimal (Syntax.canonical header)))
      | Refused reason -> Rejected reason
      | Outside what -> Unknown (String.escaped what ^ " is outside the verified checker's range"))

let status = function
  | Accepted (verdict, _) -> if verdict.as_claimed then "proved" else "refuted"
  | Rejected _ -> "rejected"
  | Unknown _ -> "unknown"

let in_words path = function
  | Accepted (verdict, _) ->
      Wording.quoted verdict.title ^ ": " ^ String.concat "\n  " (Wording.theorem verdict.established_theorem)
  | Rejected reason | Unknown reason -> path ^ ": " ^ reason

let in_json found =
  let details =
    match found with
    | Accepted (_, digest) -> ("digest", E.Text (Lazy.force digest))
    | Rejected reason | Unknown reason -> ("reason", Text reason)
  in
  Syntax.canonical (Object [ ("status", Text (status found)); details ])

let usage () =
  prerr_endline "usage: relcert-verified [--json] CERTIFICATE...\n       relcert-verified --rules";
  exit 2

let run show paths =
  if paths = [] || List.exists (fun path -> not (Sys.file_exists path)) paths then usage ();
  let statuses =
    List.map (fun path -> let found = outcome path in print_endline (show path found); status found) paths in
  let some status = List.mem status statuses in
  exit (if some "refuted" || some "rejected" then 1 else if some "unknown" then 3 else 0)

let () =
  (* A replay keeps most of what it makes, so collecting often would gain nothing. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 400 };
  match List.tl (Array.to_list Sys.argv) with
  | [ "--rules" ] -> List.iter print_endline E.rule_names
  | "--json" :: paths -> run (fun _ found -> in_json found) paths
  | paths -> run (fun path found -> status found ^ " " ^ in_words path found) paths
