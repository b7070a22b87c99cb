(* Any prices on the rows of m-domination give a lower bound on the optimum (chapter 13). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Graphs.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Receipt.
Context {R : realFieldType} {V : finType} {G : rel V} {m : nat} {w price : V -> R}.

(* prop-receipt, for a fractional solution x of the rows. The weights may have any sign. *)
Lemma receipt_fractional (x : V -> R) : is_graph G -> nonnegative price ->
  (forall v, 0 <= x v <= 1) -> (forall v, m%:R <= m%:R * x v + weight x (neighbours G v)) ->
  receipt m G w price <= \sum_v w v * x v.
Proof.
move=> graph price0 range rows; pose charge u := m%:R * price u + weight price (neighbours G u).
rewrite /receipt ler_subl_addr -big_split /=; apply: (@le_trans _ _ (\sum_u charge u * x u)).
  have -> : \sum_u charge u * x u = \sum_v (m%:R * x v + weight x (neighbours G v)) * price v.
    under eq_bigr do rewrite mulrDl mulrAC mulr_suml.
    under [RHS]eq_bigr do rewrite mulrDl mulr_suml.
    rewrite !big_split /= (exchange_big_dep predT) //=; congr (_ + _).
    by apply: eq_bigr => v _; apply: eq_big => [u|u _]; rewrite 1?mulrC // !inE graph.1.
  rewrite mulr_sumr (eq_bigl predT) => [|v]; last by rewrite inE.
  by apply: ler_sum => v _; apply: ler_wpmul2r.
apply: ler_sum => u _; have /andP[x0 x1] := range u.
rewrite -ler_subl_addl -mulrBl -/(charge u); case: (leP 0 (charge u - w u)) => [excess|/ltW spare].
  exact: ler_pimulr.
exact: mulr_le0_ge0.
Qed.

(* prop-receipt *)
Theorem receipt_lower_bound (D : {set V}) :
  is_graph G -> nonnegative price -> dominating m G D -> receipt m G w price <= weight w D.
Proof.
move=> graph price0 /dominatingP dom; pose x v : R := (v \in D)%:R.
have -> : weight w D = \sum_v w v * x v.
  by rewrite [LHS]big_mkcond; apply: eq_bigr => v _; rewrite mulr_natr mulrb.
apply: receipt_fractional => // v; first by rewrite ler0n lern1 leq_b1.
rewrite /weight -natr_sum -natrM -natrD ler_nat.
have [_|/dom/leq_trans-> //] := boolP (v \in D); first by rewrite muln1 leq_addr.
rewrite muln0 card_sum [X in (_ <= _ + X)%N]big_mkcond leq_sum // => u _.
by rewrite inE; case: ifP.
Qed.
End Receipt.
