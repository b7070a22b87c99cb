(* Bernoulli's inequality and its consequences. In an ordered field they do the work that the
   exponential function does in the appendix "Weighted domination on unit disks". *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Bernoulli.
Variable R : realFieldType.
Implicit Types (a b d x : R) (k n : nat).

(* A power lies above its tangent at a. *)
Lemma bernoulli k a b : 0 < a -> 0 <= b -> a ^+ k * (1 + k%:R * (b - a) / a) <= b ^+ k.
Proof.
move=> a0 b0; elim: k => [|k IH]; first by rewrite !mul0r addr0 mulr1.
rewrite !exprS; apply: le_trans (ler_wpmul2l b0 IH); rewrite -subr_ge0 mulrSr.
rewrite [X in 0 <= X](_ : _ = a ^+ k * k%:R / a * (b - a) ^+ 2); last by field; rewrite gt_eqF.
by rewrite mulr_ge0 ?sqr_ge0 // divr_ge0 ?mulr_ge0 ?ler0n ?exprn_ge0 // ltW.
Qed.

Lemma power_rises k a d : 0 < a -> a <= 1 -> 0 <= d -> a ^+ k * (1 + k%:R * d) <= (a + d) ^+ k.
Proof.
move=> a0 a1 d0; apply: le_trans (bernoulli k a0 (addr_ge0 (ltW a0) d0)).
rewrite ler_pmul2l ?exprn_gt0 // ler_add2l addrAC subrr add0r ler_pdivl_mulr //.
by rewrite ler_pimulr // mulr_ge0 ?ler0n.
Qed.

Lemma power_falls k a d : 1 <= a -> 0 <= d -> (a + d) ^+ k * (1 - k%:R * d) <= a ^+ k.
Proof.
move=> a1 d0; have ad1 := ler_paddr d0 a1; have ad0 := lt_le_trans ltr01 ad1.
apply: le_trans (bernoulli k ad0 (le_trans ler01 a1)).
rewrite ler_pmul2l ?exprn_gt0 // ler_add2l opprD addNKr mulrN mulNr ler_opp2 ler_pdivr_mulr //.
by rewrite ler_pemulr // mulr_ge0 ?ler0n.
Qed.

(* For large k this says that (1 - x)^n e^(n x) <= 1, where x = k d. *)
Lemma geometric_decay k n d : 0 <= d -> k%:R * d <= 1 ->
  (1 + n%:R * d) ^+ k * (1 - k%:R * d) ^+ n <= 1.
Proof.
move=> d0 small; elim: n => [|n IH]; first by rewrite mul0r addr0 expr1n mulr1.
apply: le_trans IH; rewrite exprS mulrA ler_wpmul2r ?exprn_ge0 ?subr_ge0 //.
by rewrite mulrSr (mulrDl _ 1) mul1r addrA power_falls // ler_addl mulr_ge0 ?ler0n.
Qed.

(* The sum of 1/s^2 over all s > t is at most 1/t. *)
Lemma inverse_squares t n : (0 < t)%N -> \sum_(s < n | (t < s)%N) s%:R ^- 2 <= t%:R^-1 :> R.
Proof.
move=> t0; rewrite -(big_geq_mkord t.+1 n xpredT (fun s => s%:R ^- 2)) /=.
have [few|/subnK<-] := leqP n t; first by rewrite big_geq ?invr_ge0 ?ler0n // leqW.
move: (n - _)%N => j; rewrite addnS.
suff: \sum_(t.+1 <= s < (j + t).+1) s%:R ^- 2 + (j + t)%:R^-1 <= t%:R^-1 :> R.
  by apply: le_trans; rewrite ler_addl invr_ge0 ler0n.
elim: j => [|j]; first by rewrite big_geq // add0r.
apply: le_trans; rewrite addSn big_nat_recr ?ltnS ?leq_addl //= -addrA ler_add2l -subr_ge0 mulrSr.
have : 0 < (j + t)%:R :> R by rewrite ltr0n ltn_addl.
move: (j + t)%:R => s s0; have s1 := addr_gt0 s0 ltr01.
rewrite [X in 0 <= X](_ : _ = (s * (s + 1) ^+ 2)^-1); last by field; rewrite !gt_eqF.
by rewrite invr_ge0 ltW // !mulr_gt0.
Qed.
End Bernoulli.
