(* The greedy cover of the cores is light, and each round of it makes the fragments grow:
   Lemma 8 and Corollary 1 (chapter 15). The book turns the shares of the cores into prices for the
   dual LP. Here the same shares are charged to the nodes of the rival as the loop runs. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Bisets Greedy.
From Kmcds Require Import Spreading Deficient Fragments FewCores.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Cover.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat).
Variables (T rival : {set V}).
Hypotheses (w0 : nonnegative w) (lk : l < k) (conn : k_connected k G (T :|: rival)).
Implicit Types (S : {set V}) (F : {set biset V}).

Let uncovered S := [set C in cores (deficient l G T) | ~~ [exists v in S, touches G T v C]].
Let touched F v := [set C in F | touches G T v C].
Let gain S v := #|touched (uncovered S) v|.

Lemma uncovered_deficient S C : C \in uncovered S -> C \in deficient l G T.
Proof. by case/setIdP=> /core_member. Qed.

Lemma gain_falls S v u : gain S u = gain (v |: S) u + #|touched (touched (uncovered S) v) u|.
Proof.
rewrite /gain /touched /uncovered !card_sum -big_split; apply: eq_bigr => C _ /=.
move: (cores _) => F; rewrite !inE.
have -> : [exists x in v |: S, touches G T x C] =
          touches G T v C || [exists x in S, touches G T x C].
  apply/exists_inP/orP=> [[x /setU1P[->|xS] ?]|[vC|/exists_inP[x xS ?]]]; first by left.
  - by right; apply/exists_inP; exists x.
  - by exists v; rewrite ?setU11.
  by exists x; rewrite ?setU1r.
by case: (C \in F); case: (touches G T v C); case: (touches G T u C); case: [exists x in S, _].
Qed.

(* Each biset is counted by k - l nodes of the rival. *)
Lemma rival_gains F : {subset F <= deficient l G T} ->
  #|F| * (k - l) <= \sum_(u in rival) #|touched F u|.
