(* Witnesses, and the count behind the factor 15 = 5 * 3: a node touches at most five cores of an
   uncrossable family, and a minimal bridging set has fewer than three nodes that touch a core for
   each core (chapter 19). Nested sets are counted by induction, where the prose draws a tree. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Deficient Uncrossing Lifts.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* If any two sets that meet are nested, fewer than 2n of them lie within a set of n items. *)
Lemma few_nested_sets (I : finType) (L : {set {set I}}) : set0 \notin L ->
  (forall K M x, K \in L -> M \in L -> x \in K -> x \in M -> (K \subset M) || (M \subset K)) ->
  forall U : {set I}, U != set0 -> #|[set K in L | K \subset U]| < 2 * #|U|.
Proof.
move=> nonempty nested U; have [n] := ubnP #|U|; elim: n U => // n IH U /ltnSE Un U0.
pose part M := (M \in L) && (M \proper U).
have [M0 partM0|none] := pickP part; last first.
  apply: (@leq_ltn_trans #|[set U]|); last by rewrite cards1 (@leq_mul 2 1) ?card_gt0.
  apply/subset_leq_card/subsetP=> K /setIdP[KL KU].
  by have := none K; rewrite /part KL properEneq KU andbT inE => /negbFE.
have [M /maxsetP[/andP[ML MU] largest] _] := maxset_exists partM0.
have M_0 : M != set0 by apply: contraTneq ML => ->.
have sum : #|M| + #|U :\: M| = #|U| by rewrite -(cardsID M U) (setIidPr (proper_sub MU)).
have rest0 : U :\: M != set0 by rewrite setD_eq0 proper_subn.
have inM := IH M (leq_trans (proper_card MU) Un) M_0.
have /IH/(_ rest0) inrest : #|U :\: M| < n.
  by apply: leq_trans Un; rewrite -sum -add1n leq_add2r card_gt0.
rewrite -sum mulnDr; apply: leq_trans (leq_add inM inrest).
rewrite addSn addnS ltnS (cardsD1 U) -add1n leq_add ?leq_b1 //.
apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP=> K.
rewrite !inE => /and3P[KnU KL KU]; rewrite KL subsetD KU /= -setI_eq0.
have [->|[x /setIP[xK xM]]] := set_0Vmem (K :&: M); first by rewrite eqxx orbT.
case/orP: (nested K M x KL ML xK xM) => [->//|MK].
by rewrite (largest K) ?subxx // /part KL properEneq KnU.
Qed.

Section Witnesses.
Variables (V : finType) (G : rel V) (l m : nat) (T : {set V}) (r : V) (F : {set biset V}).
Hypotheses (graph : is_graph G) (lm : l < m) (dom : dominating m G T).
Hypotheses (lT : k_connected l G T) (rT : r \in T).
Hypotheses (FD : F \subset root_family l G T r) (inter : intersecting T F).
Hypothesis uncross : uncrossable F.
Implicit Types (A B C : biset V) (u v : V).

Let member A (AF : A \in F) := root_familyP lT rT A (subsetP FD A AF).

Let core_terminal C x : C \in cores F -> x \in inside C -> x \in T.
Proof. by move/core_member/(subsetP FD)/(root_family_inside lT rT)/subsetP; apply. Qed.

(* prop-cores-keep-clear *)
Lemma cores_keep_clear C A x : C \in cores F -> A \in F ->
  x \in inside C -> x \in outer A -> contained C A.
Proof.
move=> /coresP[CF least] AF xC xA; have [[IF _]|[DF _]] := uncross CF AF.
  by rewrite -(least _ IF (contained_meetl _ _)) contained_meetr.
by move: xC; rewrite -(least _ DF (contained_minus _ _)) inE xA.
Qed.

(* prop-five-cores *)
Lemma five_cores v : at_most_five_independent_neighbours G ->
  #|[set C in cores F | touches G T v C]| <= 5.
Proof.
move=> five; set near := [set C in _ | _]; pose contact C := odflt v [pick u in inside C | G u v].
have contactP C : C \in near -> [/\ C \in cores F, contact C \in inside C & G (contact C) v].
  case/setIdP=> cC /touchesP[_ _ [u uC uv]]; rewrite /contact.
  by case: pickP => [x /andP[]//|/(_ u)]; rewrite uC uv.
have same B C : B \in near -> C \in near -> contact B \in outer C -> B = C.
  move=> /contactP[cB xB _] /contactP[/coresP[CF least] _ _] /(cores_keep_clear cB CF xB).
  exact/least/core_member.
rewrite -(@card_in_imset _ _ contact) => [|B C nB nC eq]; last first.
  have [/core_member/member[/andP[/subsetP nested _] _ _ _ _] xC _] := contactP C nC.
  by apply: same nB nC _; rewrite eq nested.
apply: (five v).
  by apply/subsetP=> _ /imsetP[C /contactP[_ _ xv] ->]; rewrite inE graph.1.
apply/forall_inP=> _ /imsetP[C nC ->]; apply/forall_inP=> _ /imsetP[B nB ->]; apply/negP=> edge.
have [/core_member/member[_ _ _ jC _] xC _] := contactP C nC; have [cB xB _] := contactP B nB.
have BC := same B C nB nC (jC _ _ xC (core_terminal cB xB) edge).
by move: edge; rewrite BC (negbTE (graph.2 _)).
Qed.

(* X is a minimal bridging set. *)
Variable X : {set V}.
Hypotheses (XT : X \subset ~: T) (bridged : bridges G T X F).
Hypothesis minimal : forall v, v \in X -> ~~ bridges G T (X :\ v) F.

(* def-witness *)
Definition witnesses v :=
  [set A | [&& biset_on (T :|: X) A, trace T A \in F,
               [forall u in inside A, forall x in T :|: X, G u x ==> (x \in outer A)]
             & cut A :&: X == [set v]]].

Lemma witnessesP v A :
  reflect [/\ biset_on (T :|: X) A, trace T A \in F, unjumped G (T :|: X) A
            & cut A :&: X = [set v]]
          (A \in witnesses v).
Proof.
rewrite inE; apply: (iffP and4P) => -[onA AF jA /eqP Av]; split=> //.
  by move=> u x /(forall_inP jA)/forall_inP/[apply]/implyP.
by apply/forall_inP=> u uA; apply/forall_inP=> x xU; apply/implyP/jA.
Qed.

(* prop-witnesses-exist *)
Lemma witnesses_exist v : v \in X -> exists A, A \in witnesses v.
Proof.
move=> vX; have ST : X :\ v \subset ~: T := subset_trans (subsetDl _ _) XT.
have /set0Pn[B] : lifted_family G T F (X :\ v) != set0 by rewrite lifted_family_eq0 minimal.
rewrite (in_lifted_family graph lm dom lT rT ST _ FD) => /andP[dB BF].
have /subsetP BT := deficient_cut_terminals (deficient_before graph lm dom lT rT dB).
have lU := purchase_connected graph lm dom lT (X :\ v).
case/(root_familyP lU (purchase_root rT _)): dB => /andP[nB BU] _ _ jB _.
have bought x : x \in X -> (x \in T) = false by move/(subsetP XT); rewrite inE => /negbTE.
have all : T :|: X = v |: (T :|: X :\ v) by rewrite setUCA setD1K.
exists (inside B, v |: outer B); apply/witnessesP; split.
- by rewrite /biset_on /= all setUS // (subset_trans nB) ?subsetUr.
- rewrite /trace /= setIUl (@disjoint_setI0 _ [set v]) ?set0U //.
  by rewrite disjoints1 bought.
- by move=> u x uB; rewrite all => /setU1P[->|xU ux]; rewrite !inE ?eqxx // (jB u) ?orbT.
apply/setP=> x; rewrite !inE /=; have [->|_] /= := eqVneq x v.
  rewrite vX !andbT; apply/negP=> /(subsetP nB)/(subsetP BU).
  by rewrite !inE eqxx bought.
by apply/negP=> /andP[xB /bought]; rewrite BT // inE.
Qed.

(* The witness of v is a minimal one. *)
Definition witness v := odflt (set0, set0) [pick A in cores (witnesses v)].

Lemma witness_minimal v : v \in X -> witness v \in cores (witnesses v).
Proof.
case/witnesses_exist=> A /core_exists[C cC _]; rewrite /witness.
by case: pickP => // /(_ C); rewrite cC.
Qed.

Let witnessP v (vX : v \in X) := witnessesP v _ (core_member (witness_minimal vX)).

Lemma in_witness_cut v x : v \in X -> x \in X -> (x \in cut (witness v)) = (x == v).
Proof. by case/witnessP=> _ _ _ /setP/(_ x) + xX; rewrite in_setI xX andbT in_set1. Qed.

(* A bridging path cannot jump, so it crosses the cut at a node of X. *)
Lemma bridge_crosses A : biset_on (T :|: X) A -> trace T A \in F -> unjumped G (T :|: X) A ->
  0 < #|cut A :&: X|.
Proof.
move=> /andP[nA /subsetP AU] /(forall_inP bridged) + jA; rewrite card_gt0; apply: contraL.
move=> /eqP/setP none; apply: trace_not_bridged => //; apply/subsetP=> x xA.
have /setDP[/AU/setUP[//|xX] _] := xA.
by have := none x; rewrite in_setI xA xX inE.
Qed.

Definition below u v :=
  [/\ contained (witness u) (witness v), u \in inside (witness v) & v \notin outer (witness u)].

Lemma contained_below u v : u \in X -> v \in X -> u != v ->
  contained (witness u) (witness v) -> below u v.
Proof.
move=> uX vX uv sub; have /andP[/subsetP inner /subsetP out] := sub; split=> //.
  have /setDP[/out uo _] : u \in cut (witness u) by rewrite in_witness_cut.
  by move: uv; rewrite -in_witness_cut // inE uo andbT negbK.
have /setDP[_ /(contra (inner v)) vi] : v \in cut (witness v) by rewrite in_witness_cut.
by move: uv; rewrite eq_sym -in_witness_cut // inE vi.
Qed.

(* prop-witnesses-nest *)
Lemma witnesses_nest u v t : u \in X -> v \in X -> u != v ->
  t \in inside (trace T (witness u)) -> t \in inside (trace T (witness v)) ->
  below u v \/ below v u.
Proof.
move=> uX vX uv tu tv; have [onA AF jA Au] := witnessP uX; have [onB BF jB Bv] := witnessP vX.
have [|] := inter AF BF; first by apply/set0Pn; exists t; rewrite 2!in_setI tu tv (setIP tu).2.
rewrite -trace_meet -trace_join => IF UF; set I := meet _ _ in IF.
have onI := biset_on_meet onA onB; have jI := unjumped_meet jA jB.
have /cards1P[x Ix] : #|cut I :&: X| == 1.
  rewrite eqn_leq (bridge_crosses onI IF jI) andbT -(leq_add2r 1).
  have := cut_modular (biset_nested onA) (biset_nested onB) X; rewrite Au Bv !cards1 => <-.
  by rewrite leq_add2l (bridge_crosses (biset_on_join onA onB) UF (unjumped_join jA jB)).
have /setIP[xI xX] : x \in cut I :&: X by rewrite Ix set11.
have /coresP[_ /(_ I) least] := witness_minimal xX.
have {}least : contained I (witness x) -> I = witness x by apply/least/witnessesP.
have : (x \in cut (witness u)) || (x \in cut (witness v)).
  by case/setDP: xI => /setIP[xA xB]; rewrite !inE xA xB !andbT negb_and.
rewrite !in_witness_cut // => /orP[] /eqP eq; rewrite {}eq in least; [left | right].
  by apply: contained_below; rewrite // -(least (contained_meetl _ _)) contained_meetr.
by apply: contained_below; rewrite 1?eq_sym // -(least (contained_meetr _ _)) contained_meetl.
Qed.

(* The book's K_v: the cores that the witness of v encloses. *)
Definition enclosed v := [set C in cores F | contained C (trace T (witness v))].
Definition touching_cores := [set v in X | [exists C in cores F, touches G T v C]].
Definition outlets := [set v in X | [exists C in enclosed v, touches G T v C]].
Definition inlets := touching_cores :\: outlets.

Lemma enclosed_nest u v C : u \in X -> v \in X -> u != v ->
  C \in enclosed u -> C \in enclosed v -> below u v \/ below v u.
Proof.
move=> uX vX uv /setIdP[cC /andP[/subsetP Cu _]] /setIdP[_ /andP[/subsetP Cv _]].
have [_ /set0Pn[t tC] _ _ _] := member (core_member cC).
exact: witnesses_nest (Cu t tC) (Cv t tC).
Qed.

Lemma enclosed_below u v : below u v -> enclosed u \subset enclosed v.
Proof.
case=> /(contained_trace T) uv _ _; apply/subsetP=> C /setIdP[cC Cu].
by apply/setIdP; rewrite (contained_trans Cu).
Qed.

Lemma encloses_a_core v : v \in X -> exists C, C \in enclosed v.
Proof. by case/witnessP=> _ /core_exists[C cC Cv] _ _; exists C; apply/setIdP. Qed.

(* prop-outlets *)
Lemma few_outlets : #|outlets| <= #|cores F|.
Proof.
pose exit v := odflt (set0, set0) [pick C in enclosed v | touches G T v C].
have exitP v : v \in outlets -> [/\ v \in X, exit v \in enclosed v & touches G T v (exit v)].
  case/setIdP=> vX /exists_inP[C Cv vC]; rewrite /exit.
  by case: pickP => [B /andP[]//|/(_ C)]; rewrite Cv vC.
have apart u v C : u \in X -> v \in X -> C \in enclosed u -> touches G T v C -> ~ below u v.
  move=> /witnessP[_ _ jA _] vX /setIdP[_ /andP[/subsetP Cu _]].
  by move=> /touchesP[_ _ [x /Cu/setIP[xA _] xv]] [_ _]; rewrite (jA x) // inE vX orbT.
rewrite -(@card_in_imset _ _ exit) => [|u v /exitP[uX Cu uC] /exitP[vX Cv vC] eq].
  by apply/subset_leq_card/subsetP=> _ /imsetP[v /exitP[_ /setIdP[cC _] _] ->].
rewrite eq in Cu uC; have [//|uv] := eqVneq u v.
by case: (enclosed_nest uX vX uv Cu Cv) => [/(apart _ _ _ uX vX Cu)|/(apart _ _ _ vX uX Cv)] [].
Qed.

(* The larger witness encloses the core that the lower inlet leads into. *)
Lemma inlet_below u v : u \in inlets -> v \in X -> below u v -> enclosed u != enclosed v.
Proof.
move=> /setDP[/setIdP[uX /exists_inP[C cC uC]] inlet] /witnessP[_ BF jB _] [_ uB _].
apply: contra inlet => /eqP eq; apply/setIdP; split=> //; apply/exists_inP; exists C => //.
rewrite eq; apply/setIdP; split=> //; case/touchesP: uC => _ _ [x xC xu].
have xT := core_terminal cC xC; apply: cores_keep_clear cC BF xC _.
by rewrite inE (jB u) // ?inE ?xT // graph.1.
Qed.

(* prop-inlets *)
Lemma few_inlets : cores F != set0 -> #|inlets| < 2 * #|cores F|.
Proof.
have inX v : v \in inlets -> v \in X by case/setDP=> /setIdP[].
move=> some; rewrite -(@card_in_imset _ _ enclosed) => [|u v iu iv eq]; last first.
  have [//|uv] := eqVneq u v; have [C Cu] := encloses_a_core (inX _ iu).
  have Cv : C \in enclosed v by rewrite -eq.
  have [/(inlet_below iu (inX _ iv))|/(inlet_below iv (inX _ iu))] :=
    enclosed_nest (inX _ iu) (inX _ iv) uv Cu Cv; by rewrite eq eqxx.
apply: leq_ltn_trans (@few_nested_sets _ (enclosed @: inlets) _ _ _ some).
- apply/subset_leq_card/subsetP=> K KL; rewrite inE KL; case/imsetP: KL => v _ ->.
  by apply/subsetP=> C /setIdP[].
- by apply/imsetP=> -[v /inX/encloses_a_core[C] + none]; rewrite -none inE.
move=> _ _ C /imsetP[u /inX uX ->] /imsetP[v /inX vX ->] Cu Cv.
have [->|uv] := eqVneq u v; first by rewrite subxx.
by apply/orP; case: (enclosed_nest uX vX uv Cu Cv) => /enclosed_below; [left | right].
Qed.

(* prop-three-per-core *)
Lemma three_per_core : cores F != set0 -> #|touching_cores| < 3 * #|cores F|.
Proof.
move=> /few_inlets few; rewrite -(cardsID outlets) mulSn -addnS leq_add //.
by apply: leq_trans few_outlets; rewrite subset_leq_card ?subsetIr.
Qed.

(* The pairs of a core and a node of X that touches it. *)
Lemma fifteen_per_core : at_most_five_independent_neighbours G -> cores F != set0 ->
  \sum_(v in X) #|[set C in cores F | touches G T v C]| <= 15 * #|cores F|.
Proof.
move=> five /three_per_core/ltnW; rewrite -(@leq_pmul2l 5) // mulnA; apply: leq_trans.
rewrite [5 * _]mulnC -sum_nat_const big_mkcond [Y in _ <= Y]big_mkcond; apply: leq_sum => v _.
rewrite [v \in touching_cores]inE; case: (v \in X) => //=.
case: exists_inP => [_|none]; first exact: five_cores.
by rewrite leqNgt; apply/card_gt0P=> -[C /setIdP[cC vC]]; apply: none; exists C.
Qed.
End Witnesses.
