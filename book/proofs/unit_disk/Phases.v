(* The decomposition: the phases cover the root's family by bridging few uncrossable families
   (chapter 18, theorem-6). The argument is given for any way to bridge one family at a bounded
   weight, so that chapter 19 can use it too. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum rat.
From Kmcds Require Import Definitions Algorithms Weights Graphs Bisets.
From Kmcds Require Import Deficient Uncrossing Lifts Halos.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

(* theorem-6, step 3 *)
Lemma families_recurrence a : 0 < a -> (2 * a + 1) + (5 * (a %/ 2) + 1) <= 5 * a + 1.
Proof.
move=> a0; rewrite addnA leq_add2r (mulnDl 2 3 a) -(addnA (2 * a)) leq_add2l.
have [->|half] := posnP (a %/ 2); first by rewrite muln_gt0.
apply: leq_trans (leq_mul (leqnn 3) (leq_trunc_div a 2)).
by rewrite (mulnC _ 2) mulnA (mulSn 5) leq_add2r.
Qed.

Section Phases.
Variables (V : finType) (G : rel V) (l m : nat) (r : V).
Hypotheses (graph : is_graph G) (lm : l < m).
Implicit Types (S T U : {set V}) (F : {set biset V}).
Local Notation D T := (root_family l G T r).

(* The cores are so large that n more families are enough. *)
Definition enough_families n T :=
  D T != set0 -> exists q, [/\ 0 < q, all_large (D T) q & 5 * (l %/ q) + 1 <= n].

(* One phase: its families can be bridged, and then those that we have left are enough. *)
Lemma one_phase n T : dominating m G T -> k_connected l G T -> r \in T ->
  D T != set0 -> enough_families n T ->
  ensures (families_of l (D T)) (fun families =>
    [/\ 0 < size families <= n, forall F, F \in families -> manageable G l T r F
      & forall S, S \subset ~: T -> (forall F, F \in families -> bridges G T S F) ->
          enough_families (n - size families) (T :|: S)]).
Proof.
move=> dom lT rT some /(_ some)[q0 [q00 large0 room]]; split.
  have /set0Pn[A /core_exists[C0 cC0 _]] := some.
  have [C cC least] := @arg_minnP _ C0 (fun C => C \in cores (D T)) (fun C => #|inside C|) cC0.
  by exists #|inside C|; split=> //; exists C.
move=> q [[C0 /core_member/large0 + size0] /large_cores large]; rewrite {}size0 => q0q.
have qpos := leq_trans q00 q0q.
have {}room : 5 * (l %/ q) + 1 <= n.
  by apply: leq_trans room; rewrite leq_add2r leq_mul // leq_div2l.
case: ltnP => [lq|ql].
  split=> [|F /[!inE] /eqP->|S ST /(_ _ (mem_head _ _))].
  - exact: leq_trans (leq_addl _ _) room.
  - by apply: large_cores_manageable => // A /large; apply: leq_trans.
  by rewrite (bridges_root_family graph lm dom lT rT ST) => none /negP.
have /families_recurrence/leq_trans/(_ room) fits : 0 < l %/ q by rewrite divn_gt0.
have used := leq_trans (leq_addr _ _) fits.
split=> [|colour proper]; first exact: few_colours.
split; rewrite ?size_map ?size_iota; first by rewrite used addn1.
  move=> F /mapP[i _ ->]; apply: colour_class_manageable => // B C.
  move=> /andP[cB /eqP iB] /andP[cC /eqP iC] /(proper _ _ cB cC).2/contraTN; apply.
  by rewrite iB iC.
move=> S ST bridged _; exists (2 * q); split; first by rewrite muln_gt0.
  apply: (halos_double graph lT rT lm dom ST large) => C cC; apply/forall_inP=> A hA.
  have used_colour : colour C \in iota 0 (2 * (l %/ q) + 1).
    by rewrite mem_iota; apply: (proper C C cC cC).1.
  apply: (forall_inP (bridged _ (map_f _ used_colour))).
  by apply/bigcupP; exists C; rewrite ?cC /=.
by rewrite leq_subRL // (mulnC 2 q) divnMA.
Qed.

Variables (R : realFieldType) (w : V -> R) (price : R).
Variable bridge : {set V} -> {set biset V} -> algorithm {set V}.
Hypothesis w0 : nonnegative w.

Definition bridges_for_price T F := ensures (bridge T F) (fun S =>
  [/\ S \subset ~: T, bridges G T S F & (weight w S <= price)%R]).

(* alg-phases, lines 5 and 6 *)
Lemma bridge_each T (families : seq {set biset V}) :
  (forall F, F \in families -> bridges_for_price T F) ->
  ensures (for_each families T (fun F U => S <- bridge T F ;; Return (U :|: S))) (fun U =>
    exists S, [/\ U = T :|: S, S \subset ~: T, forall F, F \in families -> bridges G T S F
                & (weight w S <= price *+ size families)%R]).
Proof.
move=> works; apply: (ensures_for_each (invariant := fun done U => exists S,
  [/\ U = T :|: S, S \subset ~: T, forall F, F \in done -> bridges G T S F
    & (weight w S <= price *+ size done)%R])).
  by exists set0; rewrite setU0 sub0set weight0 mulr0n.
move=> done F later _ all [S [-> ST bridged paid]].
apply: ensures_then (works F _) _ => [|X [XT bridgedF paidF]].
  by rewrite all mem_cat mem_head orbT.
exists (S :|: X); split; [by rewrite setUA | by rewrite subUset ST | |].
  move=> F'; rewrite mem_rcons => /predU1P[->|/bridged]; last exact/bridgesS/subsetUl.
  exact: bridgesS (subsetUr _ _) bridgedF.
by rewrite size_rcons mulrSr (le_trans (weight_union w0 _ _)) ?ler_add.
Qed.

(* theorem-6, with the weight of what is bought. *)
Lemma phases_cover q T : dominating m G T -> k_connected l G T -> r \in T ->
  0 < q -> all_large (D T) q ->
  (forall U F, T \subset U -> manageable G l U r F -> bridges_for_price U F) ->
  ensures (phases bridge l G T r) (fun '(U, families) =>
    [/\ T \subset U, size families <= 5 * (l %/ q) + 1,
        forall T' F, (T', F) \in families -> manageable G l T' r F,
        covers G T (U :\: T) (deficient_for l G T r)
      & (weight w (U :\: T) <= price *+ size families)%R]).
Proof.
move=> dom lT rT q0 large works; set n := 5 * (l %/ q) + 1.
pose invariant (state : {set V} * seq ({set V} * {set biset V})) := let: (U, families) := state in
  [/\ T \subset U, size families <= n, forall T' F, (T', F) \in families -> manageable G l T' r F,
      enough_families (n - size families) U & (weight w (U :\: T) <= price *+ size families)%R].
