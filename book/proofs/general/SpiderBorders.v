(* Clean bisets, named by their insides (chapter 7). The border of a set X is the value of the
   best clean biset with the inside X. Borders are submodular and posimodular, and by Menger's
   theorem they determine the level. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Menger.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Borders.
Variables (V : finType) (G : rel V) (r : V).
Implicit Types (T U W X Y : {set V}) (A : biset V).

(* X with its neighbours. *)
Definition around X := [set v | (v \in X) || [exists u in X, G u v]].

(* The neighbours of X in W other than the root, plus the edges from X to the root.
   X need not lie within W. *)
Definition border W X := #|Gamma G X :&: (W :\ r)| + #|X :&: neighbours G r|.
Definition enclose W X : biset V := (X :&: W, around X :&: (W :\ r)).

Lemma aroundP X v : reflect (v \in X \/ exists2 u, u \in X & G u v) (v \in around X).
Proof. by rewrite inE; apply: (iffP orP) => -[|/exists_inP]; auto. Qed.

Lemma in_Gamma X v : (v \in Gamma G X) = (v \notin X) && (v \in around X).
Proof. by rewrite !inE; case: (v \in X). Qed.

Lemma around_self X v : v \in X -> v \in around X.
Proof. by move=> vX; apply/aroundP; left. Qed.

Lemma around_edge X u v : u \in X -> G u v -> v \in around X.
Proof. by move=> uX uv; apply/aroundP; right; exists u. Qed.

Lemma aroundS X Y v : X \subset Y -> v \in around X -> v \in around Y.
Proof. by move=> /subsetP XY /aroundP[/XY/around_self|[u /XY/around_edge]]; last apply. Qed.

Lemma aroundU X Y v : (v \in around (X :|: Y)) = (v \in around X) || (v \in around Y).
Proof.
apply/idP/orP=> [|[]]; try by apply: aroundS; rewrite ?subsetUl ?subsetUr.
by case/aroundP=> [/setUP[]/around_self|[u /setUP[]/around_edge]]; auto.
Qed.

Lemma borderS U W X : U \subset W -> border U X <= border W X.
Proof. by move=> UW; rewrite leq_add2r subset_leq_card // setIS // setSD. Qed.

Lemma borderU U W X : r \in U ->
  border (U :|: W) X = border U X + #|Gamma G X :&: (W :\: U)|.
Proof.
move=> rU; rewrite /border addnAC; congr (_ + _); move: (Gamma G X) => N.
rewrite !card_sum -big_split; apply: eq_bigr => v _; rewrite !inE.
by case: eqP => [->|_]; [rewrite rU !andbF | case: (v \in N); case: (v \in U); case: (v \in W)].
Qed.

Lemma border_sum W X : border W X =
  \sum_v ((v \notin X) && (v \in around X) && (v \in W :\ r) + (v \in X) && G r v).
Proof.
rewrite /border !card_sum -big_split; apply: eq_bigr => v _.
by rewrite !in_setI in_Gamma [v \in neighbours _ _]inE.
Qed.

(* biset-inequalities, for borders. *)
Lemma border_submodular W X Y :
  border W (X :&: Y) + border W (X :|: Y) <= border W X + border W Y.
Proof.
rewrite !border_sum -!big_split; apply: leq_sum => v _; rewrite aroundU in_setI in_setU /=.
move: (@around_self X v) (@around_self Y v) (aroundS (v := v) (subsetIl X Y)).
move: (aroundS (v := v) (subsetIr X Y)) => /implyP + /implyP + /implyP + /implyP.
by case: (v \in X) (v \in Y) (v \in around X) (v \in around Y) (v \in around (X :&: Y))
  (v \in W :\ r) (G r v) => [] [] [] [] [] [] [].
Qed.

Hypothesis graph : is_graph G.

Lemma border_posimodular W X Y :
  border W (X :\: around Y) + border W (Y :\: around X) <= border W X + border W Y.
Proof.
rewrite !border_sum -!big_split; apply: leq_sum => v _.
have away X1 X2 : (v \in around (X1 :\: around X2)) ==> (v \in around X1) && (v \notin X2).
  apply/implyP=> near; rewrite (aroundS (subsetDl _ _) near) /=.
  case/aroundP: near => [/setDP[_]|[u /setDP[_ + uv]]]; apply: contra; first exact: around_self.
  by move/around_edge; apply; rewrite graph.1.
move: (v \in W :\ r) (away X Y) (away Y X) (@around_self X v) (@around_self Y v) => b + +.
move=> + + /implyP + /implyP; rewrite !in_setD /=.
by case: (v \in X) (v \in Y) (v \in around X) (v \in around Y) (v \in around (X :\: _))
  (v \in around (Y :\: _)) b (G r v) => [] [] [] [] [] [] [] [].
Qed.

(* prop-rooted-clean, part 1, is this lemma with the next three. *)
Lemma border_le_value W A : r \in W -> biset_on W A -> r \notin outer A ->
  border W (inside A) <= value G W A.
Proof.
move=> rW /andP[/subsetP nested /subsetP AW] rA.
pose E := covering_edges G W A; pose to_root := [set e : V * V | e.2 == r].
rewrite /value -/E -(cardsID to_root E) addnCA addnC leq_add //.
  apply: leq_trans (leq_add (leqnn _) (leq_imset_card snd _)).
  apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP=> v.
  case/setIP=> /GammaP[vA [u uA uv]] /setD1P[vr vW]; rewrite in_setU in_setD vA /=.
  case: (boolP (v \in outer A)) => //= out; apply/imsetP; exists (u, v) => //.
  by rewrite !inE /induced /= vr vW uv uA out AW ?nested.
apply: leq_trans (leq_imset_card fst _); apply/subset_leq_card/subsetP=> u.
rewrite !inE graph.1 => /andP[uA ur]; apply/imsetP; exists (u, r) => //.
by rewrite !inE /induced /= rW ur uA rA eqxx AW ?nested.
Qed.

Lemma enclose_on W X : r \notin X -> biset_on W (enclose W X) /\ r \notin outer (enclose W X).
Proof.
move=> rX; split; last by rewrite in_setI setD11 andbF.
rewrite /biset_on /= andbC subIset ?subsetDl ?orbT //=; apply/subsetP=> v /setIP[vX vW].
by rewrite in_setI around_self // !inE vW (memPn rX).
Qed.

Lemma enclose_clean W X : clean G W r (enclose W X).
Proof.
apply/forall_inP=> -[u v]; rewrite inE /= => /and3P[/and3P[_ vW uv] /setIP[uX _]].
by rewrite in_setI (around_edge uX uv) !inE vW andbT negbK.
Qed.

Lemma enclose_value W X : value G W (enclose W X) <= border W X.
Proof.
apply: leq_add.
  apply/subset_leq_card/subsetP=> v; rewrite in_setD !in_setI in_Gamma in_setD1.
  by case: (v \in W); rewrite ?andbF ?andbT -?andbA.
apply: leq_trans (leq_imset_card (fun u => (u, r)) _); apply/subset_leq_card/subsetP=> -[u v] e.
move: (forall_inP (enclose_clean W X) _ e) (e) => /= /eqP->.
rewrite inE /= => /and3P[/and3P[_ _ ur] /setIP[uX _] _].
by apply/imsetP; exists u; rewrite // !inE uX graph.1.
Qed.

(* prop-spider-dominated *)
Lemma border_dominated k T U X v : dominating k G T -> T \subset U -> v \in X ->
  border U X < k -> exists2 t, t \in X & t \in T.
Proof.
move=> /dominatingP dom /subsetP TU vX small; apply/exists_inP.
apply: contraLR small => /exists_inPn free; rewrite -leqNgt.
apply: leq_trans (dom v (free v vX)) _; rewrite (cardsD1 r) addnC leq_add //.
  apply/subset_leq_card/subsetP=> t /setD1P[tr /setIP[]]; rewrite inE => vt tT.
  by rewrite in_setI in_Gamma (around_edge vX vt) (contraL (free t) tT) !inE tr TU.
case: (boolP (r \in _)) => // /setIP[]; rewrite inE graph.1 => rv _.
by apply/card_gt0P; exists v; rewrite !inE vX.
Qed.

(* What `opened` says about borders. *)
Lemma opened_border l W Z c X : opened l G W r Z c -> c \in W -> c \in X -> r \notin X ->
  [disjoint X & Z] -> l < border W X.
Proof.
move=> open cW cX rX XZ; have [on out] := enclose_on W rX.
apply: leq_trans (enclose_value W X); apply: open; rewrite ?enclose_clean // ?in_setI ?cX //.
by rewrite /= setIAC (disjoint_setI0 XZ) set0I.
Qed.

(* menger-bisets, for borders. *)
Lemma rooted_borderP l U T : r \in T -> T \subset U -> rooted_connected l G U T r <->
  forall X t, t \in X -> t \in T -> r \notin X -> l <= border U X.
Proof.
move=> rT /subsetP TU.
have menger t (tT : t \in T) := @menger_bisets V G U l t r graph (TU t tT) (TU r rT).
split=> [/forall_inP paths X t tX tT rX|wide].
  have tr := memPn rX t tX; have [on out] := enclose_on U rX.
  apply: leq_trans (enclose_value U X); apply: (menger t tT tr).1 => //.
    by rewrite paths // !inE tr.
  by rewrite in_setI tX TU.
apply/forall_inP=> t /setD1P[tr tT]; apply/(menger t tT tr) => A on tA rA.
apply: leq_trans (border_le_value (TU r rT) on rA); apply: wide tA tT _.
exact: contra (subsetP (biset_nested on) r) rA.
Qed.

Lemma leq_level k l U T : (l <= level k G U T r) = (l <= k) && rooted_connected l G U T r.
Proof.
rewrite /level /rooted_connected -big_andE.
by elim/big_rec2: _ => [|t b n _ IH]; rewrite ?andbT // leq_min IH andbCA.
Qed.

Lemma level_connected k U T : rooted_connected (level k G U T r) G U T r.
Proof. by have := leqnn (level k G U T r); rewrite leq_level => /andP[]. Qed.
End Borders.
