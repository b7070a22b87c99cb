(* Deficient bisets. Covering them raises the connectivity by one, and prices on them bound the
   optimum from below (chapter 14). One bought root is enough (chapter 16).
   The optimum tau of the covering LP is not named: prices are compared with a rival directly. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Deficient.
Variables (V : finType) (G : rel V).
Implicit Types (Q S T U X : {set V}) (A : biset V).

Lemma sealed_Gamma U X : sealed G (U :\: (Gamma G X :&: U)) X.
Proof.
move=> u v _ /setDP[vU vG] uv uX; apply: contraNT vG => vX.
by rewrite inE vU andbT; apply/GammaP; split=> //; exists u.
Qed.

Lemma Gamma_sealed U Q X : X \subset U :\: Q -> sealed G (U :\: Q) X -> Gamma G X :&: U \subset Q.
Proof.
move=> /subsetP XW seal; apply/subsetP=> v /setIP[/GammaP[vX [u uX uv]] vU].
by apply: contraNT vX => vQ; apply: (seal u); rewrite ?(XW u) // inE vQ.
Qed.

(* In a k-connected graph, a set that is not next to all other nodes has k neighbours. *)
Lemma many_neighbours k U X a b : k_connected k G U -> a \in X -> a \in U ->
  b \in U -> b \notin X -> b \notin Gamma G X -> k <= #|Gamma G X :&: U|.
Proof.
move=> kU aX aU bU bX bG; apply: leq_trans (subset_leq_card (subsetIr U _)).
apply: (fence kU (@sealed_Gamma U X) _ _ aX bX); first by rewrite !inE aX aU.
by rewrite in_setD in_setI (negbTE bG).
Qed.

(* A cut leaves two nodes. *)
Lemma cut_leaves_two U Q : is_cut G U Q -> #|Q| + 2 <= #|U|.
Proof.
case/andP=> QU /disconnectedP[X [u [v [/subsetP XW _ uX vW vX]]]].
rewrite -(cardsID Q U) (setIidPr QU) leq_add2l; apply/card_gt1P.
by exists u, v; split; rewrite ?(XW u) //; apply: contraNneq vX => <-.
Qed.

Lemma deficientP l T A :
  reflect [/\ inside A \subset outer A, exists2 a, a \in inside A & a \in T,
              exists2 b, b \in T & b \notin outer A, Gamma G (inside A) :&: T = cut A
            & #|cut A| = l]
          (A \in deficient l G T).
Proof.
rewrite inE /biset_on subsetT andbT; apply: (iffP and5P).
  move=> [? /set0Pn[a /setIP[? ?]] /set0Pn[b /setDP[? ?]] /eqP ? /eqP ?].
  by split=> //; [exists a | exists b].
move=> [? [a aA aT] [b bT bA] -> ->]; split=> //; apply/set0Pn.
  by exists a; rewrite inE aA.
by exists b; rewrite inE bA.
Qed.

Lemma deficient_forP l T r A :
  reflect (A \in deficient l G T /\ r \notin outer A) (A \in deficient_for l G T r).
Proof. exact: setIdP. Qed.

Lemma touchesP T v A :
  reflect [/\ v \notin T, v \notin inside A & exists2 u, u \in inside A & G u v]
          (touches G T v A).
Proof.
by apply: (iffP setDP) => [[/GammaP[]]|[]] // vT vA near; split=> //; apply/GammaP.
Qed.

Lemma coversP T S (F : {set biset V}) :
  reflect (forall A, A \in F -> exists2 v, v \in S & touches G T v A) (covers G T S F).
Proof. by apply: (iffP forall_inP) => all A /all /exists_inP. Qed.

(* A deficient biset has a terminal that is neither inside it nor next to its inside. *)
Lemma deficient_far l T A : A \in deficient l G T ->
  exists b, [/\ b \in T, b \notin inside A & b \notin Gamma G (inside A)].
Proof.
case/deficientP=> /subsetP nested _ [b bT bA] GA _; exists b; split=> //.
  exact: contra (nested b) bA.
by apply: contra bA => bG; have /setDP[] : b \in cut A by rewrite -GA inE bG.
Qed.

(* prop-lp-bound *)
Lemma rival_covers_often k l T rival A : k_connected k G (T :|: rival) ->
  A \in deficient l G T -> k - l <= #|[set v in rival | touches G T v A]|.
Proof.
move=> conn defA; have [b [bT bA bG]] := deficient_far defA.
have /deficientP[_ [a aA aT] _ GA <-] := defA.
rewrite leq_subLR -GA; apply: leq_trans (many_neighbours conn aA _ _ bA bG) _.
- by rewrite inE aT.
- by rewrite inE bT.
apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP=> v.
rewrite /touches; move: (Gamma G _) => N; rewrite !inE.
by case: (v \in N); case: (v \in T); case: (v \in rival).
Qed.

Lemma rival_covers k l T rival : l < k -> k_connected k G (T :|: rival) ->
  covers G T rival (deficient l G T).
Proof.
move=> lk conn; apply/coversP=> A /(rival_covers_often conn).
by rewrite -subn_gt0 in lk; move/(leq_trans lk)/card_gt0P=> [v /setIdP[]]; exists v.
Qed.

(* prop-dual-bound *)
Lemma dual_bound (R : realFieldType) (w : V -> R) (duals : biset V -> R) k l T rival :
  nonnegative w -> l < k -> k_connected k G (T :|: rival) ->
  (forall A, 0 <= duals A)%R -> (forall A, A \notin deficient l G T -> duals A = 0%R) ->
  (forall v, v \notin T -> offered G T duals v <= w v)%R ->
  (\sum_A duals A <= weight w rival / (k - l)%:R)%R.
Proof.
move=> w0 lk conn duals0 support feasible; rewrite ler_pdivl_mulr ?ltr0n ?subn_gt0 //.
apply: (@le_trans _ _ (\sum_(v in rival) offered G T duals v)%R); last first.
  apply: ler_sum => v _; have [vT|/feasible //] := boolP (v \in T).
  by rewrite /offered big_pred0 // => A; rewrite /touches inE vT.
rewrite (exchange_big_dep predT) //= mulr_suml; apply: ler_sum => A _.
have [defA|/support->] := boolP (A \in deficient l G T); last by rewrite mul0r big1.
rewrite -big_set /= sumr_const mulr_natr ler_wpmuln2l //.
exact: rival_covers_often.
Qed.

(* A side of a cut with at most l nodes is a deficient biset. *)
Lemma side_deficient l T U Q X a b : k_connected l G T -> T \subset U -> #|Q| <= l ->
  X \subset U :\: Q -> sealed G (U :\: Q) X -> a \in X -> a \in T -> b \in T :\: Q ->
  b \notin X -> (X, X :|: Q) \in deficient l G T /\ Gamma G X :&: T = Q.
Proof.
move=> lT TU Ql XW seal aX aT /setDP[bT bQ] bX.
have GQ := subset_trans (setIS _ TU) (Gamma_sealed XW seal).
have many : l <= #|Gamma G X :&: T|.
  apply: many_neighbours lT aX aT (bT) bX _.
  by apply: contra bQ => bG; rewrite (subsetP GQ) // inE bG.
have /eqP GX : Gamma G X :&: T == Q by rewrite eqEcard GQ (leq_trans Ql).
have cutQ : cut (X, X :|: Q) = Q.
  rewrite /cut /= setDUl setDv set0U; apply/setDidPl.
  by move: XW; rewrite subsetD disjoint_sym => /andP[].
split=> //; apply/deficientP; rewrite cutQ; split=> //; first exact: subsetUl.
- by exists a.
- by exists b; rewrite // inE negb_or bX.
by apply/eqP; rewrite eqn_leq Ql -GX.
Qed.

Hypothesis graph : is_graph G.

Lemma sealed_rest U X : sealed G U X -> sealed G U (U :\: X).
Proof.
move=> seal u v uU vU uv; rewrite !inE uU vU !andbT; apply: contra.
by apply: seal; rewrite // graph.1.
Qed.

Section Level.
Variables (l m : nat) (T U : {set V}).
Hypotheses (lm : l < m) (dom : dominating m G T) (lT : k_connected l G T) (TU : T \subset U).

(* prop-small-cuts, part 1 *)
Lemma small_cuts Q : is_cut G U Q -> #|Q| <= l -> [/\ Q \subset T, #|Q| = l & is_cut G T Q].
Proof.
move=> cutQ Ql; have few := leq_ltn_trans Ql lm.
have lQ := small_cut_in_terminals graph dom TU lT few cutQ.
have /eqP TQ : T :&: Q == Q by rewrite eqEcard subsetIr (leq_trans Ql).
have QT : Q \subset T by apply/setIidPr.
split=> //; first by apply/eqP; rewrite eqn_leq Ql -TQ.
have [X [a [b [_ seal aT bT /andP[aX bX]]]]] :=
  cut_parts_terminals graph dom TU few (andP cutQ).2.
rewrite /is_cut QT; apply: contra bX => /connectedP/(_ a b aT bT).
by move/(sealed_connect (sealedS (setSD _ TU) seal)); apply.
Qed.

(* prop-small-cuts: G[U] is l-connected, whatever we buy. *)
Lemma still_connected : k_connected l G U.
Proof.
apply/k_connectedP; split=> [|Q cutQ]; last first.
  by have [//|/(small_cuts cutQ)[_ -> _]] := orP (leq_total l #|Q|).
have le := subset_leq_card TU.
case/andP: lT => /or3P[/leq_trans-> //|->|/andP[/eqP-> /eqP one]] _; first by rewrite orbT.
by move: le; rewrite one; case: #|U| => [|[]].
Qed.

(* prop-small-cuts, part 2, for a side of the cut that does not hold r *)
Lemma small_cut_uncovered Q r : is_cut G U Q -> #|Q| <= l -> r \notin Q ->
  exists2 A, A \in deficient_for l G T r & forall v, v \in U -> ~~ touches G T v A.
Proof.
move=> cutQ Ql rQ; have [/subsetP QT _ _] := small_cuts cutQ Ql.
have [X [a [b [XW seal aT bT /andP[aX bX]]]]] :=
  cut_parts_terminals graph dom TU (leq_ltn_trans Ql lm) (andP cutQ).2.
wlog rX : X a b XW seal aT bT aX bX / r \notin X.
  move=> side; have [rX|] := boolP (r \in X); last exact: (side X a b).
  apply: (side (U :\: Q :\: X) b a (subsetDl _ _) (sealed_rest seal)) => //.
  - by rewrite in_setD bX (subsetP (setSD _ TU)).
  - by rewrite in_setD aX.
  by rewrite in_setD rX.
have [defX _] := side_deficient lT TU Ql XW seal aX (setDP aT).1 bT bX.
exists (X, X :|: Q); first by apply/deficient_forP; rewrite in_setU negb_or rX.
move=> v vU; apply/negP=> /setDP[vG]; rewrite QT //.
by rewrite (subsetP (Gamma_sealed XW seal)) // inE vG.
Qed.

(* prop-root-sees *)
Lemma root_sees S r Q : S \subset U -> covers G T S (deficient_for l G T r) ->
  is_cut G U Q -> #|Q| <= l -> r \in Q.
Proof.
move=> /subsetP SU /coversP covered cutQ Ql; apply: contraT.
by case/(small_cut_uncovered cutQ Ql)=> A /covered[v /SU vU vA] /(_ v vU); rewrite vA.
Qed.
End Level.

Lemma no_small_cut l U : l + 2 <= #|U| -> (forall Q, is_cut G U Q -> #|Q| <= l -> False) ->
  k_connected (l + 1) G U.
Proof.
move=> big none; apply/k_connectedP; split=> [|Q /none]; first by rewrite -addnS big.
by rewrite addn1 ltnNge => /negP.
Qed.
End Deficient.

Unset Implicit Arguments.

(* lemma-7 *)
Theorem lemma_7 (V : finType) (G : rel V) (l m : nat) (T S : {set V}) :
  is_graph G -> l < m -> dominating m G T -> k_connected l G T -> l + 2 <= #|T| ->
  S \subset ~: T ->
  k_connected (l + 1) G (T :|: S) <-> covers G T S (deficient l G T).
Proof.
move=> graph lm dom lT big _; split; first by apply: rival_covers; rewrite addn1.
move=> /coversP covered; apply: no_small_cut => [|Q cutQ Ql].
  exact: leq_trans big (subset_leq_card (subsetUl T S)).
have /andP[_ /forall_inPn[r /setDP[_ rQ] _]] := cutQ.
have [A /deficient_forP[/covered[v vS vA] _] /(_ v)] :=
  small_cut_uncovered graph lm dom lT (subsetUl T S) cutQ Ql rQ.
by rewrite inE vS orbT vA => /(_ isT).
Qed.

(* one-root *)
Theorem one_root (V : finType) (G : rel V) (l m : nat) (T T' : {set V}) (r : V) :
  is_graph G -> l < m -> dominating m G T -> k_connected l G T ->
  (exists Q, is_cut G T Q /\ #|Q| = l) -> T \subset T' -> r \in T' :\: T ->
  (forall Q, is_cut G T' Q -> #|Q| <= l -> r \notin Q) /\
  (forall S, covers G T' S (deficient_for l G T' r) -> k_connected (l + 1) G (T' :|: S)).
Proof.
move=> graph lm dom lT [Q0 [/cut_leaves_two big size0]] TT' /setDP[_ rT].
have seen (U Q : {set V}) : T \subset U -> is_cut G U Q -> #|Q| <= l -> r \notin Q.
  move=> TU cutQ /(small_cuts graph lm dom lT TU cutQ)[/subsetP QT _ _].
  exact: contra (QT r) rT.
split=> [Q|S covered]; first exact: seen.
have TU := subset_trans TT' (subsetUl T' S).
apply: no_small_cut => [|Q cutQ Ql]; first by rewrite -size0 (leq_trans big) ?subset_leq_card.
have /negP := seen _ _ TU cutQ Ql; apply.
have lT' := still_connected graph lm dom lT TT'.
exact: (root_sees graph lm (dominatingS TT' dom) lT' (subsetUl _ S) (subsetUr _ S) covered).
Qed.
