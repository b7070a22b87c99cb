(* One round of buying spiders (chapter 10): what it costs, and how many cores it removes. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Kmcds Require Import Definitions Algorithms Weights Menger.
From Kmcds Require Import SpiderBorders SpiderCores SpiderLegs SpiderDensity.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Round.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat) (r : V).
Variables (T U Z rival : {set V}).
Hypotheses (graph : is_graph G) (w0 : nonnegative w) (rT : r \in T) (TU : T \subset U).
Hypotheses (lk : l < k) (paths : rooted_connected l G U T r).
Hypothesis instance : independence_free k G T r \/ dominating k G T.
Hypothesis solution : rooted_connected k G (T :|: rival) T r.
Implicit Types (P W X owned unused : {set V}).
Local Notation cores_of W := (cores (tight l G W T r)).
Hypothesis reps : representatives T (cores_of U) Z.

Let ZT := representatives_terminals reps.

(* The representatives that are the only old one inside some core of W. *)
Definition alone W := [set c | [exists C in cores_of W, inside C :&: Z == [set c]]].

Lemma alone_subset W : alone W \subset Z.
Proof.
by apply/subsetP=> c; rewrite inE => /exists_inP[C _ /eqP E]; rewrite -sub1set -E subsetIr.
Qed.

Section Progress.
Variable W : {set V}.
Hypothesis UW : U \subset W.
Let TW := subset_trans TU UW.
Let pathsW := rooted_connectedS UW (subxx T) paths.

(* prop-spider-opens: the new core of a representative that is alone holds a further anchor. *)
Lemma alone_holds_anchor C c owned Y : C \in cores_of W -> inside C :&: Z = [set c] ->
  U \subset owned -> owned \subset W -> opened l G owned r (Y :|: (Z :\ c)) c ->
  ~~ [disjoint inside C & Y].
Proof.
move=> CF only Uo oW open; have [_ rC small] := core_inside graph rT TW CF.
have /setIP[cC cZ] : c \in inside C :&: Z by rewrite only set11.
apply: contraL small => CY; rewrite -ltnNge; apply: leq_trans (borderS _ _ _ oW).
apply: (opened_border graph open) => //; first by rewrite (subsetP Uo) ?(subsetP TU) ?(subsetP ZT).
by rewrite -setI_eq0 setIUr setIDA only setDv setU0 setI_eq0.
Qed.

(* prop-spider-progress, step 2, for one spider. *)
Lemma few_alone (one : @spider V R) : is_spider w U (escape l G U r Z) (leg l G U r Z) one ->
  buys one \subset W -> 2 * #|uses one :&: alone W| <= #|uses one|.
Proof.
case=> [[c [P [[_ open] ->]]]|[y [X [legs [_ two all ->]]]]] /= bought.
  suff -> : [set c] :&: alone W = set0 by rewrite cards0.
  apply/disjoint_setI0; rewrite disjoints1 inE; apply/exists_inP=> -[C CF /eqP only].
  have := @alone_holds_anchor C c (U :|: P) set0 CF only (subsetUl _ _).
  by rewrite subUset UW set0U -setI_eq0 setI0 eqxx => /(_ bought open).
have head c : c \in X :&: alone W ->
    exists C, [/\ C \in cores_of W, inside C :&: Z = [set c] & y \in inside C].
  case/setIP=> cX; rewrite inE => /exists_inP[C CF /eqP only]; exists C; split=> //.
  rewrite -[y \in _]negbK -disjoints1 disjoint_sym.
  apply: alone_holds_anchor CF only _ _ (all c cX).2; first by rewrite setUCA subsetUl.
  by rewrite setUCA subUset UW (subset_trans _ bought) // setUS // bigcup_sup.
apply: leq_trans two; rewrite -[Y in _ <= Y]muln1 leq_mul2l /=.
apply/card_le1_eqP=> a b /head[A [AF onlyA yA]] /head[B [BF onlyB yB]].
by apply: set1_inj; rewrite -onlyA -onlyB (cores_apart graph rT TW pathsW lk instance AF BF yA yB).
Qed.

