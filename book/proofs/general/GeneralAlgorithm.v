(* Theorems 2 and 1 for general graphs, and the ratio without inflation (chapter 12). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Graphs Weights Menger Spreading.
From Kmcds Require Import Greedy Inflation Spiders Reduction AddedRoot Completion.
Import Order.TTheory GRing.Theory Num.Theory.

Section Algorithm3.
Context {R : realFieldType} {V : finType} {G : rel V} {w : V -> R} {k : nat} {T rival : {set V}}.
Hypotheses (graph : is_graph G) (w0 : nonnegative w).
Implicit Types (N U : {set V}) (W : {set option V}).

Let w' a := if a is Some v then w v else 0%R.

Let w'0 : nonnegative w'.
Proof. by case=> /=. Qed.

Let weight_old W : weight w' W = weight w (old_nodes W).
Proof.
rewrite (weightID w' W [set None]) [weight w' _]big1 ?add0r => [|a /setIP[_ /set1P->] //].
have -> : W :\ None = [set Some v | v in old_nodes W].
  by apply/setP=> a; rewrite mem_copy; case: a => [v|]; rewrite !inE.
by rewrite /weight big_imset // => u v _ _ [].
Qed.

Hypotheses (dom : dominating k G T) (solution : k_connected k G (T :|: rival)).

Lemma enough_terminals : exists N, N \subset T /\ #|N| = k.
Proof.
have big : k <= #|T|.
  have [/setUidPl <-|/subsetPn[v _ vT]] := boolP (rival \subset T).
    exact: k_connected_size solution.
  exact: leq_trans (dominatingP _ _ _ dom v vT) (subset_leq_card (subsetIr _ _)).
have /card_gt0P[N] : 0 < #|[set N : {set V} | N \subset T & #|N| == k]|.
  by rewrite cards_draws bin_gt0.
by rewrite inE => /andP[NT /eqP]; exists N.
Qed.

(* three-optima, for any terminals that include T and the root *)
Lemma rooted_solution {N W} : N \subset T -> #|N| = k -> and_root T \subset W ->
  rooted_connected k (with_root G N) (W :|: and_root rival) W None.
Proof.
move=> NT sizeN TW; have root := subsetP TW _ (setU11 _ _).
apply: (bought_nodes_join_rooted (with_root_dominating N dom) TW root).
apply: rooted_connectedS (subxx _) (subsetUl _ (and_root rival)) _; rewrite -and_rootU.
by apply: paths_to_root solution; rewrite ?sizeN // subsetU ?NT.
Qed.

(* prop-connect-and-complete, after any step 2 that costs at most c times the rival *)
Lemma connect_and_complete (c : R) ln Delta p :
  (forall N, N \subset T -> #|N| = k ->
     ensures (algorithm_2 ln Delta p k (with_root G N) w' (and_root T) None) (fun W =>
       and_root T \subset W /\ (weight w' (W :\: and_root T) <= c * weight w rival)%R)) ->
  ensures (algorithm_3 ln Delta p k G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <=
          (c + 8 * harmonic k * harmonic #|T| + (k - 1)%:R) * weight w rival)%R]).
Proof.
move=> step_2; split=> [|N [NT sizeN]]; first exact: enough_terminals.
apply: ensures_then (step_2 N NT sizeN) _ => T' [TT' inflation].
have root : None \in and_root T := setU11 _ _.
have dom' := with_root_dominating N dom.
apply: ensures_then (@theorem_3_dominating_subset _ _ _ w' k _ _ _ _ (with_root_graph N graph)
  w'0 root TT' dom' (rooted_solution NT sizeN TT')) _ => U' [T'U' many].
rewrite card_and_root subn1 [weight w' (and_root _)]weight_old and_rootK succnK => spiders.
have TU' := subset_trans TT' T'U'; have rootU := subsetP TU' _ root.
move/(spread_rooted (dominatingS TT' dom') T'U' rootU): many; rewrite -/(old_nodes U').
rewrite -{1 2}(old_nodesK rootU); set U := old_nodes U' => many.
have TU : T \subset U by apply/subsetP=> v vT; rewrite inE (subsetP TU') ?mem_and_root.
apply: ensures_weaken (completion graph w0 (subset_trans NT TU) sizeN (dominatingS TU dom) many
  (rival_remains graph dom TU solution)) _ => W [UW kW forest].
apply: And3 (subset_trans TU UW) kW _; rewrite (weight_stages w TU UW) mulrDl ler_add //.
have -> : U :\: T = old_nodes (U' :\: and_root T).
  by apply/setP=> v; rewrite [RHS]inE !in_setD mem_and_root inE.
by rewrite -weight_old (weight_stages w' TT' T'U') mulrDl ler_add.
Qed.

(* Step 2 costs what Lemma 4 says: the root adds nothing to the degree of a non-terminal. *)
Lemma with_inflation {ln : R -> R} {Delta} p :
  like_a_logarithm ln -> 1 <= k -> 1 <= Delta -> (forall v, #|neighbours G v| <= Delta) ->
  let inflation := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  ensures (algorithm_3 ln Delta p k G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <=
          (p%:R * inflation + 8 * harmonic k * harmonic #|T| + (k - 1)%:R) * weight w rival)%R]).
Proof.
move=> log k1 Delta1 degree; apply: connect_and_complete => N NT sizeN.
apply: ensures_weaken (@lemma_4 _ ln _ _ w' k k p Delta _ _ _ log (with_root_graph N graph) w'0 _
  (setU11 _ _) (with_root_dominating N dom) Delta1 _ (rooted_solution NT sizeN (subxx _))) _.
- by rewrite k1 leqnn.
- move=> [v|]; rewrite mem_and_root // degree_with_root => /(contra (subsetP NT v))/negbTE->.
  exact: degree.
by move=> W [TW + _ _]; rewrite [weight w' (and_root _)]weight_old and_rootK.
Qed.

Lemma without_inflation {ln Delta} :
  ensures (algorithm_3 ln Delta 0 k G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <=
          (8 * harmonic k * harmonic #|T| + (k - 1)%:R) * weight w rival)%R]).
Proof.
rewrite -[(_ * harmonic #|T|)%R]add0r; apply: connect_and_complete => N _ _.
by split; rewrite // setDv weight0 mul0r.
Qed.
End Algorithm3.

(* theorem-2-general *)
Theorem theorem_2_general (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m p Delta : nat) (T rival : {set V}) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m ->
  1 <= Delta -> (forall v, #|neighbours G v| <= Delta) ->
  k_connected k G setT -> dominating m G T ->
  subset_connected k G (T :|: rival) T ->
  let inflation := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  let ratio := (p%:R * inflation + 8 * harmonic k * harmonic #|T| + (k - 1)%:R)%R in
  ensures (algorithm_3 ln Delta p k G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <= ratio * weight w rival)%R]).
Proof.
move=> log graph w0 /andP[k1 km] Delta1 degree kV /(dominatingW km) dom paths.
apply: (with_inflation graph w0 dom _ p log k1 Delta1 degree).
have [big|single] := ltnP k #|V|; first exact: bought_nodes_join_subset dom (subxx T) paths.
suff -> : T = setT by rewrite setTU.
apply/setP=> v; rewrite inE; apply: contraLR single => /(dominatingP _ _ _ dom) many.
rewrite -ltnNge -cardsT; apply: leq_ltn_trans (degree_lt_size graph (in_setT v)).
by rewrite (leq_trans many) // subset_leq_card ?setIS ?subsetT.
Qed.

(* The ratio of the spiders may be stated with n for |T|. *)
Lemma spiders_ratio_le (R : realFieldType) (V : finType) k (T : {set V}) :
  (8 * harmonic k * harmonic #|T| <= 8 * harmonic k * harmonic #|V| :> R)%R.
Proof. by rewrite ler_wpmul2l ?harmonic_mono ?max_card // mulr_ge0 ?ler0n ?harmonic_ge0. Qed.

(* theorem-1-general *)
Theorem theorem_1_general (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m Delta : nat) (rival : {set V}) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m ->
  1 <= Delta -> (forall v, #|neighbours G v| <= Delta) ->
  backbone k m G rival ->
  let p := maxn (2 * k - m - 1) 1 in
  let inflation := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  let ratio := (harmonic (Delta + m) + p%:R * inflation
                + 8 * harmonic k * harmonic #|V| + (k - 1)%:R)%R in
  ensures (T <- greedy_domination m G w ;; algorithm_3 ln Delta p k G w T) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof.
move=> log graph w0 /andP[k1 km] Delta1 degree best p inflation ratio.
rewrite /ratio -2!addrA; apply: (ratios_add graph km best).
  by apply: greedy_dominating => //; case/andP: best.
move=> T /(dominatingW km) dom solution.
apply: ensures_weaken (with_inflation graph w0 dom solution p log k1 Delta1 degree) _.
move=> U [TU kU light]; apply: And3 TU kU (le_trans light (ler_wpmul2r (weight_ge0 w0 _) _)).
by rewrite addrA ler_add2r ler_add2l spiders_ratio_le.
Qed.

(* prop-no-inflation *)
Theorem no_inflation (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m Delta : nat) (rival : {set V}) :
  is_graph G -> nonnegative w -> 1 <= k <= m -> (forall v, #|neighbours G v| <= Delta) ->
  backbone k m G rival ->
  let ratio := (harmonic (Delta + m) + 8 * harmonic k * harmonic #|V| + (k - 1)%:R)%R in
  ensures (T <- greedy_domination m G w ;; algorithm_3 ln Delta 0 k G w T) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof.
move=> graph w0 /andP[_ km] degree best ratio.
rewrite /ratio -addrA; apply: (ratios_add graph km best).
  by apply: greedy_dominating => //; case/andP: best.
move=> T /(dominatingW km) dom solution.
apply: ensures_weaken (without_inflation graph w0 dom solution) _.
move=> U [TU kU light]; apply: And3 TU kU (le_trans light (ler_wpmul2r (weight_ge0 w0 _) _)).
by rewrite ler_add2r spiders_ratio_le.
Qed.
