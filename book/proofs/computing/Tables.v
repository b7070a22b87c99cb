(* The answers of three definitions on every graph with the nodes 0, ..., n - 1, for comparison
   with the Python oracles. A set of nodes or of edges is numbered by the bits of its members. *)
From Coq Require Import Uint63.
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Computing.

(* In the order of their numbers. *)
Definition sublists {X} (s : seq X) :=
  foldl (fun found x => found ++ map (rcons^~ x) found) [:: [::]] s.

Section Tables.
Variable n : nat.
Let nodes := numbered n.

Definition graphs : seq (rel 'I_n) :=
  let graph (edges : seq ('I_n * 'I_n)) :=
    let linked u v := ((u, v) \in edges) || ((v, u) \in edges) in
    let matrix := [seq [seq linked u v | v <- nodes] | u <- nodes] in
    fun u v : 'I_n => nth false (nth [::] matrix u) v in
  map graph (sublists [seq (u, v) | u <- nodes, v <- drop (val u).+1 nodes]).

(* For each set, one bit for each k and m from 1 to 5. *)
Definition backbone_table G := flatten [seq
  [seq nat_of_bool (backbone_list G nodes k m S) | k <- iota 1 5, m <- iota 1 5]
  | S <- sublists nodes].

(* For each set U, the value in G[U] of each biset on U. *)
Definition value_table G := flatten [seq
  [seq value_list G U inner outer | outer <- sublists U, inner <- sublists outer]
  | U <- sublists nodes].

(* For each T and each inside, 0 if no deficient biset has it, or 1 more than its cut's number. *)
Definition deficient_table G :=
  [seq if deficient_cut G T inner is Some cut then (sumn [seq 2 ^ val v | v <- cut]).+1 else 0
  | T <- sublists nodes, inner <- sublists nodes].
End Tables.

(* Printing is slow, so each machine word holds ten entries of six bits, the first at the top. *)
Fixpoint word_of (entry : nat) : int := if entry is e.+1 then (word_of e + 1)%uint63 else 0%uint63.
Definition packed (table : seq nat) :=
  [seq foldl (fun word entry => word * 64 + word_of entry)%uint63 1%uint63 ten
  | ten <- reshape (nseq ((size table + 9) %/ 10) 10) table].
