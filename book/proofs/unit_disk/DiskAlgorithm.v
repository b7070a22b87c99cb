(* The dominating set that a lower bound vouches for (chapter 13), and Theorem 1 for unit disks
   (chapter 21). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Graphs Weights Greedy Reduction.
From Kmcds Require Import FiveNeighbours Layers Receipt StrongerProgram Rounding Levels.
Import Order.TTheory GRing.Theory Num.Theory.

Section Domination.
Context {R : realFieldType} {V : finType} {G : rel V} {w : V -> R} {m : nat} {rival : {set V}}.
Context {x y : V -> R} {radius : R}.
Hypotheses (disks : unit_disk G x y radius) (w0 : nonnegative w) (dom : dominating m G rival).
Local Open Scope ring_scope.

Let graph : is_graph G. Proof. by case/five_neighbours: disks. Qed.
Let within alpha D := dominating m G D /\ weight w D <= alpha * weight w rival.

(* prop-layers, in terms of weight *)
Lemma layers_equal_weights : [forall u, forall v, w u == w v] -> ensures (layers m G) (within 6).
Proof.
move=> /forallP equal; have /five_neighbours[_ five] := disks.
apply: ensures_weaken (@layers_dominate _ _ _ _ graph dom) _ => D [domD /(_ five) small].
split=> //; have [->|[u _]] := set_0Vmem D; first by rewrite weight0 mulr_ge0 ?ler0n ?weight_ge0.
have by_size S : weight w S = #|S|%:R * w u.
  by rewrite mulr_natl -sumr_const; apply: eq_bigr => v _; apply/eqP/(forallP (equal v)).
by rewrite !by_size mulrA -natrM ler_wpmul2r ?ler_nat.
Qed.

(* A lightest m-dominating set is a feasible point that costs no more than any other such set. *)
Lemma cheap_fractions_exist : exists fraction, stronger_program m G fraction /\
  forall X, dominating m G X -> \sum_v w v * fraction v <= weight w X.
Proof.
have [D domD least] := exists_least (weight w) dom.
exists (fun v => if v \in D then 1 else 0); split; first exact: weighted_domination_relaxation.
move=> X /least; apply: le_trans; rewrite [weight w D]big_mkcond; apply: ler_sum => v _.
by case: ifP; rewrite ?mulr1 ?mulr0.
Qed.

(* prop-vouched *)
Lemma vouched_domination_ratio : ensures (vouched_domination m G w) (within (2 ^+ 21)).
Proof.
apply: ensures_then (@greedy_dominating _ _ _ _ _ #|V| _ graph w0 (fun=> max_card _) dom) _.
move=> D [domD _]; split=> [|price price0]; first by exists w.
case: ifP => [vouched|_].
  split=> //; apply: le_trans vouched (@le_trans _ _ (4 * weight w rival) _ _ _ _).
    by rewrite ler_wpmul2l ?ler0n // receipt_lower_bound.
  by rewrite ler_wpmul2r ?weight_ge0 // (natrX _ 2 2) ler_weexpn2l // ler1n.
split=> [|fraction [feasible cheap]]; first exact: cheap_fractions_exist.
apply: ensures_then (@weighted_domination_rounding _ _ _ _ _ _ graph w0 feasible) _.
move=> X [domX /(_ _ _ _ disks) light]; split=> [|P [PX domP]]; first by exists X.
split=> [|S [either lighter]].
  by case: (leP (weight w D) (weight w P)); [exists D | exists P]; auto.
split; first by case: either => ->.
rewrite lighter le_minl (le_trans (weight_subset w0 PX)) ?orbT // (le_trans light) //.
by rewrite ler_wpmul2l ?cheap // exprn_ge0 // ler0n.
Qed.
End Domination.

(* theorem-1-disks *)
Theorem theorem_1_disks (R : realFieldType) (V : finType) (G : rel V) (x y w : V -> R)
    (radius mu : R) (k m : nat) (rival : {set V}) :
  unit_disk G x y radius -> nonnegative w -> 1 <= k <= m -> backbone k m G rival ->
  (m%:R / (m - k + 1)%:R <= mu \/ (0 <= mu /\ k%:R <= mu ^+ 2))%R ->
  let domination := (if [forall u, forall v, w u == w v] then 6 else 2 ^+ 21)%R in
  let ratio := (domination + harmonic k * (2 * mu * harmonic (5 * k ^ 2) + 75 * mu + 15))%R in
  ensures (unit_disk_algorithm k m G w) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof.
move=> disks w0 km best large; have /five_neighbours[graph five] := disks.
apply: (ratios_add graph (andP km).2 best) => [|T dom solution]; last exact: theorem_2_disks.
have /andP[dom _] := best; case: ifP => [equal|_].
  exact: layers_equal_weights disks w0 dom equal.
exact: vouched_domination_ratio disks w0 dom.
Qed.