Proof.
move=> sub; under eq_bigr do rewrite -sum1dep_card.
rewrite (exchange_big_dep (mem F)) /= => [|u C _ /andP[] //].
rewrite -sum_nat_const; apply: leq_sum => C CF; rewrite CF sum1dep_card.
exact: rival_covers_often (sub C CF).
Qed.

Local Open Scope ring_scope.

(* What the rival can still be charged. *)
Let credit S := \sum_(u in rival) w u * harmonic (gain S u).

Lemma pick_is_paid S v : (0 < gain S v)%N ->
  (forall u, (0 < gain S u)%N -> w v / (gain S v)%:R <= w u / (gain S u)%:R) ->
  w v * (k - l)%:R <= credit S - credit (v |: S).
Proof.
move=> useful cheapest; pose price := w v / (gain S v)%:R.
have counted : (gain S v * (k - l) <= \sum_(u in rival) (gain S u - gain (v |: S) u))%N.
  under eq_bigr => u _ do rewrite (gain_falls S v u) addKn.
  by apply: rival_gains => C /setIdP[/uncovered_deficient].
rewrite -[w v](@divfK _ (gain S v)%:R) ?pnatr_eq0 -?lt0n // -/price -mulrA -natrM.
rewrite -(ler_nat R) in counted.
apply: le_trans (ler_wpmul2l (divr_ge0 (w0 v) (ler0n _ _)) counted) _.
rewrite natr_sum mulr_sumr -sumrB; apply: ler_sum => u _; rewrite -mulrBr.
apply: (share_pays w0) (cheapest u).
by rewrite leqnn (gain_falls S v u) leq_addr.
Qed.

(* prop-greedy-against-lp *)
Lemma greedy_against_lp : ensures (cover_cores l G w T) (fun S =>
  [/\ S \subset ~: T, covers G T S (cores (deficient l G T))
    & forall d, (forall v, #|[set C in cores (deficient l G T) | touches G T v C]| <= d)%N ->
        weight w S <= harmonic d * weight w rival / (k - l)%:R]).
Proof.
pose invariant S := S \subset ~: T /\ weight w S * (k - l)%:R + credit S <= credit set0.
apply: ensures_weaken (@ensures_greedy _ _ w invariant _ _ _ _ _ _) _.
- by split; rewrite ?sub0set // weight0 mul0r add0r.
- move=> S _ /set0Pn[C open].
  have /coversP/(_ C (uncovered_deficient open))[v _ vC] := rival_covers lk conn.
  by exists v; rewrite ltr0n; apply/card_gt0P; exists C; apply/setIdP.
- move=> S v [ST paid] _; rewrite ltr0n => useful cheapest.
  have /card_gt0P[C /setIdP[/setIdP[_ /exists_inPn open] vC]] := useful.
  have new : v \notin S by apply: contraL vC; apply: open.
  split=> //; split; first by rewrite subUset sub1set inE ST; case/touchesP: vC => ->.
  apply: le_trans paid; rewrite weightU1 // mulrDl [w v * _ + _]addrC -addrA ler_add2l.
  rewrite -ler_subr_addr; apply: pick_is_paid useful _ => u.
  by rewrite -(ltr0n R); apply: cheapest.
move=> S [[ST paid] /negPn/eqP none]; split=> // [|d few].
  apply/forall_inP=> C core; apply: contraFT (in_set0 C) => open.
  by rewrite -none; apply/setIdP.
rewrite ler_pdivl_mulr ?ltr0n ?subn_gt0 //; apply: le_trans (le_trans paid _).
  by rewrite ler_addl; apply: sumr_ge0 => u _; rewrite mulr_ge0 ?harmonic_ge0.
rewrite mulrC mulr_suml; apply: ler_sum => u _; rewrite ler_wpmul2l // harmonic_mono //.
apply/(leq_trans _ (few u))/subset_leq_card/subsetP=> C /setIdP[/setIdP[core _] uC].
exact/setIdP.
Qed.
End Cover.

Section Growth.
Variables (V : finType) (G : rel V) (l m : nat) (T S : {set V}).
Hypotheses (graph : is_graph G) (lm : l < m) (dom : dominating m G T) (lT : k_connected l G T).

(* corollary-1, steps 2 to 4, for one round *)
Lemma fragment_grows X : covers G T S (cores (deficient l G T)) -> fragment l G (T :|: S) X ->
  [/\ fragment l G T (X :&: T), m - l <= #|X :&: T| & ~~ (X \subset T)].
Proof.
move=> /coversP covered frag; have TU := subsetUl T S; have cutQ := fragment_cut frag.
have /fragmentP[XU [x xX] [y /far_sideP[yU yX yG]] size] := frag.
have seal := @sealed_Gamma _ G (T :|: S) X.
set Q := Gamma G X :&: _ in cutQ size seal.
have [/subsetP QT _ _] := small_cuts graph lm dom lT TU cutQ (eq_leq size).
have few : #|Q| < m by rewrite size.
have XW v : v \in X -> v \in (T :|: S) :\: Q.
  by move=> vX; rewrite in_setD (subsetP XU v vX) !inE vX.
have near u v : u \in X -> v \in T :|: S -> G u v -> v \notin Q -> v \in X.
  by move=> uX vU uv vQ; apply: (seal u v (XW u uX)); rewrite // in_setD vQ.
have [a /setDP[aT _]] := terminal_on_side graph dom TU few seal (XW x xX); rewrite xX => aX.
have [|b bW] := terminal_on_side (v := y) graph dom TU few seal.
  by rewrite in_setD in_setI (negbTE yG).
rewrite (negbTE yX) => bX.
have [|||||old _] := @parts_fragment _ G l T lT Q (X :&: T) a b (eq_leq size) => //.
- by apply/subsetP=> v /setIP[/XW/setDP[_ vQ] vT]; rewrite in_setD vQ.
- move=> u v _ /setDP[vT vQ] uv /setIP[uX _].
  by rewrite inE vT (near u) // (subsetP TU).
- by rewrite inE aX.
- by rewrite inE bX.
have [C /covered[v vS /touchesP[vT _ [u uC uv]]] /subsetP/(_ u uC)/setIP[uX _]] :=
  fragment_holds_core old.
have vX : v \in X by apply: near uX _ uv (contra (QT v) vT); rewrite inE vS orbT.
split=> //; last by apply/subsetPn; exists v.
rewrite leq_subLR -size (leq_trans (dominatingP _ _ _ dom v vT)) //.
apply/(leq_trans _ (leq_card_setU _ _))/subset_leq_card/subsetP=> t /setIP[vt tT].
rewrite inE in vt; rewrite in_setU -implyNb; apply/implyP=> tQ.
by rewrite inE tT (near v) // (subsetP TU).
Qed.
End Growth.

Section Rounds.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l m : nat).
Variables (T0 rival : {set V}).
Hypotheses (graph : is_graph G) (w0 : nonnegative w) (lk : l < k) (km : k <= m).
Hypotheses (dom : dominating m G T0) (lT0 : k_connected l G T0).
Hypothesis conn : k_connected k G (T0 :|: rival).

(* corollary-1. Every fragment that is left also holds a bought node. *)
Lemma inflated_fragments p : ensures (inflate_cores p l G w T0) (fun T =>
  [/\ T0 \subset T,
      0 < p -> forall X, fragment l G T X -> m - l + p <= #|X| /\ ~~ (X \subset T0)
    & at_most_five_independent_neighbours G ->
      (weight w (T :\: T0)
         <= p%:R * harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R]).
Proof.
have lm := leq_trans lk km.
pose goal p (T : {set V}) := [/\ T0 \subset T,
  0 < p -> forall X, fragment l G T X -> m - l + p <= #|X| /\ ~~ (X \subset T0)
  & at_most_five_independent_neighbours G -> (weight w (T :\: T0)
      <= p%:R * harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R].
apply: (@ensures_times _ goal) => [|i T _ [T0T large paid]].
  by split=> // _; rewrite setDv weight0 !mul0r.
have lT := still_connected graph lm dom lT0 T0T.
have connT := rival_remains graph (dominatingW km dom) T0T conn.
apply: ensures_then (greedy_against_lp w0 lk connT) _ => S [_ covered light].
split=> [|_ X|five]; first exact: subset_trans T0T (subsetUl _ _).
  case/(fragment_grows graph lm (dominatingS T0T dom) lT covered)=> old many new.
  split; last by apply: contra new => /subset_trans; apply.
  rewrite addnS (leq_trans _ (proper_card (properIl new))) // ltnS.
  by have [->|/large/(_ _ old)[] //] := posnP i; rewrite addn0.
rewrite (weight_stages w T0T (subsetUl T S)) mulrSr !mulrDl mul1r ler_add ?paid //.
by rewrite (le_trans (weight_bought w0 _ _)) // light // => v; apply: covers_few_cores.
Qed.
End Rounds.

Unset Implicit Arguments.

(* lemma-8 *)
Theorem lemma_8 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat)
    (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> k_connected l G T -> k_connected k G (T :|: rival) ->
  ensures (cover_cores l G w T) (fun S =>
    [/\ S \subset ~: T, covers G T S (cores (deficient l G T))
      & (weight w S <= harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R]).
Proof.
move=> graph five w0 lk lT conn; apply: ensures_weaken (greedy_against_lp w0 lk conn) _.
by move=> S [ST covered light]; split=> //; apply: light => v; apply: covers_few_cores.
Qed.

(* corollary-1 *)
Theorem corollary_1 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k l m p : nat) (T0 rival : {set V}) :
  is_graph G -> nonnegative w -> l < k <= m -> 1 <= p ->
  dominating m G T0 -> k_connected l G T0 -> k_connected k G (T0 :|: rival) ->
  ensures (inflate_cores p l G w T0) (fun T =>
    [/\ T0 \subset T,
        forall A, A \in deficient l G T -> m - l + p <= #|inside A :&: T|
      & at_most_five_independent_neighbours G ->
        (weight w (T :\: T0)
           <= p%:R * harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R]).
Proof.
move=> graph w0 /andP[lk km] p1 dom lT0 conn.
apply: ensures_weaken (inflated_fragments graph w0 lk km dom lT0 conn p) _ => T [T0T large light].
have lT := still_connected graph (leq_trans lk km) dom lT0 T0T.
by split=> // A /(deficient_fragment lT)[/(large p1)[]].
Qed.
