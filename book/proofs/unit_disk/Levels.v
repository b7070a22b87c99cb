(* One level of the unit-disk algorithm, which is Lemma 6 (chapter 20), and the sum over the
   levels, which is Theorem 2 for unit disks (chapter 21). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Spreading.
From Kmcds Require Import Deficient Fragments InflateCores CoverRoot SquareRootRule.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

(* A graph with enough nodes that is l-connected and no more has a cut of l nodes. *)
Lemma minimum_cut_exists (V : finType) (G : rel V) l (T : {set V}) :
  k_connected l G T -> ~~ k_connected (l + 1) G T -> l + 2 <= #|T| ->
  exists Q, is_cut G T Q /\ #|Q| = l.
Proof.
move=> lT + big; rewrite /k_connected -addnS big => /forall_inPn[Q cutQ].
rewrite addn1 -leqNgt => Ql; exists Q; split=> //.
by apply/eqP; rewrite eqn_leq Ql (k_connected_cut lT).
Qed.

Section Level.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l m : nat).
Variables (T rival : {set V}).
Hypotheses (graph : is_graph G) (w0 : nonnegative w) (lk : l < k) (km : k <= m).
Hypotheses (dom : dominating m G T) (lT : k_connected l G T).
Hypotheses (conn : k_connected k G (T :|: rival)) (unfinished : ~~ k_connected (l + 1) G T).
Let lm : l < m := leq_trans lk km.

Lemma rival_buys : exists2 v, v \in rival & v \notin T.
Proof.
apply/subsetPn; apply: contra unfinished => /setUidPl <-.
by apply: k_connectedW conn; rewrite addn1.
Qed.

Lemma many_terminals : m <= #|T|.
Proof.
have [v _ /(dominatingP _ _ _ dom)] := rival_buys.
by move/leq_trans; apply; apply/subset_leq_card/subsetIr.
Qed.

(* prop-level-correct, case 1 *)
Lemma few_terminals_level : #|T| = l + 1 -> ensures (lightest_other_node w T) (fun U =>
  [/\ T \subset U, k_connected (l + 1) G U
    & (weight w (U :\: T) <= weight w rival / (k - l)%:R)%R]).
Proof.
move=> size; have [u bought uT] := rival_buys.
have -> : k = l + 1 by apply/eqP; rewrite eqn_leq -{1}size (leq_trans km many_terminals) addn1.
split=> [|v [vT lightest]].
  by have [v] := @exists_least _ _ (fun v => v \notin T) w u uT; exists v.
split; first exact: subsetUr.
  apply: no_small_cut => [|Q cutQ Ql]; first by rewrite cardsU1 vT size addnS.
  have [_ sizeQ /cut_leaves_two] := small_cuts graph lm dom lT (subsetUr _ _) cutQ Ql.
  by rewrite size sizeQ leq_add2l.
rewrite addKn divr1 setUC (le_trans (weight_bought w0 _ _)) // weight1.
exact: le_trans (lightest u uT) (weight_mem w0 bought).
Qed.

(* prop-level-correct, case 2, with the costs of lemma-6 *)
Lemma many_terminals_level p : at_most_five_independent_neighbours G -> 0 < p ->
  #|T| != l + 1 ->
  ensures (U <- inflate_cores p l G w T ;;
           if k_connected (l + 1) G U then Return U else
           r <- Choose (fun r => r \in U :\: T) ;; cover_root l G w U r) (fun U =>
  [/\ T \subset U, k_connected (l + 1) G U
    & (weight w (U :\: T) <= level_cost R k l m p * weight w rival / (k - l)%:R)%R]).
Proof.
move=> five p0 size.
have big : l + 2 <= #|T|.
  by rewrite addnS ltn_neqAle eq_sym size addn1 (leq_trans lm many_terminals).
pose share := (weight w rival / (k - l)%:R)%R.
have share0 : (0 <= share)%R by rewrite divr_ge0 ?ler0n ?weight_ge0.
rewrite -mulrA -/share /level_cost -addrA mulrDl.
apply: ensures_then (inflated_fragments graph w0 lk km dom lT conn p) _.
move=> U [TU /(_ p0) large /(_ five)]; rewrite -mulrA -/share => light.
have {}light : (weight w (U :\: T) <= p%:R * harmonic (5 * k ^ 2) * share)%R.
  apply: le_trans light (ler_wpmul2r share0 (ler_wpmul2l (ler0n _ _) _)).
  exact/harmonic_mono/cores_per_node.
case: ifPn => [finished|more].
  by split=> //; rewrite ler_paddr // mulr_ge0 // addr_ge0 ?divr_ge0 ?mulr_ge0 ?ler0n.