apply: (ensures_while (invariant := invariant) (measure := fun state => n - size state.2)).
- by split; rewrite // ?setDv ?weight0 ?mulr0n // subn0; exists q.
- move=> [U so_far] [TU few good enough paid] some.
  apply: ensures_then (one_phase (dominatingS TU dom) (still_connected graph lm dom lT TU)
                         (subsetP TU r rT) some enough) _ => families [/andP[one fits] new next].
  apply: ensures_then (bridge_each (fun F inF => works U F TU (new F inF))) _.
  move=> _ [S [-> SU /(next _ SU) enough' paidS]]; rewrite /= size_cat size_map subnDA.
  split; last by rewrite ltn_subrL one (leq_trans one).
  split=> //; first exact: subset_trans TU (subsetUl _ _).
  + by rewrite -leq_subRL.
  + by move=> T' F; rewrite mem_cat => /orP[/good //|/mapP[F' /new + [-> ->]]].
  rewrite (weight_stages w TU (subsetUl U S)) mulrnDr ler_add //.
  exact: le_trans (weight_bought w0 _ _) paidS.
move=> [U families] [TU few good _ paid] /negPn none; split=> //.
have ST := subsetDr U T.
rewrite (covers_is_bridges graph lm dom lT rT ST) (bridges_root_family graph lm dom lT rT ST).
by rewrite -{1}(setIidPr TU) setID.
Qed.
End Phases.

Unset Implicit Arguments.

(* theorem-6. In an (l + 1)-connected graph, all the other nodes together bridge any family. *)
Theorem theorem_6 (V : finType) (G : rel V) (l m q : nat) (T : {set V}) (r : V) :
  is_graph G -> k_connected (l + 1) G setT -> l < m -> dominating m G T ->
  k_connected l G T -> r \in T ->
  1 <= q -> (forall C, C \in cores (root_family l G T r) -> q <= #|inside C|) ->
  let any_bridge T F := Choose (fun S : {set V} => S \subset ~: T /\ bridges G T S F) in
  ensures (phases any_bridge l G T r) (fun '(U, families) =>
    [/\ size families <= 5 * (l %/ q) + 1,
        forall T' F, (T', F) \in families ->
          [/\ F \subset root_family l G T' r, intersecting T' F & uncrossable F]
      & covers G T (U :\: T) (deficient_for l G T r)]).
Proof.
move=> graph conn lm dom lT rT q0 /large_cores large any_bridge.
have w0 : nonnegative (fun _ : V => 0%R : rat) by [].
apply: ensures_weaken (phases_cover graph lm (price := 0%R) w0 dom lT rT q0 large _) _; last first.
  by move=> [U families] [].
move=> U F TU [/subsetP FD _ _]; split=> [|S [SU bridged]]; last by rewrite /weight big1.
exists (~: U); split=> //; apply/forall_inP=> A /FD; move: A; apply/forall_inP.
rewrite -[X in is_true X](covers_is_bridges graph lm (dominatingS TU dom)
           (still_connected graph lm dom lT TU) (subsetP TU r rT) (subxx _)).
rewrite addn1 -(setUCr U) in conn; apply/coversP=> A /deficient_forP[dA _].
exact: coversP (rival_covers (ltnSn l) conn) A dA.
Qed.
