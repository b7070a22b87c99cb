(* In a unit-disk graph, an independent set holds at most five neighbours of any one node
   (chapter 13). The geometry is in Plane.v. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Plane.
Import Order.TTheory.

(* prop-five-neighbours *)
Theorem five_neighbours (R : realFieldType) (V : finType) (G : rel V)
    (x y : V -> R) (radius : R) :
  unit_disk G x y radius -> is_graph G /\ at_most_five_independent_neighbours G.
Proof.
case=> _ disk; split.
  split=> [u v|v]; rewrite !disk ?eqxx // eq_sym.
  by congr (_ && (_ <= _)%R); apply: squared_distanceC.
move=> v X /subsetP near /forall_inP apart; rewrite leqNgt; apply/negP.
case/(six_points x y v)=> u [z [uX zX uz [_ short _]]].
have /forall_inP/(_ z zX)/negP[] := apart u uX.
by have := near u uX; rewrite inE !disk uz => /andP[_]; apply: le_trans short.
Qed.
