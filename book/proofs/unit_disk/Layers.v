(* The union of m successive maximal independent sets is m-dominating, and on unit disks it is at
   most six times as large as any m-dominating set (chapter 13). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Algorithms Graphs.

Section Layers.
Context {V : finType} {G : rel V} (graph : is_graph G).
Implicit Types D X : {set V}.

Lemma independentP X : reflect {in X &, forall u v, ~~ G u v} (independent G X).
Proof.
apply: (iffP forall_inP) => [apart u v /apart/forall_inP|apart u uX]; first exact.
by apply/forall_inP=> v; apply: apart.
Qed.

Definition layer D := maxset (fun X => (X \subset ~: D) && independent G X).

Lemma layer_exists D : exists X, layer D X.
Proof.
have [|X] := @ex_maxset _ (fun X => (X \subset ~: D) && independent G X); last by exists X.
by exists set0; rewrite sub0set; apply/independentP=> u v; rewrite inE.
Qed.

(* A node that was on offer to a layer, and was left out, has a neighbour in it. *)
Lemma layer_has_neighbour {D X v} :
  layer D X -> v \notin D -> v \notin X -> exists2 u, u \in X & G v u.
Proof.
case/maxsetP=> /andP[new /independentP apart] maximal vD vX; apply/exists_inP.
apply: contraR vX => /exists_inPn far; rewrite -(maximal (v |: X)) ?setU11 ?subsetUr //.
rewrite subUset sub1set inE vD new; apply/independentP=> a b.
case/setU1P=> [->|aX] /setU1P[->|bX]; [exact: graph.2 | exact: far | | exact: apart].
by rewrite graph.1 far.
Qed.

Lemma layer_dominates i D X : dominating i G D -> layer D X -> dominating i.+1 G (D :|: X).
Proof.
move=> /dominatingP dom next; apply/dominatingP=> v; rewrite inE => /norP[vD vX].
have [u uX vu] := layer_has_neighbour next vD vX.
have /andP[/subsetP/(_ u uX) + _] := maxsetp next; rewrite inE => uD.
apply: leq_ltn_trans (dom v vD) (proper_card _); apply/properP.
by split; [rewrite setIS ?subsetUl | exists u; rewrite !inE vu ?uX ?orbT].
Qed.

(* Count the edges between the rival and the rest of an independent set. *)
Lemma independent_outside m X rival : at_most_five_independent_neighbours G ->
  dominating m G rival -> independent G X -> #|X :\: rival| * m <= #|rival| * 5.
Proof.
move=> five /dominatingP dom /independentP apart.
have count v S : #|neighbours G v :&: S| = \sum_(u in S) G v u.
  by rewrite card_sum [RHS]big_mkcond; apply: eq_bigr => u _; rewrite !inE andbC; case: ifP.
rewrite -!sum_nat_const (@leq_trans (\sum_(v in X :\: rival) \sum_(u in rival) G v u)) //.
  by apply: leq_sum => v /setDP[_ /dom]; rewrite count.
rewrite exchange_big leq_sum // => u _; under eq_bigr do rewrite graph.1.
rewrite -count (five u) ?subsetIl //; apply/independentP=> a b.
by move=> /setIP[_ /setDP[aX _]] /setIP[_ /setDP[bX _]]; apply: apart.
Qed.
End Layers.

(* prop-layers *)
Theorem layers_dominate (V : finType) (G : rel V) (m : nat) (rival : {set V}) :
  is_graph G -> dominating m G rival ->
  ensures (layers m G) (fun D =>
    dominating m G D /\ (at_most_five_independent_neighbours G -> #|D| <= 6 * #|rival|)).
Proof.
move=> graph dom; have [->|m0] := posnP m.
  by split; [apply/dominatingP | rewrite cards0].
pose invariant i D := dominating i G D /\
  (at_most_five_independent_neighbours G -> #|D :\: rival| * m <= #|rival| * 5 * i).
apply: (@ensures_weaken _ _ (invariant m)) => [|D [domD few]]; last first.
  split=> // /few; rewrite leq_pmul2r // mulnC -(cardsID rival D) (mulSn 5); apply: leq_add.
  by rewrite subset_leq_card ?subsetIr.
apply: ensures_times => [|i D _ [domD few]].
  by split; [apply/dominatingP | rewrite set0D cards0].
split=> [|X next]; first exact: layer_exists.
split=> [|five]; first exact: layer_dominates.
have /andP[_ apart] := maxsetp next.
rewrite setDUl (leq_trans (leq_mul (leq_card_setU _ _) (leqnn m))) // mulnDl (mulnSr _ i).
by rewrite leq_add ?few // (independent_outside graph).
Qed.
