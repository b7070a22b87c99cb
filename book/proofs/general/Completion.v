(* Completing a set U whose nodes have k paths to the new root (chapters 11 and 12): a forest on N
   makes it k-connected, and real paths replace the forest. If U has only k nodes, one more node
   does it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Graphs Weights.
From Kmcds Require Import Menger Spreading Mader Forest AddedRoot.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Completion.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat).
Variables (N U rival : {set V}).
Hypotheses (graph : is_graph G) (w0 : nonnegative w) (NU : N \subset U) (sizeN : #|N| = k).
Hypothesis dom : dominating k G U.
Hypothesis many : rooted_connected k (with_root G N) (and_root U) (and_root U) None.
Hypothesis solution : k_connected k G (U :|: rival).
Implicit Types (J : {set {set V}}) (e P W : {set V}).

(* lemma-5, step 1. Both sides of a small cut hold a node of N, and these two are now adjacent. *)
Lemma clique_replaces_root : ~~ ((#|U| == k) && (2 <= k)) ->
  k_connected k (add_edges G (missing_edges G N)) U.
Proof.
move=> usual; apply/k_connectedP; split.
  have := subset_leq_card NU; rewrite sizeN leq_eqVlt => /predU1P[same|-> //].
  by move: usual; rewrite -same eqxx ltnn; case: (k) => [|[]].
move=> Q /andP[_ /disconnectedP[X [u [v [/subsetP XW seal uX vW vX]]]]].
rewrite leqNgt; apply/negP=> few.
have sealX : sealed G (U :\: Q) X by move=> a b aW bW ab; apply: seal; rewrite // /add_edges ab.
have sealC : sealed G (U :\: Q) (~: X).
  by move=> a b aW bW ab; rewrite !inE; apply/contra/sealX; rewrite // graph.1.
have [a aW /andP[aN aX]] := side_meets_attached many few sealX (XW _ uX) uX.
have [|b bW /andP[bN]] := side_meets_attached many few sealC vW; rewrite inE // => bX.
case/negP: (bX); apply: seal aW bW _ (aX).
by rewrite /add_edges missing_edge // aN bN (memPn bX _ aX) /= orbN.
Qed.

Lemma minimal_completion_exists : ~~ ((#|U| == k) && (2 <= k)) ->
  exists J, minimal_completion k G U N J.
Proof. by move/clique_replaces_root/(find_forest_minimal graph NU)/ensures_a_result. Qed.

Lemma minimal_completion_size J : minimal_completion k G U N J -> #|J| <= k - 1.
Proof.
move=> minimal; have [onN _ _] := minimal; rewrite -sizeN; apply: forest_size onN _.
apply: (minimal_completion_forest graph NU _ minimal) => v /(subsetP NU).
exact: degree_without_root many v.
Qed.

(* prop-paths-replace-forest, step 1 *)
Lemma paths_replace_edges J W : k_connected k (add_edges G J) U -> U \subset W ->
  (forall e, e \in J -> subset_connected k G W e) -> k_connected k G W.
Proof.
move=> kU UW paths; apply: (@k_connected_replace _ _ _ _ (add_edges G J)).
  move=> u v /and3P[_ _ /orP[-> //|/andP[uv /paths/subset_connectedP->]]];
  by rewrite ?orbT ?set21 ?set22.
apply: (k_connected_superset (add_edges_graph graph J) _ UW kU).
apply/dominatingP=> v /(dominatingP _ _ _ dom)/leq_trans; apply.
by apply/subset_leq_card/setSI/subsetP=> u; rewrite !inE /add_edges => ->.
Qed.

(* prop-paths-replace-forest, step 2: one pair costs no more than a whole solution. *)
Lemma lightest_paths_cost e : e \subset U ->
  ensures (Choose (lightest_paths k G w U e)) (fun P =>
    subset_connected k G (U :|: P) e /\ (weight w P <= weight w rival)%R).
Proof.
move=> eU; pose enough P := (P \subset ~: U) && subset_connected k G (U :|: P) e.
have ok : enough (rival :\: U).
  rewrite /enough setDE subsetIr setUIr setUCr setIT.
  exact: k_connected_subset (subset_trans eU (subsetUl _ _)) solution.
split=> [|P [[_ paths] least]].
  by have [P /andP ? least] := exists_least (weight w) ok; exists P; split=> // Q /andP/least.
by split=> //; apply: le_trans (least _ (andP ok)) (weight_subset w0 (subsetDl _ _)).
Qed.

Let completes W :=
  [/\ U \subset W, k_connected k G W & (weight w (W :\: U) <= (k - 1)%:R * weight w rival)%R].

(* prop-paths-replace-forest *)
Lemma buy_paths J : minimal_completion k G U N J ->
  ensures (for_each (enum J) U (fun e owned =>
             P <- Choose (lightest_paths k G w U e) ;; Return (owned :|: P))) completes.
Proof.
move=> minimal; have [/subsetP onN kU _] := minimal.
pose invariant (seen : seq {set V}) W := [/\ U \subset W,
  forall e, e \in seen -> subset_connected k G W e
  & (weight w (W :\: U) <= (size seen)%:R * weight w rival)%R].
apply: ensures_weaken (@ensures_for_each _ _ invariant _ _ _ _ _) _.
- by split; rewrite // setDv weight0 mul0r.
- move=> seen e later W split_edges [UW paths light].
  have /onN/missing_edgesP[u [v [uN vN _ _ ends]]] : e \in J.
    by rewrite -mem_enum split_edges mem_cat mem_head orbT.
  have eU : e \subset U by rewrite ends subUset !sub1set !(subsetP NU).
  apply: ensures_then (lightest_paths_cost eU) _ => P [new lightP]; split.
  + exact: subset_trans UW (subsetUl _ _).
  + move=> f; rewrite mem_rcons => /predU1P[->|/paths].
      exact: subset_connectedS (setSU _ UW) (subxx _) new.
    exact: subset_connectedS (subsetUl _ _) (subxx _).
  rewrite (weight_stages w UW (subsetUl W P)) size_rcons -addn1 natrD mulrDl mul1r ler_add //.
  exact: le_trans (weight_bought w0 _ _) lightP.
move=> W [UW paths light]; apply: (And3 UW).
  by apply: paths_replace_edges kU UW _ => e; rewrite -mem_enum; apply: paths.
apply: le_trans light (ler_wpmul2r (weight_ge0 w0 _) _).
by rewrite ler_nat -cardE minimal_completion_size.
Qed.

(* With exactly k nodes, U is a clique, and any other node is adjacent to all of it. *)
Lemma one_more_node v : #|U| = k -> v \notin U -> k_connected k G (v |: U).
Proof.
move=> sizeU vU; have to_U a b : a \in v |: U -> b \in U -> a != b -> G a b.
  move=> aW bU ab; suff /eqP all : neighbours G a :&: U == U :\ a.
    by have := in_setD1 b U a; rewrite -all !inE bU eq_sym ab !andbT.
  rewrite eqEcard subsetD1 subsetIr !inE negb_and graph.2 /=.
  have [aU|aU] := boolP (a \in U).
    by have := degree_without_root many aU; rewrite -sizeU (cardsD1 a U) aU.
  by apply: leq_trans (dominatingP _ _ _ dom a aU); rewrite -sizeU subset_leq_card ?subD1set.
apply/k_connectedP; split=> [|Q /andP[_ /negP[]]]; first by rewrite cardsU1 vU sizeU ltnSn.
apply/connectedP=> a b aW bW; have [->|ab] := eqVneq a b; first exact: connect0.
apply: connect1; rewrite /induced aW bW /=; move: (setDP aW).1 (setDP bW).1 => {}aW {}bW.
have /setU1P[bv|bU] := bW; last exact: to_U.
by rewrite graph.1 to_U 1?eq_sym //; move: aW; rewrite !inE -bv (negbTE ab).
Qed.

(* Every solution buys some node, so the lightest one costs no more. *)
Lemma buy_one_node : #|U| = k -> 2 <= k -> ensures (lightest_other_node w U) completes.
Proof.
move=> sizeU two; have /subsetPn[u bought uU] : ~~ (rival \subset U).
  apply: contraL solution => /setUidPl->.
  by rewrite /k_connected sizeU ltnn; case: (k) two => [|[]].
split=> [|v [vU least]].
  by have [v] := @exists_least _ _ (fun v => v \notin U) w u uU; exists v.
split; [exact: subsetUr | exact: one_more_node |].
rewrite setUC (le_trans (weight_bought w0 _ _)) // weight1 (le_trans (least u uU)) //.
by rewrite (le_trans (weight_mem w0 bought)) // ler_pemull ?weight_ge0 // ler1n subn_gt0.
Qed.

(* prop-connect-and-complete: the completion *)
Lemma completion :
  ensures (if (#|U| == k) && (2 <= k) then lightest_other_node w U else
           J <- Choose (minimal_completion k G U N) ;;
           for_each (enum J) U (fun e owned =>
             P <- Choose (lightest_paths k G w U e) ;; Return (owned :|: P))) completes.
Proof.
case: ifPn => [/andP[/eqP]|usual]; first exact: buy_one_node.
by split; [apply: minimal_completion_exists | apply: buy_paths].
Qed.
End Completion.
