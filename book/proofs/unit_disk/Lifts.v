(* Bridges, lifts and traces: what a purchase leaves of the root's family (chapter 17).
   In prop-lifted-family we apply the uncrossing lemma to the terminals T :|: S, where the prose
   counts the jumping edges afresh. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Deficient Uncrossing.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Traces.
Variables (V : finType) (G : rel V).
Implicit Types (S T U X : {set V}) (A B : biset V) (F : {set biset V}).

Definition trace T B : biset V := (inside B :&: T, outer B :&: T).

(* The book's F^S: the lifts of the members of F that S does not bridge. *)
Definition lifted_family T F S := [set lifted G S A | A in F & ~~ bridges_biset G T S A].

Lemma trace_meet T A B : trace T (meet A B) = meet (trace T A) (trace T B).
Proof. by rewrite /trace /meet /= -!setIIl. Qed.

Lemma trace_join T A B : trace T (join A B) = join (trace T A) (trace T B).
Proof. by rewrite /trace /join /= !setIUl. Qed.

Lemma trace_minus T A B : trace T (minus A B) = minus (trace T A) (trace T B).
Proof. by congr pair; apply/setP=> x; rewrite !inE; case: (x \in T); rewrite ?andbT ?andbF. Qed.

Lemma trace_trace T U B : T \subset U -> trace T (trace U B) = trace T B.
Proof. by move=> TU; rewrite /trace /= -!setIA (setIidPr TU). Qed.

Lemma cut_trace T B : cut (trace T B) = cut B :&: T.
Proof. by apply/setP=> x; rewrite !inE; case: (x \in T); rewrite ?andbT ?andbF. Qed.

Lemma contained_trace T A B : contained A B -> contained (trace T A) (trace T B).
Proof. by case/andP=> iAB oAB; rewrite /contained !setSI. Qed.

Lemma unjumped_trace T B : unjumped G T B -> unjumped G T (trace T B).
Proof. by move=> jB u v /setIP[uB _] vT uv; rewrite inE (jB u). Qed.

(* More nodes never destroy a bridging path. *)
Lemma bridges_bisetS T S X A : S \subset X -> bridges_biset G T S A -> bridges_biset G T X A.
Proof.
move=> SX /exists_inP[s sA /exists_inP[t tA st]]; apply/exists_inP; exists s => //.
apply/exists_inP; exists t => //; apply: connect_sub st => u v /and3P[uW vW uv].
have /subsetP sub := setSD (cut A) (setUS T SX).
by apply: connect1; rewrite /induced !sub.
Qed.

Lemma bridgesS T S X F : S \subset X -> bridges G T S F -> bridges G T X F.
Proof. by move=> SX /forall_inP all; apply/forall_inP=> A /all; apply: bridges_bisetS. Qed.

Lemma lifted_family_eq0 T F S : (lifted_family T F S == set0) = bridges G T S F.
Proof.
rewrite imset_eq0; apply/eqP/forall_inP=> [/setP none A AF|all].
  by have := none A; rewrite !inE AF => /negbFE.
by apply/setP=> A; rewrite !inE; case: (boolP (A \in F)) => // /all ->.
Qed.

(* A path that avoids the cut of B cannot leave B without a jump. *)
Lemma trace_not_bridged T S B : inside B \subset outer B -> unjumped G (T :|: S) B ->
  cut B \subset T -> ~~ bridges_biset G T S (trace T B).
Proof.
move=> /subsetP nB /unjumped_sealed seal BT; apply/exists_inPn=> s /setIP[sB _].
apply/exists_inPn=> t /setDP[tT]; rewrite cut_trace (setIidPl BT); apply: contra => st.
by rewrite inE nB // (sealed_connect seal st).
Qed.

Lemma trace_lifted T S A : S \subset ~: T -> biset_on T A -> trace T (lifted G S A) = A.
Proof.
case: A => A Ap; rewrite -disjoints_subset => ST /andP[/= nA AT].
rewrite /trace /= !setIUl setIAC (disjoint_setI0 ST) set0I !setU0.
by rewrite (setIidPl AT) (setIidPl (subset_trans nA AT)).
Qed.

Lemma cut_lifted T S A : S \subset ~: T -> biset_on T A -> cut (lifted G S A) = cut A.
Proof.
move=> /subsetP ST /andP[_ /subsetP AT]; apply/setP=> x; rewrite !in_setD !in_setU in_setI.
have [/ST|] := boolP (x \in S); last by rewrite !orbF.
rewrite inE => /(contra (AT x))/negbTE->.
by case: (x \in Gamma _ _); rewrite ?orbT ?andbF.
Qed.
End Traces.

Section Purchase.
Variables (V : finType) (G : rel V) (l m : nat) (T : {set V}) (r : V).
Hypotheses (graph : is_graph G) (lm : l < m) (dom : dominating m G T).
Hypotheses (lT : k_connected l G T) (rT : r \in T).
Implicit Types (S X : {set V}) (A B : biset V) (F : {set biset V}).

(* The terminals stay l-connected, whatever we buy. *)
Lemma purchase_connected S : k_connected l G (T :|: S).
Proof. exact: (still_connected graph lm dom lT (subsetUl T S)). Qed.

Lemma purchase_root S : r \in T :|: S.
Proof. by rewrite inE rT. Qed.

Let rootP := root_familyP lT rT.
Let root_afterP S := root_familyP (purchase_connected S) (purchase_root S).

(* Domination: a non-terminal has a terminal neighbour outside any set of l nodes. *)
Lemma terminal_neighbour v (Q : {set V}) : v \notin T -> #|Q| = l ->
  exists t, [/\ t \in T, t \notin Q & G v t].
Proof.
move=> /(dominatingP _ _ _ dom) many Ql; have /subsetPn[t] : ~~ (neighbours G v :&: T \subset Q).
  by apply: contraL lm => /subset_leq_card/(leq_trans many); rewrite Ql leqNgt.
by rewrite !inE => /andP[vt tT] tQ; exists t.
Qed.

Lemma deficient_cut_terminals B : B \in deficient_for l G T r -> cut B \subset T.
Proof. by rewrite !inE => /andP[/and5P[_ _ _ /eqP<- _] _]; apply: subsetIr. Qed.

(* prop-bridging-covers: the trace of a deficient biset is in the root's family. *)
Lemma trace_in_root_family B : B \in deficient_for l G T r -> trace T B \in root_family l G T r.
Proof.
move=> dB; have /(deficiency_test lT rT)[[nB bT rB jB] Bl] := dB; apply/rootP; split=> //.
- by rewrite /biset_on setSI ?subsetIr.
- by rewrite inE negb_and rB.
- exact: unjumped_trace.
by rewrite cut_trace (setIidPl (deficient_cut_terminals dB)).
Qed.

(* A bought node inside a member of the new family has a terminal neighbour inside. *)
Lemma inner_terminal_neighbour S B v : B \in root_family l G (T :|: S) r ->
  v \in inside B -> v \notin T -> exists2 t, t \in inside B :&: T & G v t.
Proof.
move=> /root_afterP[_ _ _ jB Bl] vB /terminal_neighbour/(_ Bl)[t [tT + vt]].
by rewrite inE (jB v) ?inE ?tT // andbT negbK => tB; exists t; rewrite // inE tB.
Qed.

(* What is deficient after a purchase was deficient before it. *)
Lemma deficient_before S B : B \in root_family l G (T :|: S) r -> B \in deficient_for l G T r.
Proof.
move=> dB; have /root_afterP[/andP[nB _] /set0Pn[v vB] rB jB Bl] := dB.
apply/(deficiency_test lT rT); split=> //; split=> //; last exact: unjumpedS (subsetUl _ _) jB.
apply/set0Pn; have [vT|] := boolP (v \in T); first by exists v; rewrite inE vB.
by case/(inner_terminal_neighbour dB vB)=> t; exists t.
Qed.

(* No bought node touches it. *)
Lemma bought_does_not_touch S B v :
  B \in root_family l G (T :|: S) r -> v \in S -> ~~ touches G T v B.
Proof.
move=> dB vS; apply/setDP=> -[/GammaP[vB [u uB uv]] /negP[]]; case/root_afterP: (dB) => _ _ _ jB _.
apply: (subsetP (deficient_cut_terminals (deficient_before dB))).
by rewrite inE vB (jB u) // inE vS orbT.
Qed.

Section Bought.
Variable S : {set V}.
Hypothesis ST : S \subset ~: T.

Let bought v : v \in S -> v \notin T.
Proof. by move/(subsetP ST); rewrite inE. Qed.

(* prop-lift: no edge of G[T :|: S] jumps the cut of a lift. *)
Lemma lift_unjumped A : A \in root_family l G T r -> ~~ bridges_biset G T S A ->
  unjumped G (T :|: S) (lifted G S A).
Proof.
move=> dA unbridged; have /rootP[/andP[_ /subsetP AT] _ _ _ Al] := dA.
have /subsetP iAT := root_family_inside lT rT dA.
pose W := (T :|: S) :\: cut A.
pose reached v := exists2 s, s \in inside A & connect (induced G W) s v.
have step u v : u \in W -> v \in W -> G u v -> reached u -> reached v.
  move=> uW vW uv [s sA su]; exists s => //.
  by apply: connect_trans su (connect1 _); rewrite /induced uW vW.
have terminal t : t \in T -> t \in W -> reached t -> t \in inside A.
  move=> tT /setDP[_ tQ] [s sA st]; apply: contraR unbridged => tA.
  apply/exists_inP; exists s => //; apply/exists_inP; exists t => //.
  by move: tQ; rewrite !inE tA tT andbT.
have inner u : u \in inside A -> u \in W /\ reached u.
  by move=> uA; split; [rewrite !inE uA iAT | exists u].
have lift u : u \in inside (lifted G S A) -> u \in W /\ reached u.
  case/setUP=> [/inner//|/setIP[uS /GammaP[_ [s /inner[sW rs] su]]]].
  have uW : u \in W by rewrite !inE uS orbT (contraNF (AT u)) ?andbF ?bought.
  by split; last exact: step su rs.
move=> u v /lift[uW ru] vU uv; apply/setUP; have [|vA] := boolP (v \in outer A); first by left.
have vW : v \in W by rewrite 2!inE (negbTE vA) andbF.
have rv := step _ _ uW vW uv ru.
have viA : v \notin inside A by apply: contra vA; apply/subsetP; case/rootP: dA => /andP[].
case/setUP: vU => [vT|vS]; first by rewrite terminal in viA.
have [t [tT tQ vt]] := terminal_neighbour (bought vS) Al.
have tW : t \in W by rewrite inE tQ inE tT.
right; rewrite inE vS; apply/GammaP; split=> //; exists t; last by rewrite graph.1.
exact: terminal (step _ _ vW tW vt rv).
Qed.

(* prop-lift: a lift is in the root's family of the new terminals. *)
Lemma lift_in_root_family A : A \in root_family l G T r -> ~~ bridges_biset G T S A ->
  lifted G S A \in root_family l G (T :|: S) r.
Proof.
move=> dA /(lift_unjumped dA) jA; have /rootP[onA a rA _ Al] := dA; have /andP[nA AT] := onA.
apply/root_afterP; split; rewrite ?(cut_lifted _ ST) //.
- by rewrite /biset_on setSU // setUSS ?subsetIl.
- by rewrite setU_eq0 negb_and a.
by rewrite in_setU in_setI (negbTE rA) (contraTF (@bought r)).
Qed.

(* trace-lemma: each member of the new family is the lift of its own trace. *)
Lemma lifted_trace B : B \in root_family l G (T :|: S) r -> lifted G S (trace T B) = B.
Proof.
move=> dB; have /root_afterP[/andP[nB /subsetP BU] _ _ jB _] := dB.
have /subsetP BT := deficient_cut_terminals (deficient_before dB).
have same v : v \notin T -> (v \in outer B) = (v \in inside B).
  move=> vT; apply/idP/idP=> [vB|/(subsetP nB)//].
  by apply: contraR vT => vi; rewrite BT // inE vi.
rewrite /lifted /=; have -> : S :&: Gamma G (inside B :&: T) = inside B :\: T.
  apply/setP=> v; apply/setIP/setDP=> [[vS /GammaP[_ [u /setIP[uB _] uv]]]|[vB vT]].
    by rewrite -same ?bought // (jB u) // inE vS orbT.
  split; first by have := BU v (subsetP nB v vB); rewrite inE (negbTE vT).
  have [t tB vt] := inner_terminal_neighbour dB vB vT.
  by apply/GammaP; split; [rewrite inE vB | exists t; rewrite // graph.1].
rewrite setID [RHS]surjective_pairing; congr pair; apply/setP=> v; rewrite !inE.
by have [|/same->] := boolP (v \in T); rewrite ?andbT ?orbF ?andbF.
Qed.

(* trace-lemma, for a subfamily: F^S holds the new members whose traces are in F. *)
Lemma in_lifted_family F B : F \subset root_family l G T r ->
  (B \in lifted_family G T F S) = (B \in root_family l G (T :|: S) r) && (trace T B \in F).
Proof.
move=> /subsetP FD; apply/imsetP/andP=> [[A /setIdP[AF unbridged] ->]|[dB BF]].
  by rewrite lift_in_root_family ?FD // trace_lifted //; case/FD/rootP: AF.
exists (trace T B); last by rewrite lifted_trace.
have /root_afterP[/andP[nB _] _ _ jB _] := dB.
by rewrite inE BF trace_not_bridged // (deficient_cut_terminals (deficient_before dB)).
Qed.

(* trace-lemma *)
Lemma root_family_after : root_family l G (T :|: S) r = lifted_family G T (root_family l G T r) S.
Proof.
apply/setP=> B; rewrite in_lifted_family //; apply/esym/andb_idr.
by move/deficient_before/trace_in_root_family.
Qed.

(* prop-bridging-covers: 2 and 3 are equivalent. *)
Lemma bridges_root_family :
  bridges G T S (root_family l G T r) = (root_family l G (T :|: S) r == set0).
Proof. by rewrite root_family_after lifted_family_eq0. Qed.

(* prop-bridging-covers: 1 and 2 are equivalent. *)
Lemma covers_is_bridges :
  covers G T S (deficient_for l G T r) = bridges G T S (root_family l G T r).
Proof.
apply/idP/idP=> [/forall_inP covered|/forall_inP bridged].
  rewrite bridges_root_family; apply: contraT => /set0Pn[B dB].
  by have /exists_inP[v /(bought_does_not_touch dB)/negP] := covered _ (deficient_before dB).
apply/forall_inP=> B dB; apply: contraLR (bridged _ (trace_in_root_family dB)).
have /(deficiency_test lT rT)[[nB _ _ jB] _] := dB; move=> /exists_inPn untouched.
apply: trace_not_bridged (deficient_cut_terminals dB) => // u v uB /setUP[|vS] => [|uv].
  exact: jB.
apply/(subsetP nB); apply: contraR (untouched _ vS) => vB.
by rewrite /touches inE bought //; apply/GammaP; split=> //; exists u.
Qed.

Section Family.
Variable F : {set biset V}.
Hypothesis FD : F \subset root_family l G T r.

(* prop-lifted-family, in three parts. *)
Lemma lifted_family_subset : lifted_family G T F S \subset root_family l G (T :|: S) r.
Proof. by apply/subsetP=> B; rewrite in_lifted_family // => /andP[]. Qed.

Lemma lifted_family_intersecting :
  intersecting T F -> intersecting (T :|: S) (lifted_family G T F S).
Proof.
move=> inter A B; rewrite !in_lifted_family // => /andP[dA AF] /andP[dB BF].
move/(root_family_intersecting (purchase_connected S) (purchase_root S) dA dB)=> [dI ->].
rewrite dI trace_meet trace_join; apply: inter => //; rewrite -trace_meet.
exact/(root_family_terminal lT rT)/trace_in_root_family/deficient_before/dI.
Qed.

Lemma lifted_family_uncrossable : uncrossable F -> uncrossable (lifted_family G T F S).
Proof.
have terminal B : trace T B \in F -> inside B :&: (T :|: S) != set0.
  by move/(subsetP FD)/rootP=> [_ + _ _ _]; apply: subset_neq0; rewrite setIS ?subsetUl.
have inter := root_family_intersecting (purchase_connected S) (purchase_root S).
have co := root_family_co_crossing (purchase_connected S) (purchase_root S) graph.
move=> uncross A B; rewrite !in_lifted_family // => /andP[dA AF] /andP[dB BF].
have := uncross _ _ AF BF; rewrite -trace_meet -trace_join -!trace_minus => -[[IF UF]|[ABF BAF]].
  by left; have [-> ->] := inter _ _ dA dB (terminal _ IF).
by right; have [-> ->] := co _ _ dA dB (terminal _ ABF) (terminal _ BAF).
Qed.
End Family.
End Bought.
End Purchase.

(* prop-lifted-family: further nodes X bridge F^S exactly when S :|: X bridges F. *)
Lemma bridges_lifted_family (V : finType) (G : rel V) l m (T : {set V}) r :
  is_graph G -> l < m -> dominating m G T -> k_connected l G T -> r \in T ->
  forall (S X : {set V}) (F : {set biset V}),
  S \subset ~: T -> X \subset ~: (T :|: S) -> F \subset root_family l G T r ->
  bridges G (T :|: S) X (lifted_family G T F S) = bridges G T (S :|: X) F.
Proof.
move=> graph lm dom lT rT S X F ST XU FD; have TU := subsetUl T S.
have domU := dominatingS TU dom; have lU := purchase_connected graph lm dom lT S.
have rU := purchase_root rT S.
have SXT : S :|: X \subset ~: T by rewrite subUset ST (subset_trans XU) ?setCS.
suff same : lifted_family G (T :|: S) (lifted_family G T F S) X = lifted_family G T F (S :|: X).
  by rewrite -[LHS]lifted_family_eq0 same lifted_family_eq0.
apply/setP=> B; have FS := lifted_family_subset graph lm dom lT rT ST FD.
rewrite [LHS](in_lifted_family graph lm domU lU rU XU _ FS).
rewrite (in_lifted_family graph lm dom lT rT ST _ FD).
rewrite (in_lifted_family graph lm dom lT rT SXT _ FD) (trace_trace _ TU) setUA.
apply: andb_id2l => dB.
by rewrite trace_in_root_family // (deficient_before graph lm domU lU rU dB).
Qed.
