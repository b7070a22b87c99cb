(* Families of internally disjoint paths (chapter 2): the basic facts on `kappa`, and the easy
   half of Menger's theorem, that a separator needs a different node for each path. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section DisjointPaths.
Variable V : finType.
Implicit Types (G H : rel V) (s t u v : V) (Q U W X Z e : {set V}) (paths : {set {set V}}).

Definition without_edge G e : rel V := fun u v => G u v && ([set u; v] != e).

Lemma eq_set2 u v s t : ([set u; v] == [set s; t]) = (u == s) && (v == t) || (u == t) && (v == s).
Proof.
apply/eqP/idP => [same|/orP[] /andP[/eqP-> /eqP->] //]; last exact: setUC.
move: (set21 u v) (set22 u v) (set21 s t) (set22 s t); rewrite {1 2}same -{3 4}same.
by case/set2P=> ->; case/set2P=> ->; rewrite !inE !eqxx ?orbT ?orbb //; case: eqVneq.
Qed.

Lemma without_edge_graph G e : is_graph G -> is_graph (without_edge G e).
Proof.
by move=> [sym loopless]; split=> [u v|v]; rewrite /without_edge ?negb_and ?loopless // sym setUC.
Qed.

Lemma induced_sub G H U W :
  subrel G H -> U \subset W -> subrel (induced G U) (induced H W).
Proof. by move=> GH /subsetP UW u v /and3P[/UW uW /UW vW /GH uv]; apply/and3P. Qed.

Lemma induced_sym G U : is_graph G -> symmetric (induced G U).
Proof. by move=> [sym _] u v; rewrite /induced sym andbCA. Qed.

Lemma inner_nodesP G U s t X :
  reflect (exists p, [/\ uniq p, X =i p, s \notin p, t \notin p
                       & path (induced G U) s (rcons p t)])
          (inner_nodes G U s t X).
Proof.
apply: (iffP and3P) => [[sX tX /hasP[p]]|[p [once Xp sp tp walk]]].
  rewrite mem_permutations => same walk; exists p.
  have Xp : X =i p by move=> v; rewrite (perm_mem same) mem_enum.
  by rewrite -!Xp (perm_uniq same) enum_uniq.
rewrite !Xp; split=> //; apply/hasP; exists p => //; rewrite mem_permutations.
by apply: uniq_perm; rewrite ?enum_uniq // => v; rewrite mem_enum.
Qed.

Definition disjoint_paths G U s t paths :=
  {in paths, forall X, inner_nodes G U s t X} /\
  forall X Z v, X \in paths -> Z \in paths -> v \in X -> v \in Z -> X = Z.

Lemma disjoint_pathsP G U s t paths :
  reflect (disjoint_paths G U s t paths)
    ([forall X in paths, inner_nodes G U s t X] &&
     [forall X in paths, forall Z in paths, (X != Z) ==> (X :&: Z == set0)]).
Proof.
apply: (iffP andP) => -[/forall_inP inner apart]; split=> //.
  move=> X Z v /(forall_inP apart) /forall_inP h /h /implyP XZ vX vZ.
  by apply/eqP/(contraR XZ)/set0Pn; exists v; apply/setIP.
apply/forall_inP=> X Xp; apply/forall_inP=> Z Zp; apply/implyP; apply: contraR.
by case/set0Pn=> v /setIP[vX vZ]; rewrite (apart X Z v).
Qed.

Lemma kappa_ge G U s t paths : disjoint_paths G U s t paths -> #|paths| <= kappa G U s t.
Proof. by move/disjoint_pathsP=> ok; apply: leq_bigmax_cond. Qed.

Lemma kappa_attained G U s t :
  exists2 paths, disjoint_paths G U s t paths & kappa G U s t = #|paths|.
Proof.
have /disjoint_pathsP none : disjoint_paths G U s t set0 by split=> [X|X Z v]; rewrite inE.
rewrite /kappa (bigmax_eq_arg set0) //.
by case: arg_maxnP => // paths /disjoint_pathsP ok _; exists paths.
Qed.

(* More nodes and more edges give no fewer paths. *)
Lemma kappa_mono G H U W s t :
  subrel (induced G U) (induced H W) -> kappa G U s t <= kappa H W s t.
Proof.
move=> sub; have [paths [inner apart] ->] := kappa_attained G U s t.
apply: kappa_ge; split=> // X /inner /inner_nodesP[p [? ? ? ? /(sub_path sub) walk]].
by apply/inner_nodesP; exists p.
Qed.

Lemma kappaS G U W s t : U \subset W -> kappa G U s t <= kappa G W s t.
Proof. by move=> UW; apply/kappa_mono/induced_sub. Qed.

Lemma kappa_subrel G H U s t : subrel G H -> kappa G U s t <= kappa H U s t.
Proof. by move=> GH; apply/kappa_mono/induced_sub. Qed.

Lemma kappa_sym G U s t : is_graph G -> kappa G U s t = kappa G U t s.
Proof.
move=> graph; suff half u v : kappa G U u v <= kappa G U v u by apply/anti_leq; rewrite !half.
have [paths [inner apart] ->] := kappa_attained G U u v.
apply: kappa_ge; split=> // X /inner /inner_nodesP[p [once Xp up vp walk]].
apply/inner_nodesP; exists (rev p); rewrite rev_uniq !mem_rev; split=> // [x|].
  by rewrite mem_rev.
have := rev_path (induced G U) u (rcons p v); rewrite last_rcons belast_rcons rev_cons => ->.
by apply: sub_path walk => x y; rewrite induced_sym.
Qed.

(* A path with inner nodes does not use the edge st, so it meets every separator of the rest. *)
Lemma path_meets_separator G U s t Q X : s != t ->
  separator (without_edge G [set s; t]) U s t Q -> inner_nodes G U s t X -> X != set0 ->
  X :&: Q != set0.
Proof.
move=> st /and3P[sQ tQ apart] /inner_nodesP[p [_ Xp sp tp walk]] /set0Pn[x].
rewrite Xp => xp; apply: contra apart => /eqP free; apply/connectP.
exists (rcons p t); last by rewrite last_rcons.
pose ok v := [&& v \notin Q, v != s & v != t].
have : all ok p.
  apply/allP=> v vp; rewrite /ok (memPn sp) // (memPn tp) // !andbT.
  by apply: contraFN (in_set0 v) => vQ; rewrite -free inE Xp vp.
have step u v : induced G U u v -> u \notin Q -> v \notin Q -> ok u || ok v ->
    induced (without_edge G [set s; t]) (U :\: Q) u v.
  rewrite /induced /without_edge !inE eq_set2 => /and3P[-> -> ->] -> -> /=.
  by case/orP=> /and3P[_ /negbTE-> /negbTE->]; rewrite ?andbF.
case: p xp walk {Xp sp tp} => //= y p _ /andP[sy walk] /andP[oky okp].
rewrite step ?oky ?orbT //=; last by case/andP: oky.
elim: p y oky okp walk {sy} => [|z p IH] y oky /=; have /andP[yQ _] := oky.
  by rewrite !andbT => _ yt; rewrite step ?oky.
by move=> /andP[okz okp] /andP[yz walk]; rewrite IH // step ?oky //; case/andP: okz.
Qed.

Lemma kappa_le_separator G U s t Q : s != t ->
  separator (without_edge G [set s; t]) U s t Q -> kappa G U s t <= #|Q| + G s t.
Proof.
move=> st sep; have [paths [inner apart] ->] := kappa_attained G U s t.
rewrite (cardsD1 set0) addnC leq_add //; last first.
  case: (boolP (set0 \in paths)) => // /inner /inner_nodesP[[|x p] [_ same _ _]].
    by case/andP=> /and3P[_ _ ->].
  by have := same x; rewrite mem_head inE.
pose owner v := odflt set0 [pick X in paths | v \in X].
apply: leq_trans (leq_imset_card owner Q); apply/subset_leq_card/subsetP=> X /setD1P[X0 Xp].
have /set0Pn[v /setIP[vX vQ]] := path_meets_separator st sep (inner _ Xp) X0.
apply/imsetP; exists v; rewrite // /owner; case: pickP => [Z /andP[Zp vZ]|/(_ X)].
  exact: apart vX vZ.
by rewrite Xp vX.
Qed.
End DisjointPaths.
