(* Some node is safe: the large slices that hold it have a small total risk. The prose proof is in
   stage 3 of the appendix "Weighted domination on unit disks". Here the bias is 1/a for a whole
   number a >= 38, which is all that the rounding uses, the bound on small slices is cubic in s,
   and the series of the risks is compared with the sum of 1/s^2 in place of a geometric one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Kmcds Require Import Definitions Bernoulli Coins.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

(* All that stages 3 and 4 need to know about unit-disk graphs. *)
Definition sparse_slices (V : finType) (G : rel V) := forall (U : {set V}) s,
  2 <= s -> #|[set X in slices G U | #|X| <= s]| <= 18 * (17 * s) ^ 2 * s * #|U|.

Local Open Scope ring_scope.

Section SafeNode.
Variable R : realFieldType.

Lemma exponential_wins (y : R) : 38 <= y -> 18 * 17 ^+ 2 * y ^+ 16 <= (1 + y / 152) ^+ (19 * 16).
Proof.
move=> y38; have y0 : 0 <= y := le_trans (ler0n _ _) y38.
have base0 : 0 <= 1 + y / 152 by rewrite addr_ge0 ?divr_ge0 ?ler0n ?ler01.
have root : 9 / 5 * y <= (1 + y / 152) ^+ 19.
  apply: le_trans (@bernoulli _ 19 (5 / 4) _ _ base0); last by rewrite divr_gt0 ?ltr0n.
  rewrite [X in _ <= _ * X](_ : _ = (y - 28) / 10); last by field.
  apply: (@le_trans _ _ (69 * ((y - 28) / 10))).
    rewrite -subr_ge0 [X in 0 <= X](_ : _ = (51 * (y - 38) + 6) / 10); last by field.
    by rewrite divr_ge0 ?ler0n // ler_paddr ?ler0n // mulr_ge0 ?ler0n ?subr_ge0.
  apply: ler_wpmul2r; first by rewrite divr_ge0 ?ler0n // subr_ge0 (le_trans _ y38) ?ler_nat.
  rewrite expr_div_n ler_pdivl_mulr; last by rewrite exprn_gt0 ?ltr0n.
  by rewrite -!natrX -natrM ler_nat; lia.
apply: (@le_trans _ _ ((9 / 5 * y) ^+ 16)); last first.
  by rewrite exprM ler_expn2r // nnegrE ?(exprn_ge0 _ base0) // mulr_ge0 ?divr_ge0 ?ler0n.
rewrite exprMn; apply: ler_wpmul2r; first exact: exprn_ge0.
rewrite expr_div_n ler_pdivl_mulr; last by rewrite exprn_gt0 ?ltr0n.
by rewrite -!natrX -!natrM ler_nat; lia.
Qed.

Variables (a : nat) (a38 : (38 <= a)%N).
Let eps : R := 1 / a%:R.
Let a0 : 0 < a%:R :> R. Proof. by rewrite ltr0n (leq_trans _ a38). Qed.

Lemma bias_ge0 : 0 <= eps. Proof. by rewrite divr_ge0 ?ler01 ?ler0n. Qed.

Lemma bias_le_half : eps <= 1 / 2.
Proof. by rewrite /eps !div1r lef_pinv ?posrE ?a0 ?ltr0n // ler_nat (leq_trans _ a38). Qed.

Lemma threshold_cube : 1 / eps ^+ 3 = (a ^ 3)%:R.
Proof. by rewrite /eps !div1r exprVn invrK natrX. Qed.

Let decay_ge0 : 0 <= 1 - 2 * eps ^+ 2.
Proof.
rewrite subr_ge0 mulrA mulr_ile1 ?bias_ge0 ?(mulr_ge0 _ bias_ge0) ?ler0n //.
  by rewrite mulrC -ler_pdivl_mulr ?ltr0n ?bias_le_half.
by rewrite ler_pdivr_mulr // mul1r ler1n (leq_trans _ a38).
Qed.

(* One term of the series. *)
Lemma risk_of_one_size s : (a ^ 3 < s)%N ->
  (18 * (17 * s) ^ 2 * s * s)%:R * (1 - 2 * eps ^+ 2) ^+ s <= a%:R ^+ 2 / s%:R ^+ 2.
Proof.
move=> large; have s0 : 0 < s%:R :> R by rewrite ltr0n (leq_trans _ large).
pose y : R := s%:R / a%:R ^+ 2; pose d : R := (152 * a%:R ^+ 2)^-1.
have ay : a%:R <= y by rewrite ler_pdivl_mulr ?exprn_gt0 // -exprS -natrX ler_nat ltnW.
have y0 := le_trans (ltW a0) ay.
have d0 : 0 <= d by rewrite invr_ge0 !mulr_ge0 ?ler0n.
have kd : (19 * 16)%:R * d = 2 * eps ^+ 2 by rewrite /d /eps; field; rewrite gt_eqF.
have sd : s%:R * d = y / 152 by rewrite /d /y; field; rewrite gt_eqF.
rewrite -[X in _ <= X]mulr1 -ler_pdivr_mull ?divr_gt0 ?exprn_gt0 // mulrA.
have small : (19 * 16)%:R * d <= 1 by rewrite kd -subr_ge0.
apply: le_trans (geometric_decay s d0 small).
rewrite kd sd; apply: ler_wpmul2r; first exact: exprn_ge0.
apply: le_trans (exponential_wins _); last by rewrite (le_trans _ ay) ?ler_nat.
rewrite [X in X <= _](_ : _ = 18 * 17 ^+ 2 * (y ^+ 6 * a%:R ^+ 10)); last first.
  by rewrite /y; field; rewrite !gt_eqF.
apply: ler_wpmul2l; first by rewrite !mulr_ge0 ?ler0n.
by rewrite (exprD y 6 10) ler_wpmul2l ?exprn_ge0 // ler_expn2r // nnegrE ler0n.
Qed.

Variables (V : finType) (G : rel V).
Implicit Types (u v : V) (W X heads : {set V}).

Definition risk W u := expected eps W (fun heads => (fines eps G W u heads)%:R).

Lemma slice_subset W X : X \in slices G W -> X \subset W.
Proof. by case/setD1P=> _ /imsetP[v _ ->]; apply: subsetIr. Qed.

(* A slice is counted once for each of its nodes. *)
Lemma total_fines W heads : (\sum_(u in W) fines eps G W u heads
  = \sum_(X in slices G W | a ^ 3 < #|X|) #|X| * unlucky heads X)%N.
Proof.
under eq_bigr do rewrite /fines -sum1_card big_mkcond /=.
rewrite exchange_big [RHS]big_mkcond /=; apply: eq_bigr => X _.
under eq_bigr do rewrite inE threshold_cube ltr_nat.
have [/slice_subset/setIidPr sub|_] := boolP (X \in slices G W); last exact: big1.
case: ltnP => _ /=; last by rewrite big1 // => u; rewrite andbF.
case: unlucky; last by rewrite muln0 big1 // => u; rewrite andbF.
by rewrite -big_mkcondr sum1dep_card muln1 -[in RHS]sub; apply: eq_card => u; rewrite !inE andbT.
Qed.

Hypothesis sparse : sparse_slices G.

Lemma average_risk W : \sum_(u in W) risk W u <= #|W|%:R * eps.
Proof.
rewrite -expected_sum; under eq_expected do rewrite -natr_sum total_fines natr_sum.
rewrite expected_sum (partition_big (fun X => inord #|X| : 'I_#|V|.+1) (fun s => a ^ 3 < s)%N) /=;
  last by move=> X /andP[_]; rewrite inordK // ltnS max_card.
have cube1 : (0 < a ^ 3)%N by rewrite expn_gt0 (leq_trans _ a38).
have -> : #|W|%:R * eps = #|W|%:R * a%:R ^+ 2 / (a ^ 3)%:R by rewrite /eps; field; rewrite gt_eqF.
apply: le_trans (ler_wpmul2l _ (inverse_squares R #|V|.+1 cube1)); last by rewrite !mulr_ge0 ?ler0n.
rewrite mulr_sumr; apply: ler_sum => -[s s_max] /= large; rewrite -mulrA.
apply: le_trans (ler_wpmul2l (ler0n _ _) (risk_of_one_size large)).
apply: (@le_trans _ _ (\sum_(X in [set X in slices G W | #|X| <= s]%N)
                         s%:R * (1 - 2 * eps ^+ 2) ^+ s)).
  rewrite big_mkcond [X in _ <= X]big_mkcond; apply: ler_sum => X _.
  rewrite [in X in _ <= X]inE -val_eqE /= inordK ?ltnS ?max_card //.
  case: ifP => [/andP[/andP[slice _] /eqP<-]|_]; last first.
    by case: ifP => _; rewrite ?lexx // mulr_ge0 ?ler0n ?exprn_ge0.
  rewrite slice leqnn /=; under eq_expected do rewrite natrM.
  by rewrite expectedZ ler_wpmul2l ?ler0n // risk_bound ?bias_ge0 ?bias_le_half ?slice_subset.
rewrite sumr_const -mulrnAl -mulrnA [X in _ <= X]mulrA -natrM ler_wpmul2r ?exprn_ge0 // ler_nat.
by rewrite mulnC mulnA leq_mul // mulnC sparse // (leq_trans _ large).
Qed.

(* safe-node: a node of least risk is safe. *)
Lemma safe_node W u : u \in W -> (forall v, v \in W -> risk W u <= risk W v) -> risk W u <= eps.
Proof.
move=> uW least; have some : 0 < #|W|%:R :> R by rewrite ltr0n; apply/card_gt0P; exists u.
rewrite -(ler_pmul2l some); apply: le_trans (average_risk W).
by rewrite mulr_natl -sumr_const; apply: ler_sum.
Qed.
End SafeNode.
