(* The biases of the rounding have a small sum, and so all its rounds together at most double the
   weight. The prose proof is in steps 2 and 4 of the lemma on rounding, in the appendix "Weighted
   domination on unit disks". Here 19/16 stands in for the fourth root of 2, and (1 - t/16)^64 for
   e^(-4t). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Kmcds Require Import Bernoulli.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma fourth_root n : exists a, a ^ 4 <= n < (a + 1) ^ 4.
Proof.
elim: n => [|n [a /andP[below]]]; first by exists 0.
rewrite leq_eqVlt => /predU1P[->|above]; last by exists a; rewrite above leqW.
by exists (a + 1); rewrite leqnn ltn_exp2r // [_ + 1 + 1]addn1 leqnn.
Qed.

Lemma root_at_least_38 j a : 2 ^ (j.+1 + 20) < (a + 1) ^ 4 -> 38 <= a.
Proof.
move=> above; rewrite -ltnS -[a.+1]addn1 -(@ltn_exp2r _ _ 4) //; apply: leq_ltn_trans above.
by rewrite addSnnS expnD (leq_trans _ (leq_pmull _ _)) ?expn_gt0; [|lia|].
Qed.

Lemma root_grows j a : 2 ^ (j.+1 + 20) < (a + 1) ^ 4 -> 38 * 19 ^ j <= (a + 1) * 16 ^ j.
Proof.
move=> /ltnW above; rewrite -(@leq_exp2r _ _ 4) // [X in _ <= X]expnMn.
apply: leq_trans (leq_mul above (leqnn _)); rewrite expnMn addSnnS expnD mulnAC mulnC.
apply: leq_mul; last by clear; lia.
rewrite !(expnAC _ j) -expnMn; case: j {above} => [|j]; first by rewrite !expn0.
by rewrite leq_exp2r; clear; lia.
Qed.

Local Open Scope ring_scope.

Section Biases.
Variable R : realFieldType.

(* A bound on the sum of the biases for all the digits beyond j + 20. *)
Definition biases_beyond j : R := 11 / 64 * (16 / 19) ^+ j.

Lemma biases_ge0 j : 0 <= biases_beyond j.
Proof. by rewrite mulr_ge0 ?exprn_ge0 ?divr_ge0 ?ler0n. Qed.

Lemma biases_small j : biases_beyond j < 1 / 4.
Proof.
apply: le_lt_trans (ler_pimulr _ _) _; first by rewrite divr_ge0 ?ler0n.
  by rewrite exprn_ile1 ?divr_ge0 ?ler0n // ler_pdivr_mulr ?ltr0n // mul1r ler_nat.
by rewrite ltr_pdivl_mulr ?ltr0n // mulrAC ltr_pdivr_mulr ?ltr0n // mul1r -natrM ltr_nat.
Qed.

Lemma biases_step j a : (2 ^ (j.+1 + 20) < (a + 1) ^ 4)%N ->
  biases_beyond j.+1 + 1 / a%:R <= biases_beyond j.
Proof.
move=> above; have a38 := root_at_least_38 above; have grows := root_grows above.
have {above grows} : (32 * 38 * 19 ^ j <= 33 * 16 ^ j * a)%N.
  by move: (19 ^ j)%N (16 ^ j)%N grows => p q; clear -a38; nia.
rewrite -(ler_nat R) => grows; rewrite -ler_subr_addl ler_pdivr_mulr ?ltr0n ?(leq_trans _ a38) //.
rewrite [X in _ <= X](_ : _ = (33 * 16 ^ j * a)%:R / (32 * 38 * 19 ^ j)%:R).
  by rewrite ler_pdivl_mulr ?mul1r // ltr0n muln_gt0 expn_gt0.
rewrite /biases_beyond exprS expr_div_n !natrM !natrX.
have : 19 ^+ j != 0 :> R by rewrite expf_neq0 ?pnatr_eq0.
by move: (19 ^+ j : R) (16 ^+ j : R) => p q p0; field.
Qed.

(* The rounds for the digits beyond j + 20 multiply the weight by at most 1 / discount j. *)
Definition discount j : R := (1 - biases_beyond j / 16) ^+ 64.

Let base_gt0 j : 0 < 1 - biases_beyond j / 16.
Proof.
rewrite subr_gt0 ltr_pdivr_mulr ?ltr0n // (lt_le_trans (biases_small j)) //.
by rewrite ler_pdivr_mulr ?ltr0n // mul1r -natrM ler1n.
Qed.

Let base_le1 j : 1 - biases_beyond j / 16 <= 1.
Proof. by rewrite ger_addl oppr_le0 divr_ge0 ?biases_ge0 ?ler0n. Qed.

Lemma discount_ge0 j : 0 <= discount j. Proof. exact/exprn_ge0/ltW. Qed.
Lemma discount_le1 j : discount j <= 1. Proof. exact/exprn_ile1/base_le1/ltW. Qed.

Lemma discount_step j a : (2 ^ (j.+1 + 20) < (a + 1) ^ 4)%N ->
  discount j * (1 + 4 * (1 / a%:R)) <= discount j.+1.
Proof.
move=> /biases_step; have : 0 <= 1 / a%:R :> R by rewrite divr_ge0 ?ler01 ?ler0n.
move: (1 / a%:R) => eps eps0 step; have d0 : 0 <= eps / 16 by rewrite divr_ge0 ?ler0n.
have -> : 4 * eps = 64 * (eps / 16) by field.
apply: le_trans (power_rises 64 (base_gt0 j) (base_le1 j) d0) _.
apply: ler_expn2r; [exact/addr_ge0/d0/ltW|exact/ltW|].
rewrite -addrA ler_add2l addrC -opprB ler_opp2 -mulrBl ler_wpmul2r ?invr_ge0 ?ler0n //.
by rewrite ler_subr_addr.
Qed.

Lemma discount_half : 1 <= 2 * discount 0.
Proof.
rewrite /discount (_ : 1 - _ = 1013 / 1024); last by rewrite /biases_beyond; field.
rewrite expr_div_n mulrA ler_pdivl_mulr; last by rewrite exprn_gt0 ?ltr0n.
by rewrite mul1r -!natrX -natrM ler_nat; lia.
Qed.
End Biases.
