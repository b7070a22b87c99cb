(* The arithmetic of the levels: under the square-root rule of chapter 20, the cost of every level
   has the bound that the proof of Theorem 2 for unit disks gives in chapter 21. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Kmcds Require Import Definitions Weights.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Definition square_root_rule l m p :=
  if l <= (m - l) ^ 2 then p == 1 else (p - 1) ^ 2 < l <= p ^ 2.

Lemma rule_has_choice l m : exists p, square_root_rule l m p.
Proof.
rewrite /square_root_rule; case: leqP => [|far]; first by exists 1.
have [|p above least] := ex_minnP (P := fun p => l <= p ^ 2); first by exists l; nia.
by exists p; rewrite above andbT ltnNge; apply/negP=> /least; nia.
Qed.

Lemma rule_positive l m p : square_root_rule l m p -> 0 < p.
Proof. by rewrite /square_root_rule; case: p => //; case: ifP => //; case: l. Qed.

Lemma cores_per_node k l : l < k -> (l + 1) * maxn l 5 <= 5 * k ^ 2.
Proof. by move=> lk; rewrite mulnCA leq_mul //; lia. Qed.

Section Costs.
Variable R : realFieldType.
Local Open Scope ring_scope.

(* The book's c_l. *)
Definition level_cost (k l m p : nat) : R :=
  p%:R * harmonic (5 * k ^ 2) + 75 * l%:R / (m + p - l)%:R + 15.

Lemma level_cost_ge1 k l m p : 1 <= level_cost k l m p.
Proof.
by rewrite ler_paddl ?ler1n // addr_ge0 ?divr_ge0 ?mulr_ge0 ?ler0n ?harmonic_ge0.
Qed.

Lemma cover_cost l q : (0 < q)%N -> 15 * (5 * (l %/ q) + 1)%:R <= 75 * l%:R / q%:R + 15 :> R.
Proof.
move=> q0; rewrite -natrM mulnDr muln1 natrD ler_add2r ler_pdivl_mulr ?ltr0n //.
by rewrite -!natrM ler_nat mulnA -mulnA leq_mul // leq_trunc_div.
Qed.

Variables (k l m p : nat) (mu : R).
Hypotheses (lk : (l < k)%N) (km : (k <= m)%N) (rule : square_root_rule l m p).
Hypothesis large : m%:R / (m - k + 1)%:R <= mu \/ (0 <= mu /\ k%:R <= mu ^+ 2).

(* A fraction a/b is at most mu if it is at most m/(m - k + 1) and at most the root of k. *)
Lemma below_mu (a b : nat) : (a * (m - k + 1) <= b * m)%N -> (a ^ 2 <= b ^ 2 * k)%N ->
  a%:R <= b%:R * mu.
Proof.
case: large => [above small _|[mu0 above] _ small].
  apply: le_trans (ler_wpmul2l (ler0n _ _) above).
  by rewrite mulrA ler_pdivl_mulr -?natrM ?ler_nat // ltr0n addn1.
rewrite -ler_sqr ?nnegrE ?mulr_ge0 ?ler0n // exprMn -!natrX.
by apply: le_trans (ler_wpmul2l (ler0n _ _) above); rewrite -natrM ler_nat.
Qed.

(* theorem-2-disks, step 1 *)
Lemma cover_fraction : l%:R / (m + p - l)%:R <= mu.
Proof.
rewrite ler_pdivr_mulr ?ltr0n 1?mulrC; last by clear large; lia.
apply: below_mu; clear large; first by rewrite mulnC leq_mul //; lia.
rewrite -mulnn leq_mul ?(ltnW lk) //; move: rule; rewrite /square_root_rule.
by case: ifP => [+ _|_ /andP[_]] => /leq_trans; apply; rewrite leq_sqr; lia.
Qed.

(* theorem-2-disks, step 2 *)
Lemma few_rounds : p%:R <= 2 * mu.
Proof.
move: rule; rewrite /square_root_rule.
case: (leqP l ((m - l) ^ 2)) => [_ /eqP->|near /andP[below _]].
  by apply: below_mu; clear large; lia.
apply: below_mu; clear large; last by nia.
have product : ((p - 1) * (m - l) <= l)%N.
  by rewrite -leq_sqr expnMn -(mulnn l) leq_mul // ltnW.
by apply: (@leq_trans (p * (m - l))); [rewrite leq_mul //; lia | clear near below; nia].
Qed.

Lemma level_cost_bound : level_cost k l m p <= 2 * mu * harmonic (5 * k ^ 2) + 75 * mu + 15.
Proof.
rewrite ler_add2r ler_add //; first by rewrite ler_wpmul2r ?harmonic_ge0 ?few_rounds.
by rewrite -mulrA ler_wpmul2l ?ler0n ?cover_fraction.
Qed.
End Costs.
