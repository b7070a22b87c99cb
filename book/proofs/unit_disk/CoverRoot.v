(* The phases, with the primal-dual method for each family, cover the root's family at a small
   weight (chapter 19, corollary-2). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Deficient Uncrossing.
From Kmcds Require Import Spreading Halos Phases PrimalDual.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma families_unrounded (R : realFieldType) (l q : nat) : 0 < q ->
  (15 * (5 * (l %/ q) + 1)%:R <= 75 * (q + l)%:R / q%:R :> R)%R.
Proof.
move=> q0; rewrite ler_pdivl_mulr ?ltr0n // -!natrM ler_nat -[75]/(15 * 5) -!mulnA leq_mul2l /=.
by rewrite mulnDl mulnDr addnC -mulnA leq_add // leq_mul // leq_trunc_div.
Qed.

(* corollary-2 *)
Theorem corollary_2 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l q : nat)
    (T rival : {set V}) (r : V) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> dominating k G T -> k_connected l G T -> r \in T ->
  1 <= q -> (forall A, A \in deficient_for l G T r -> q <= #|inside A :&: T|) ->
  k_connected k G (T :|: rival) ->
  let share := (weight w rival / (k - l)%:R)%R in
  ensures (cover_root l G w T r) (fun U =>
    [/\ T \subset U, covers G T (U :\: T) (deficient_for l G T r),
        (weight w (U :\: T) <= 15 * (5 * (l %/ q) + 1)%:R * share)%R
      & (weight w (U :\: T) <= 75 * (q + l)%:R / q%:R * share)%R]).
Proof.
move=> graph five w0 lk dom lT rT q0 big conn share.
have share0 : (0 <= share)%R by rewrite divr_ge0 ?ler0n ?weight_ge0.
have large : all_large (root_family l G T r) q.
  by move=> A /setIdP[/big/leq_trans + _]; apply; rewrite subset_leq_card ?subsetIl.
apply: ensures_then (phases_cover graph lk (price := (15 * share)%R) w0 dom lT rT q0 large _) _.
  move=> U F TU [FD inter uncross].
  apply: ensures_then (@theorem_7 R V G w k l U rival r F graph five w0 lk (dominatingS TU dom)
    (still_connected graph lk dom lT TU) (subsetP TU r rT) FD inter uncross
    (rival_remains graph dom TU conn)) _ => -[Z duals] [ZU bridged paid bound].
  by split=> //; apply: le_trans paid _; rewrite ler_wpmul2l ?ler0n.
move=> [U families] [TU few _ covered paid].
have cheap : (weight w (U :\: T) <= 15 * (5 * (l %/ q) + 1)%:R * share)%R.
  apply: le_trans paid _; rewrite mulrAC [X in (_ <= X)%R]mulr_natr.
  by rewrite ler_wpmuln2l // mulr_ge0 ?ler0n.
by split=> //; apply: le_trans cheap _; rewrite ler_wpmul2r ?families_unrounded.
Qed.
