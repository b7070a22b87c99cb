(* No theorem is true merely because its hypotheses contradict each other: all are met here.

   The graph is a ring of eight nodes, on the border of a square of side 2, with the radius 1.
   The weights are rational. `corners` is 2-dominating and has no edge. `arc` lacks only node 0:
   it is 2-dominating and connected, but not 2-connected. So in each case something must be bought.

       6 - 5 - 4
       |       |
       7       3
       |       |
       0 - 1 - 2                                                                              *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat.
From Kmcds Require Import Definitions Algorithms Graphs Bisets Computing.
From Kmcds Require Statements.
Import Order.TTheory GRing.Theory Num.Theory.

(* `hypotheses (theorem arguments)` is the conjunction of all that the theorem assumes about these
   arguments. It is read off the theorem, so no hypothesis can be forgotten. *)
Ltac premises P :=
  lazymatch P with
  | ?H -> ?C => let rest := premises C in constr:(H /\ rest)
  | forall _, _ => fail "the theorem needs more arguments"
  | _ => constr:(True)
  end.
Notation hypotheses theorem :=
  ltac:(let P := type of theorem in let P := eval cbv zeta in P in
        let H := premises P in exact H) (only parsing).

Definition Q := rat_realFieldType.
Definition V := ordinal_finType 8.
Definition nodes : seq V := numbered 8.
Definition node (i : nat) : V := nth ord0 nodes i.
Definition G : rel V := fun u v => (u.+1 %% 8 == v) || (v.+1 %% 8 == u).
Definition x (v : V) : Q := (nth 0%N [:: 0; 1; 2; 2; 2; 1; 0; 0]%N v)%:R%R.
Definition y (v : V) : Q := (nth 0%N [:: 0; 0; 0; 1; 2; 2; 2; 1]%N v)%:R%R.
Definition w (v : V) : Q := v.+1%:R%R.
Definition half (v : V) : Q := (1 / 2)%R.

(* The rationals have no logarithm, but this function has the two properties that are used. *)
Definition ln (a : Q) : Q := (a - 1)%R.

Definition listed (numbers : seq nat) := [set v in map node numbers].
Definition corners := listed [:: 0; 2; 4; 6].
Definition sides := listed [:: 1; 3; 5; 7].
Definition arc := listed [:: 1; 2; 3; 4; 5; 6; 7].
Definition gap := listed [:: 0].

(* The end of the arc, cut off by its neighbour. *)
Definition arc_end : biset V := (listed [:: 7], listed [:: 7; 6]).

Lemma everywhere (P : pred V) : all P nodes -> forall v, P v.
Proof. by move=> /allP ok v; apply/ok/numbered_all. Qed.

Lemma everywhere2 (P : rel V) : allrel P nodes nodes -> forall u v, P u v.
Proof. by move=> /allrelP ok u v; apply: ok; apply: numbered_all. Qed.

Lemma all_nodes : setT = [set v in nodes].
Proof. by apply/setP=> v; rewrite !in_set numbered_all. Qed.

Lemma corners_and_sides : corners :|: sides = setT.
Proof. by apply/setP=> v; rewrite !in_set; move: v; apply: everywhere. Qed.

Lemma arc_and_gap : arc :|: gap = setT.
Proof. by apply/setP=> v; rewrite !in_set; move: v; apply: everywhere. Qed.

Lemma disk : unit_disk G x y 1.
Proof. by split=> // u v; apply/eqP; move: u v; apply: everywhere2; vm_compute. Qed.

Definition graph := proj1 (Statements.five_neighbours _ _ _ _ _ _ disk).
Definition five := proj2 (Statements.five_neighbours _ _ _ _ _ _ disk).

Lemma weights : nonnegative w.
Proof. by move=> v; apply: ler0n. Qed.

Lemma logarithm : like_a_logarithm ln.
Proof.
split=> [|a b /andP[a1 ab]]; rewrite /ln ?subrr // opprB addrA subrK.
have b1 := le_trans a1 ab.
by rewrite ler_pdivr_mulr ?(lt_le_trans ltr01) // ler_pemulr ?subr_ge0.
Qed.

Lemma degrees v : #|neighbours G v| <= 2.
Proof.
rewrite (@card_count _ (G v) nodes) ?numbered_uniq // => [|u].
  by move: v; apply: everywhere.
by rewrite in_set numbered_all andbT.
Qed.

Lemma ring_size : #|[set: V]| = 8.
Proof. by rewrite cardsT card_ord. Qed.

Lemma ring_connected : k_connected 2 G setT.
Proof. by rewrite all_nodes k_connected_listE //; vm_compute. Qed.

Lemma arc_connected : k_connected 1 G arc.
Proof. by rewrite k_connected_listE //; vm_compute. Qed.

Lemma corners_dominate : dominating 2 G corners.
Proof. by rewrite (dominating_listE _ _ (@numbered_all 8)). Qed.

Lemma arc_dominates : dominating 2 G arc.
Proof. by rewrite (dominating_listE _ _ (@numbered_all 8)). Qed.

Lemma ring_backbone : backbone 2 2 G setT.
Proof. by rewrite /backbone ring_connected (dominatingS (subsetT _) arc_dominates). Qed.

Lemma ring_rooted T r : rooted_connected 2 G setT T r.
Proof.
have /forall_inP/(_ r (in_setT r))/forall_inP paths : subset_connected 2 G setT setT.
  by apply/(Statements.whitney _ _ _ _ graph); rewrite ?ring_size ?ring_connected.
by apply/forall_inP=> t /setD1P[tr _]; rewrite paths // in_setD1 tr in_setT.
Qed.

Lemma ring_subset T : subset_connected 2 G setT T.
Proof. by apply/forall_inP=> r _; apply: ring_rooted. Qed.

Lemma arc_has_a_cut : exists cut, is_cut G arc cut /\ #|cut| = 1.
Proof.
exists (listed [:: 4]); split; last by rewrite card_list.
apply/andP; split.
  by apply/subsetP=> v; rewrite !in_set; apply/implyP; move: v; apply: everywhere.
have -> : arc :\: listed [:: 4] = listed [:: 1; 2; 3; 5; 6; 7].
  by apply/setP=> v; rewrite !in_set; apply/eqP; move: v; apply: everywhere.
by rewrite disconnected_listE.
Qed.

Lemma arc_end_deficient : arc_end \in root_family 1 G arc (node 1).
Proof.
rewrite in_set; apply/andP; split; last first.
  by apply/subsetP=> v; rewrite !in_set; apply/implyP; move: v; apply: everywhere.
rewrite in_set deficient_cutE // [_ \in outer _]in_set andbT.
by apply/andP; split=> //; apply/eqP/setP=> v; rewrite !in_set; apply/eqP; move: v;
  apply: everywhere.
Qed.

Lemma one_biset_uncrosses (A B : biset V) : A \in [set arc_end] -> B \in [set arc_end] ->
  meet A B \in [set arc_end] /\ join A B \in [set arc_end].
Proof. by move=> /set1P-> /set1P->; rewrite /meet /join !setIid !setUid set11. Qed.

Lemma terminal_inside l T A : A \in deficient l G T -> 1 <= #|inside A :&: T|.
Proof. by rewrite in_set card_gt0 => /and3P[]. Qed.

Lemma halves_dominate : stronger_program 2 G half.
Proof.
move=> v; split=> //; rewrite (eq_bigl (fun u => (u \in nodes) && G v u)) => [|u]; last first.
  by rewrite in_set numbered_all.
rewrite big_mkcondr -big_uniq ?numbered_uniq // unlock.
by move: v; apply: everywhere; vm_compute.
Qed.

Local Hint Resolve graph five disk weights logarithm degrees ring_connected arc_connected
  corners_dominate arc_dominates ring_backbone ring_rooted ring_subset arc_has_a_cut
  halves_dominate : ring.

Ltac met :=
  rewrite ?corners_and_sides ?arc_and_gap;
  repeat match goal with |- _ /\ _ => split end;
  try match goal with
      | |- is_true (_ \in _) => by rewrite ?in_setD !in_set
      | |- _ => by simple apply I || auto with ring nocore
      | |- _ => by []
      end.

Example menger_separators_applies :
  hypotheses (Statements.menger_separators V G setT 2 (node 0) (node 4)).
Proof. by met. Qed.

Example menger_adjacent_applies :
  hypotheses (Statements.menger_adjacent V G setT 1 (node 0) (node 1)).
Proof. by met. Qed.

Example menger_bisets_applies : hypotheses (Statements.menger_bisets V G setT 2 (node 0) (node 4)).
Proof. by met. Qed.

Example whitney_applies : hypotheses (Statements.whitney V G setT 2).
Proof. by met; rewrite ring_size. Qed.

(* Nodes 0 and 1 are adjacent. Each later node steps back, and also walks round to node 0. *)
Definition fans :=
  [seq [:: [:: node i; node i.-1]; [seq node (j %% 8) | j <- iota i (9 - i)]] | i <- iota 2 6].

Example certificate_is_sound_applies :
  hypotheses (Statements.certificate_is_sound V G 2 2 nodes (fun _ => [::]) [:: [::]] fans).
Proof.
split; first exact: graph.
by split=> //; apply/and5P; split=> //; apply/forallP=> v; rewrite numbered_all.
Qed.

Example lemma_1_rooted_applies : hypotheses (Statements.lemma_1_rooted V G 2 corners (node 0)).
Proof. by met. Qed.

Example lemma_1_subset_applies : hypotheses (Statements.lemma_1_subset V G 2 corners).
Proof. by met; rewrite card_ord. Qed.

Example greedy_dominating_applies : hypotheses (Statements.greedy_dominating Q V G w 2 2 corners).
Proof. by met. Qed.

Example lemma_2_applies : hypotheses (Statements.lemma_2 V G 1 corners (node 0)).
Proof. by split=> // A /andP[/and3P[_ some _] _]; rewrite card_gt0. Qed.

Example lemma_3_applies : hypotheses (Statements.lemma_3 Q ln V G w 2 2 corners sides (node 0)).
Proof. by met. Qed.

Example lemma_4_applies : hypotheses (Statements.lemma_4 Q ln V G w 2 2 1 2 corners sides (node 0)).
Proof. by met. Qed.

Example theorem_3_applies : hypotheses (Statements.theorem_3 Q V G w 2 corners sides (node 0)).
Proof. by met; right; apply: corners_dominate. Qed.

Example theorem_3_dominating_subset_applies :
  hypotheses (Statements.theorem_3_dominating_subset Q V G w 2 corners corners sides (node 0)).
Proof. by met. Qed.

Example lemma_5_found_applies : hypotheses (Statements.lemma_5_found V G 2 (node 0)).
Proof. by met; rewrite setTD cardsC1 card_ord. Qed.

(* The new edges are those that lemma_5_found finds. *)
Example lemma_5_forest_applies : exists J,
  hypotheses (Statements.lemma_5_forest V G 2 (node 0) J).
Proof.
have [_ [rooted [big _]]] := lemma_5_found_applies.
have [J minimal] := ensures_a_result (Statements.lemma_5_found _ _ _ _ graph rooted big).
by exists J; met.
Qed.

Example theorem_2_general_applies :
  hypotheses (Statements.theorem_2_general Q ln V G w 2 2 1 2 corners sides).
Proof. by met. Qed.

Example theorem_1_general_applies : hypotheses (Statements.theorem_1_general Q ln V G w 2 2 2 setT).
Proof. by met. Qed.

Example no_inflation_applies : hypotheses (Statements.no_inflation Q ln V G w 2 2 2 setT).
Proof. by met. Qed.

Example five_neighbours_applies : hypotheses (Statements.five_neighbours Q V G x y 1%R).
Proof. by met. Qed.

Example theorem_4_applies : hypotheses (Statements.theorem_4 Q V G x y 1%R 2).
Proof. by met. Qed.

Example layers_dominate_applies : hypotheses (Statements.layers_dominate V G 2 corners).
Proof. by met. Qed.

Example lemma_7_applies : hypotheses (Statements.lemma_7 V G 1 2 arc gap).
Proof.
met; first by rewrite card_list.
by apply/subsetP=> v; rewrite !in_set; apply/implyP; move: v; apply: everywhere.
Qed.

Example lemma_8_applies : hypotheses (Statements.lemma_8 Q V G w 2 1 arc gap).
Proof. by met. Qed.

Example corollary_1_applies : hypotheses (Statements.corollary_1 Q V G w 2 1 2 1 arc gap).
Proof. by met. Qed.

Example one_root_applies : hypotheses (Statements.one_root V G 1 2 arc setT (node 0)).
Proof. by met. Qed.

Example theorem_5_applies : hypotheses (Statements.theorem_5 Q ln V G 1 arc).
Proof. by met. Qed.

Example lemma_9_applies : hypotheses (Statements.lemma_9 V G 1 arc (node 1)).
Proof. by met. Qed.

Example theorem_6_applies : hypotheses (Statements.theorem_6 V G 1 2 1 arc (node 1)).
Proof.
met=> C /core_member/setIdP[/setIdP[/terminal_inside some _] _].
by rewrite (leq_trans some) // subset_leq_card ?subsetIl.
Qed.

Example theorem_7_applies :
  hypotheses (Statements.theorem_7 Q V G w 2 1 arc gap (node 1) [set arc_end]).
Proof.
met; first by rewrite sub1set arc_end_deficient.
  by move=> A B AF BF _; apply: one_biset_uncrosses.
by move=> A B AF BF; left; apply: one_biset_uncrosses.
Qed.

Example corollary_2_applies : hypotheses (Statements.corollary_2 Q V G w 2 1 1 arc gap (node 1)).
Proof. by met=> A /setIdP[/terminal_inside]. Qed.

Example lemma_6_applies : hypotheses (Statements.lemma_6 Q V G w 2 1 2 1 arc gap).
Proof. by met. Qed.

Example theorem_2_disks_applies :
  hypotheses (Statements.theorem_2_disks Q V G w 2 2 2%R corners sides).
Proof. by met; left. Qed.

Example weighted_domination_relaxation_applies :
  hypotheses (Statements.weighted_domination_relaxation Q V G 2 corners).
Proof. by met. Qed.

Example weighted_domination_rounding_applies :
  hypotheses (Statements.weighted_domination_rounding Q V G w half 2).
Proof. by met. Qed.

Example theorem_1_disks_applies :
  hypotheses (Statements.theorem_1_disks Q V G x y w 1%R 2%R 2 2 setT).
Proof. by met; left. Qed.
