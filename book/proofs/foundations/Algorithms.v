(* The rules for reasoning about `ensures`: weakening, sequences and loops. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma ensures_weaken X (alg : algorithm X) (P Q : X -> Prop) :
  ensures alg P -> (forall x, P x -> Q x) -> ensures alg Q.
Proof.
elim: alg P Q => {X} [X x|X allowed|X Y first IH1 rest IH2|X start go round IH] P Q /=.
- by move=> Px; apply.
- by move=> [some all] PQ; split=> // x /all /PQ.
- by move=> ok PQ; apply: IH1 ok _ => x /IH2; apply.
move=> [n ok] PQ; exists n; elim: n start ok => //= n IHn x.
by case: (go x) => [/IH|/PQ]; [apply|].
Qed.

(* The promise is never empty: an algorithm that ensures a goal has a result that meets it. *)
Lemma ensures_a_result X (alg : algorithm X) (P : X -> Prop) : ensures alg P -> exists x, P x.
Proof.
elim: alg P => {X} [X x|X allowed|X Y first IH1 rest IH2|X start go round IH] P /=.
- by exists x.
- by move=> [[x ok] all]; exists x; apply: all.
- by move=> /IH1[x /IH2].
move=> [n]; elim: n start => //= n IHn x.
by case: (go x) => [/IH[y /IHn] //|]; exists x.
Qed.

Lemma ensures_then X Y (first : algorithm X) (rest : X -> algorithm Y) P Q :
  ensures first P -> (forall x, P x -> ensures (rest x) Q) -> ensures (Then first rest) Q.
Proof. exact: ensures_weaken. Qed.

(* A loop needs an invariant, and a measure that every round lowers. *)
Lemma ensures_while X (invariant : X -> Prop) (measure : X -> nat)
    start (go : X -> bool) round (goal : X -> Prop) :
  invariant start ->
  (forall x, invariant x -> go x ->
     ensures (round x) (fun y => invariant y /\ measure y < measure x)) ->
  (forall x, invariant x -> ~~ go x -> goal x) ->
  ensures (While start go round) goal.
Proof.
move=> at_start step stop; have [n small] := ubnP (measure start); exists n.
elim: n start at_start small => //= n IH x inv small.
case: ifPn => [/(step _ inv) ok|]; last exact: stop.
by apply: ensures_weaken ok _ => y [invy less]; apply: IH invy (leq_trans less _).
Qed.

(* The invariant may speak of the items that are done. *)
Lemma ensures_for_each I X (invariant : seq I -> X -> Prop) items start step :
  invariant [::] start ->
  (forall done item later x, items = done ++ item :: later -> invariant done x ->
     ensures (step item x) (invariant (rcons done item))) ->
  ensures (for_each items start step) (invariant items).
Proof.
elim: items invariant start => //= item items IH invariant start at_start next.
apply: ensures_weaken (next [::] _ _ _ erefl at_start) _ => x ok.
apply: (IH (fun done => invariant (item :: done))) => // done i later y split_items.
by apply: (next (item :: done) i later); rewrite split_items.
Qed.

Lemma ensures_for_range X (invariant : nat -> X -> Prop) n start step :
  invariant 0 start ->
  (forall i x, i < n -> invariant i x -> ensures (step i x) (invariant i.+1)) ->
  ensures (for_each (iota 0 n) start step) (invariant n).
Proof.
move=> at_start next; rewrite -[in invariant n](size_iota 0 n).
apply: (@ensures_for_each _ _ (fun done => invariant (size done))) => // done i later x all.
have less : size done < n by rewrite -(size_iota 0 n) all size_cat /= addnS ltnS leq_addr.
have := nth_iota 0 0 less; rewrite all nth_cat ltnn subnn size_rcons /= => ->.
exact: next.
Qed.

Lemma ensures_times X (invariant : nat -> X -> Prop) n start step :
  invariant 0 start ->
  (forall i x, i < n -> invariant i x -> ensures (step x) (invariant i.+1)) ->
  ensures (times n start step) (invariant n).
Proof. exact: ensures_for_range. Qed.

Lemma ensures_any_order (I : finType) (items : {set I}) :
  ensures (any_order items) (fun order => uniq order /\ order =i items).
Proof.
split=> [|order same]; first by exists (enum items).
by split=> [|x]; rewrite ?(perm_uniq same) ?enum_uniq // (perm_mem same) mem_enum.
Qed.
