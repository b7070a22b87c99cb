(* Cuts and domination (chapter 1), in the forms that the proofs use. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma card_sum (I : finType) (X : {set I}) : #|X| = \sum_i (i \in X).
Proof. by rewrite -sum1_card big_mkcond; apply: eq_bigr => i _; case: (i \in X). Qed.

Section Graphs.
Variables (V : finType) (G : rel V).
Implicit Types (Q S T U W X : {set V}).

Lemma GammaP X v : reflect (v \notin X /\ exists2 u, u \in X & G u v) (v \in Gamma G X).
Proof. by rewrite inE; apply: (iffP andP) => -[? /exists_inP]. Qed.

(* No edge of G[W] leaves X. *)
Definition sealed W X := forall u v, u \in W -> v \in W -> G u v -> u \in X -> v \in X.

Lemma sealedS W W' X : W' \subset W -> sealed W X -> sealed W' X.
Proof. by move=> /subsetP sub seal u v /sub uW /sub vW; apply: seal. Qed.

Lemma sealed_connect W X u v : sealed W X -> connect (induced G W) u v -> u \in X -> v \in X.
Proof.
move=> seal /connectP[p]; elim: p u => [|x p IH] u /=; first by move=> _ ->.
by move=> /andP[/and3P[uW xW ux] px] vp uX; apply: IH px vp (seal _ _ uW xW ux uX).
Qed.

Lemma connectedP W :
  reflect {in W &, forall u v, connect (induced G W) u v} (connected G W).
Proof.
apply: (iffP forall_inP) => [all u v /all /forall_inP|all u uW]; first exact.
by apply/forall_inP=> v; apply: all.
Qed.

Lemma disconnectedP W :
  reflect (exists X u v, [/\ X \subset W, sealed W X, u \in X, v \in W & v \notin X])
          (~~ connected G W).
Proof.
apply: (iffP idP) => [|[X [u [v [XW seal uX vW vX]]]]]; last first.
  apply: contra vX => /connectedP/(_ u v (subsetP XW _ uX) vW).
  by move/(sealed_connect seal); apply.
case/forall_inPn=> u uW /forall_inPn[v vW uv].
exists [set x in W | connect (induced G W) u x], u, v; split=> //.
- by apply/subsetP=> x; rewrite inE => /andP[].
- move=> x y xW yW xy; rewrite !inE xW yW /= => ux.
  by apply: connect_trans ux (connect1 _); rewrite /induced xW yW.
- by rewrite inE uW connect0.
- by rewrite inE vW.
Qed.

Lemma k_connectedP k U :
  reflect ([|| k < #|U|, k == 0 | (k == 1) && (#|U| == 1)] /\ forall Q, is_cut G U Q -> k <= #|Q|)
          (k_connected k G U).
Proof. by apply: (iffP andP) => -[big /forall_inP]. Qed.

Lemma k_connected_cut k U Q : k_connected k G U -> is_cut G U Q -> k <= #|Q|.
Proof. by case/k_connectedP=> _; apply. Qed.

Lemma k_connected_size k U : k_connected k G U -> k <= #|U|.
Proof. by case/andP=> /or3P[/ltnW|/eqP->|/andP[/eqP-> /eqP->]]. Qed.

Lemma k_connected0 U : k_connected 0 G U.
Proof. by apply/k_connectedP; rewrite orbT. Qed.

Lemma k_connectedW k l U : l <= k -> k_connected k G U -> k_connected l G U.
Proof.
move=> lk /k_connectedP[big cuts]; apply/k_connectedP; split; last first.
  by move=> Q /cuts; apply: leq_trans.
case/or3P: big lk => [big lk|/eqP->|/andP[/eqP-> /eqP->]]; last by case: l => [|[]].
  by rewrite (leq_ltn_trans lk big).
by rewrite leqn0 => ->; rewrite orbT.
Qed.

(* Whatever fences a off from b in a k-connected graph has k nodes. *)
Lemma fence k U Q X a b : k_connected k G U -> sealed (U :\: Q) X ->
  a \in U :\: Q -> b \in U :\: Q -> a \in X -> b \notin X -> k <= #|U :&: Q|.
Proof.
move=> kU seal aW bW aX bX; apply: k_connected_cut kU _.
rewrite /is_cut subsetIl setDIr setDv set0U /=; apply: contra bX.
by move/connectedP/(_ a b aW bW)/(sealed_connect seal); apply.
Qed.

Lemma dominatingP m T :
  reflect (forall v, v \notin T -> m <= #|neighbours G v :&: T|) (dominating m G T).
Proof. exact: forall_inP. Qed.

Lemma dominatingW k m T : k <= m -> dominating m G T -> dominating k G T.
Proof. by move=> km /dominatingP dom; apply/dominatingP=> v /dom; apply: leq_trans. Qed.

Lemma dominatingS m T U : T \subset U -> dominating m G T -> dominating m G U.
Proof.
move=> TU /dominatingP dom; apply/dominatingP=> v /(contra (subsetP TU v)) /dom.
by move/leq_trans; apply; rewrite subset_leq_card ?setIS.
Qed.

Hypothesis graph : is_graph G.

(* When fewer than m nodes fail, a survivor has a surviving terminal on its own side. *)
Lemma terminal_on_side m T U Q X v : dominating m G T -> T \subset U -> #|Q| < m ->
  sealed (U :\: Q) X -> v \in U :\: Q -> exists2 t, t \in T :\: Q & (t \in X) = (v \in X).
Proof.
move=> /dominatingP dom /subsetP TU few seal vW; have /setDP[vU vQ] := vW.
have [vT|vT] := boolP (v \in T); first by exists v; rewrite // inE vQ.
have /subsetPn[t] : ~~ (neighbours G v :&: T \subset Q).
  by apply: contraL few => /subset_leq_card/(leq_trans (dom v vT)); rewrite leqNgt.
rewrite !inE => /andP[vt tT] tQ; exists t; first by rewrite inE tQ.
have tW : t \in U :\: Q by rewrite inE tQ TU.
by apply/idP/idP; apply: seal; rewrite // graph.1.
Qed.

(* A cut of fewer than m nodes has terminals on both sides. *)
Lemma cut_parts_terminals m T U Q : dominating m G T -> T \subset U -> #|Q| < m ->
  ~~ connected G (U :\: Q) -> exists X a b,
  [/\ X \subset U :\: Q, sealed (U :\: Q) X, a \in T :\: Q, b \in T :\: Q
    & (a \in X) && (b \notin X)].
Proof.
move=> dom TU few /disconnectedP[X [u [v [XW seal uX vW vX]]]].
have [a aT aX] := terminal_on_side dom TU few seal (subsetP XW _ uX).
have [b bT bX] := terminal_on_side dom TU few seal vW.
by exists X, a, b; rewrite aX bX uX vX.
Qed.

Lemma small_cut_in_terminals m k T U Q : dominating m G T -> T \subset U ->
  k_connected k G T -> #|Q| < m -> is_cut G U Q -> k <= #|T :&: Q|.
Proof.
move=> dom TU kT few /andP[_ /(cut_parts_terminals dom TU few)].
move=> [X [a [b [_ seal aT bT /andP[aX bX]]]]].
exact: fence kT (sealedS (setSD _ TU) seal) aT bT aX bX.
Qed.
End Graphs.
