(* The algebra of bisets, the two inequalities, and the cores of a family (chapter 3). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* Three cases: x is inside, in the cut or outside of the biset that `nested` speaks of. *)
Local Ltac place nested x :=
  move: (introT implyP (subsetP nested x));
  match goal with |- is_true (?inside ==> ?outer) -> _ => case: inside; case: outer => // _ end.

Section Bisets.
Variables (V : finType) (G : rel V).
Implicit Types (U W : {set V}) (A B C : biset V) (F : {set biset V}).

Lemma biset_nested U A : biset_on U A -> inside A \subset outer A.
Proof. by case/andP. Qed.

Lemma biset_onS U W A : U \subset W -> biset_on U A -> biset_on W A.
Proof. by move=> UW /andP[nested AU]; rewrite /biset_on nested (subset_trans AU). Qed.

Lemma biset_on_meet U A B : biset_on U A -> biset_on U B -> biset_on U (meet A B).
Proof. by move=> /andP[nA AU] /andP[nB BU]; rewrite /biset_on setISS // subIset ?AU. Qed.

Lemma biset_on_join U A B : biset_on U A -> biset_on U B -> biset_on U (join A B).
Proof. by move=> /andP[nA AU] /andP[nB BU]; rewrite /biset_on setUSS // subUset AU. Qed.

Lemma biset_on_minus U A B : biset_on U A -> biset_on U B -> biset_on U (minus A B).
Proof.
by move=> /andP[nA AU] /andP[nB BU]; rewrite /biset_on setDSS // (subset_trans (subsetDl _ _)).
Qed.

Lemma contained_refl A : contained A A.
Proof. by rewrite /contained !subxx. Qed.

Lemma contained_trans B A C : contained A B -> contained B C -> contained A C.
Proof.
by move=> /andP[iAB oAB] /andP[iBC oBC]; rewrite /contained (subset_trans iAB) ?(subset_trans oAB).
Qed.

Lemma contained_anti A B : contained A B -> contained B A -> A = B.
Proof.
case: A B => [iA oA] [iB oB] /andP[iAB oAB] /andP[iBA oBA].
by congr pair; apply/eqP; rewrite eqEsubset; apply/andP.
Qed.

Lemma contained_meetl A B : contained (meet A B) A.
Proof. by rewrite /contained !subsetIl. Qed.

Lemma contained_meetr A B : contained (meet A B) B.
Proof. by rewrite /contained !subsetIr. Qed.

Lemma contained_minus A B : contained (minus A B) A.
Proof. by rewrite /contained !subsetDl. Qed.

Lemma coresP F A :
  reflect (A \in F /\ forall B, B \in F -> contained B A -> B = A) (A \in cores F).
Proof.
rewrite inE; apply: (iffP andP) => -[AF least]; split=> //.
  by move=> B /(forall_inP least) /implyP h /h /eqP.
by apply/forall_inP=> B BF; apply/implyP=> /(least _ BF) ->.
Qed.

Lemma core_member F A : A \in cores F -> A \in F.
Proof. by case/coresP. Qed.

Lemma core_exists F A : A \in F -> exists2 C, C \in cores F & contained C A.
Proof.
move=> AF; have start : (A \in F) && contained A A by rewrite AF contained_refl.
have [C /andP[CF CA] least] :=
  @arg_minnP _ A (fun C => (C \in F) && contained C A) (fun C => #|inside C| + #|outer C|) start.
exists C => //; apply/coresP; split=> // B BF BC.
have := least B; rewrite BF (contained_trans BC CA) => /(_ isT); have /andP[iBC oBC] := BC.
rewrite (geq_leqif (leqif_add (subset_leqif_card iBC) (subset_leqif_card oBC))).
exact: contained_anti.
Qed.

Section Inequalities.
Variables (A B : biset V).
Hypotheses (nA : inside A \subset outer A) (nB : inside B \subset outer B).

(* biset-inequalities, first for the nodes of the cut that lie in a set U. *)
Lemma cut_modular U :
  #|cut (meet A B) :&: U| + #|cut (join A B) :&: U| = #|cut A :&: U| + #|cut B :&: U|.
Proof.
rewrite !card_sum -!big_split; apply: eq_bigr => x _; rewrite !inE.
by case: (x \in U); place nA x; place nB x.
Qed.

Lemma cut_posimodular U :
  #|cut (minus A B) :&: U| + #|cut (minus B A) :&: U| = #|cut A :&: U| + #|cut B :&: U|.
Proof.
rewrite !card_sum -!big_split; apply: eq_bigr => x _; rewrite !inE.
by case: (x \in U); place nA x; place nB x.
Qed.

Lemma value_submodular U :
  value G U (meet A B) + value G U (join A B) <= value G U A + value G U B.
Proof.
have := cut_modular setT; rewrite !setIT => cuts.
rewrite /value addnACA cuts [X in _ <= X]addnACA leq_add2l.
rewrite !card_sum -!big_split; apply: leq_sum => -[x y] _; rewrite !inE /=.
by case: (induced G U x y) => //=; place nA x; place nB x; place nA y; place nB y.
Qed.

Lemma value_posimodular U : is_graph G ->
  value G U (minus A B) + value G U (minus B A) <= value G U A + value G U B.
Proof.
move=> [sym _]; have := cut_posimodular setT; rewrite !setIT => cuts.
rewrite /value addnACA cuts [X in _ <= X]addnACA leq_add2l.
have flip C : #|covering_edges G U C| = \sum_(e : V * V) ((e.2, e.1) \in covering_edges G U C).
  by rewrite card_sum (reindex_inj (h := fun e : V * V => (e.2, e.1))) // => -[? ?] [? ?] [-> ->].
rewrite (flip B) (flip (minus B A)) !card_sum -!big_split.
apply: leq_sum => -[x y] _; rewrite !inE /induced /= (sym y x).
case: (x \in U); case: (y \in U); case: (G x y) => //=.
by place nA x; place nB x; place nA y; place nB y.
Qed.
End Inequalities.
End Bisets.
