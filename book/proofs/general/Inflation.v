(* Lemmas 2, 3 and 4: one round of inflation, and repeated inflation (chapters 7, 8 and 9). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Bisets Menger Spreading.
From Kmcds Require Import Centred Scales.
Import Order.TTheory GRing.Theory Num.Theory.

(* lemma-2 *)
Theorem lemma_2 (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V) :
  (forall A, rooted_deficient k G T r A -> k <= #|inside A :&: T|) ->
  independence_free k G T r.
Proof.
move=> large A B /large big /andP[_]; apply: contraL => /subset_leq_card hidden.
by rewrite -leqNgt (leq_trans big) // (leq_trans hidden) // leq_addr.
Qed.

(* lemma-3 *)
Theorem lemma_3 (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V) (w : V -> R)
    (k Delta : nat) (T rival : {set V}) (r : V) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k -> r \in T ->
  1 <= Delta -> (forall v, v \notin T -> #|neighbours G v| <= Delta) ->
  rooted_connected k G (T :|: rival) T r ->
  let ratio := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  ensures (algorithm_1 ln Delta k G w T r) (fun S =>
    [/\ S \subset ~: T,
        forall A, rooted_biset setT T r A -> k - value G (T :|: S) A <= #|inside A :&: S|,
        (weight w S <= ratio * weight w rival)%R
      & (weight w S <= harmonic (#|T| - 1) * weight w rival)%R]).
Proof.
move=> log graph w0 k1 rT Delta1 degree /(real_solves_centred rT) solved ratio.
have scale := ler_wpmul2r (weight_ge0 w0 rival); set d := \max_v #|helped k G T r set0 v|.
have few_helped : (harmonic d <= harmonic (#|T| - 1) :> R)%R.
  apply/harmonic_mono/bigmax_leqP=> v _; rewrite (cardsD1 r T) rT addKn.
  exact/subset_leq_card/helped_terminals.
apply: ensures_then (plain_rule_ratio rT w0 solved) _ => S; rewrite -/d.
case: (leP (harmonic d) ratio) => [plain|/ltW by_scales _].
  case=> for_sale solves light; split=> //; try exact: le_trans light (scale _ _ _).
  by move=> A; apply: centred_solution_fills.
apply: ensures_weaken (scales_ratio graph rT w0 solved log k1 Delta1 degree) _ => {}S.
case=> for_sale solves light; have {}light : (weight w S <= ratio * weight w rival)%R.
  apply/(le_trans light)/scale; rewrite ler_add2l ln_mono ?ler1n ?ler_nat ?leq_mul //.
  by rewrite !muln_gt0 k1.
split=> // [A|]; first exact: centred_solution_fills.
exact/(le_trans light)/scale/(le_trans by_scales).
Qed.

Section OldTerminals.
Context {V : finType} {G : rel V}.
Implicit Types (T U W : {set V}) (A : biset V).

Lemma value_grows {U W} A : U \subset W -> value G U A <= value G W A.
Proof.
move=> UW; rewrite leq_add2l; apply/subset_leq_card/subsetP=> e; rewrite !inE.
by case/andP=> /(induced_sub (H := G) (fun _ _ => id) UW)->.
Qed.

(* prop-old-terminals-inside *)
Lemma old_terminals_inside {m T U A v} : dominating m G T -> T \subset U -> biset_on U A ->
  v \in inside A -> v \notin T -> m - value G U A <= #|inside A :&: T|.
Proof.
move=> /dominatingP dom /subsetP TU /andP[/subsetP nested /subsetP AU] vA /dom many.
rewrite leq_subLR (leq_trans many) // -(cardsID (inside A)) addnC leq_add //; last first.
  by rewrite -setIA setIC [T :&: _]setIC subset_leq_card ?subsetIl.
rewrite -(cardsID (outer A)) leq_add //.
  by apply/subset_leq_card/subsetP=> u /setIP[/setDP[_ ?] ?]; apply/setDP.
rewrite -[#|_ :\: _|]mul1n -(cards1 v) -cardsX; apply/subset_leq_card/subsetP=> -[x u].
rewrite !inE /induced /= => /and5P[/eqP-> -> _ -> /TU->].
by rewrite vA AU ?nested.
Qed.

Lemma inside_meets_old_terminals {m T0 T U r A} : dominating m G T0 -> T0 \subset U ->
  rooted_biset U T r A -> value G U A < m -> inside A :&: T0 != set0.
Proof.
move=> dom sub /and3P[onA /set0Pn[v /setIP[vA _]] _] small.
have [old|new] := boolP (v \in T0); first by apply/set0Pn; exists v; apply/setIP.
by rewrite -card_gt0 (leq_trans _ (old_terminals_inside dom sub onA vA new)) ?subn_gt0.
Qed.
End OldTerminals.

(* lemma-4 *)
Theorem lemma_4 (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V) (w : V -> R)
    (k m p Delta : nat) (T0 rival : {set V}) (r : V) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m -> r \in T0 ->
  dominating m G T0 ->
  1 <= Delta -> (forall v, v \notin T0 -> #|neighbours G v| <= Delta) ->
  rooted_connected k G (T0 :|: rival) T0 r ->
  let ratio := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  ensures (algorithm_2 ln Delta p k G w T0 r) (fun T =>
    [/\ T0 \subset T,
        (weight w (T :\: T0) <= p%:R * ratio * weight w rival)%R,
        1 <= p -> forall A, rooted_biset T T r A ->
          let l := value G T A in l < k -> m - l + p * (k - l) <= #|inside A|
      & maxn (2 * k - m - 1) 1 <= p -> independence_free k G T r]).
Proof.
move=> log graph w0 /andP[k1 km] rT0 dom Delta1 degree serves ratio.
pose invariant i (T : {set V}) :=
  [/\ T0 \subset T, (weight w (T :\: T0) <= i%:R * ratio * weight w rival)%R
    & forall A, rooted_biset setT T0 r A -> i * (k - value G T A) <= #|inside A :&: T :\: T0|].
apply: ensures_weaken (@ensures_times _ invariant _ _ _ _ _) _.
- by split; rewrite // setDv weight0 !mul0r.
- move=> i T _ [sub light filled].
  split=> [|d [/andP[d1 dDelta] for_sale_degree]].
    by exists Delta; rewrite Delta1 leqnn; split=> // v /(contra (subsetP sub v)) /degree.
  have rT := subsetP sub r rT0.
  apply: ensures_then (lemma_3 R ln V G w k d T rival r log graph w0 k1 rT d1 for_sale_degree
    (bought_nodes_join_rooted (dominatingW km dom) sub rT serves)) _.
  move=> S [for_sale fills round _]; have {}round : (weight w S <= ratio * weight w rival)%R.
    apply/(le_trans round)/(ler_wpmul2r (weight_ge0 w0 _)).
    by rewrite ler_add2l ln_mono ?ler1n ?ler_nat ?leq_mul // !muln_gt0 k1.
  split; first exact: subset_trans (subsetUl _ _).
    rewrite (weight_stages _ sub (subsetUl _ _)) -addn1 natrD 2!mulrDl mul1r ler_add //.
    exact: le_trans (weight_bought w0 _ _) round.
  move=> A rooted; rewrite mulSnr -(cardsID T) leq_add //.
    apply: leq_trans (leq_mul (leqnn i) (leq_sub2l k (value_grows A (subsetUl T S)))) _.
    apply/(leq_trans (filled A rooted))/subset_leq_card/subsetP=> v; rewrite !inE.
    by case/and3P=> -> -> ->.
  apply: leq_trans (fills A _) _.
    case/and3P: rooted => onA meets rA; rewrite /rooted_biset onA rA andbT.
    exact: subset_neq0 (setIS _ sub) meets.
  apply/subset_leq_card/subsetP=> v /setIP[vA vS]; have /setCP/negP vT := subsetP for_sale v vS.
  by rewrite !inE vT vA vS orbT (contra (subsetP sub v)).
move=> T [sub light filled].
have large A : 1 <= p -> rooted_biset T T r A -> value G T A < k ->
    m - value G T A + p * (k - value G T A) <= #|inside A|.
  move=> p1 rooted small; have /and3P[onA _ rA] := rooted.
  have /filled bought : rooted_biset setT T0 r A.
    rewrite /rooted_biset (biset_onS (subsetT _) onA) rA.
    by rewrite (inside_meets_old_terminals dom sub rooted) // (leq_trans small).
  have /card_gt0P[v /setDP[/setIP[vA _] new]] : 0 < #|inside A :&: T :\: T0|.
    by rewrite (leq_trans _ bought) // muln_gt0 p1 subn_gt0.
  rewrite -(cardsID T0) leq_add ?(old_terminals_inside dom sub onA vA) //.
  exact/(leq_trans bought)/subset_leq_card/setSD/subsetIl.
split=> // [p1 A|]; first exact: large.
rewrite geq_max => /andP[enough p1]; apply: lemma_2 => A /andP[rooted small].
have /and3P[/andP[nested AT] _ _] := rooted; rewrite (setIidPl (subset_trans nested AT)).
apply: leq_trans (large A p1 rooted small); apply: (@leq_trans ((m - k).+1 + p)).
  rewrite -(leq_add2l k) addnA addnS subnKC // addnn -mul2n -leq_subLR.
  by rewrite subnS -subn1.
by rewrite leq_add ?leq_pmulr ?subn_gt0 // ltn_sub2l // (leq_trans small).
Qed.
