(* Sums of weights, harmonic numbers, and the choice of a lightest item. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Numbers.
Variable R : realFieldType.

Lemma exists_least (I : finType) (allowed : pred I) (f : I -> R) i :
  allowed i -> exists2 j, allowed j & forall i, allowed i -> f j <= f i.
Proof. by move=> ok; case: (arg_minP f ok) => j; exists j. Qed.

Lemma harmonic0 : harmonic 0 = 0 :> R.
Proof. by rewrite /harmonic big_geq. Qed.

Lemma harmonicS n : harmonic n.+1 = harmonic n + 1 / n.+1%:R :> R.
Proof. by rewrite /harmonic big_nat_recr. Qed.

Lemma harmonic_mono a b : (a <= b)%N -> harmonic a <= harmonic b :> R.
Proof.
move/subnK <-; elim: (b - a)%N => // n IH.
by rewrite addSn harmonicS; apply: ler_paddr IH; rewrite div1r invr_ge0 ler0n.
Qed.

Lemma harmonic_ge0 n : 0 <= harmonic n :> R.
Proof. by rewrite -harmonic0 harmonic_mono. Qed.

(* H(b) - H(a) has b - a terms, each at least 1/b. *)
Lemma harmonic_gap a b : (a <= b)%N -> (b - a)%:R / b%:R <= harmonic b - harmonic a :> R.
Proof.
move=> ab; rewrite /harmonic (@big_cat_nat _ _ _ a.+1) //= addrC addKr.
rewrite mulr_natl -subSS -sumr_const_nat; apply: ler_sum_nat => i /andP[ai ib].
have i0 : (0 < i)%N by apply: leq_trans ai.
by rewrite div1r lef_pinv ?ler_nat // posrE ltr0n // (leq_trans i0).
Qed.

(* The factors 1/(k - l) of the levels add up to H(k). *)
Lemma harmonic_levels k : \sum_(0 <= l < k) 1 / (k - l)%:R = harmonic k :> R.
Proof.
rewrite /harmonic big_add1 /= [RHS]big_nat_rev /=; apply: eq_big_nat => l /andP[_ lk].
by rewrite add0n subnSK.
Qed.

Variables (ln : R -> R) (log : like_a_logarithm ln).

Lemma ln_mono a b : 1 <= a -> a <= b -> ln a <= ln b.
Proof.
move=> a1 ab; rewrite -subr_ge0; apply: le_trans (log.2 a b _); last by rewrite a1.
by rewrite divr_ge0 ?subr_ge0 // (le_trans ler01) // (le_trans a1).
Qed.

Lemma ln_ge0 a : 1 <= a -> 0 <= ln a.
Proof. by rewrite -log.1; apply: ln_mono. Qed.
End Numbers.

Section Weights.
Variables (R : realFieldType) (V : finType) (w : V -> R).
Implicit Types (S T U : {set V}).

Lemma weight0 : weight w set0 = 0.
Proof. exact: big_set0. Qed.

Lemma weight1 v : weight w [set v] = w v.
Proof. exact: big_set1. Qed.

Lemma weightU1 v S : v \notin S -> weight w (v |: S) = w v + weight w S.
Proof. exact: big_setU1. Qed.

Lemma weightID S T : weight w S = weight w (S :&: T) + weight w (S :\: T).
Proof. exact: big_setID. Qed.

(* What is bought in two stages weighs what the stages weigh. *)
Lemma weight_stages S T U : S \subset T -> T \subset U ->
  weight w (U :\: S) = weight w (T :\: S) + weight w (U :\: T).
Proof.
by move=> ST TU; rewrite (weightID _ T) setIDAC (setIidPr TU) setDDl (setUidPr ST).
Qed.

Hypothesis w0 : nonnegative w.

Lemma weight_ge0 S : 0 <= weight w S.
Proof. exact: sumr_ge0. Qed.

Lemma weight_subset S T : S \subset T -> weight w S <= weight w T.
Proof. by move=> ST; rewrite (weightID T S) (setIidPr ST) ler_addl weight_ge0. Qed.

Lemma weight_mem v S : v \in S -> w v <= weight w S.
Proof. by rewrite -sub1set -weight1; apply: weight_subset. Qed.

Lemma weight_union S T : weight w (S :|: T) <= weight w S + weight w T.
Proof.
by rewrite (weightID _ S) setUK ler_add2l weight_subset // subDset.
Qed.

Lemma weight_bigcup (I : finType) (P : pred I) (S : I -> {set V}) :
  weight w (\bigcup_(i | P i) S i) <= \sum_(i | P i) weight w (S i).
Proof.
elim/big_rec2: _ => [|i a U _ le]; first by rewrite weight0.
by apply: le_trans (weight_union _ _) _; rewrite ler_add2l.
Qed.

Lemma weight_bought T S : weight w ((T :|: S) :\: T) <= weight w S.
Proof. by apply: weight_subset; rewrite subDset. Qed.
End Weights.
