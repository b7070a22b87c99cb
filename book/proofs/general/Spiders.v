(* Theorem 3 (chapter 10): buying spiders connects the terminals to the root at a weight of at
   most 8 H(k) H(|T| - 1) times that of any solution. The book's telescoping sums are kept here
   as a reserve, from which every round is paid. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Graphs Weights Menger.
From Kmcds Require Import SpiderBorders SpiderCores SpiderRounds.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Theorem3.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat).
Variables (T0 T rival : {set V}) (r : V).
Hypotheses (graph : is_graph G) (w0 : nonnegative w) (rT0 : r \in T0) (T0T : T0 \subset T).
Hypothesis instance : independence_free k G T r \/ dominating k G T.
Hypothesis counted : T0 = T \/ dominating k G T0.
Hypothesis solution : rooted_connected k G (T :|: rival) T r.
Implicit Types U W : {set V}.

Let rT : r \in T := subsetP T0T r rT0.
Local Notation level U := (level k G U T r).
Local Notation nu l U := #|cores (tight l G U T r)|.
Local Notation most := (harmonic (#|T0| - 1) : R).

(* The shares still to come, divided by 8: those of the level l, and those of the higher levels.
   At l = k both terms are 0. *)
Definition reserve l U := harmonic (nu l U) / (k - l)%:R + harmonic (k - l.+1) * most.

Lemma reserve_ge0 l U : 0 <= reserve l U.
Proof. by rewrite addr_ge0 ?mulr_ge0 ?invr_ge0 ?ler0n ?harmonic_ge0. Qed.

Lemma reserve_le U : T \subset U -> reserve (level U) U <= harmonic (k - level U) * most.
Proof.
move=> TU; rewrite /reserve subnS; case gap: (k - level U)%N => [|n].
  by rewrite invr0 mulr0 add0r.
have lk : (level U < k)%N by rewrite -subn_gt0 gap.
rewrite harmonicS mulrDl addrC ler_add2l div1r mulrC ler_wpmul2l ?invr_ge0 ?ler0n //.
exact/harmonic_mono/(few_cores graph rT TU (level_connected _ _ _ _ _) lk rT0 T0T counted).
Qed.

(* The level never falls, and a rise releases the reserve of the levels that it passes. *)
Lemma reserve_falls U W : T \subset U -> U \subset W -> reserve (level W) W <= reserve (level U) W.
Proof.
move=> TU UW; have := leqnn (level U); rewrite leq_level => /andP[lk paths].
have : (level U <= level W)%N by rewrite leq_level lk (rooted_connectedS UW (subxx T)).
rewrite leq_eqVlt => /predU1P[-> //|rise].
apply: le_trans (reserve_le W (subset_trans TU UW)) _.
rewrite ler_paddl ?divr_ge0 ?ler0n ?harmonic_ge0 // ler_wpmul2r ?harmonic_ge0 //.
by rewrite harmonic_mono // leq_sub2l.
Qed.

Lemma round_paid l U W : (l < k)%N -> (nu l W < nu l U)%N ->
  ((k - l) * nu l U)%:R * weight w (W :\: U) <= (8 * (nu l U - nu l W))%:R * weight w rival ->
  weight w (W :\: U) <= 8 * (reserve l U - reserve l W) * weight w rival.
Proof.
rewrite /reserve opprD addrACA subrr addr0 -mulrBl; move: (nu l U) (nu l W) => b a lk ab.
rewrite -ler_pdivl_mull ?ltr0n ?muln_gt0 ?subn_gt0 ?lk ?(leq_trans _ ab) // => /le_trans; apply.
rewrite [X in X <= _]mulrA ler_wpmul2r ?weight_ge0 //.
rewrite mulrC (natrM _ 8) -mulrA ler_wpmul2l ?ler0n //.
by rewrite natrM invfM mulrA mulrAC ler_wpmul2r ?invr_ge0 ?ler0n // harmonic_gap // ltnW.
Qed.

(* theorem-3, with both of its bounds. *)
Lemma buy_spiders_ratio : ensures (buy_spiders k G w T r) (fun U =>
  [/\ T \subset U, rooted_connected k G U T r
    & weight w (U :\: T) <= 8 * harmonic k * most * weight w rival]).
Proof.
pose invariant U := T \subset U /\
  weight w (U :\: T) <= 8 * (harmonic k * most - reserve (level U) U) * weight w rival.
have scale a b : a <= b -> 8 * a * weight w rival <= 8 * b * weight w rival.
  by move=> ab; rewrite ler_wpmul2r ?weight_ge0 // ler_wpmul2l ?ler0n.
apply: (@ensures_while _ invariant (fun U => #|~: U|)) => [|U [TU paid] lk|U [TU paid]].
- split=> //; rewrite setDv weight0 mulr_ge0 ?weight_ge0 // mulr_ge0 ?ler0n // subr_ge0.
  by rewrite (le_trans (reserve_le T _)) // ler_wpmul2r ?harmonic_ge0 ?harmonic_mono ?leq_subr.
- have paths := level_connected G r k U T.
  split=> [|Z reps]; first exact: representatives_exist.
  have cardZ := card_representatives graph rT TU paths reps.
  apply: ensures_then (spider_round graph w0 rT TU lk paths instance solution reps _) _.
    rewrite cardZ some_core //.
    by have := ltnn (level U); rewrite leq_level lk => /negbT.
  move=> [unused W] []; rewrite cardZ /= => UW fewer /(round_paid _ _ _ lk fewer) price.
  split; last first.
    rewrite proper_card // properC properEneq UW andbT.
    by apply: contraTneq fewer => <-; rewrite ltnn.
  split; first exact: subset_trans UW.
  rewrite (weight_stages w TU UW) (le_trans (ler_add paid price)) // -mulrDl -mulrDr scale //.
  by rewrite addrA subrK ler_sub // reserve_falls.
rewrite -leqNgt leq_level => /andP[_ done]; split=> //.
by rewrite (le_trans paid) // -(mulrA 8 (harmonic k)) scale // ger_addl oppr_le0 reserve_ge0.
Qed.
End Theorem3.
Local Close Scope ring_scope.

(* theorem-3 *)
Theorem theorem_3 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat)
    (T rival : {set V}) (r : V) :
  is_graph G -> nonnegative w -> r \in T ->
  independence_free k G T r \/ dominating k G T ->
  rooted_connected k G (T :|: rival) T r ->
  ensures (buy_spiders k G w T r) (fun U =>
    [/\ T \subset U, rooted_connected k G U T r
      & (weight w (U :\: T) <= 8 * harmonic k * harmonic (#|T| - 1) * weight w rival)%R]).
Proof. by move=> graph w0 rT instance; apply: buy_spiders_ratio => //; left. Qed.

(* theorem-3, its last sentence. *)
Theorem theorem_3_dominating_subset (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k : nat) (T0 T rival : {set V}) (r : V) :
  is_graph G -> nonnegative w -> r \in T0 -> T0 \subset T -> dominating k G T0 ->
  rooted_connected k G (T :|: rival) T r ->
  ensures (buy_spiders k G w T r) (fun U =>
    [/\ T \subset U, rooted_connected k G U T r
      & (weight w (U :\: T) <= 8 * harmonic k * harmonic (#|T0| - 1) * weight w rival)%R]).
Proof.
move=> graph w0 rT0 T0T dom; apply: buy_spiders_ratio => //; right=> //.
exact: dominatingS T0T dom.
Qed.
