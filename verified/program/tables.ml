(* The tables of Lists.v, changed in place.

   The checker never uses a table again after [set] has made a new one from it. That is not proved, so it is tested on
   each access: a table holds the version of its store, and an outdated one stops the program without a verdict. *)

type 'a store = {
  default : 'a;
  mutable dense : 'a array;
  mutable sparse : (Z.t, 'a) Hashtbl.t option;
  mutable latest : int;
}

type 'a t = { store : 'a store; version : int }

exception Outdated

let dense_keys = 1 lsl 25
let blank default = { store = { default; dense = [||]; sparse = None; latest = 0 }; version = 0 }
let is_dense key = Integers.small key && 0 <= Integers.word key && Integers.word key < dense_keys

let elsewhere store key =
  match store.sparse with
  | Some sparse -> Option.value (Hashtbl.find_opt sparse key) ~default:store.default
  | None -> store.default

let get { store; version } key =
  if version <> store.latest then raise Outdated;
  let index = Integers.word key in
  if Integers.small key && 0 <= index && index < Array.length store.dense then Array.unsafe_get store.dense index
  else elsewhere store key
  [@@inline]

let set table key value =
  if table.version <> table.store.latest then raise Outdated;
  (* A blank table may be shared, as the default of a table of tables, so it is never changed. *)
  let store = if table.version = 0 then (blank table.store.default).store else table.store in
  if is_dense key then begin
    let index = Integers.word key and size = Array.length store.dense in
    if index >= size then
      store.dense <- Array.append store.dense (Array.make (min dense_keys ((2 * index) + 2) - size) store.default);
    store.dense.(index) <- value
  end
  else begin
    if Option.is_none store.sparse then store.sparse <- Some (Hashtbl.create 8);
    Hashtbl.replace (Option.get store.sparse) key value
  end;
  store.latest <- store.latest + 1;
  { store; version = store.latest }
