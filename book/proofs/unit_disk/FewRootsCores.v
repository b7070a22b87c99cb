(* What one more root does to the small cores (chapter 16). The proofs follow the prose, but the
   average in the last one is taken over all the terminals, roots included. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Fragments.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma card_packing (I J : finType) (A : {set I}) (part : I -> {set J}) (B : {set J}) :
  (forall i, i \in A -> part i \subset B) ->
  (forall i i' j, i \in A -> i' \in A -> j \in part i -> j \in part i' -> i = i') ->
  \sum_(i in A) #|part i| <= #|B|.
Proof.
move=> within apart; under eq_bigr do rewrite card_sum.
rewrite exchange_big card_sum; apply: leq_sum => j _.
have [/exists_inP[i iA ji]|/exists_inPn none] := boolP [exists i in A, j \in part i]; last first.
  by rewrite big1 // => i /none/negPf->.
rewrite (bigD1 i) //= ji (subsetP (within i iA)) // big1 // => i' /andP[iA' /eqP other].
by case: (boolP (j \in _)) => // /(apart i' i j iA' iA)/(_ ji).
Qed.

Section SmallCores.
Variables (V : finType) (G : rel V) (l : nat) (T : {set V}).
Hypothesis lT : k_connected l G T.
Implicit Types (N C D X Y : {set V}).
Local Notation border X := (Gamma G X :&: T).
Local Notation unseen := (unseen l G T).
Local Notation nu := (small_cores l G T).

Definition unseen_cores N := [set X | minset (unseen N) X].
Definition held N X := [set C in unseen_cores N | C \subset X].

Lemma core_unseen N C : C \in unseen_cores N -> unseen N C.
Proof. by rewrite inE => /minsetp. Qed.

Lemma unseen_holds_core N X : unseen N X -> exists2 C, C \in unseen_cores N & C \subset X.
Proof. by case/minset_exists=> C core CX; exists C; rewrite ?inE. Qed.

Lemma unseen_fragment N X : unseen N X ->
  [/\ X \subset T, exists a, a \in X, exists b, b \in far_side G T X & #|border X| = l].
Proof. by case/andP=> /fragmentP. Qed.

Lemma new_core N v D : D \in unseen_cores (v |: N) -> unseen N D /\ v \in border D.
Proof.
case/core_unseen/and3P=> frag small; rewrite subUset sub1set => /andP[vD ND].
by split=> //; apply/and3P.
Qed.

(* prop-unseen-fragments, part 2 *)
Lemma unseen_meet N X Y v : unseen N X -> unseen N Y -> v \in X -> v \in Y -> unseen N (X :&: Y).
Proof.
move=> /and3P[fragX smallX NX] /and3P[fragY smallY NY] vX vY.
have [||frag shared] := crossing_fragments lT fragX fragY.
- by apply/set0Pn; exists v; rewrite inE vX.
- right; apply: leq_trans (leq_card_setU X Y) _.
  by rewrite -(@leq_pmul2l 2) // mulnDr [X in _ <= X]mul2n -addnn leq_add.
apply/and3P; split=> //; last by apply: subset_trans shared; rewrite subsetI NX.
by apply: leq_trans smallX; rewrite leq_pmul2l // subset_leq_card ?subsetIl.
Qed.

Lemma core_within N C X v : C \in unseen_cores N -> unseen N X -> v \in C -> v \in X ->
  C \subset X.
Proof.
rewrite inE => /minsetP[uC least] uX vC vX.
by apply/setIidPl/least/subsetIl; apply: unseen_meet vC vX.
Qed.

Lemma cores_disjoint N C D v : C \in unseen_cores N -> D \in unseen_cores N ->
  v \in C -> v \in D -> C = D.
Proof.
move=> coreC coreD vC vD; apply/eqP.
by rewrite eqEsubset !(@core_within N _ _ v) // core_unseen.
Qed.

Lemma held_cores N X : held N X \subset unseen_cores N.
Proof. by rewrite /held setIdE subsetIl. Qed.

Lemma held_some N X : unseen N X -> 0 < #|held N X|.
Proof. by case/unseen_holds_core=> C core CX; apply/card_gt0P; exists C; apply/setIdP. Qed.

(* No old core is in two new ones. *)
Lemma held_once N N' (old : {set {set V}}) :
  \sum_(D in unseen_cores N') #|held N D :&: old| <= #|old|.
Proof.
apply: card_packing => [D _|D D' C coreD coreD' /setIP[CD _] /setIP[CD' _]]; first exact: subsetIr.
case/setIdP: CD => /core_unseen/unseen_fragment[_ [a aC] _ _] /subsetP CD.
case/setIdP: CD' => _ /subsetP CD'.
exact: cores_disjoint coreD coreD' (CD a aC) (CD' a aC).
Qed.

(* prop-root-in-core *)
Lemma root_in_core N C v : is_graph G -> C \in unseen_cores N -> v \in C ->
  nu (v |: N) <= l /\ nu (v |: N) < nu N.
Proof.
move=> [sym _] core vC; rewrite /small_cores -!/(unseen_cores _).
have not_all D : D \in unseen_cores (v |: N) -> ~~ (C \subset D).
  by case/new_core=> _ /setIP[/GammaP[vD _] _]; apply/subsetPn; exists v.
split; last first.
  rewrite (cardsD1 C (unseen_cores N)) core ltnS -sum1_card.
  apply: leq_trans (held_once N (v |: N) _); apply: leq_sum => D coreD.
  rewrite (setIidPl _) ?held_some ?(new_core coreD).1 // subsetD1 held_cores.
  by rewrite inE negb_and not_all ?orbT.
have [_ _ _ size] := unseen_fragment (core_unseen core); rewrite -[X in _ <= X]size -sum1_card.
apply: leq_trans (@card_packing _ _ (unseen_cores (v |: N)) (fun D => D :&: border C) _ _ _).
- apply: leq_sum => D coreD; have [uD /setIP[/GammaP[_ [u uD' uv]] _]] := new_core coreD.
  have [/subsetP DT _ _ _] := unseen_fragment uD.
  apply/card_gt0P; exists u; rewrite !in_setI uD' DT // andbT; apply/GammaP; split.
    by apply: contra (not_all D coreD) => uC; apply: core_within core uD uC uD'.
  by exists v; rewrite // sym.
- by move=> D _; apply: subsetIr.
by move=> D D' u coreD coreD' /setIP[uD _] /setIP[uD' _]; apply: cores_disjoint coreD coreD' uD uD'.
Qed.

Definition territory N C := C :|: \bigcup_(X | unseen N X && (held N X == [set C])) X.

Lemma in_territory N C v : C \in unseen_cores N -> v \in territory N C ->
  exists X, [/\ unseen N X, v \in X & held N X \subset [set C]].
Proof.
move=> core /setUP[vC|/bigcupP[X /andP[uX /eqP<-] vX]]; last by exists X.
exists C; split=> //; first exact: core_unseen.
apply/subsetP=> D /setIdP[/core_unseen uD DC]; apply/set1P.
by move: core; rewrite inE => /minsetinf; apply.
Qed.

(* prop-territories *)
Lemma territories_disjoint N C D v : C \in unseen_cores N -> D \in unseen_cores N ->
  v \in territory N C -> v \in territory N D -> C = D.
Proof.
move=> coreC coreD /(in_territory coreC)[X [uX vX /subsetP onlyC]].
case/(in_territory coreD)=> Y [uY vY /subsetP onlyD].
have [B core /subsetIP[BX BY]] := unseen_holds_core (unseen_meet uX uY vX vY).
have /onlyC/set1P<- : B \in held N X by apply/setIdP.
by apply/set1P/onlyD/setIdP.
Qed.

Lemma territory_border N C : C \in unseen_cores N -> #|border (territory N C)| <= l.
Proof.
case/core_unseen/unseen_fragment=> _ [a aC] _ size; rewrite /territory.
elim/big_rec: _ => [|X U /andP[uX /eqP only] few]; first by rewrite setU0 size.
have /setIdP[_ /subsetP CX] : C \in held N X by rewrite only set11.
have [XT _ [b bX] sizeX] := unseen_fragment uX.
have many : l <= #|border (X :&: (C :|: U))|.
  apply: (@side_neighbours _ _ _ _ lT _ a b); first by rewrite subIset ?XT.
    by rewrite !inE aC CX.
  exact: subsetP (far_side_anti G T (subsetIl _ _)) _ bX.
rewrite setUCA -(leq_add2r l); apply: leq_trans (leq_add (eq_leq sizeX) few).
apply: leq_trans (neighbours_submodular_common G T _ _).
by rewrite leq_add2l (leq_trans many) // subset_leq_card ?subsetUl.
Qed.

Definition touched N v :=
  [set C in unseen_cores N | v \in territory N C :|: Gamma G (territory N C)].

(* All the new cores hold two old ones, but for one in each territory that the root touches. *)
Lemma new_cores_merge N v : 2 * nu (v |: N) <= nu N + #|touched N v|.
Proof.
rewrite /small_cores -!/(unseen_cores _) mulnC -sum_nat_const.
apply: (@leq_trans (\sum_(D in unseen_cores (v |: N))
                      (#|held N D| + #|held N D :&: touched N v|))).
  apply: leq_sum => D /new_core[uD /setIP[vD _]]; have := held_some uD.
  rewrite leq_eqVlt eq_sym => /orP[/cards1P[C only]|/leq_trans-> //]; last exact: leq_addr.
  have /setIdP[core _] : C \in held N D by rewrite only set11.
  rewrite only (setIidPl _) ?cards1 // sub1set; apply/setIdP; split=> //.
  apply: (subsetP (@closure_mono _ G D _ _)); last by rewrite in_setU vD orbT.
  by rewrite subsetU // (bigcup_sup D) ?orbT // uD only /=.
rewrite big_split leq_add ?held_once //; apply: leq_trans (held_once N (v |: N) _).
by apply: leq_sum => D _; rewrite (setIidPl (held_cores N D)).
Qed.

Lemma few_touched N : \sum_(v in T) #|touched N v| <= #|T| + nu N * l.
Proof.
apply: (@leq_trans (\sum_(C in unseen_cores N) (#|territory N C :&: T| + l))); last first.
  rewrite big_split sum_nat_const leq_add2r; apply: card_packing => [C _|C D v coreC coreD].
    exact: subsetIr.
  by move=> /setIP[vC _] /setIP[vD _]; apply: territories_disjoint coreC coreD vC vD.
under eq_bigr do rewrite -sum1dep_card big_mkcondr.
rewrite exchange_big; apply: leq_sum => C core.
apply: leq_trans (leq_add (leqnn _) (territory_border core)).
apply: leq_trans (leq_card_setU _ _); rewrite -setIUl -big_mkcondr sum1dep_card.
by rewrite setIdE setIC subset_leq_card // setSI //; apply/subsetP=> v; rewrite inE.
Qed.

(* prop-one-more-root, multiplied by 2|T| *)
Lemma one_more_root N best : (forall v, v \in T -> best <= nu (v |: N)) ->
  #|T| * (2 * best) <= #|T| * nu N + (#|T| + nu N * l).
Proof.
move=> least; apply: leq_trans (leq_add (leqnn _) (few_touched N)).
rewrite -2!sum_nat_const -big_split; apply: leq_sum => v /least le.
by apply: leq_trans (new_cores_merge N v); rewrite leq_pmul2l.
Qed.

(* Every minimum cut is the cut of a small fragment. *)
Lemma unseen_cut N Q : is_graph G -> is_cut G T Q -> #|Q| = l -> N \subset Q -> 0 < nu N.
Proof.
move=> graph cutQ size NQ; have [X [frag XQ]] := cut_has_fragment lT cutQ (eq_leq size).
have [frag' same] := far_side_fragment lT graph frag; have /fragmentP[XT _ _ _] := frag.
have room : #|T| - l = #|X| + #|far_side G T X|.
  by rewrite -(card_sides G XT) XQ size addnAC addnK.
suff [Y /unseen_holds_core[C core _]] : exists Y, unseen N Y by apply/card_gt0P; exists C.
have /orP[small|small] := leq_total #|X| #|far_side G T X|; [exists X|exists (far_side G T X)];
  by apply/and3P; rewrite ?same XQ room mul2n -addnn ?leq_add2l ?leq_add2r.
Qed.
End SmallCores.