have lU := still_connected graph lm dom lT TU.
split=> [|r bought].
  have [Q [cutQ /eq_leq Ql]] := minimum_cut_exists lU more (leq_trans big (subset_leq_card TU)).
  have [X [frag _]] := cut_has_fragment lU cutQ Ql; have [_ /subsetPn[r rX rT]] := large X frag.
  by case/fragmentP: frag => /subsetP XU _ _ _; exists r; rewrite inE rT XU.
have domT := dominatingW km dom.
have q0 : 0 < m - l + p by rewrite addn_gt0 p0 orbT.
have inflated A : A \in deficient_for l G U r -> m - l + p <= #|inside A :&: U|.
  by case/deficient_forP=> /(deficient_fragment lU)[/large[]].
apply: ensures_weaken (@corollary_2 R V G w k l _ U rival r graph five w0 lk
  (dominatingS TU domT) lU (setDP bought).1 q0 inflated (rival_remains graph domT TU conn)) _.
move=> W [UW covered cheap _]; split; first exact: subset_trans UW.
  have [_ /(_ _ covered)] :=
    one_root V G l m T U r graph lm dom lT (minimum_cut_exists lT unfinished big) TU bought.
  by rewrite -{1}(setIidPr UW) setID.
rewrite (weight_stages w TU UW) ler_add // (le_trans cheap) // ler_wpmul2r //.
by rewrite -addnBAC ?(ltnW lm) // cover_cost.
Qed.
End Level.

Unset Implicit Arguments.

(* lemma-6 *)
Theorem lemma_6 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l m p : nat)
    (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k <= m -> 1 <= p -> dominating m G T -> k_connected l G T ->
  k_connected k G (T :|: rival) ->
  let c := (p%:R * harmonic (5 * k ^ 2) + 75 * l%:R / (m + p - l)%:R + 15)%R in
  ensures (algorithm_4 p l G w T) (fun U =>
    [/\ T \subset U, k_connected (l + 1) G U
      & (weight w (U :\: T) <= c * weight w rival / (k - l)%:R)%R]).
Proof.
move=> graph five w0 /andP[lk km] p0 dom lT conn c.
have share0 : (0 <= weight w rival / (k - l)%:R)%R by rewrite divr_ge0 ?ler0n ?weight_ge0.
have c1 : (1 <= c)%R := level_cost_ge1 R k l m p.
rewrite /algorithm_4; case: ifPn => [finished|more].
  by split=> //; rewrite setDv weight0 -mulrA mulr_ge0 // (le_trans ler01).
case: ifPn => [/eqP|] size; last exact: many_terminals_level.
apply: ensures_weaken (few_terminals_level graph w0 lk km dom lT conn more size) _.
by move=> U [TU raised light]; split=> //; rewrite (le_trans light) // -mulrA ler_pemull.
Qed.

(* level-loop and theorem-2-disks *)
Theorem theorem_2_disks (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k m : nat) (mu : R) (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  1 <= k <= m -> dominating m G T -> k_connected k G (T :|: rival) ->
  (m%:R / (m - k + 1)%:R <= mu \/ (0 <= mu /\ k%:R <= mu ^+ 2))%R ->
  let ratio := (harmonic k * (2 * mu * harmonic (5 * k ^ 2) + 75 * mu + 15))%R in
  ensures (raise_levels k m G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <= ratio * weight w rival)%R]).
Proof.
move=> graph five w0 /andP[_ km] dom conn large; cbv zeta.
set c := (_ + 15)%R; rewrite -(harmonic_levels R k).
pose invariant l (U : {set V}) := [/\ T \subset U, k_connected l G U
  & (weight w (U :\: T) <= (\sum_(0 <= i < l) 1 / (k - i)%:R) * c * weight w rival)%R].
apply: (@ensures_for_range _ invariant) => [|l U lk [TU lU paid]].
  by split; rewrite ?k_connected0 // setDv weight0 big_geq // !mul0r.
split=> [|p rule]; first exact: rule_has_choice.
have lkm : l < k <= m by rewrite lk.
apply: ensures_weaken (lemma_6 R V G w k l m p U rival graph five w0 lkm (rule_positive rule)
  (dominatingS TU dom) lU (rival_remains graph (dominatingW km dom) TU conn)) _.
move=> W [UW raised light]; split; [exact: subset_trans UW | by rewrite -addn1 |].
rewrite (weight_stages w TU UW) big_nat_recr //= 2!mulrDl ler_add // (le_trans light) //.
rewrite mulrC div1r -[leRHS]mulrA ler_wpmul2l ?invr_ge0 ?ler0n // ler_wpmul2r ?weight_ge0 //.
exact: level_cost_bound.
Qed.
