(* Critical edges, their shores, and Mader's theorem on cycles of critical edges (chapter 11). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Menger.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Replacing.
Variables (V : finType) (k : nat) (U : {set V}).
Implicit Types G H : rel V.

(* An edge may be replaced by k disjoint paths between its ends. *)
Lemma k_connected_replace G H :
  (forall u v, induced H U u v -> G u v || (k <= kappa G U u v)) ->
  k_connected k H U -> k_connected k G U.
Proof.
move=> paths /k_connectedP[big cuts]; apply/k_connectedP; split=> // Q /andP[QU apart].
rewrite leqNgt; apply/negP=> few; move: (few); rewrite ltnNge cuts // /is_cut QU.
apply: contra apart => /connectedP joined; apply/connectedP=> a b aW bW.
apply: connect_sub (joined a b aW bW) => u v uv; have /and3P[uW vW _] := uv.
have /paths/orP[edge|many] := induced_sub (fun _ _ => id) (subsetDl U Q) uv.
  exact/connect1/and3P.
exact: path_survives uW vW (leq_trans few many).
Qed.

Lemma k_connected_subrel G H : subrel H G -> k_connected k H U -> k_connected k G U.
Proof. by move=> sub; apply: k_connected_replace => u v /and3P[_ _ /sub->]. Qed.

(* critical-edge-shores: an edge can be spared if its ends have k paths without it. *)
Lemma spare_edge G x y : is_graph G -> k_connected k G U ->
  k <= kappa (without_edge G [set x; y]) U x y -> k_connected k (without_edge G [set x; y]) U.
Proof.
move=> graph kU many; apply: k_connected_replace kU => u v /and3P[_ _ uv].
rewrite {1}/without_edge uv -implybE eq_set2; apply/implyP.
by case/orP=> /andP[/eqP-> /eqP->] //; rewrite kappa_sym //; apply: without_edge_graph.
Qed.
End Replacing.

Section Mader.
Variables (V : finType) (G : rel V) (U : {set V}) (k : nat).
Hypotheses (graph : is_graph G) (kU : k_connected k G U).
Implicit Types (A B : biset V) (a b u v x y : V).
Let edge := induced G U.
Let sym : symmetric edge := induced_sym U graph.

Definition critical x y := induced G U x y && ~~ k_connected k (without_edge G [set x; y]) U.

(* The inside of A is the shore of x, and its outside is the shore of y. *)
Let shore x y A := [/\ biset_on U A, x \in inside A, y \notin outer A, #|cut A| < k
  & forall u v, u \in inside A -> v \notin outer A -> edge u v -> u = x /\ v = y].

Let no_jump A a b : biset_on U A -> a \in inside A -> b \in U -> b \notin outer A ->
  (forall u v, u \in inside A -> v \notin outer A -> ~~ edge u v) -> k <= #|cut A|.
Proof.
move=> /andP[/subsetP nested /subsetP AU] aA bU bA none.
apply: leq_trans (@fence _ G k U (cut A) (inside A) a b kU _ _ _ aA _) _.
- move=> u v /setDP[uU _] /setDP[vU]; rewrite inE negb_and negbK => /orP[//|vA] uv uA.
  by case/and3P: (none _ _ uA vA).
- by rewrite !inE aA AU ?nested.
- by rewrite !inE (negbTE bA) andbF.
- by apply: contra bA; apply: nested.
by rewrite subset_leq_card ?subsetIr.
Qed.

(* critical-edge-shores *)
Let critical_shore x y : critical x y -> exists A, shore x y A.
Proof.
case/andP=> /and3P[xU yU xy] /(contra (spare_edge graph kU)); rewrite -ltnNge => few.
have /(smallest_biset (without_edge G [set x; y]) xU yU) : x != y.
  by apply: contraTneq xy => ->; apply: graph.2.
case=> A [onA xA yA /subsetP only least]; exists A; split=> //.
  by apply: leq_ltn_trans few; rewrite -least leq_addr.
move=> u v uA vA /and3P[uU vU uv]; have := only (u, v).
rewrite !inE /induced /without_edge /= uU vU uv uA vA andbT /= eq_set2 xpair_eqE.
case: (boolP ((u == x) && _)) => [/andP[/eqP-> /eqP->] //|_ /implyP].
rewrite andbT implybF negbK => /andP[/eqP uy _].
by rewrite -uy (subsetP (biset_nested onA)) in yA.
Qed.

(* shores-grow. The near corner is A minus B, and the far corner is B minus A. *)
Let shores_grow y a x A B : edge a x -> x != y -> k < #|neighbours G a :&: U| ->
  shore y a B -> shore a x A -> #|inside B| < #|inside A|.
Proof.
move=> /and3P[aU xU _] xy degree [onB yB aB Bk onlyB] [onA aA xA Ak onlyA].
have [nA nB] := (biset_nested onA, biset_nested onB).
have := cut_posimodular nA nB setT; rewrite !setIT => fences.
set N := minus A B in fences; set F := minus B A in fences.
have aN : a \in inside N by rewrite inE aA aB.
have leaving u v : u \in inside N -> v \notin outer N -> edge u v -> u = a /\ v \in [set x; y].
  rewrite !inE negb_and negbK => /andP[uB uA] /orP[vB|vA] uv.
    by rewrite sym in uv; have [-> ->] := onlyB _ _ vB uB uv; rewrite eqxx orbT.
  by have [-> ->] := onlyA _ _ uA vA uv; rewrite eqxx.
have near : k <= #|cut N|.+1.
  have [/subsetP alone|/subsetPn[b bN ba]] := boolP (inside N \subset [set a]).
    suff /subset_leq_card : neighbours G a :&: U \subset cut N :|: [set x; y].
      by move/leq_trans/(_ (leq_card_setU _ _))/(leq_trans degree); rewrite cards2 xy addn2.
    apply/subsetP=> v /setIP[]; rewrite [v \in _]inE in_setU in_setD => av vU.
    have [vN|vN] := boolP (v \in outer N); last first.
      by rewrite (leaving _ _ aN vN _).2 ?orbT //; apply/and3P.
    by rewrite andbT; apply/orP; left; apply: contraL av => /alone/set1P->; apply: graph.2.
  apply: leq_trans (@no_jump (inside N :\ a, outer N) b x _ _ xU _ _) _.
  - have /andP[nested NU] := biset_on_minus onA onB.
    by rewrite /biset_on NU (subset_trans (subD1set _ _)).
  - by rewrite in_setD ba.
  - by rewrite inE (negbTE xA) andbF.
  - by move=> u v /setD1P[ua uN] vN; apply: contra ua => /(leaving _ _ uN vN)[->].
  apply: (@leq_trans #|a |: cut N|); last by rewrite cardsU1 -add1n leq_add2r leq_b1.
  by apply/subset_leq_card/subsetP=> u; rewrite !inE; case: (u == a).
have far : inside F = set0.
  case: (set_0Vmem (inside F)) => // -[b bF]; suff big : k <= #|cut F|.
    by have := leq_trans (leq_add Ak Bk) (leq_add near big); rewrite !addSn fences addnS ltnn.
  apply: (no_jump (biset_on_minus onB onA) bF aU); first by rewrite inE aA.
  move=> u v; rewrite !inE negb_and negbK => /andP[uA uB] /orP[vA|vB]; apply/negP=> uv;
    have vu : edge v u by rewrite sym.
    have [va ux] := onlyA _ _ vA uA vu; rewrite va in uv.
    by have [uy _] := onlyB _ _ uB aB uv; rewrite -ux uy eqxx in xy.
  have [uy va] := onlyB _ _ uB vB uv; rewrite va in vu.
  by have [_ ux] := onlyA _ _ aA uA vu; rewrite -ux uy eqxx in xy.
have : #|inside B| + #|inside N| + #|cut N| = #|inside A| + #|cut A| + #|inside F|.
  rewrite !card_sum -!big_split; apply: eq_bigr => u _; rewrite !inE /=.
  move: (introT implyP (subsetP nA u)) (introT implyP (subsetP nB u)).
  by case: (u \in inside A) (u \in outer A) (u \in inside B) (u \in outer B) => [] [] [] [].
rewrite far cards0 addn0 -(leq_add2r #|cut A|) => <-; apply: leq_add; last exact: leq_trans Ak near.
by rewrite -addn1 leq_add2l; apply/card_gt0P; exists a.
Qed.

Lemma next_neq_prev (c : seq V) a : uniq c -> 3 <= size c -> a \in c -> next c a != prev c a.
Proof.
move=> once long; rewrite -mem_prev -{2}(next_prev once a).
case/rot_to=> i s turned; rewrite -!(next_rot i once) turned.
move: once long; rewrite -(rot_uniq i) -(size_rot i) turned; case: s {turned} => [|u [|v s]] //=.
rewrite !inE !negb_or eqxx => /andP[/and3P[pu pv _] _] _.
by rewrite (eq_sym u) (negbTE pu) eqxx eq_sym.
Qed.

(* mader-cycle *)
Theorem mader_cycle (c : seq V) : uniq c -> 3 <= size c -> cycle critical c ->
  exists2 a, a \in c & #|neighbours G a :&: U| <= k.
Proof.
move=> once long /next_cycle crit; apply/hasP; apply: contraT => /hasPn degree.
have [a ac] : exists a, a \in c by case: (c) long => // a s _; exists a; rewrite mem_head.
have [A] := critical_shore (crit _ ac); have [n] := ubnP #|inside A|.
elim: n a ac A => // n IH a ac A small shoreA; have pc : prev c a \in c by rewrite mem_prev.
have [B shoreB] := critical_shore (crit _ pc).
apply: (IH _ pc B _ shoreB); apply: leq_trans (ltnSE small); rewrite next_prev // in shoreB.
apply: shores_grow (andP (crit _ ac)).1 (next_neq_prev once long ac) _ shoreB shoreA.
by rewrite ltnNge degree.
Qed.
End Mader.
