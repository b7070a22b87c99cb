(* On unit disks a node covers at most (l + 1) max(l, 5) cores (chapter 15): it covers few
   disjoint cores, and if two cores overlap then there are few cores in all. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Deficient Fragments.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* If every item owns a tag, and no tag has two owners, there are no more items than tags. *)
Lemma card_tagged (I J : finType) (items : {set I}) (tags : {set J}) (owns : I -> J -> bool) :
  (forall i, i \in items -> exists2 j, j \in tags & owns i j) ->
  (forall j, {in items &, forall i i', owns i j -> owns i' j -> i = i'}) -> #|items| <= #|tags|.
Proof.
move=> tagged unique; pose owner j := [pick i in items | owns i j].
rewrite -(card_imset _ (@Some_inj _)); apply: leq_trans (leq_imset_card owner _).
apply/subset_leq_card/subsetP=> _ /imsetP[i item ->]; have [j tag ij] := tagged i item.
apply/imsetP; exists j => //; rewrite /owner; case: pickP => [i' /andP[item' i'j]|/(_ i)].
  by rewrite (unique j i i').
by rewrite item ij.
Qed.

Lemma card_distinct_pairs (I : finType) (P : {set I}) :
  #|setX P P :\: [set (s, s) | s in P]| = #|P| * (#|P| - 1).
Proof.
rewrite cardsD (setIidPr _) ?cardsX ?card_imset ?mulnBr ?muln1 //; first by move=> ? ? [].
by apply/subsetP=> _ /imsetP[s sP ->]; rewrite inE sP.
Qed.

Section FewCores.
Variables (V : finType) (G : rel V) (l : nat) (T : {set V}).
Hypothesis graph : is_graph G.
Implicit Types (C D P X Y : {set V}).

(* Keep a node, discard its neighbours, and repeat with the rest. *)
Lemma large_independent_set P : (forall u, u \in P -> #|P :&: neighbours G u| <= l) ->
  exists X, [/\ X \subset P, independent G X & #|P| <= (l + 1) * #|X|].
Proof.
have [n] := ubnP #|P|; elim: n P => // n IH P small sparse.
have [->|[u uP]] := set_0Vmem P.
  by exists set0; split; rewrite ?cards0 //; apply/forall_inP=> ?; rewrite inE.
pose rest := P :\: neighbours G u :\ u.
have restP : rest \subset P by rewrite /rest setDDl subsetDl.
have sizes : #|P| = #|P :&: neighbours G u| + 1 + #|rest|.
  by rewrite -(cardsID (neighbours G u) P) (cardsD1 u (_ :\: _)) !inE graph.2 uP addnA.
have [|v /(subsetP restP)/sparse|X [Xrest /forall_inP apart large]] := IH rest.
- by rewrite -ltnS (leq_trans _ small) // ltnS sizes addn1 ltnS leq_addl.
- exact/leq_trans/subset_leq_card/setSI.
have far v : v \in X -> v != u /\ ~~ G u v by move/(subsetP Xrest); rewrite !inE => /and3P[].
exists (u |: X); split; first by rewrite subUset sub1set uP (subset_trans Xrest).
  apply/forall_inP=> x /setU1P[->|xX]; apply/forall_inP=> y /setU1P[->|yX].
  - exact: graph.2.
  - by case: (far y).
  - by rewrite graph.1; case: (far x).
  exact: forall_inP (apart x xX) y yX.
have uX : u \notin X by apply/negP=> /far[]; rewrite eqxx.
by rewrite sizes cardsU1 uX mulnDr muln1 leq_add // leq_add2r sparse.
Qed.

Local Notation core := (minset (fragment l G T)).

(* prop-cap-never-binds *)
Lemma few_disjoint_cores (family : {set {set V}}) v : at_most_five_independent_neighbours G ->
  (forall C, C \in family -> fragment l G T C /\ exists2 u, u \in C & G v u) ->
  (forall u, {in family &, forall C D, u \in C -> u \in D -> C = D}) ->
  #|family| <= (l + 1) * 5.
Proof.
move=> five near apart; pose chosen C := odflt v [pick u in C | G v u].
have chosenP C : C \in family -> chosen C \in C /\ G v (chosen C).
  case/near=> _ [u uC vu]; rewrite /chosen.
  by case: pickP => [x /andP[] //|/(_ u)]; rewrite uC vu.
have same C D : C \in family -> D \in family -> chosen D \in C -> C = D.
  by move=> CF DF DC; apply: apart CF DF DC (chosenP D DF).1.
rewrite -(@card_in_imset _ _ chosen) => [|C D CF DF CD]; last first.
  by apply: same; rewrite // -CD; case: (chosenP C).
have [|X [sub indep large]] := @large_independent_set (chosen @: family).
  move=> _ /imsetP[C CF ->]; have [/fragmentP[_ _ _ <-] _] := near C CF.
  apply/subset_leq_card/subsetP=> _ /setIP[/imsetP[D DF ->]]; rewrite inE => edge.
  have [/fragmentP[/subsetP DT _ _ _] _] := near D DF.
  rewrite inE (DT _ (chosenP D DF).1) andbT; apply/GammaP; split.
    by apply: contraL edge => /(same _ _ CF DF)->; apply: graph.2.
  by exists (chosen C); case: (chosenP C).
rewrite (leq_trans large) // leq_mul // (five v) // (subset_trans sub) //.
by apply/subsetP=> _ /imsetP[C /chosenP[_ ?] ->]; rewrite inE.
Qed.

Hypothesis lT : k_connected l G T.

Lemma core_in_terminals C : core C -> C \subset T.
Proof. by case/minsetp/fragmentP. Qed.

Lemma crossing_cores C D : core C -> core D -> C :&: D != set0 ->
  far_side G T C :&: far_side G T D != set0 \/ #|C :|: D| <= #|T| - l -> C = D.
Proof.
move=> coreC coreD meets room.
have [frag _] := crossing_fragments lT (minsetp coreC) (minsetp coreD) meets room.
by rewrite -(minsetinf coreC frag (subsetIl _ _)) (minsetinf coreD frag (subsetIr _ _)).
Qed.

Definition overlapping C D := [&& core C, core D, C != D & C :&: D != set0].

(* prop-few-cores, steps 1 and 2 *)
Lemma nodes_in_every_core C0 D0 : overlapping C0 D0 ->
  exists2 P : {set V}, #|P| <= l + 1 & forall X, core X -> exists2 s, s \in P & s \in X.
Proof.
move=> some; have [[C D] /= /and4P[coreC coreD CD meets] least] :=
  @arg_minnP _ (C0, D0) (fun e => overlapping e.1 e.2) (fun e => #|e.1 :|: e.2|) some.
have own X Y : core X -> core Y -> X != Y -> exists2 u, u \in X & u \notin Y.
  by move=> /minsetp fragX coreY XY; apply/subsetPn; apply: contra XY => /(minsetinf coreY fragX)->.
have [u uC uD] := own C D coreC coreD CD.
have [|v vD vC] := own D C coreD coreC; first by rewrite eq_sym.
have UT : C :|: D \subset T by rewrite subUset !core_in_terminals.
exists (u |: (v |: T :\: (C :|: D))) => [|X coreX].
  have few : #|T :\: (C :|: D)| < l.
    rewrite ltnNge; apply: contra CD => many; apply/eqP/crossing_cores => //; right.
    rewrite leq_subRL ?(k_connected_size lT) // -(cardsID (C :|: D) T) (setIidPr UT).
    by rewrite addnC leq_add2l.
  by rewrite !cardsU1 addnC leq_add ?leq_b1 // (leq_trans _ few) // -add1n leq_add2r leq_b1.
have [XU|/subsetPn[s sX sU]] := boolP (X \subset C :|: D); last first.
  by exists s; rewrite // !in_setU1 in_setD sU (subsetP (core_in_terminals coreX)) ?orbT.
have spans Y x : core Y -> Y \subset C :|: D -> x \in X -> x \in Y -> X = Y \/ X :|: Y = C :|: D.
  move=> coreY YU xX xY; have [|XY] := eqVneq X Y; [by left | right].
  apply/eqP; rewrite eqEcard subUset XU YU (least (X, Y)) //= /overlapping coreX coreY XY.
  by apply/set0Pn; exists x; rewrite inE xX.
suff /orP[uX|vX] : (u \in X) || (v \in X).
- by exists u; rewrite ?setU11.
- by exists v; rewrite // in_setU1 setU11 orbT.
have /fragmentP[_ [x xX] _ _] := minsetp coreX; case/setUP: (subsetP XU x xX) => [xC|xD].
  have [->|/setP/(_ v)] := spans C x coreC (subsetUl _ _) xX xC; first by rewrite uC.
  by rewrite !in_setU vD (negbTE vC) orbF orbT => ->; rewrite orbT.
have [->|/setP/(_ u)] := spans D x coreD (subsetUr _ _) xX xD; first by rewrite vD orbT.
by rewrite !in_setU uC (negbTE uD) orbF => ->.
Qed.

(* prop-few-cores *)
Lemma few_overlapping_cores C D : overlapping C D -> #|[set X | core X]| <= (l + 1) * l.
Proof.
case/nodes_in_every_core=> P few hits.
apply: (@leq_trans (#|P| * (#|P| - 1))); last by rewrite leq_mul // leq_subLR addnC.
rewrite -card_distinct_pairs.
apply: (@card_tagged _ _ _ _ (fun X e => (e.1 \in X) && (e.2 \in far_side G T X))).
  move=> X; rewrite inE => coreX; have [s sP sX] := hits X coreX.
  have [/minset_exists[Y /hits[t tP tY] /subsetP/(_ t tY) far] _] :=
    far_side_fragment lT graph (minsetp coreX).
  exists (s, t); last by rewrite /= sX.
  rewrite in_setD in_setX sP tP !andbT; apply/imsetP=> -[x _ [sx tx]].
  by case/far_sideP: far; rewrite tx -sx sX.
move=> [s t] X Y /=; rewrite 2!in_set => coreX coreY /andP[sX tX] /andP[sY tY].
apply: crossing_cores => //; first by apply/set0Pn; exists s; rewrite inE sX.
by left; apply/set0Pn; exists t; rewrite inE tX.
Qed.

(* lemma-8, step 1 *)
Lemma covers_few_cores v : at_most_five_independent_neighbours G ->
  #|[set A in cores (deficient l G T) | touches G T v A]| <= (l + 1) * maxn l 5.
Proof.
move=> five; set covered := [set A in _ | _].
rewrite -(@card_in_imset _ _ inside) => [|A B]; last first.
  move=> /setIdP[/(core_fragment lT)[_ EA] _] /setIdP[/(core_fragment lT)[_ EB] _] same.
  by rewrite EA same -EB.
have near C : C \in inside @: covered -> core C /\ exists2 u, u \in C & G v u.
  case/imsetP=> A /setIdP[/(core_fragment lT)[coreA _] /touchesP[_ _ [u uA uv]]] ->.
  by split=> //; exists u; rewrite // graph.1.
rewrite maxnMr leq_max; apply/orP.
have [[C D] /few_overlapping_cores few|none] := pickP (fun e => overlapping e.1 e.2).
  by left; apply/(leq_trans _ few)/subset_leq_card/subsetP=> X /near[]; rewrite inE.
right; apply: (@few_disjoint_cores _ v) => // [C /near[/minsetp] //|u C D].
move=> /near[coreC _] /near[coreD _] uC uD; apply: contraFeq (none (C, D)) => CD.
by rewrite /overlapping /= coreC coreD CD; apply/set0Pn; exists u; rewrite inE uC.
Qed.
End FewCores.
