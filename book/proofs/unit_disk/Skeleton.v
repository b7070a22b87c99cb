(* Every k-connected unit-disk graph has a k-connected spanning subgraph of degree at most 5k
   (chapter 13).

   The book's thinning deletes an edge that has k detours of any kind, and its proof uses only the
   detours of two shorter edges. Here an edge is deleted exactly when it has k of those, so the
   result does not depend on an order. Where the book colours the edges at a node with k colours,
   we pick one large colour class. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Graphs Plane FiveNeighbours GeneralPosition.
Import Order.TTheory.

Section Skeleton.
Variables (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (k : nat).
Local Notation d := (squared_distance x y).
Hypothesis graph : is_graph G.
Hypothesis edges_are_shortest : forall u v z, G u v -> u != z -> (d u z < d u v)%R -> G u z.
Hypothesis no_ties : forall v u z, u != z -> d v u != d v z.

Definition detours u v := [set z | (d u z < d u v)%R && (d v z < d u v)%R].
Definition skeleton : rel V := fun u v => G u v && (#|detours u v| < k).

Lemma detoursC u v : detours u v = detours v u.
Proof. by apply/setP=> z; rewrite !inE andbC (squared_distanceC x y u v). Qed.

Lemma skeleton_is_graph : is_graph skeleton.
Proof. by split=> [u v|v]; rewrite /skeleton ?(negbTE (graph.2 v)) // graph.1 detoursC. Qed.

Lemma detour_edge u v z : G u v -> z \in detours u v -> G u z.
Proof.
rewrite inE => uv /andP[uz vz]; apply: edges_are_shortest uv _ uz.
by apply: contraTneq vz => <-; rewrite squared_distanceC ltxx.
Qed.

(* Step 1. A shortest edge that leaves X has all its detours in Q, so it is kept. *)
Lemma skeleton_sealed (Q X : {set V}) :
  #|Q| < k -> sealed skeleton (setT :\: Q) X -> sealed G (setT :\: Q) X.
Proof.
set W := setT :\: Q => few seal u0 v0 u0W v0W edge u0X; apply/negPn/negP=> v0X.
pose leaves e := [&& e.1 \in W, e.2 \in W, G e.1 e.2, e.1 \in X & e.2 \notin X].
have some : leaves (u0, v0) by apply/and5P.
case: (arg_minP (fun e => d e.1 e.2) some) => -[u v] /and5P[/= uW vW uv uX vX] shortest.
case/negP: (vX); apply: (seal u v) => //; rewrite /skeleton uv.
apply: leq_ltn_trans few; apply/subset_leq_card/subsetP=> z detour; apply/negPn/negP=> zQ.
have zW : z \in W by rewrite !inE zQ.
have uz : G u z by apply: detour_edge detour.
have zv : G z v by rewrite graph.1 (detour_edge v u) 1?detoursC // graph.1.
move: detour; rewrite inE (squared_distanceC x y v z) !ltNge.
have [zX|zX] := boolP (z \in X).
  by rewrite (shortest (z, v)) ?andbF //; apply/and5P.
by rewrite (shortest (u, z)) //; apply/and5P.
Qed.

Lemma skeleton_connected : k_connected k G setT -> k_connected k skeleton setT.
Proof.
case/k_connectedP=> large cuts; apply/k_connectedP; split=> // Q.
case/andP=> QV /disconnectedP[X [u [v [XW seal uX vW vX]]]].
have [//|few] := leqP k #|Q|; rewrite -(ltn_geF few) cuts // /is_cut QV.
by apply/disconnectedP; exists X, u, v; split=> //; apply: skeleton_sealed.
Qed.

(* Step 2. Among six other nodes, one is a detour for the edge from v to another. *)
Lemma six_hold_a_detour v (X : {set V}) : v \notin X ->
  {in X &, forall u z, z \notin detours v u} -> #|X| <= 5.
Proof.
move=> vX free; rewrite leqNgt; apply/negP.
case/(six_points x y v)=> u [z [uX zX uz [closer _ short]]].
have differ : d v z != d v u by rewrite eq_sym no_ties.
case/negP: (free u z uX zX); rewrite inE lt_neqAle differ closer short //.
by rewrite -(squared_distance_self x y v) no_ties //; apply: contraNneq vX => <-.
Qed.

(* Step 3. Take the farthest neighbour, discard its detours, and repeat. *)
Lemma large_colour_class v (S : {set V}) : S \subset neighbours skeleton v ->
  exists X : {set V}, [/\ X \subset S, {in X &, forall u z, z \notin detours v u}
                        & #|S| <= #|X| * k].
Proof.
have [n] := ubnP #|S|; elim: n S => // n IH S small kept.
have [->|[u0 u0S]] := set_0Vmem S.
  by exists set0; split; rewrite ?cards0 // => u z; rewrite inE.
case: (@arg_maxP _ _ _ u0 (fun u => u \in S) (d v) u0S) => u /= uS farthest.
have rest : S :\: (u |: detours v u) \proper S.
  by apply/properP; split; [apply: subsetDl | exists u; rewrite // in_setD setU11].
have [X [XS free large]] :=
  IH _ (leq_trans (proper_card rest) small) (subset_trans (proper_sub rest) kept).
have uX : u \notin X by apply: contra (subsetP XS u) _; rewrite in_setD setU11.
have all_in : u |: X \subset S by rewrite subUset sub1set uS (subset_trans XS) ?subsetDl.
exists (u |: X); split=> // [a z aX /setU1P[->|zX]|].
- by rewrite inE ltNge farthest // (subsetP all_in).
- case/setU1P: aX => [->|aX]; last exact: free.
  by have /setDP[_] := subsetP XS z zX; rewrite in_setU => /norP[].
rewrite cardsU1 uX mulSn -(cardsID (u |: detours v u) S) leq_add //.
have := subsetP kept u uS; rewrite inE => /andP[_]; apply: leq_trans.
by rewrite (leq_trans (subset_leq_card (subsetIr _ _))) // cardsU1 -add1n leq_add2r leq_b1.
Qed.

Lemma skeleton_degree v : #|neighbours skeleton v| <= 5 * k.
Proof.
have [X [kept free /leq_trans-> //]] := large_colour_class v _ (subxx _).
rewrite leq_mul // (six_hold_a_detour v) //.
by apply: contra (subsetP kept v) _; rewrite inE skeleton_is_graph.2.
Qed.
End Skeleton.

(* theorem-4 *)
Theorem theorem_4 (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R)
    (k : nat) :
  unit_disk G x y radius -> k_connected k G setT ->
  exists H : rel V,
    [/\ is_graph H, forall u v, H u v -> G u v, k_connected k H setT
      & forall v, #|neighbours H v| <= 5 * k].
Proof.
move=> disk connected; have /five_neighbours[graph _] := disk.
have [x' [order_kept no_ties]] := general_position x y.
exists (skeleton R V G x' y k); split.
- exact: skeleton_is_graph.
- by move=> u v /andP[].
- apply: skeleton_connected => // u v z; rewrite !disk.2 => /andP[_ edge] -> /=.
  by apply: contraTT; rewrite -ltNge -leNgt => /(le_lt_trans edge)/order_kept/ltW.
- exact: skeleton_degree.
Qed.
