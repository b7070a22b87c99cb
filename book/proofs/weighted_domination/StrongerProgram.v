(* The stronger linear program is a relaxation of m-domination, and meets every remaining demand.
   The prose proof is in stage 1 of the appendix "Weighted domination on unit disks". *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions.
Import Order.TTheory GRing.Theory Num.Theory.

(* stronger-lp: it is a relaxation. *)
Theorem weighted_domination_relaxation (R : realFieldType) (V : finType) (G : rel V) (m : nat)
    (D : {set V}) :
  dominating m G D -> stronger_program m G (fun v => if v \in D then 1 else 0 : R)%R.
Proof.
move=> /forallP dom v; move: (dom v); case: (v \in D) => /= enough; rewrite lexx ler01.
  by rewrite subrr mulr0 sumr_ge0 // => u _; case: ifP; rewrite le_minr lexx ?ler01.
split=> //; rewrite subr0 mulr1 (big_setID D) /= ler_paddr //.
  by apply: sumr_ge0 => u /setDP[_ /negPf->]; rewrite le_minr lexx ler01.
rewrite (eq_bigr (fun _ => 1%R)) ?sumr_const ?ler_nat // => u /setIP[_ ->].
exact: minxx.
Qed.

Local Open Scope ring_scope.

(* stronger-lp: the nodes outside B meet the demand that B leaves. *)
Lemma remaining_demand {R : realFieldType} {V : finType} {G : rel V} {m} {x : V -> R} B v :
  stronger_program m G x ->
  (m%:R - #|neighbours G v :&: B|%:R) * (1 - x v) <= weight x (neighbours G v :\: B).
Proof.
move=> /(_ v)[_ row]; rewrite mulrBl ler_subl_addl (le_trans row) // (big_setID B) /=.
by rewrite mulr_natl -sumr_const ler_add // ler_sum // => u _; rewrite le_minl lexx ?orbT.
Qed.
