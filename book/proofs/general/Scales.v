(* The ratio of the rule by scales (chapter 8).
   In place of the book's integral we use its value, `budget`, as a potential. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Greedy Centred Watchers Worths.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Budget.
Variables (R : realFieldType) (ln : R -> R) (opt : R).
Hypotheses (log : like_a_logarithm ln) (opt0 : 0 <= opt).

(* The area under min(1, opt/x) between 0 and the debt. *)
Definition budget debt := if debt <= opt then debt else opt * (1 + ln (debt / opt)).

Lemma budget_pays price debt gain : 0 <= gain <= debt -> price <= 1 -> price * debt <= opt ->
  price * gain + budget (debt - gain) <= budget debt.
Proof.
case/andP=> gain0 gain_le cheap fair; rewrite /budget; set rest := debt - gain.
have rest_le : rest <= debt by rewrite ger_addl oppr_le0.
have [small|large] := leP debt opt.
  by rewrite (le_trans rest_le small) -ler_subr_addr subKr ler_pimull.
have debt0 : 0 < debt by apply: le_lt_trans large.
rewrite -ler_pdivl_mulr // in fair.
apply: le_trans (ler_add (ler_wpmul2r gain0 fair) (lexx _)) _.
have [opt_pos|] := ltP 0 opt; last first.
  move=> le; have -> : opt = 0 by apply/le_anti; rewrite le.
  by rewrite !mul0r add0r; case: ifP.
have slope a : opt <= a <= debt ->
    opt / debt * (debt - a) + opt * (1 + ln (a / opt)) <= opt * (1 + ln (debt / opt)).
  case/andP=> low high; rewrite -mulrA -mulrDr ler_wpmul2l // addrCA ler_add2l -ler_subr_addr.
  apply: le_trans (log.2 _ _ _); last by rewrite ler_pdivl_mulr // mul1r low ler_pmul2r ?invr_gt0.
  by rewrite -mulrBl invf_div mulrA divfK ?gt_eqF // mulrC.
have -> : gain = debt - rest by rewrite subKr.
case: (leP rest opt) => [low|/ltW high]; last by rewrite slope // high.
apply: le_trans (slope opt _); last by rewrite lexx ltW.
rewrite divff ?gt_eqF // log.1 addr0 mulr1 -(subrKA opt debt) mulrDr -addrA ler_add2l.
by rewrite -ler_subr_addr ler_pimull ?subr_ge0 // ler_pdivr_mulr // mul1r ltW.
Qed.

Lemma budget_bound c debt : 1 <= c -> debt <= c * opt -> budget debt <= (1 + ln c) * opt.
Proof.
move=> c1 bounded; rewrite /budget; case: (leP debt) => [small|large].
  by rewrite (le_trans small) // ler_pemull // ler_addl ln_ge0.
have opt_pos : 0 < opt.
  by rewrite -(pmulr_rgt0 _ (lt_le_trans ltr01 c1)) (lt_le_trans _ bounded) ?(le_lt_trans opt0).
rewrite mulrC ler_wpmul2r // ler_add2l ln_mono ?ler_pdivr_mulr //.
by rewrite ler_pdivl_mulr // mul1r ltW.
Qed.
End Budget.

Section Scales.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat).
Variables (T rival : {set V}) (r : V).
Hypotheses (graph : is_graph G) (rT : r \in T) (w0 : nonnegative w).
Hypothesis solved : solves_centred G k T r rival.
Implicit Types (S : {set V}).
Local Notation lack := (lack k G T r).
Local Notation helped := (helped k G T r).

Section Debt.
Variable worth : V -> R.
Hypothesis fair : fair_worths G w k T r worth.

Definition debt S := \sum_(t in T :\ r) worth t * (lack S t)%:R.
Definition relief S v := weight worth (helped S v).

Lemma worth_ge0 : nonnegative worth.
Proof. by move=> t; apply: scale_ge0 (fair.1 t). Qed.

