(* The hard half of Menger's theorem: if every biset that separates s from t has value at least
   k, then there are k disjoint paths. Chapter 2 augments along a residual network. Here we use
   submodularity instead, and read G as a directed graph. Of two arcs into a node other than t,
   one can be deleted. When no such pair is left, paths that start apart cannot meet. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets DisjointPaths.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section MengerCore.
Variables (V : finType) (U : {set V}) (k : nat) (s t : V).
Hypotheses (sU : s \in U) (tU : t \in U) (st : s != t).
Implicit Types (G : rel V) (u v x y z : V) (A B : biset V).

Let separates A := [&& biset_on U A, s \in inside A & t \notin outer A].
Let wide G := [forall A, separates A ==> (k <= value G U A)].
Let delete G x v : rel V := fun a b => G a b && ((a, b) != (x, v)).

Let needed_arc G x v : wide G -> ~~ wide (delete G x v) ->
  exists A, [/\ separates A, value G U A <= k, x \in inside A & v \notin outer A].
Proof.
move=> /forall_inP big /forall_inPn[A sepA]; rewrite -ltnNge => small; exists A.
have split : value G U A = ((x, v) \in covering_edges G U A) + value (delete G x v) U A.
  rewrite /value addnCA (cardsD1 (x, v) (covering_edges G U A)); congr (_ + (_ + _)).
  apply: eq_card => -[a b]; rewrite !inE /induced /delete /=.
  by case: (_ != _); rewrite ?andbT ?andbF.
move: (big _ sepA); rewrite split; case: (boolP ((x, v) \in _)); last by rewrite leqNgt small.
by rewrite inE => /and3P[].
Qed.

(* Otherwise both arcs cover the union of two tight bisets, and v is a cheaper cut. *)
Let spare_arc G x y v : wide G -> induced G U x v -> induced G U y v -> x != y -> v != t ->
  wide (delete G x v) || wide (delete G y v).
Proof.
move=> wG xv yv xy vt; apply: contraT => /norP[].
move=> /(needed_arc wG)[A [/and3P[onA sA tA] Ak xA vA]].
move=> /(needed_arc wG)[B [/and3P[onB sB tB] Bk yB vB]].
have /forall_inP big := wG; pose J := join A B; pose C := (inside J, v |: outer J).
have Jk : value G U J <= k.
  rewrite -(leq_add2l k); apply: leq_trans (leq_add Ak Bk).
  apply: leq_trans (value_submodular G (biset_nested onA) (biset_nested onB) U).
  by rewrite leq_add2r big // /separates biset_on_meet // !inE sA sB (negbTE tA).
have /big : separates C.
  have /andP[nested JU] := biset_on_join onA onB; have /and3P[_ vU _] := xv.
  rewrite /separates /biset_on (subset_trans nested (subsetUr _ _)) subUset sub1set vU JU.
  by rewrite !inE sA eq_sym !negb_or vt tA.
suff less : value G U C < value G U J by rewrite leqNgt (leq_trans less Jk).
rewrite /value -addnS; apply: (@leq_trans (#|cut J|.+1 + #|covering_edges G U C|.+1)).
  rewrite leq_add2r; apply: (@leq_trans #|v |: cut J|).
    by apply/subset_leq_card/subsetP=> u; rewrite !inE; case: (u == v).
  by rewrite cardsU1 -add1n leq_add2r leq_b1.
rewrite addSnnS leq_add2l.
apply: (@leq_trans #|(x, v) |: ((y, v) |: covering_edges G U C)|).
  by rewrite !cardsU1 !inE /= xpair_eqE (negbTE xy) eqxx !andbF.
apply/subset_leq_card/subsetP=> e /setU1P[->|/setU1P[->|]]; rewrite !inE /= !negb_or.
- by rewrite xv xA vA.
- by rewrite yv yB vA orbT.
by case/and4P=> -> ->.
Qed.

Section OneArcIn.
Variable G : rel V.
Hypothesis one_arc_in : forall x y v, induced G U x v -> induced G U y v -> v != t -> x = y.

Let same_route p q z : path (induced G U) s (rcons p z) -> path (induced G U) s (rcons q z) ->
  z != t -> s \notin p -> s \notin q -> t \notin p -> p = q.
Proof.
elim/last_ind: p q z => [|p x IH] q z; rewrite 2!(rcons_path _ _ _ z);
  move=> /andP[walkp pz] /andP[walkq qz] /(one_arc_in pz qz) {pz qz};
  case/lastP: q walkq => [|q y] // walkq; rewrite ?last_rcons ?mem_rcons ?inE /=.
- by move=> <-; rewrite eqxx.
- by move=> ->; rewrite eqxx.
move=> xy /norP[_ sp] /norP[_ sq] /norP[tx tp]; rewrite -xy in walkq *.
by rewrite (IH q x) // eq_sym.
Qed.

(* The nodes that reach t without s, and those of them at which a path from s can start. *)
Let ahead := [set x in U :\ s | connect (induced G (U :\ s)) x t].
Let starts := [set x in ahead | G s x].

Let many_starts : wide G -> k <= #|starts|.
Proof.
move=> /forall_inP/(_ (U :\: ahead, U :\: ahead)) big; apply: leq_trans (big _) _.
  by rewrite /separates /biset_on subxx subsetDl !inE eqxx sU tU eq_sym st connect0.
rewrite /value /cut setDv cards0; apply: leq_trans (leq_imset_card (pair s) starts).
apply/subset_leq_card/subsetP=> -[u v]; rewrite inE /= !in_setD.
case/and3P=> /and3P[uU vU uv]; rewrite uU vU !andbT negbK => behind va.
suff us : u = s by rewrite us imset_f // inE va -us.
apply/eqP; apply: contraR behind => us; case/setIdP: va => vW vt; rewrite !inE us uU /=.
by apply: connect_trans vt; apply: connect1; rewrite /induced vW !inE us uU.
Qed.

Let route x p := [&& uniq p, s \notin p, t \notin p, path (induced G U) s (rcons p t)
                   & head t p == x].

Let route_from x : exists p, (x \in starts) ==> route x p.
Proof.
case: (boolP (x \in starts)) => [|_]; last by exists [::].
case/setIdP=> /setIdP[xW /connectP[_ /shortenP[p walk once _] end_t]] sx.
have inW : {subset x :: p <= U :\ s}.
  move=> v /predU1P[-> //|vp]; case/path.splitPr: vp walk => p1 p2.
  by rewrite cat_path => /and3P[_ /and3P[]].
have whole : rcons (belast x p) t = x :: p by rewrite end_t -lastI.
exists (belast x p); rewrite /route whole; move: once; rewrite -{1}whole rcons_uniq.
case/andP=> -> ->; rewrite /= (sub_path (induced_sub (fun _ _ => id) (subD1set U s)) walk).
rewrite {1}/induced sU sx (setD1P xW).2 /=; apply/andP; split.
  by apply/negP=> /mem_belast/inW; rewrite setD11.
by case: (p) end_t => [/= ->|? ? _ /=].
Qed.

Let many_paths : #|starts| <= kappa G U s t.
Proof.
pose f x := xchoose (route_from x).
have ok x : x \in starts -> route x (f x) by apply/implyP/(xchooseP (route_from x)).
have apart x y z : x \in starts -> y \in starts -> z \in f x -> z \in f y -> x = y.
  move=> /ok/and5P[_ sp tp walkp /eqP{2}<-] /ok/and5P[_ sq _ walkq /eqP{2}<-] zp zq.
  have zt := memPn tp _ zp.
  case/path.splitP: zp sp tp walkp => p p'; case/path.splitP: zq sq walkq => q q'.
  rewrite !rcons_cat !cat_path !mem_cat !mem_rcons !inE !negb_or.
  move=> /andP[/andP[_ sq] _] /andP[walkq _] /andP[/andP[_ sp] _] /andP[/andP[_ tp] _].
  by case/andP=> walkp _; rewrite (same_route walkp walkq) //; case: (q).
rewrite -(@card_in_imset _ _ (fun x => [set v in f x])); last first.
  move=> x y xs ys /setP same; have {}same v : (v \in f x) = (v \in f y).
    by have := same v; rewrite !inE.
  case fx: (f x) => [|z p]; last by apply: (apart x y z); rewrite // -?same fx mem_head.
  case fy: (f y) => [|z q]; last by have := same z; rewrite fx fy mem_head.
  by move: (ok _ xs) (ok _ ys); rewrite fx fy => /and5P[_ _ _ _ /eqP<-] /and5P[_ _ _ _ /eqP<-].
apply: kappa_ge; split=> [_ /imsetP[x /ok/and5P[? ? ? ? _] ->]|].
  by apply/inner_nodesP; exists (f x); split=> // v; rewrite inE.
by move=> _ _ z /imsetP[x xs ->] /imsetP[y ys ->]; rewrite !inE => zx zy; rewrite (apart x y z).
Qed.

Lemma paths_without_merges : wide G -> k <= kappa G U s t.
Proof. by move/many_starts/leq_trans; apply. Qed.
End OneArcIn.

Lemma paths_from_bisets G :
  (forall A, biset_on U A -> s \in inside A -> t \notin outer A -> k <= value G U A) ->
  k <= kappa G U s t.
Proof.
move=> big; have {big} : wide G by apply/forall_inP=> A /and3P[]; apply: big.
have [n] := ubnP #|[set e | G e.1 e.2]|; elim: n G => // n IH G few wG.
have smaller x v : induced G U x v -> wide (delete G x v) -> k <= kappa G U s t.
  case/and3P=> _ _ xv /IH paths; apply: leq_trans (paths _) _.
    apply: leq_trans (ltnSE few); apply/proper_card/properP; split.
      by apply/subsetP=> e; rewrite !inE => /andP[].
    by exists (x, v); rewrite inE // /delete eqxx andbF.
  by apply: kappa_subrel => a b /andP[].
apply: contraT => short; case/negP: (short).
apply: paths_without_merges (wG) => x y v xv yv vt.
apply/eqP; apply: contraR short => xy.
by case/orP: (spare_arc wG xv yv xy vt); apply: smaller.
Qed.
End MengerCore.
