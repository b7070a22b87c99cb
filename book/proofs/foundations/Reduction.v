(* Dominate first, connect afterwards: the two ratios add (chapter 6). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Graphs Weights Spreading.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* reduction. Both stages are measured against the same backbone. *)
Lemma ratios_add (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k m : nat)
    (rival : {set V}) (alpha rho : R) dominate (complete : {set V} -> algorithm {set V}) :
  is_graph G -> (k <= m)%N -> backbone k m G rival ->
  ensures dominate (fun T => dominating m G T /\ weight w T <= alpha * weight w rival) ->
  (forall T, dominating m G T -> k_connected k G (T :|: rival) ->
     ensures (complete T) (fun U =>
       [/\ T \subset U, k_connected k G U & weight w (U :\: T) <= rho * weight w rival])) ->
  ensures (T <- dominate ;; complete T) (fun U =>
    backbone k m G U /\ weight w U <= (alpha + rho) * weight w rival).
Proof.
move=> graph km best first_stage second_stage; apply: ensures_then first_stage _ => T [dom lightT].
have /andP[_ solution] := backbone_superset graph km (subsetUr T rival) best.
apply: ensures_weaken (second_stage T dom solution) _ => U [TU kU lightU].
by rewrite /backbone (dominatingS TU dom) (weightID w U T) (setIidPr TU) mulrDl ler_add.
Qed.
