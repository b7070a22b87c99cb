(* Shattered sets, which replace the count of the regions of circles in stage 2 of the appendix on
   weighted domination. A family shatters a set if it cuts out every subset of it. Every family
   shatters at least as many sets as it has members (Pajor), and disks shatter no four points. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra ring.
From Kmcds Require Import Definitions SlicesOfTwo.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Shattered.
Variable V : finType.
Implicit Types (F : {set {set V}}) (A P S : {set V}).

Definition shattered F :=
  [set S : {set V} | [forall P : {set V}, exists A in F, A :&: S == P :&: S]].

Lemma shatteredP F S :
  reflect (forall P, exists2 A, A \in F & {in S, A =i P}) (S \in shattered F).
Proof.
rewrite inE; apply: (iffP forallP) => all P.
  have /exists_inP[A AF /eqP/setP same] := all P; exists A => // v vS.
  by have := same v; rewrite !inE vS !andbT.
have [A AF same] := all P; apply/exists_inP; exists A => //; apply/eqP/setP=> v.
by rewrite !inE; apply: andb_id2r => /same.
Qed.

Lemma shatteredS F F' : F \subset F' -> shattered F \subset shattered F'.
Proof.
move=> /subsetP sub; apply/subsetP=> S /shatteredP all; apply/shatteredP=> P.
by have [A /sub] := all P; exists A.
Qed.

(* Split the family by a node v. A set that both halves shatter is also shattered with v added. *)
Lemma shattered_split F v (half := fun side => [set A in F | (v \in A) == side]) :
  #|shattered (half true)| + #|shattered (half false)| <= #|shattered F|.
Proof.
rewrite -cardsUI -(cardsID [set S : {set V} | v \in S] (shattered F)) addnC.
have sub side : half side \subset F by rewrite /half setIdE subsetIl.
have off side S : S \in shattered (half side) -> v \notin S.
  move/shatteredP/(_ [set _ | ~~ side])=> [A /setIdP[_ /eqP vA] same].
  by apply/negP=> /same; rewrite inE vA; case: (side).
apply: leq_add; last first.
  apply/subset_leq_card/subsetP=> S /setUP[] half_S;
  by rewrite in_setD inE (off _ _ half_S) (subsetP (shatteredS (sub _)) _ half_S).
rewrite -(@card_in_imset _ _ (fun S => v |: S)); last first.
  by move=> S S' /setIP[/off/setU1K SE _] /setIP[/off/setU1K SE' _] same; rewrite -SE same.
apply/subset_leq_card/subsetP=> _ /imsetP[S /setIP[yes no] ->].
apply/setIP; split; last by rewrite inE setU11.
apply/shatteredP=> P; have : S \in shattered (half (v \in P)) by case: (v \in P).
by case/shatteredP/(_ P)=> A /setIdP[AF /eqP vA] same; exists A => // u /setU1P[->|/same].
Qed.

Lemma pajor F : #|F| <= #|shattered F|.
Proof.
have [n] := ubnP #|F|; elim: n F => // n IH F /ltnSE small.
have [/card_gt1P[A [B [AF BF AB]]]|] := ltnP 1 #|F|; last first.
  have [->|[A AF] /leq_trans] := set_0Vmem F; first by rewrite cards0.
  by apply; apply/card_gt0P; exists set0; apply/shatteredP=> P; exists A => // v; rewrite inE.
have /forallPn[v differ] : ~~ [forall v, (v \in A) == (v \in B)].
  by apply: contra AB => /eqfunP/setP->.
have less side : #|[set A in F | (v \in A) == side]| < n.
  apply: leq_trans small; apply/proper_card/properP; split; first by rewrite setIdE subsetIl.
  have [<-|other] := eqVneq (v \in A) side; last by exists A; rewrite // inE AF.
  by exists B; rewrite // inE BF eq_sym.
