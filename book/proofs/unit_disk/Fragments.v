(* Fragments are the sides of the minimum cuts, the cores are the minimal fragments, and two
   fragments that cross meet in a fragment (chapter 14). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Deficient.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Fragments.
Variables (V : finType) (G : rel V) (l : nat) (T : {set V}).
Implicit Types (Q X Y : {set V}) (A C : biset V).

(* The book's N(X) and X^*, and the biset of a fragment. *)
Local Notation N X := (Gamma G X :&: T).
Definition far_side X := T :\: (X :|: Gamma G X).
Definition fragment_biset X : biset V := (X, X :|: N X).

Lemma far_sideP X v :
  reflect [/\ v \in T, v \notin X & v \notin Gamma G X] (v \in far_side X).
Proof. by rewrite in_setD in_setU negb_or andbC; apply: and3P. Qed.

Lemma closure_mono X Y : X \subset Y -> X :|: Gamma G X \subset Y :|: Gamma G Y.
Proof.
move=> /subsetP XY; apply/subsetP=> v; rewrite !in_setU => /orP[/XY-> //|/GammaP[_ [u /XY uY uv]]].
by have [//|vY] := boolP (v \in Y); apply/GammaP; split=> //; exists u.
Qed.

Lemma far_side_anti X Y : X \subset Y -> far_side Y \subset far_side X.
Proof. by move/closure_mono; apply: setDS. Qed.

Lemma GammaU X Y : Gamma G (X :|: Y) = (Gamma G X :|: Gamma G Y) :\: (X :|: Y).
Proof.
apply/setP=> v; rewrite !inE; case: (v \in X); case: (v \in Y) => //=.
apply/exists_inP/orP=> [[u /setUP[] ? ?]|[] /exists_inP[u uX ?]].
- by left; apply/exists_inP; exists u.
- by right; apply/exists_inP; exists u.
all: by exists u; rewrite // inE uX ?orbT.
Qed.

Lemma far_sideU X Y : far_side (X :|: Y) = far_side X :&: far_side Y.
Proof.
rewrite /far_side GammaU; move: (Gamma G X) (Gamma G Y) => GX GY; apply/setP=> v; rewrite !inE.
by case: (v \in X); case: (v \in Y); case: (v \in GX); case: (v \in GY); case: (v \in T).
Qed.

(* A set of terminals, its neighbours and its far side make up all the terminals. *)
Lemma card_sides X : X \subset T -> #|X| + #|N X| + #|far_side X| = #|T|.
Proof.
move=> /subsetP XT; rewrite !card_sum -!big_split; apply: eq_bigr => v _; rewrite !inE /=.
by case vX: (v \in X); [rewrite XT | case: (v \in T); case: [exists _ in _, _]].
Qed.

Lemma fragmentP X :
  reflect [/\ X \subset T, exists a, a \in X, exists b, b \in far_side X & #|N X| = l]
          (fragment l G T X).
Proof. by apply: (iffP and4P) => -[? /set0Pn ? /set0Pn ? /eqP ?]. Qed.

Lemma fragment_cut X : fragment l G T X -> is_cut G T (N X).
Proof.
case/fragmentP=> XT [a aX] [b /far_sideP[bT bX bG]] _; rewrite /is_cut subsetIr.
apply/disconnectedP; exists X, a, b; split=> //; last by rewrite in_setD in_setI (negbTE bG).
  by apply/subsetP=> v vX; rewrite !inE vX (subsetP XT).
exact: sealed_Gamma.
Qed.

(* biset-inequalities for neighbourhoods. The common neighbours of X and Y count for X :&: Y. *)
Lemma neighbours_submodular_common X Y :
  #|N (X :|: Y)| + #|N (X :&: Y) :|: N X :&: N Y| <= #|N X| + #|N Y|.
Proof.
have /subsetP nearX := closure_mono (subsetIl X Y).
have /subsetP nearY := closure_mono (subsetIr X Y).
rewrite GammaU !card_sum -!big_split; apply: leq_sum => v _.
have apart (Z : {set V}) : ~~ ((v \in Z) && (v \in Gamma G Z)) by rewrite inE; case: (v \in Z).
move: (apart X) (apart Y) (apart (X :&: Y)) (introT implyP (nearX v)) (introT implyP (nearY v)).
move: (Gamma G X) (Gamma G Y) (Gamma G (X :&: Y)) => GX GY GI; rewrite !inE.
by case: (v \in X); case: (v \in Y); case: (v \in GX); case: (v \in GY); case: (v \in GI);
  case: (v \in T).
Qed.

Lemma cut_fragment_biset X : cut (fragment_biset X) = N X.
Proof. by apply/setP=> v; rewrite !inE; case: (v \in X). Qed.

Lemma fragment_biset_mono X Y : X \subset Y ->
  contained (fragment_biset X) (fragment_biset Y).
Proof.
move=> XY; rewrite /contained /= XY !setUIr setISS ?setSU //; exact: closure_mono.
Qed.

(* prop-cores-are-fragments, part 1, second sentence *)
Lemma fragment_deficient X : fragment l G T X -> fragment_biset X \in deficient l G T.
Proof.
case/fragmentP=> /subsetP XT [a aX] [b /far_sideP[bT bX bG]] size; apply/deficientP.
rewrite cut_fragment_biset; split=> //; [exact: subsetUl | by exists a; rewrite ?XT |].
by exists b; rewrite // in_setU in_setI (negbTE bG) orbF.
Qed.

Hypothesis lT : k_connected l G T.

(* If neither X nor its far side is empty, then X has at least l neighbours. *)
Lemma side_neighbours X a b : X \subset T -> a \in X -> b \in far_side X -> l <= #|N X|.
Proof.
by move=> /subsetP XT aX /far_sideP[bT bX bG]; apply: many_neighbours lT aX (XT _ aX) bT bX bG.
Qed.

(* If those neighbours lie among l nodes, then X is a fragment with exactly that cut. *)
Lemma fragment_within Q X a b : X \subset T -> a \in X -> b \in far_side X ->
  N X \subset Q -> #|Q| <= l -> fragment l G T X /\ N X = Q.
Proof.
move=> XT aX bX NQ Ql; have many := side_neighbours XT aX bX.
have /eqP NX : N X == Q by rewrite eqEcard NQ (leq_trans Ql).
split=> //; apply/fragmentP; split=> //; [by exists a | by exists b |].
by apply/eqP; rewrite eqn_leq many NX Ql.
Qed.

(* prop-fragments: a union of some but not all of the parts that Q leaves is a fragment. *)
Lemma parts_fragment Q X a b : #|Q| <= l -> X \subset T :\: Q -> sealed G (T :\: Q) X ->
  a \in X -> b \in T :\: Q -> b \notin X -> fragment l G T X /\ N X = Q.
Proof.
move=> Ql XW seal aX /setDP[bT bQ] bX; have NQ := Gamma_sealed XW seal.
apply: (@fragment_within _ _ a b) => //; first exact: subset_trans XW (subsetDl _ _).
by apply/far_sideP; split=> //; apply: contra bQ => bG; rewrite (subsetP NQ) // inE bG.
Qed.

Lemma cut_has_fragment Q : is_cut G T Q -> #|Q| <= l -> exists X, fragment l G T X /\ N X = Q.
Proof.
case/andP=> _ /disconnectedP[X [a [b [XW seal aX bW bX]]]] Ql.
by exists X; apply: parts_fragment aX bW bX.
Qed.

(* prop-fragments: the far side of a fragment is a fragment with the same cut. *)
Lemma far_side_fragment X : is_graph G -> fragment l G T X ->
  fragment l G T (far_side X) /\ N (far_side X) = N X.
Proof.
move=> graph /fragmentP[/subsetP XT [a aX] [b bX] size]; move: bX.
have -> : far_side X = T :\: N X :\: X by rewrite setDIr setDv setU0 setDDl setUC.
move=> bX; apply: (@parts_fragment _ _ b a) => //; rewrite ?size ?subsetDl //.
- exact/(sealed_rest graph)/sealed_Gamma.
- by rewrite !inE aX XT.
by rewrite in_setD aX.
Qed.

(* prop-cores-are-fragments, part 1, first sentence *)
Lemma deficient_fragment A : A \in deficient l G T ->
  fragment l G T (inside A :&: T) /\ N (inside A :&: T) = cut A.
Proof.
move=> defA; have [b /far_sideP bA] := deficient_far defA.
have /deficientP[_ [a aA aT] _ GA size] := defA.
apply: (@fragment_within _ _ a b); rewrite ?subsetIr ?size //; first by rewrite inE aA.
  exact: subsetP (far_side_anti (subsetIl _ _)) _ bA.
rewrite -GA; apply/subsetP=> v /setIP[/GammaP[vA [u /setIP[uA _] uv]] vT].
by rewrite inE vT andbT in vA; rewrite inE vT andbT; apply/GammaP; split=> //; exists u.
Qed.

Lemma fragment_contained A : A \in deficient l G T ->
  contained (fragment_biset (inside A :&: T)) A.
Proof.
move=> defA; have /deficientP[nested _ _ _ _] := defA.
by rewrite /contained /= (deficient_fragment defA).2 subsetIl subUset subsetDl subIset ?nested.
Qed.

(* prop-cores-are-fragments, part 2 *)
Lemma core_fragment C : C \in cores (deficient l G T) ->
  minset (fragment l G T) (inside C) /\ C = fragment_biset (inside C).
Proof.
case/coresP=> defC least; have [fragX _] := deficient_fragment defC.
have <- := least _ (fragment_deficient fragX) (fragment_contained defC).
split=> //=; apply/minsetP; split=> // Y fragY /fragment_biset_mono YX.
have <- := least _ (fragment_deficient fragY) (contained_trans YX (fragment_contained defC)).
by apply/esym/setIidPl; case/fragmentP: fragY.
Qed.

(* Every fragment holds a core. *)
Lemma fragment_holds_core X : fragment l G T X ->
  exists2 C, C \in cores (deficient l G T) & inside C \subset X.
Proof. by case/fragment_deficient/core_exists=> C core /andP[CX _]; exists C. Qed.

(* prop-crossing-fragments. The cut of the intersection holds what the two cuts share. *)
Lemma crossing_fragments X Y : fragment l G T X -> fragment l G T Y -> X :&: Y != set0 ->
  far_side X :&: far_side Y != set0 \/ #|X :|: Y| <= #|T| - l ->
  fragment l G T (X :&: Y) /\ N X :&: N Y \subset N (X :&: Y).
Proof.
move=> /fragmentP[XT _ [b bX] sizeX] /fragmentP[YT _ _ sizeY] /set0Pn[a aXY] room.
have XYT : X :|: Y \subset T by rewrite subUset XT.
have many : l <= #|N (X :|: Y)|.
  have [none|[c far]] := set_0Vmem (far_side (X :|: Y)); last first.
    by apply: (@side_neighbours _ a c) => //; rewrite inE (setIP aXY).1.
  case: room; first by rewrite -far_sideU none eqxx.
  rewrite leq_subRL ?(k_connected_size lT) // -{1}(card_sides XYT) none cards0 addn0.
  by rewrite addnC leq_add2l.
have few : #|N (X :&: Y) :|: N X :&: N Y| <= l.
  rewrite -(leq_add2l l) -{2}sizeX -{2}sizeY.
  by apply: leq_trans (neighbours_submodular_common X Y); rewrite leq_add2r.
have far := subsetP (far_side_anti (subsetIl X Y)) _ bX.
have [frag ->] := fragment_within (subset_trans (subsetIl X Y) XT) aXY far (subsetUl _ _) few.
by rewrite subsetUr.
Qed.
End Fragments.