(* prop-spider-progress, steps 1 and 3. *)
Lemma count_new_cores : 2 * #|cores_of W| <= #|Z| + #|alone W|.
Proof.
have count := count_insides graph rT TW pathsW.
apply: leq_trans (leq_add (count _ ZT) (count _ (subset_trans (alone_subset W) ZT))).
rewrite -big_split mulnC -sum_nat_const /=; apply: leq_sum => C CF.
have [[t tC tT] rC /(leq_trans (borderS _ _ _ UW)) small] := core_inside graph rT TW CF.
have [B /reps.2 one BC] := core_within graph rT TU paths tC tT rC small.
have := subset_leq_card (setSI Z BC); rewrite one leq_eqVlt eq_sym.
case/orP=> [/cards1P[c only]|/leq_trans->//]; last exact: leq_addr.
have /setIP[cC _] : c \in inside C :&: Z by rewrite only set11.
rewrite only cards1 ltnS; apply/card_gt0P; exists c; rewrite in_setI cC inE.
by apply/exists_inP; exists C; rewrite ?only.
Qed.
End Progress.

(* What holds between two choices of a round that has used j cores. *)
Definition under_way j unused owned :=
  [/\ unused \subset Z, j + #|unused| = #|Z|, U \subset owned,
      forall W, owned \subset W -> 2 * #|alone W :\: unused| <= j
    & (((k - l) * #|Z|)%:R * weight w (owned :\: U) <= (2 * j)%:R * weight w rival)%R].

Lemma next_spider j unused owned : under_way j unused owned -> #|Z| < 2 * #|unused| ->
  ensures (Choose (best_spider l G w U r Z unused)) (fun one =>
    0 < #|uses one| /\ under_way (j + #|uses one|) (unused :\: uses one) (owned :|: buys one)).
Proof.
move=> [unusedZ total Uo few paid] many; have rU := subsetP TU r rT.
have terminal := subsetP (subset_trans unusedZ ZT).
have wide c X : c \in unused -> c \in X -> r \notin X -> l <= border G r U X.
  by move=> /terminal cT cX; apply: (rooted_borderP graph l rT TU).1 cX cT.
have wider c X : c \in unused -> c \in X -> r \notin X -> k <= border G r (U :|: rival) X.
  move=> /terminal cT cX rX; apply: leq_trans (borderS _ _ _ (setSU _ TU)).
  exact: (rooted_borderP graph k rT (subsetUl _ _)).1 cX cT rX.
split=> [|one best].
  have /card_gt0P[c c_unused] : 0 < #|unused| by case: #|unused| many.
  apply: (best_spider_exists w c_unused (P := rival :\: U)).
  by apply: solution_escape lk => // X; [apply: wide | apply: wider].
have [shape sub _] := best; split; first exact: (spider_basics w0 shape).1.
split=> [||| W|].
- exact: subset_trans (subsetDl _ _) unusedZ.
- by rewrite -total -addnA -(cardsID (uses one) unused) (setIidPr sub).
- exact: subset_trans Uo (subsetUl _ _).
- rewrite subUset => /andP[oW bW].
  apply: leq_trans (leq_add (few W oW) (few_alone (subset_trans Uo oW) shape bW)).
  by rewrite -mulnDr leq_mul2l setDDr setIC leq_card_setU.
have extra : (weight w ((owned :|: buys one) :\: U)
              <= weight w (owned :\: U) + weight w (buys one))%R.
  by rewrite (le_trans _ (weight_union w0 _ _)) // weight_subset // setDUl setUS // subsetDl.
apply: le_trans (ler_wpmul2l (ler0n _ _) extra) _.
rewrite mulrDr mulnDr natrD mulrDl ler_add // (natrM _ 2) -mulrA.
apply: le_trans (ler_wpmul2l (ler0n _ 2) (best_spider_cheap w0 graph rU best wide wider)).
by rewrite mulrA -natrM ler_wpmul2r ?weight_ge0 // ler_nat mulnCA leq_mul // ltnW.
Qed.

(* prop-spider-progress, and step 1 of theorem-3. If the level rises, W has no core at level l. *)
Lemma spider_round : 0 < #|Z| ->
  ensures (While (Z, U) (fun '(unused, _) => #|Z| < 2 * #|unused|) (fun '(unused, owned) =>
             one <- Choose (best_spider l G w U r Z unused) ;;
             Return (unused :\: uses one, owned :|: buys one)))
    (fun '(_, W) =>
       [/\ U \subset W, #|cores_of W| < #|Z|
         & (((k - l) * #|Z|)%:R * weight w (W :\: U)
              <= (8 * (#|Z| - #|cores_of W|))%:R * weight w rival)%R]).
Proof.
move=> some.
apply: (@ensures_while _ (fun x => exists j, under_way j x.1 x.2) (fun x => #|x.1|)).
- exists 0; split=> //= [W _|]; last by rewrite setDv weight0 mulr0 mul0r.
  by move: (alone_subset W); rewrite -setD_eq0 => /eqP->; rewrite cards0.
- move=> [unused owned] [j before] many; apply: ensures_then (next_spider before many) _.
  move=> one [used after]; split; first by exists (j + #|uses one|).
  case: before after => _ /= total _ _ _ [_ total' _ _ _].
  by rewrite -(ltn_add2l j) total -total' ltn_add2r -addn1 leq_add2l.
move=> [unused W] [j [/= _ total UW /(_ W (subxx W)) few paid]] half.
have [less gain] : #|cores_of W| < #|Z| /\ 2 * j <= 8 * (#|Z| - #|cores_of W|).
  move: (count_new_cores UW) (subset_leq_card (subsetIr (alone W) unused)) total few half some.
  rewrite -(cardsID unused (alone W)).
  move: #|cores_of W| #|Z| #|unused| #|_ :&: unused| #|_ :\: unused|; clear; lia.
by split=> //; rewrite (le_trans paid) // ler_wpmul2r ?weight_ge0 // ler_nat.
Qed.
End Round.