apply: leq_trans (shattered_split F v); apply: leq_trans (leq_add (IH _ _) (IH _ _)) => //.
apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP=> C CF.
by rewrite !inE CF; case: (v \in C).
Qed.
End Shattered.

Local Open Scope ring_scope.

Section Disks.
Variables (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R).

(* Four points of the plane are affinely dependent. *)
Lemma affine_dependence (S : {set V}) : (3 < #|S|)%N -> exists2 c : V -> R,
  exists2 p, p \in S & c p != 0 &
  [/\ \sum_(p in S) c p * x p = 0, \sum_(p in S) c p * y p = 0 & \sum_(p in S) c p * 1 = 0].
Proof.
move=> big; have /card_gt0P[p0 p0S] := ltnW (ltnW (ltnW big)).
pose column (j : 'I_3) := nth x [:: x; y; fun=> 1] j.
pose M := \matrix_(i < #|S|, j < 3) column j (enum_val i).
have /rowV0Pn[u /sub_kermxP/rowP null /rV0Pn[i ui]] : kermx M != 0.
  by rewrite kermx_eq0 /row_free ltn_eqF // (leq_ltn_trans (rank_leq_col M)).
exists (fun p => u ord0 (enum_rank_in p0S p)).
  by exists (enum_val i); rewrite ?enum_valP ?enum_valK_in.
suff zero j : \sum_(p in S) u ord0 (enum_rank_in p0S p) * column j p = 0.
  by split; [apply: (zero ord0)|apply: (zero (@Ordinal 3 1 isT))|apply: (zero ord_max)].
have := null j; rewrite !mxE => zero; rewrite -[RHS]zero big_enum_val.
by apply: eq_bigr => k _; rewrite enum_valK_in mxE.
Qed.

(* The positive and the negative part of a dependence cannot both be cut out by disks. *)
Lemma disks_shatter_three U S : unit_disk G x y radius -> S \in shattered (slices G U) ->
  (#|S| <= 3)%N.
Proof.
move=> disk /shatteredP all; rewrite leqNgt.
apply/negP=> /affine_dependence[c [q qS cq] [cx cy c1]].
have SU p : p \in S -> p \in U.
  by have [A /(slice_disk disk)[/subsetP AU _] same] := all setT => pS; rewrite AU ?same ?inE.
have [A /(slice_disk disk)[_ [a inA]] positive] := all [set p | 0 < c p].
have [B /(slice_disk disk)[_ [b inB]] negative] := all [set p | c p < 0].
pose power v p := (x v - x p) ^+ 2 + (y v - y p) ^+ 2 - radius ^+ 2.
have sign p : p \in S -> c p != 0 -> 0 < c p * (power b p - power a p).
  move=> pS; have := positive p pS; have := negative p pS; rewrite !inE inA ?inB ?SU //.
  rewrite -/(power a p) -/(power b p); case: (ltrgt0P (c p)) => // cp.
    by move=> /negbT; rewrite -ltNge pmulr_rgt0 // => out /le_lt_trans/(_ out); rewrite -subr_gt0.
  by move=> inner /negbT; rewrite -ltNge nmulr_rgt0 // => /(le_lt_trans inner); rewrite -subr_lt0.
have : 0 < \sum_(p in S) c p * (power b p - power a p).
  rewrite (bigD1 q) //= ltr_paddr ?sign // sumr_ge0 // => p /andP[pS _].
  by have [->|/(sign p pS)/ltW] := eqVneq (c p) 0; rewrite ?mul0r.
rewrite (eq_bigr (fun p => c p * x p * (2 * (x a - x b)) + c p * y p * (2 * (y a - y b))
                        + c p * 1 * (x b ^+ 2 + y b ^+ 2 - x a ^+ 2 - y a ^+ 2))).
  by rewrite 2!big_split /= -3!mulr_suml cx cy c1 !mul0r !addr0 ltxx.
by move=> p _; rewrite /power; ring.
Qed.
End Disks.
