(* Smallest-last colouring. If each item holds at most a others, then 2a + 1 colours are enough
   to tell every item from those that it holds (chapter 18, prop-few-colours). *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Colouring.
Variables (I : finType) (holds : rel I) (a : nat).
Implicit Types K : {set I}.

Definition conflicts K i := [set j in K | holds i j] :|: [set j in K | holds j i].
Definition holds_few K := forall i, i \in K -> #|[set j in K | holds i j]| <= a.

(* On average an item is in at most 2a conflicts. *)
Lemma few_conflicts K : holds_few K -> K != set0 -> exists2 i, i \in K & #|conflicts K i| <= 2 * a.
Proof.
move=> few some; apply/exists_inP; apply: contraR some => /exists_inPn many.
pose held := \sum_(i in K) #|[set j in K | holds i j]|.
have both_ways : \sum_(i in K) #|[set j in K | holds j i]| = held.
  rewrite /held; under eq_bigr do rewrite -sum1dep_card big_mkcondr.
  by rewrite exchange_big; apply: eq_bigr => i _; rewrite -sum1dep_card big_mkcondr.
have lower : \sum_(i in K) (2 * a).+1 <= held + held.
  rewrite -{2}both_ways -big_split; apply: leq_sum => i /many; rewrite -ltnNge => /leq_trans.
  by apply; apply: leq_card_setU.
have upper : held <= \sum_(i in K) a by apply: leq_sum.
have := leq_trans lower (leq_add upper upper).
by rewrite !sum_nat_const -mulnDr addnn -mul2n leq_mul2l ltnn orbF cards_eq0.
Qed.

Lemma free_colour (colour : I -> nat) K n : #|K| < n ->
  exists2 c, c < n & forall j, j \in K -> colour j != c.
Proof.
move=> few; have /allPn[c] : ~~ all (mem [seq colour j | j in K]) (iota 0 n).
  apply: contraL few => /allP/(uniq_leq_size (iota_uniq 0 n)).
  by rewrite size_iota size_image leqNgt.
rewrite mem_iota => cn free; exists c => // j jK.
by apply: contraNneq free => <-; apply: image_f.
Qed.

(* Set aside an item with few conflicts, colour the others, and put it back. *)
Lemma smallest_last K : holds_few K -> exists colour : I -> nat,
  (forall i, colour i < 2 * a + 1) /\
  {in K &, forall i j, i != j -> holds i j -> colour i != colour j}.
Proof.
rewrite addn1; have [n] := ubnP #|K|; elim: n K => // n IH K small few.
have [->|/(few_conflicts few)[x xK quiet]] := eqVneq K set0.
  by exists (fun _ => 0); split=> // i j; rewrite inE.
have [||colour [range proper]] := IH (K :\ x); first by rewrite (cardsD1 x) xK in small.
  move=> i /setD1P[_ /few]; apply/leq_trans/subset_leq_card.
  by rewrite !setIdE setSI ?subsetDl.
have [c fits free] := @free_colour colour _ (2 * a).+1 quiet.
exists (fun i => if i == x then c else colour i); split=> [i|i j iK jK]; first by case: ifP.
have [->|ix] := eqVneq i x; have [->|jx] := eqVneq j x; rewrite ?eqxx // => ij conflict.
- by rewrite eq_sym free // !inE jK conflict.
- by rewrite free // !inE iK conflict orbT.
by apply: proper; rewrite // !inE ?ix ?jx.
Qed.
End Colouring.