Lemma owed_ge0 S t : 0 <= worth t * (lack S t)%:R.
Proof. by rewrite mulr_ge0 ?ler0n ?worth_ge0. Qed.

Lemma debt_ge0 S : 0 <= debt S.
Proof. by apply: sumr_ge0 => t _; apply: owed_ge0. Qed.

Lemma reliefE S v : relief S v = \sum_(t in T :\ r) worth t * (t \in helped S v)%:R.
Proof.
rewrite /relief /weight big_mkcond [RHS]big_mkcond; apply: eq_bigr => t _.
by rewrite mulr_natr mulrb [t \in helped _ _]inE; case: (t \in T :\ r).
Qed.

Lemma debt_step S v : debt S = debt (v |: S) + relief S v.
Proof.
rewrite reliefE -big_split; apply: eq_bigr => t tT.
by rewrite /= -mulrDr -natrD -lack_step.
Qed.

Lemma reliever_is_new S v : 0 < relief S v -> v \notin T :|: S.
Proof.
rewrite /relief; have [->|[t /helper_is_new //]] := set_0Vmem (helped S v).
by rewrite weight0 ltxx.
Qed.

(* prop-scales-price, the first bound *)
Lemma price_times_debt S price : 0 <= price ->
  (forall u, 0 < relief S u -> price <= w u / relief S u) -> price * debt S <= weight w rival.
Proof.
move=> price0 cheapest; have : debt S <= \sum_(u in rival) relief S u.
  rewrite (eq_bigr _ (fun u _ => reliefE S u)) exchange_big; apply: ler_sum => t tT.
  by rewrite -mulr_sumr -natr_sum ler_wpmul2l ?worth_ge0 // ler_nat enough_helpers ?solved.
move/(ler_wpmul2l price0)/le_trans; apply; rewrite mulr_sumr; apply: ler_sum => u _.
have [useful|idle] := ltP 0 (relief S u); first by rewrite -ler_pdivl_mulr ?cheapest.
exact: le_trans (mulr_ge0_le0 _ _) (w0 u).
Qed.

(* prop-scales-price, the second bound *)
Lemma price_at_most_one S : 0 < debt S -> exists2 v, 0 < relief S v & w v <= relief S v.
Proof.
move=> owing; have /exists_inP[t tT] : [exists t in T :\ r, 0 < worth t * (lack S t)%:R].
  apply: contraTT owing => /exists_inPn none; rewrite -leNgt.
  by rewrite -oppr_ge0 -sumrN sumr_ge0 // => t /none; rewrite oppr_ge0 leNgt.
rewrite mulr_natr; have [->|lacks] := posnP (lack S t); first by rewrite ltxx.
rewrite pmulrn_lgt0 // => worthy; pose needy z := (z \in T :\ r) && (0 < lack S z)%N.
have t_needy : needy t by apply/andP.
have [z /andP[zT z_lacks] greatest] := arg_maxP worth t_needy.
have enough : solves_centred G k T r (S :|: light w T (worth z)).
  apply: (watchers_suffice rT (fair.2 _ (fair.1 z)).1) => y /setIdP[yT].
  apply: contraTT; rewrite -lack0 -lt0n -leNgt => y_lacks.
  exact/greatest/andP.
have := leq_trans z_lacks (enough_helpers rT S zT (enough z zT)).
rewrite lt0n sum_nat_eq0 => /forall_inPn[v]; rewrite eqb0 negbK => owned helps.
have /[!in_setU] /norP[_ /negPf new] := helper_is_new helps.
move: owned; rewrite in_setU new => /setIdP[_ v_light].
have worth_le := weight_mem worth_ge0 helps; exists v; last exact: le_trans worth_le.
exact: lt_le_trans worthy (le_trans (greatest t t_needy) worth_le).
Qed.

(* prop-scales-ratio, step 1 *)
Lemma debt_free_solves S : light w T 0 \subset S -> ~~ (0 < debt S) -> solves_centred G k T r S.
Proof.
move=> /setUidPl <-; set S' := S :|: _; rewrite lt_def debt_ge0 andbT negbK => /eqP paid.
rewrite /S' -[light w T 0]setUid setUA.
apply: (watchers_suffice rT (fair.2 _ (zero_is_a_scale w T)).1) => z /setIdP[zT worthy].
have /eqP := psumr_eq0P (fun t _ => owed_ge0 S' t) paid zT.
by rewrite mulf_eq0 gt_eqF // pnatr_eq0 lack0.
Qed.

Lemma debt_le S : debt S <= k%:R * weight worth (T :\ r).
Proof.
rewrite mulrC mulr_suml; apply: ler_sum => t _.
by rewrite ler_wpmul2l ?worth_ge0 // ler_nat leq_subr.
Qed.
End Debt.

(* prop-scales-ratio *)
Lemma scales_ratio ln Delta : like_a_logarithm ln -> (1 <= k)%N -> (1 <= Delta)%N ->
  (forall v, v \notin T -> #|neighbours G v| <= Delta)%N ->
  ensures (rule_by_scales k G w T r) (fun S =>
    [/\ S \subset ~: T, solves_centred G k T r S
      & weight w S <= (1 + ln (2 * k ^ 2 * Delta)%:R) * weight w rival]).
Proof.
move=> log k1 Delta1 degree; have opt0 := weight_ge0 w0 rival.
apply: ensures_then (worths_are_fair rT w0 solved) _ => -[Z worth] fair.
pose invariant S := [/\ S \subset ~: T, light w T 0 \subset S
  & weight w S + budget ln (weight w rival) (debt worth S)
      <= (1 + ln (2 * k ^ 2 * Delta)%:R) * weight w rival].
apply: ensures_weaken
  (@ensures_greedy _ _ w invariant _ (fun S => 0 < debt worth S) (relief worth) _ _ _) _.
- split; rewrite ?light_for_sale // ler_naddl //.
    by rewrite -oppr_ge0 -sumrN sumr_ge0 // => v /setIdP[_]; rewrite oppr_ge0.
  apply: budget_bound => //; first by rewrite ler1n !muln_gt0 k1.
  apply: le_trans (debt_le fair _) _; rewrite -mulnn mulnCA -mulnA natrM -mulrA.
  rewrite ler_wpmul2l ?ler0n // (le_trans (total_worth graph rT w0 solved degree fair)) //.
  by rewrite ler_wpmul2r // ler_nat leq_mul ?leq_subr.
- by move=> S _ /(price_at_most_one fair)[v useful _]; exists v.
- move=> S v [for_sale free paid] owing useful cheapest.
  have /[!in_setU] /norP[vT new] := reliever_is_new useful; split=> //; split.
  + by rewrite subUset sub1set inE vT.
  + exact: subset_trans (subsetUr _ _).
  apply: le_trans paid; rewrite weightU1 // [w v + _]addrC -addrA ler_add2l.
  rewrite -[w v](divfK (lt0r_neq0 useful)) -[debt _ (v |: S)](addrK (relief worth S v)) -debt_step.
  apply: budget_pays => //.
  + by rewrite ltW //= (debt_step _ S v) ler_addr debt_ge0.
  + have [u u_useful u_cheap] := price_at_most_one fair owing.
    by rewrite (le_trans (cheapest u u_useful)) // ler_pdivr_mulr // mul1r.
  by apply: price_times_debt; rewrite // divr_ge0 // ltW.
move=> S [[for_sale free paid] stop]; split=> //; first exact: debt_free_solves stop.
apply: le_trans paid; rewrite ler_addl /budget ifT ?debt_ge0 //.
by apply: le_trans opt0; rewrite leNgt.
Qed.
End Scales.
