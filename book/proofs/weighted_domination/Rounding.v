(* Rounding a solution of the stronger program, one binary digit at a time, gives an m-dominating
   set. On unit disks it weighs at most 2^21 times as much as the solution. The prose proof is in
   stage 4 of the appendix "Weighted domination on unit disks". *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Kmcds Require Import Definitions Algorithms Weights.
From Kmcds Require Import StrongerProgram Slices SafeNode Halving Biases.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma bounded_floor (R : realFieldType) (y : R) n :
  0 <= y -> y < n%:R -> exists k : nat, k%:R <= y < k%:R + 1.
Proof.
move=> y0; elim: n => [|n IH above]; first by rewrite ltNge y0.
by have [/IH //|below] := ltP y n%:R; exists n; rewrite below -mulrSr.
Qed.

Section Rounding.
Variables (R : realFieldType) (V : finType) (G : rel V) (w x : V -> R) (m : nat).
Hypotheses (w0 : nonnegative w) (feasible : stronger_program m G x).
Implicit Types (u v : V) (K : {set V}) (units : V -> nat).

Let big := [set u | 1 / 2 ^+ 20 <= x u].
Let heard v := v |: neighbours G v.

Let x0 : nonnegative x. Proof. by move=> v; have [/andP[]] := feasible v. Qed.
Let power_gt0 i : 0 < 2 ^+ i :> R. Proof. by rewrite exprn_gt0 ?ltr0n. Qed.

(* What holds when j rounds remain, and the fraction of u is `units u` times 2^-(j + 20). *)
Definition on_course j units :=
  [/\ forall u, (units u <= if u \in big then 0 else 2 ^ j)%N,
      forall v, weight x (heard v :\: big)
                  <= (\sum_(u in heard v) units u)%:R / 2 ^+ (j + 20) + biases_beyond R j + 1 / 4
    & sparse_slices G -> discount R j * ((\sum_u w u * (units u)%:R) / 2 ^+ (j + 20))
                           <= \sum_(u | u \notin big) w u * x u].

Definition rounded_down b units := forall u,
  if u \in big then units u == 0%N else (units u)%:R <= x u * 2 ^+ b < (units u)%:R + 1.

Lemma can_round_down b : exists units, rounded_down b units.
Proof.
apply: (@fin_all_exists _ (fun _ => nat) (fun u k =>
  if u \in big then k == 0%N else k%:R <= x u * 2 ^+ b < k%:R + 1)) => u.
case: (u \in big); first by exists 0%N.
apply: (@bounded_floor _ _ (2 ^ b).+1); first by rewrite mulr_ge0 // ltW.
rewrite (mulrSr _ (2 ^ b)) natrX ltr_spaddr ?ltr01 // ger_pmull //.
by have [/andP[]] := feasible u.
Qed.

Lemma starts_on_course j units :
  (8 * #|V| <= 2 ^ (j + 20))%N -> rounded_down (j + 20) units -> on_course j units.
Proof.
move=> fine down; split=> [u|v|_].
- move: (down u); case: ifPn => [_ /eqP-> //|]; rewrite inE -ltNge => /ltW tiny /andP[below _].
  rewrite -(ler_nat R) natrX (le_trans below) // exprD mulrCA ger_pmulr //.
  by rewrite -ler_pdivl_mulr.
- have lost : weight x (heard v :\: big) * 2 ^+ (j + 20) <= (\sum_(u in heard v) units u + #|V|)%:R.
    apply: (@le_trans _ _ (\sum_(u in heard v :\: big) (units u + 1))%:R).
      rewrite mulr_suml natr_sum; apply: ler_sum => u /setDP[_ /negPf tiny].
      by move: (down u); rewrite tiny natrD => /andP[_ /ltW].
    rewrite ler_nat big_split /= sum1_card leq_add ?max_card //.
    by rewrite [X in (_ <= X)%N](big_setID big) leq_addl.
  rewrite -ler_pdivl_mulr // in lost; apply: le_trans lost _.
  rewrite natrD mulrDl -addrA ler_add2l ler_paddl ?biases_ge0 // ler_pdivr_mulr // div1r.
  rewrite ler_pdivl_mull ?ltr0n // -natrM -natrX ler_nat (leq_trans _ fine) //.
  exact: leq_mul.
apply: le_trans (ler_pimull _ (discount_le1 R j)) _.
  by rewrite divr_ge0 ?(ltW (power_gt0 _)) ?sumr_ge0 // => u _; rewrite mulr_ge0 ?ler0n.
rewrite ler_pdivr_mulr // mulr_suml [X in _ <= X]big_mkcond; apply: ler_sum => u _.
move: (down u); case: (u \in big) => /= [/eqP->|/andP[below _]]; first by rewrite mulr0.
by rewrite -mulrA ler_wpmul2l.
Qed.

Section Round.
Variables (units : V -> nat) (K : {set V}).
Let U := [set u | odd (units u)].
Let next u := (if u \in K then (units u + 1) %/ 2 else units u %/ 2)%N.
Hypothesis KU : K \subset U.

(* The nodes of K go up by one unit, and the other nodes of U go down by one. *)
Lemma up_or_down u : (2 * next u + (u \in U) = units u + 2 * (u \in K))%N.
Proof.
move/subsetP/(_ u)/implyP: KU; rewrite /next inE.
by case: (u \in K) (units u) => n /=; clear; lia.
Qed.

Lemma round_loses_little (N : {set V}) t :
  (#|N :&: U :\: K| <= #|N :&: U :&: K| + t ->
   \sum_(u in N) units u <= 2 * (\sum_(u in N) next u) + t)%N.
Proof.
have count (X : {set V}) : (\sum_(u in N) (u \in X) = #|N :&: X|)%N.
  by rewrite -big_mkcondr sum1dep_card.
have : (2 * (\sum_(u in N) next u) + #|N :&: U| = \sum_(u in N) units u + 2 * #|N :&: K|)%N.
  by rewrite -!count !big_distrr -!big_split; apply: eq_bigr => u _; apply: up_or_down.
rewrite -(cardsID K (N :&: U)) -setIA (setIidPr KU).
by move: (\sum_(u in N) _)%N (\sum_(u in N) _)%N #|_ :&: K| #|_ :\: K|; clear; lia.
Qed.

Lemma round_adds_little eps : 0 <= eps -> weight w K <= (1 / 2 + 2 * eps) * weight w U ->
  2 * (\sum_u w u * (next u)%:R) <= (1 + 4 * eps) * \sum_u w u * (units u)%:R.
Proof.
move=> eps0 light; have total (X : {set V}) : weight w X = \sum_u w u * (u \in X)%:R.
  by rewrite [LHS]big_mkcond; apply: eq_bigr => u _; rewrite mulr_natr mulrb.
have change : 2 * (\sum_u w u * (next u)%:R) + weight w U
              = \sum_u w u * (units u)%:R + 2 * weight w K.
  rewrite !total !mulr_sumr -!big_split /=; apply: eq_bigr => u _.
  by rewrite !(mulrCA 2) -!mulrDr -!natrM -!natrD up_or_down.
rewrite -(ler_add2r (weight w U)) change (mulrDl 1 (4 * eps)) mul1r -addrA ler_add2l.
apply: le_trans (ler_wpmul2l (ler0n _ 2) light) _.
rewrite [X in X <= _](_ : _ = 4 * eps * weight w U + weight w U); last by field.
rewrite ler_add2r ler_wpmul2l ?mulr_ge0 ?ler0n // total ler_sum // => u _.
by rewrite ler_wpmul2l // ler_nat inE; case: (units u) => // n; case: odd.
Qed.
End Round.

Lemma stays_on_course j units a :
  (a ^ 4 <= 2 ^ (j.+1 + 20) < (a + 1) ^ 4)%N -> on_course j.+1 units ->
  ensures (halve (1 / a%:R) G w [set u | odd (units u)]) (fun K =>
    on_course j (fun u => if u \in K then (units u + 1) %/ 2 else units u %/ 2)%N).
Proof.
move=> /andP[below above] [bounded served light]; have a38 := root_at_least_38 above.
apply: ensures_weaken (halving G _ a38 w0) _ => K [KU keeps half].
have double (c : R) : c / 2 ^+ (j + 20) = 2 * c / 2 ^+ (j.+1 + 20).
  by rewrite addSn exprS -mulf_div divff ?mul1r ?pnatr_eq0.
split=> [u|v|sparse].
- move: (bounded u); rewrite expnS.
  by case: (u \in big) (u \in K) (units u) (2 ^ j)%N => -[] n p; clear; lia.
- apply: le_trans (served v) _; rewrite ler_add2r double.
  apply: le_trans (ler_add (lexx _) (biases_step R above)); rewrite addrCA addrC ler_add2l.
  rewrite ler_pdivr_mulr // mulrDl divfK ?gt_eqF //.
  have := round_loses_little KU (keeps v); rewrite -(ler_nat R) => /le_trans; apply.
  rewrite natrD natrM ler_add2l div1r ler_pdivl_mull ?ltr0n ?(leq_trans _ a38) //.
  by rewrite -natrM -expnS -natrX ler_nat.
apply: le_trans (light sparse); rewrite double [X in X <= _]mulrA [X in _ <= X]mulrA.
rewrite ler_pmul2r ?invr_gt0 //.
apply: le_trans (ler_wpmul2l (discount_ge0 R j) (round_adds_little KU (bias_ge0 R a) _)) _.
  exact: half.
rewrite mulrA; apply: ler_wpmul2r (discount_step R above).
by apply: sumr_ge0 => u _; rewrite mulr_ge0 ?ler0n.
Qed.

Section Finish.
Variables (units : V -> nat) (finished : on_course 0 units).
Let S := [set u | 0 < units u]%N.

(* Step 1 of the proof: the fractions end at 0 or 2^-20. *)
Lemma zero_or_one u : units u = (u \in S :\: big).
Proof.
have [/(_ u)] := finished; rewrite in_setD [u \in S]inE expn0.
by case: (u \in big) (units u) => -[|[|n]].
Qed.

(* Step 3: the set dominates. *)
Lemma rounded_dominates : dominating m G (big :|: S).
Proof.
apply/forall_inP=> v /setUP/Decidable.not_or[/negP tiny /negP vS].
have delta : 1 / 2 ^+ 20 <= 1 / 2 :> R.
  by rewrite !div1r lef_pinv ?posrE ?power_gt0 ?ltr0n // ler_eexpr ?ler1n.
have half : 1 / 2 <= 1 - x v.
  rewrite ler_subr_addr [X in _ <= X]splitr ler_add2l (le_trans _ delta) // ltW //.
  by move: tiny; rewrite inE -ltNge.
rewrite -(cardsID big) -setIA setUK; set s := #|_ :\: big|.
have count : (\sum_(u in heard v) units u = s)%N.
  under eq_bigr do rewrite zero_or_one.
  rewrite -big_mkcondr sum1dep_card; apply: eq_card => u.
  rewrite inE !in_setD in_setI in_setU1 in_setU andbCA.
  by case: (u \in big) => //=; case: eqP => // ->; rewrite (negPf vS) !andbF.
have supply : weight x (neighbours G v :\: big) < s.+1%:R * (1 / 2).
  have [_ /(_ v) served _] := finished.
  apply: le_lt_trans (le_trans (weight_subset x0 (setSD _ (subsetUr _ _))) served) _.
  rewrite count (mulrSr _ s) (mulrDl _ 1) -addrA ler_lt_add //.
    by rewrite -div1r ler_wpmul2l ?ler0n.
  by rewrite [X in _ < X](_ : _ = 1 / 4 + 1 / 4) ?ltr_add2r ?biases_small //; field.
have := le_lt_trans (remaining_demand big v feasible) supply; apply: contraLR.
rewrite -ltnNge -leNgt -addnS => short; apply: ler_pmul half; rewrite ?divr_ge0 ?ler01 ?ler0n //.
by rewrite ler_subr_addl -natrD ler_nat.
Qed.

(* Step 4: the set is light. *)
Lemma rounded_is_light : sparse_slices G -> weight w (big :|: S) <= 2 ^+ 21 * \sum_v w v * x v.
Proof.
have [_ _ light] := finished; move=> /light {}light.
rewrite (weightID _ _ big) setUK setDUl setDv set0U (bigID (mem big)) /= exprSr -mulrA.
rewrite -ler_pdivr_mull // mulrC [X in X <= _]mulrDl [X in _ <= X]mulrDr ler_add //.
  apply: le_trans (ler_pemull _ _); rewrite ?ler1n //.
    by rewrite mulr_suml ler_sum // => u; rewrite inE div1r; apply: ler_wpmul2l.
  by apply: sumr_ge0 => u _; rewrite mulr_ge0.
apply: le_trans (ler_wpmul2l (ler0n _ 2) light); rewrite [X in _ <= X]mulrA.
under [X in _ * (X / _)]eq_bigr do rewrite zero_or_one mulr_natr mulrb.
rewrite -big_mkcond; apply: ler_pemull (discount_half R).
by rewrite divr_ge0 ?weight_ge0 // ltW.
Qed.
End Finish.

(* rounding *)
Lemma rounding : ensures (round_fractions G w x) (fun D =>
  dominating m G D /\ (sparse_slices G -> weight w D <= 2 ^+ 21 * \sum_v w v * x v)).
Proof.
split=> [|b [/subnK<-]].
  exists (8 * #|V| + 20)%N; rewrite leq_addl; split=> //.
  exact/(leq_trans (leq_addr 20%N _))/ltnW/ltn_expl.
move: (b - 20)%N => j fine; split=> [|units /(starts_on_course fine)]; first exact: can_round_down.
rewrite addnK => {fine} start; apply: (@ensures_then _ _ _ _ (on_course 0)) => [|final finished].
  elim: j units start => [//|j IH] units so_far.
  rewrite -[j.+1]addn1 iotaD cats1 rev_rcons (addnC 21%N) -addSnnS.
  split=> [|a root]; first exact: fourth_root.
  by apply: ensures_then (stays_on_course root so_far) _ => K /IH.
by split; [apply: rounded_dominates|apply: rounded_is_light].
Qed.
End Rounding.

Local Close Scope ring_scope.

(* weighted-domination-ratio *)
Theorem weighted_domination_rounding (R : realFieldType) (V : finType) (G : rel V)
    (w fraction : V -> R) (m : nat) :
  is_graph G -> nonnegative w -> stronger_program m G fraction ->
  ensures (round_fractions G w fraction) (fun D =>
    dominating m G D /\
    forall (x y : V -> R) radius, unit_disk G x y radius ->
      (weight w D <= 2 ^+ 21 * \sum_v w v * fraction v)%R).
Proof.
move=> _ w0 feasible; apply: ensures_weaken (rounding w0 feasible) _ => D [dom light].
by split=> // x y radius disks; apply: light => U s; apply: few_small_slices disks.
Qed.
