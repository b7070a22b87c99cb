(* Lemma 5: a forest on the neighbours of the root replaces the root (chapter 11). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Algorithms Graphs Menger Spreading Mader.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Forest.
Variables (V : finType) (G : rel V).
Implicit Types (N Q U X e : {set V}) (J K : {set {set V}}) (r u v : V).

Lemma missing_edgesP N e :
  reflect (exists u v, [/\ u \in N, v \in N, u != v, ~~ G u v & e = [set u; v]])
          (e \in missing_edges G N).
Proof.
apply: (iffP imset2P) => [[u v uN /setIdP[vN /andP[? ?]] ->]|[u [v [uN vN uv new ->]]]].
  by exists u, v.
by exists u v; rewrite // inE vN uv.
Qed.

Lemma forestS J K : K \subset J -> forest J -> forest K.
Proof.
move=> /subsetP sub acyclic c once long; apply: contra (acyclic c once long).
by apply: sub_cycle => u v /sub.
Qed.

(* Without one of its edges, a forest has no walk between the ends of that edge. *)
Lemma forest_bridge J u v : forest J -> u != v -> [set u; v] \in J ->
  ~~ connect (fun a b => [set a; b] \in J :\ [set u; v]) u v.
Proof.
move=> acyclic uv edge; apply/connectP=> -[_ /shortenP[p walk once _] end_v].
have long : 3 <= size (u :: p).
  case: p walk end_v {once} => [|x [|]] //=; first by move=> _ vu; rewrite vu eqxx in uv.
  by move=> walk vx; rewrite vx setD11 in walk.
case/negP: (acyclic _ once long); rewrite /= rcons_path -end_v setUC edge andbT.
by apply: sub_path walk => a b /setD1P[].
Qed.

(* A forest on N has at most |N| - 1 edges: an edge splits it into two smaller forests. *)
Lemma forest_size N J : J \subset missing_edges G N -> forest J -> #|J| <= #|N| - 1.
Proof.
have [n] := ubnP #|J|; elim: n N J => // n IH N J few /subsetP onN acyclic.
have [->|[e eJ]] := set_0Vmem J; first by rewrite cards0.
have /missing_edgesP[u [v [uN vN uv _ ends]]] := onN _ eJ.
pose X := [set x | connect (fun a b => [set a; b] \in J :\ e) u x].
have part M : #|(J :\ e) :&: missing_edges G M| <= #|M| - 1.
  apply: IH (subsetIr _ _) (forestS (subset_trans (subsetIl _ _) (subD1set _ _)) acyclic).
  by apply: leq_trans (ltnSE few); rewrite (cardsD1 e J) eJ ltnS subset_leq_card ?subsetIl.
have both : J :\ e \subset missing_edges G (N :&: X) :|: missing_edges G (N :\: X).
  apply/subsetP=> f fJ; have /missing_edgesP[a [b [aN bN ab new fab]]] := onN _ (setD1P fJ).2.
  have same : (b \in X) = (a \in X).
    rewrite !inE; apply/idP/idP=> /connect_trans; apply; apply: connect1; rewrite -?fab //.
    by rewrite setUC -fab.
  apply/setUP; case aX: (a \in X); [left|right]; apply/missing_edgesP; exists a, b;
    by rewrite ?in_setI ?in_setD same aX aN bN.
have near : 0 < #|N :&: X| by apply/card_gt0P; exists u; rewrite !inE uN connect0.
have far : 0 < #|N :\: X|.
  by apply/card_gt0P; exists v; rewrite !inE vN ends forest_bridge -?ends.
rewrite (cardsD1 e) eJ -(cardsID X N) -(subnK near) -(subnK far) addnA addnK addnAC addnC.
rewrite leq_add2r -(setIidPl both) setIUr (leq_trans (leq_card_setU _ _)) //.
exact: leq_add.
Qed.

Hypothesis graph : is_graph G.

Lemma add_edges_graph J : is_graph (add_edges G J).
Proof.
case: graph => sym loopless; split=> [u v|v]; rewrite /add_edges.
  by rewrite sym eq_sym setUC.
by rewrite eqxx orbF.
Qed.

Lemma add_edgesS J K : K \subset J -> subrel (add_edges G K) (add_edges G J).
Proof.
by move=> /subsetP sub u v; rewrite /add_edges => /orP[->|/andP[-> /sub->]]; rewrite ?orbT.
Qed.

Lemma missing_edge N u v :
  ([set u; v] \in missing_edges G N) = [&& u \in N, v \in N, u != v & ~~ G u v].
Proof.
apply/missing_edgesP/and4P => [[a [b [aN bN ab new /eqP]]]|[]]; last by exists u, v.
by rewrite eq_set2 => /orP[] /andP[/eqP-> /eqP->] //; rewrite eq_sym graph.1.
Qed.

Let without_added J e : subrel (without_edge (add_edges G J) e) (add_edges G (J :\ e)).
Proof. by move=> u v /andP[]; rewrite /add_edges !inE => ? ->. Qed.

(* Step 2: a minimal set has no cycle, if each node of N has k - 1 neighbours already. *)
Lemma minimal_completion_forest k U N J : N \subset U ->
  (forall v, v \in N -> k <= #|neighbours G v :&: U|.+1) ->
  minimal_completion k G U N J -> forest J.
Proof.
move=> /subsetP NU degree [/subsetP onN kU minimal] c once long; apply/negP=> round.
have ends u v : [set u; v] \in J -> [&& u \in N, v \in N, u != v & ~~ G u v].
  by move/onN; rewrite missing_edge.
have [|a ac] := mader_cycle (add_edges_graph J) kU once long.
  apply: sub_cycle round => u v edge; have /and4P[/NU uU /NU vU uv _] := ends _ _ edge.
  rewrite /critical /induced uU vU {1}/add_edges uv edge orbT /=.
  exact: contra (k_connected_subrel (@without_added _ _)) (minimal _ (properD1 edge)).
have ax := next_cycle round ac; have ay := prev_cycle round ac; rewrite /= setUC in ay.
have /and4P[aN /NU xU xa newx] := ends _ _ ax; have /and4P[_ /NU yU ya newy] := ends _ _ ay.
apply/negP; rewrite -ltnNge.
apply: (@leq_trans #|next c a |: (prev c a |: neighbours G a :&: U)|).
  by rewrite !cardsU1 !inE !negb_or next_neq_prev // !negb_and newx newy ltnS degree.
apply/subset_leq_card/subsetP=> v; rewrite !inE /add_edges => /or3P[/eqP->|/eqP->|/andP[-> ->]] //.
  by rewrite xa ax orbT.
by rewrite ya ay orbT.
Qed.

(* Step 3: if all the missing edges are enough, the algorithm finds a minimal set. *)
Lemma find_forest_minimal k U N : N \subset U ->
  k_connected k (add_edges G (missing_edges G N)) U ->
  ensures (find_forest k G U N) (minimal_completion k G U N).
Proof.
move=> /subsetP NU enough; apply: ensures_then (ensures_any_order _) _ => edges [_ all_edges].
pose good J := k_connected k (add_edges G J) U.
have goodS J K : K \subset J -> good K -> good J by move/add_edgesS/k_connected_subrel; apply.
have test J e : e \in missing_edges G N -> good J ->
    subset_connected k (add_edges G (J :\ e)) U e = good (J :\ e).
  case/missing_edgesP=> u [v [/NU uU /NU vU uv _ ->]] goodJ; apply/idP/idP; last first.
    by apply: k_connected_subset; rewrite subUset !sub1set uU.
  move/subset_connectedP=> many; apply: k_connected_replace goodJ => a b /and3P[_ _ ab].
  have [same|other] := eqVneq [set a; b] [set u; v]; last by rewrite without_added //; apply/andP.
  rewrite many -?same ?set21 ?set22 ?orbT //.
  by apply: contraTneq ab => ->; apply: (add_edges_graph J).2.
pose invariant (seen : seq {set V}) J := [/\ J \subset missing_edges G N, good J
  & forall e, e \in seen -> e \in J -> ~~ good (J :\ e)].
apply: ensures_weaken (@ensures_for_each _ _ invariant _ _ _ _ _) _; first by split.
  move=> seen e later J split_edges [onN goodJ needed] /=.
  have new : e \in missing_edges G N by rewrite -all_edges split_edges mem_cat mem_head orbT.
  rewrite (test _ _ new goodJ); case: ifPn => [spare|keep]; last first.
    by apply: And3 onN goodJ _ => f; rewrite mem_rcons => /predU1P[-> _|/needed].
  apply: And3 (subset_trans (subD1set _ _) onN) spare _ => f + /setD1P[/negbTE fe fJ].
  rewrite mem_rcons in_cons fe => old; apply: contra (needed f old fJ).
  exact/goodS/setSD/subD1set.
move=> J [onN goodJ needed]; apply: (And3 onN goodJ) => K /properP[KJ [e eJ eK]].
apply: contra (needed e _ eJ); last by rewrite all_edges (subsetP onN).
by apply: goodS; rewrite subsetD1 KJ.
Qed.

(* Step 1: all the missing edges are enough. *)
Lemma all_missing_edges k r : rooted_connected k G setT setT r -> k < #|setT :\ r| ->
  k_connected k (add_edges G (missing_edges G (neighbours G r))) (setT :\ r).
Proof.
move=> /rooted_connectedP many big; apply/k_connectedP; rewrite big; split=> // Q /andP[].
rewrite subsetD1 => /andP[_ rQ]; apply: contraR; rewrite -ltnNge => few.
set H := add_edges G _; set W := _ :\: Q.
have reach u : u \in W -> exists2 a, a \in W & G r a && connect (induced H W) u a.
  move=> uW; apply/exists_inP; apply: contraT => /exists_inPn none.
  have seal : sealed G (setT :\: Q) [set a in W | connect (induced H W) u a].
    move=> a b _ /setDP[_ bQ] ab /setIdP[aW ua]; have bW : b \in W.
      by rewrite !inE bQ andbT; apply: contraNneq (none a aW) => <-; rewrite graph.1 ab.
    rewrite inE bW; apply: connect_trans ua (connect1 _).
    by rewrite /induced aW bW /H /add_edges ab.
  have /setDP[/setD1P[ur _] uQ] := uW.
  have /(sealed_connect seal) : connect (induced G (setT :\: Q)) u r.
    by apply: path_survives (leq_trans few (many _ _ ur)); rewrite !inE ?andbT.
  by rewrite inE uW connect0 !inE eqxx andbF; apply.
apply/connectedP=> u v /reach[a aW /andP[ra ua]] /reach[b bW /andP[rb]].
rewrite (sym_connect_sym (induced_sym W (add_edges_graph _))) => bv.
apply: connect_trans ua (connect_trans _ bv); have [->|ab] := eqVneq a b; first exact: connect0.
apply: connect1; rewrite /induced aW bW /H /add_edges missing_edge.
by rewrite ![_ \in _]inE ra rb ab /= orbN.
Qed.

Lemma neighbours_not_root r : neighbours G r \subset setT :\ r.
Proof. by rewrite subsetD1 subsetT inE graph.2. Qed.
End Forest.

(* lemma-5 *)
Theorem lemma_5_found (V : finType) (G : rel V) (k : nat) (r : V) :
  is_graph G -> rooted_connected k G setT setT r -> k < #|setT :\ r| ->
  ensures (find_forest k G (setT :\ r) (neighbours G r))
          (minimal_completion k G (setT :\ r) (neighbours G r)).
Proof.
move=> graph many big.
exact: (find_forest_minimal graph (neighbours_not_root graph r) (all_missing_edges graph many big)).
Qed.

(* lemma-5 *)
Theorem lemma_5_forest (V : finType) (G : rel V) (k : nat) (r : V) (J : {set {set V}}) :
  is_graph G -> rooted_connected k G setT setT r ->
  minimal_completion k G (setT :\ r) (neighbours G r) J -> forest J.
Proof.
move=> graph /rooted_connectedP many; have sub := neighbours_not_root graph r.
apply: (minimal_completion_forest graph sub) => v /(subsetP sub) /setD1P[vr vV].
apply: leq_trans (leq_trans (many v vV vr) (kappa_le_degree G vV (in_setT r) vr)) _.
by rewrite setIDA (cardsD1 r) -add1n leq_add2r leq_b1.
Qed.
