(* The graph with a new root, joined to the nodes of N (chapter 6): what carries over to it from
   the old graph, and what paths to the root say about the old graph. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Menger Spreading.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Nodes.
Variable V : finType.
Implicit Types (T U : {set V}) (W : {set option V}).

Definition and_root U := None |: [set Some v | v in U].
Definition old_nodes W := [set v | Some v \in W].

Lemma mem_copy U a : (a \in [set Some v | v in U]) = if a is Some v then v \in U else false.
Proof. by case: a => [v|]; [rewrite mem_imset //; apply: Some_inj | apply/imsetP=> -[]]. Qed.

Lemma mem_and_root U a : (a \in and_root U) = if a is Some v then v \in U else true.
Proof. by rewrite !inE mem_copy; case: a. Qed.

Lemma card_copy U : #|[set Some v | v in U]| = #|U|.
Proof. exact/card_imset/Some_inj. Qed.

Lemma card_and_root U : #|and_root U| = #|U|.+1.
Proof. by rewrite cardsU1 mem_copy card_copy. Qed.

Lemma card_old_nodes W : #|W| = (None \in W) + #|old_nodes W|.
Proof.
rewrite (cardsD1 None) -card_copy; congr (_ + _); apply: eq_card => a.
by rewrite mem_copy; case: a => [v|]; rewrite !inE.
Qed.

Lemma and_rootK U : old_nodes (and_root U) = U.
Proof. by apply/setP=> v; rewrite inE mem_and_root. Qed.

Lemma old_nodesK W : None \in W -> and_root (old_nodes W) = W.
Proof. by move=> root; apply/setP=> -[v|]; rewrite mem_and_root ?inE. Qed.

Lemma and_rootU T U : and_root (T :|: U) = and_root T :|: and_root U.
Proof. by rewrite /and_root imsetU setUUr. Qed.
End Nodes.

Section AddedRoot.
Variables (V : finType) (G : rel V) (N : {set V}).
Implicit Types (Q T U X : {set V}).
Let Gr := with_root G N.

Lemma with_root_graph : is_graph G -> is_graph Gr.
Proof. by case=> sym loopless; split=> [[u|] [v|]|[v|]] /=. Qed.

Lemma degree_with_root v : #|neighbours Gr (Some v)| = (v \in N) + #|neighbours G v|.
Proof. by rewrite card_old_nodes inE; congr (_ + _); apply: eq_card => u; rewrite !inE. Qed.

Lemma degree_with_root_in U v :
  #|neighbours Gr (Some v) :&: and_root U| = (v \in N) + #|neighbours G v :&: U|.
Proof.
rewrite card_old_nodes in_setI mem_and_root inE andbT; congr (_ + _); apply: eq_card => u.
by rewrite [LHS]inE !in_setI mem_and_root !inE.
Qed.

(* three-optima: the terminals still dominate. *)
Lemma with_root_dominating m T : dominating m G T -> dominating m Gr (and_root T).
Proof.
move=> /dominatingP dom; apply/dominatingP=> -[v|]; rewrite mem_and_root // => /dom.
by rewrite degree_with_root_in => /leq_trans; apply; apply: leq_addl.
Qed.

(* three-optima: a k-connected set solves the rooted problem. A small separator would miss
   another node of N, and could not keep t from that node. *)
Lemma paths_to_root k U : N \subset U -> k <= #|N| -> k_connected k G U ->
  rooted_connected k Gr (and_root U) (and_root U) None.
Proof.
move=> /subsetP NU kN kU; apply/rooted_connectedP=> -[t|] // tU other.
have [Q /and3P[tQ rQ apart] <-] := smallest_separator Gr tU (setU11 _ _) other.
rewrite mem_and_root in tU; rewrite card_old_nodes (negbTE rQ) add0n /=.
apply: contraR apart; rewrite -ltnNge => few; set H := induced _ _.
have /subsetPn[a /setD1P[other_a aN] aQ] : ~~ (N :\ t \subset old_nodes Q).
  apply: contraL few => /subset_leq_card many; rewrite -leqNgt (leq_trans kN) //.
  by rewrite (cardsD1 t) addnC leq_add2r.
have left v : (Some v \in and_root U :\: Q) = (v \in U :\: old_nodes Q).
  by rewrite !in_setD mem_and_root !inE.
have aW : a \in U :\: old_nodes Q by rewrite in_setD aQ NU.
have seal : sealed G (U :\: old_nodes Q) [set v | connect H (Some t) (Some v)].
  move=> u v uW vW uv; rewrite !inE => /connect_trans; apply; apply: connect1.
  by rewrite /H /induced !left uW vW /without_edge /= uv eq_set2 /= !andbF.
apply: (@connect_trans _ _ (Some a)); last first.
  apply: connect1; rewrite /H /induced left aW in_setD rQ setU11 /without_edge /= aN eq_set2 /=.
  by rewrite !andbT orbF.
apply: contraLR few => far; rewrite -leqNgt; apply: leq_trans (leq_addr _ _).
apply: leq_trans (@fence _ _ _ _ _ _ t a kU seal _ aW _ _) (subset_leq_card (subsetIr _ _));
  by rewrite !inE ?connect0 ?tQ.
Qed.

Variables (k : nat) (U : {set V}).
Hypothesis many : rooted_connected k Gr (and_root U) (and_root U) None.

Let enough v : v \in U -> k <= kappa Gr (and_root U) (Some v) None.
Proof. by move=> vU; apply: (rooted_connectedP _ _ _ _ _ many); rewrite ?mem_and_root. Qed.

(* Only one of the k paths can start with the edge to the root. *)
Lemma degree_without_root v : v \in U -> k <= #|neighbours G v :&: U|.+1.
Proof.
move=> vU; apply: leq_trans (enough vU) (leq_trans (kappa_le_degree _ _ _ _) _);
  by rewrite ?mem_and_root // degree_with_root_in -add1n leq_add2r leq_b1.
Qed.

(* root-leaves-undone, part 1 *)
Lemma side_meets_attached Q X u : #|Q| < k -> sealed G (U :\: Q) X -> u \in U :\: Q -> u \in X ->
  exists2 a, a \in U :\: Q & (a \in N) && (a \in X).
Proof.
move=> few seal uW uX; apply/exists_inP; apply: contraT => /exists_inPn none.
pose W := and_root U :\: [set Some v | v in Q].
have left a : (a \in W) = if a is Some v then v \in U :\: Q else true.
  by rewrite in_setD mem_copy mem_and_root; case: a => // v; rewrite inE.
have seal_copy : sealed Gr W [set Some v | v in X].
  move=> [a|] [b|]; rewrite !left !mem_copy //=; first exact: seal.
  by move=> /none /negbTE <- _ -> ->.
have /(sealed_connect seal_copy) : connect (induced Gr W) (Some u) None.
  by apply: path_survives; rewrite ?left // card_copy (leq_trans few) // enough ?(setDP uW).1.
by rewrite !mem_copy; apply.
Qed.
End AddedRoot.
