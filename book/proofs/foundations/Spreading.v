(* Domination spreads connectivity: Lemma 1 and two of its consequences (chapter 4). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Menger.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Spreading.
Variables (V : finType) (G : rel V).
Implicit Types (A : biset V) (Q S T U X : {set V}).

(* A neighbour of an inside node is inside, in the cut, or the far end of a covering edge. *)
Lemma neighbours_le_value U A X v : v \in U -> v \in inside A ->
  X \subset neighbours G v :&: U -> inside A :&: X = set0 -> #|X| <= value G U A.
Proof.
move=> vU vA /subsetP near none.
apply: (@leq_trans #|cut A :|: [set e.2 | e in covering_edges G U A]|); last first.
  by rewrite (leq_trans (leq_card_setU _ _)) // leq_add2l leq_imset_card.
apply/subset_leq_card/subsetP=> u uX; have := near u uX; rewrite !inE => /andP[vu uU].
have := in_set0 u; rewrite -none inE uX andbT => -> /=; case: (boolP (u \in outer A)) => //= uA.
by apply/imsetP; exists (v, u); rewrite // inE /induced /= vU uU vu vA.
Qed.

(* lemma-1, part 1, in G[U] *)
Lemma spread_rooted k U T r : dominating k G T -> T \subset U -> r \in U ->
  rooted_connected k G U T r -> rooted_connected k G U U r.
Proof.
move=> /dominatingP dom TU rU /(rooted_connected_bisets _ _ TU rU) big.
apply/rooted_connected_bisets => // A /and3P[onA /set0Pn[v /setIP[vA vU]] rA].
have [none|some] := eqVneq (inside A :&: T) set0; last by apply/big/and3P.
have vT : v \notin T by apply: contraFN (in_set0 v) => vT; rewrite -none inE vA.
apply: leq_trans (dom v vT) (neighbours_le_value vU vA (setIS _ TU) _).
by rewrite setICA none setI0.
Qed.

Hypothesis graph : is_graph G.

Lemma kappa_le_degree U s t : s \in U -> t \in U -> s != t ->
  kappa G U s t <= #|neighbours G s :&: U|.
Proof.
move=> sU tU st; apply: leq_trans (@kappa_le_value _ G U s t sU tU st ([set s], [set s]) _ _ _) _.
- by rewrite /biset_on subxx sub1set.
- exact: set11.
- by rewrite inE eq_sym.
rewrite /value /cut setDv cards0; apply: leq_trans (leq_imset_card (pair s) _).
apply/subset_leq_card/subsetP=> -[u v]; rewrite !inE /= => /and3P[/and3P[_ vU uv] /eqP us _].
by rewrite us imset_f // !inE -us uv.
Qed.

Lemma degree_lt_size U v : v \in U -> #|neighbours G v :&: U| < #|U|.
Proof.
move=> vU; apply/proper_card/properP; split; first exact: subsetIr.
by exists v; rewrite // !inE negb_and graph.2.
Qed.

(* lemma-1, part 2, in G[U] *)
Lemma spread_subset k U T : dominating k G T -> T \subset U -> 2 <= #|U| ->
  subset_connected k G U T -> k_connected k G U.
Proof.
move=> dom TU /card_gt1P[s [t [sU tU st]]] /subset_connectedP many; apply/k_connectedP; split.
  apply/orP; left; have [/subsetP UT|/subsetPn[v vU vT]] := boolP (U \subset T).
    apply: leq_ltn_trans (degree_lt_size sU); apply: leq_trans (kappa_le_degree sU tU st).
    by apply: many st; apply: UT.
  apply: leq_ltn_trans (degree_lt_size vU); apply: leq_trans (dominatingP _ _ _ dom v vT) _.
  by rewrite subset_leq_card ?setIS.
move=> Q /andP[_ apart]; rewrite leqNgt; apply/negP=> few.
have [X [a [b [_ seal aT bT /andP[aX bX]]]]] := cut_parts_terminals graph dom TU few apart.
case/negP: (bX); apply: sealed_connect seal _ (aX); have /subsetP sub := setSD Q TU.
apply: path_survives (sub _ aT) (sub _ bT) (leq_trans few _).
exact: many (setDP aT).1 (setDP bT).1 (memPn bX _ aX).
Qed.

Lemma k_connected_superset k T U :
  dominating k G T -> T \subset U -> k_connected k G T -> k_connected k G U.
Proof.
move=> dom TU kT; case: k => [|k] in dom kT *; first exact: k_connected0.
have [<- //|larger] := eqVproper TU; apply: (spread_subset dom TU).
  exact: leq_ltn_trans (leq_trans _ (k_connected_size kT)) (proper_card larger).
exact: subset_connectedS TU (subxx T) (k_connected_subset (subxx T) kT).
Qed.

(* supersets *)
Lemma backbone_superset k m S U : k <= m -> S \subset U -> backbone k m G S -> backbone k m G U.
Proof.
move=> km SU /andP[dom kS]; rewrite /backbone (dominatingS SU dom).
exact: k_connected_superset (dominatingW km dom) SU kS.
Qed.

(* Bought nodes may join the terminals: the rival still makes them k-connected. *)
Lemma rival_remains k T U (rival : {set V}) : dominating k G T -> T \subset U ->
  k_connected k G (T :|: rival) -> k_connected k G (U :|: rival).
Proof.
by move=> dom TU; apply: k_connected_superset (dominatingS (subsetUl _ _) dom) (setSU _ TU).
Qed.

(* bought-nodes-join, part 1 *)
Lemma bought_nodes_join_rooted k T T' S r : dominating k G T -> T \subset T' -> r \in T' ->
  rooted_connected k G (T :|: S) T r -> rooted_connected k G (T' :|: S) T' r.
Proof.
move=> dom sub rT /(rooted_connectedS (setSU S sub) (subxx T)) many.
apply: rooted_connectedS (subxx _) (subsetUl T' S) (spread_rooted dom _ _ many).
  exact: subset_trans sub (subsetUl _ _).
by rewrite inE rT.
Qed.

(* bought-nodes-join, part 2 *)
Lemma bought_nodes_join_subset k T T' S : k < #|V| -> dominating k G T -> T \subset T' ->
  subset_connected k G (T :|: S) T -> k_connected k G (T' :|: S).
Proof.
move=> big dom sub /(subset_connectedS (setSU S sub) (subxx T)).
have := subset_trans sub (subsetUl T' S); move: (T' :|: S) => U TU.
have [two|one _] := ltnP 1 #|U|; first exact: spread_subset.
have [->|k0] := posnP k; first exact: k_connected0.
have /subsetPn[v _ vT] : ~~ (setT \subset T).
  apply: contraL big => /subset_trans/(_ TU)/subset_leq_card; rewrite cardsT -leqNgt => small.
  exact: leq_trans small (leq_trans one k0).
have kU : k <= #|U|.
  by apply: leq_trans (dominatingP _ _ _ dom v vT) _; rewrite subset_leq_card // subIset ?TU ?orbT.
apply/k_connectedP; split.
  by rewrite !(eqn_leq _ 1) one k0 (leq_trans kU one) (leq_trans k0 kU) !orbT.
move=> Q /andP[_ /negP[]]; apply/connectedP=> a b /setDP[aU _] /setDP[bU _].
by rewrite (card_le1_eqP one a b aU bU) connect0.
Qed.
End Spreading.

(* lemma-1, part 1 *)
Theorem lemma_1_rooted (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V) :
  is_graph G -> dominating k G T -> r \in T ->
  rooted_connected k G setT T r -> rooted_connected k G setT setT r.
Proof. by move=> _ dom _; apply: spread_rooted; rewrite ?subsetT ?inE. Qed.

(* lemma-1, part 2 *)
Theorem lemma_1_subset (V : finType) (G : rel V) (k : nat) (T : {set V}) :
  is_graph G -> 2 <= #|V| -> dominating k G T ->
  subset_connected k G setT T -> k_connected k G setT.
Proof. by move=> graph two dom; apply: spread_subset; rewrite ?subsetT ?cardsT. Qed.
