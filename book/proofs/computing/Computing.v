(* Finite sets do not compute, but lists do. This file has list versions of some definitions,
   and proves that they give the same answers. Tables.v and Examples.v run them. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* The nodes 0, ..., n - 1. *)
Fixpoint numbered n : seq 'I_n :=
  if n is n'.+1 then ord0 :: map (lift ord0) (numbered n') else [::].

Lemma numbered_all n (v : 'I_n) : v \in numbered n.
Proof.
elim: n v => [[]|n IH v] //=; rewrite inE.
by case: (unliftP ord0 v) => [u|] ->; rewrite ?eqxx // map_f ?orbT.
Qed.

Lemma numbered_uniq n : uniq (numbered n).
Proof.
elim: n => //= n IH; rewrite (map_inj_uniq (@lift_inj _ _)) IH andbT.
by apply/mapP=> -[v _ /eqP]; apply/negP/neq_lift.
Qed.

Section Lists.
Variables (V : finType) (G : rel V).
Implicit Types (s : seq V).

(* The ways to deal a list into two. *)
Fixpoint splits s : seq (seq V * seq V) :=
  if s is v :: s' then let rest := splits s' in
    [seq (v :: p.1, p.2) | p <- rest] ++ [seq (p.1, v :: p.2) | p <- rest]
  else [:: ([::], [::])].

Lemma splits_all (P : pred V) s : (filter P s, filter (predC P) s) \in splits s.
Proof.
elim: s => //= v s IH; rewrite mem_cat; apply/orP.
by case: (P v); [left | right]; apply/mapP; eexists; try exact: IH.
Qed.

Lemma splits_perm s p : p \in splits s -> perm_eq (p.1 ++ p.2) s.
Proof.
elim: s p => [|v s IH] p /=; first by rewrite inE => /eqP->.
rewrite mem_cat => /orP[] /mapP[q /IH pq ->] /=; first by rewrite perm_cons.
by rewrite -cat1s perm_catCA /= perm_cons.
Qed.

Lemma splits_partition s p : uniq s -> p \in splits s ->
  [/\ uniq p.1, uniq p.2, forall v, (v \in s) = (v \in p.1) || (v \in p.2)
    & forall v, v \in p.2 -> v \notin p.1].
Proof.
move=> un /splits_perm same; move: un.
rewrite -(perm_uniq same) cat_uniq => /and3P[? /hasPn ? ?].
by split=> // v; rewrite -(perm_mem same) mem_cat.
Qed.

Lemma card_list s : uniq s -> #|[set v in s]| = size s.
Proof. by rewrite cardsE => /card_uniqP. Qed.

Lemma card_count (P : pred V) s (X : {set V}) :
  uniq s -> (forall v, (v \in X) = P v && (v \in s)) -> #|X| = count P s.
Proof.
move=> un same; rewrite -size_filter -card_list ?filter_uniq //.
by apply: eq_card => v; rewrite same inE mem_filter.
Qed.

Definition disconnected_list s :=
  has (fun p => [&& p.1 != [::], p.2 != [::] & allrel (fun u v => ~~ G u v) p.1 p.2]) (splits s).

Lemma disconnected_listE s : uniq s -> ~~ connected G [set v in s] = disconnected_list s.
Proof.
move=> un; apply/disconnectedP/hasP => [[X [u [v [/subsetP Xs seal uX vs vX]]]]|].
  exists (filter (mem X) s, filter (predC (mem X)) s); first exact: splits_all.
  apply/and3P; split; rewrite /= -?has_filter.
  - by apply/hasP; exists u => //; have := Xs _ uX; rewrite inE.
  - by apply/hasP; exists v => //; rewrite inE in vs.
  apply/allrelP=> a b; rewrite !mem_filter /= => /andP[aX as_] /andP[bX bs].
  by apply: contra bX => ab; apply: (seal a); rewrite ?inE.
move=> [p /(splits_partition un)[_ _ sE apart] /and3P[n1 n2 /allrelP no_edge]].
have some (t : seq V) : t != [::] -> exists v, v \in t.
  by case: t => // v t; exists v; rewrite mem_head.
have [u u1] := some _ n1; have [v v2] := some _ n2.
exists [set v in p.1], u, v; split; rewrite ?inE ?sE ?v2 ?orbT ?apart //.
  by apply/subsetP=> a; rewrite !inE sE => ->.
move=> a b _; rewrite !inE sE => /orP[//|b2] ab a1.
by have := no_edge _ _ a1 b2; rewrite ab.
Qed.

Definition k_connected_list k s :=
  if [|| k < size s, k == 0 | (k == 1) && (size s == 1)]
  then all (fun p => if k <= size p.1 then true else ~~ disconnected_list p.2) (splits s)
  else false.

Lemma k_connected_listE k s : uniq s -> k_connected k G [set v in s] = k_connected_list k s.
Proof.
move=> un; rewrite /k_connected card_list //; congr andb.
apply/forall_inP/allP => [cuts p /(splits_partition un)[u1 u2 sE apart]|no_cut Q /andP[_ dis]].
  case: ifPn => //; apply: contra; rewrite -disconnected_listE // -card_list // => dis.
  apply: cuts; apply/andP; split; first by apply/subsetP=> v; rewrite !inE sE => ->.
  congr (~~ connected G _): dis; apply/setP=> v; rewrite !inE sE.
  by move/implyP: (apart v); case: (v \in p.1); case: (v \in p.2).
have /= := no_cut _ (splits_all (mem Q) s); case: ifP => [kQ _|_].
  apply: leq_trans kQ _; rewrite cardE uniq_leq_size ?filter_uniq // => v.
  by rewrite mem_enum mem_filter => /andP[].
rewrite -disconnected_listE ?filter_uniq // => /negP[]; congr (~~ connected G _): dis.
by apply/setP=> v; rewrite !inE mem_filter.
Qed.

Definition dominating_list nodes m s := all (fun v => (v \in s) || (m <= count (G v) s)) nodes.

Lemma dominating_listE nodes m s : (forall v, v \in nodes) -> uniq s ->
  dominating m G [set v in s] = dominating_list nodes m s.
Proof.
move=> full un; have degree v : #|neighbours G v :&: [set v in s]| = count (G v) s.
  by apply: card_count => // u; rewrite !inE.
apply/forallP/allP => [dom v _|dom v]; first by have := dom v; rewrite inE degree implyNb.
by rewrite inE degree implyNb; apply: dom.
Qed.

Definition backbone_list nodes k m s :=
  if dominating_list nodes m s then k_connected_list k s else false.

Theorem backbone_listE nodes k m s : (forall v, v \in nodes) -> uniq s ->
  backbone k m G [set v in s] = backbone_list nodes k m s.
Proof. by move=> full un; rewrite /backbone (dominating_listE _ full) // k_connected_listE. Qed.

Definition value_list (U inner outer : seq V) :=
  let outside := [seq v <- U | v \notin outer] in
  count (fun v => v \notin inner) outer + sumn [seq count (G u) outside | u <- U & u \in inner].

Theorem value_listE (U inner outer : seq V) : uniq U -> uniq outer ->
  value G [set v in U] ([set v in inner], [set v in outer]) = value_list U inner outer.
Proof.
move=> uU uo; congr addn; first by apply: card_count => // v; rewrite !inE.
set edges := covering_edges _ _ _; rewrite card_sum.
rewrite (eq_bigr (fun e => nat_of_bool ((e.1, e.2) \in edges))); last by case.
rewrite -(pair_bigA _ (fun u v => nat_of_bool ((u, v) \in edges))) /=.
rewrite sumnE big_map [RHS]big_uniq ?filter_uniq //= [RHS]big_mkcond; apply: eq_bigr => u _.
have -> : \sum_v ((u, v) \in edges) = #|[set v | (u, v) \in edges]|.
  by rewrite card_sum; apply: eq_bigr => v _; rewrite [in RHS]inE.
rewrite mem_filter; case: ifP => here;
  [apply: card_count; rewrite ?filter_uniq // | apply: eq_card0];
  move=> v; rewrite !inE /induced /= !inE ?mem_filter; move: here;
  by case: (u \in U); case: (u \in inner); case: (v \in U); case: (G u v); rewrite /= ?andbT ?andbF.
Qed.

(* The cut of the only biset with this inside that can be deficient, if there is one. *)
Definition deficient_cut (T inner : seq V) :=
  let rest := [seq v <- T | v \notin inner] in
  let next := [seq v <- rest | has (G^~ v) inner] in
  if size next < size rest < size T then Some next else None.

Theorem deficient_cutE l (T inner : seq V) (Y : {set V}) : uniq T ->
  (([set v in inner], Y) \in deficient l G [set v in T]) =
  if deficient_cut T inner is Some next then (Y == [set v in inner ++ next]) && (size next == l)
  else false.
Proof.
move=> uT; rewrite inE /deficient_cut /biset_on /cut /= subsetT andbT.
set rest := [seq v <- T | _]; set next := [seq v <- rest | _]; set X := [set v in inner].
have nextE : Gamma G X :&: [set v in T] = [set v in next].
  apply/setP=> v; rewrite !inE !mem_filter andbAC andbC; congr andb.
  by apply/exists_inP/hasP => -[u uX uv]; exists u; rewrite // ?inE in uX *.
have shorter (P : pred V) s : (size (filter P s) < size s) = has (predC P) s.
  by rewrite size_filter -(count_predC P s) -[X in X < _]addn0 ltn_add2l has_count.
have outerE : (X \subset Y) && ([set v in next] == Y :\: X) = (Y == [set v in inner ++ next]).
  apply/andP/eqP => [[XY /eqP same]|->].
    by rewrite -(setID Y X) (setIidPr XY) -same; apply/setP=> v; rewrite !inE mem_cat.
  split; first by apply/subsetP=> v; rewrite !inE mem_cat => ->.
  apply/eqP/setP=> v; rewrite !inE mem_cat !mem_filter.
  by case: (v \in inner); rewrite ?andbF.
rewrite nextE; have [/eqP YE|] := boolP (Y == [set v in inner ++ next]); last first.
  move/negbTE=> other; rewrite other in outerE; case: ifP => _; rewrite ?other; move: outerE;
  by case: (X \subset Y); case: (_ == Y :\: X); rewrite ?andbF.
move: outerE; rewrite {3}YE eqxx => /andP[-> /eqP<-]; rewrite eqxx card_list ?filter_uniq //=.
have -> : (X :&: [set v in T] != set0) = (size rest < size T).
  rewrite shorter; apply/set0Pn/hasP => -[v].
    by rewrite !inE => /andP[vX vT]; exists v; rewrite //= vX.
  by move=> vT /negbNE vX; exists v; rewrite !inE vX.
have -> : ([set v in T] :\: Y != set0) = (size next < size rest).
  rewrite shorter YE; apply/set0Pn/hasP => -[v].
    rewrite !inE mem_cat !mem_filter => out; exists v; rewrite ?mem_filter /=; move: out;
    by case: (v \in inner); case: (v \in T); rewrite ?andbT ?andbF.
  rewrite mem_filter => /andP[/negbTE vX vT] /negbTE far; exists v.
  by rewrite !inE mem_cat mem_filter far vX.
by case: (size rest < _); case: (size next < _); rewrite /= ?YE ?eqxx.
Qed.
End Lists.
