(* A certificate that the checker accepts proves a backbone. This is the direction of Even's
   ordering that needs no flows (chapter 2). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma all2_mem (X : eqType) Y (f : X -> Y -> bool) s t x :
  all2 f s t -> x \in s -> exists y, f x y.
Proof.
elim: s t => [|a s IH] [|b t] //= /andP[ab st] /predU1P[->|]; first by exists b.
exact: IH st.
Qed.

Section Certificate.
Variables (V : finType) (G : rel V) (k : nat) (order : seq V) (Q : {set V}).
Hypothesis few : #|Q| < k.
Let W := [set v in order] :\: Q.

Lemma mem_pairs_of (s : seq V) x y : x \in s -> y \in s -> x != y ->
  ((x, y) \in pairs_of s) || ((y, x) \in pairs_of s).
Proof.
elim: s => //= a s IH; rewrite !mem_cat => /predU1P[->|xs] /predU1P[->|ys].
- by rewrite eqxx.
- by rewrite (map_f (pair a) ys).
- by rewrite (map_f (pair a) xs) orbT.
- by move/(IH xs ys)/orP=> [] ->; rewrite !orbT.
Qed.

(* If none of the shared nodes fails, one of k disjoint walks is untouched. *)
Lemma walk_survives v shared walks : disjoint_walks k G order v shared walks ->
  v \in W -> {in shared, forall x, x \notin Q} ->
  exists2 p, p \in walks & last v p \in W /\ connect (induced G W) v (last v p).
Proof.
move=> /and3P[many /allP real once] vW safe.
have /hasP[p listed free] : has (fun p => ~~ has (mem Q) p) walks.
  apply: contraLR few; rewrite -all_predC -leqNgt => hit; apply: leq_trans many _.
  apply: (@leq_trans (count (mem Q) (flatten walks))).
    elim: walks hit {real once} => //= p walks IH /andP[].
    by rewrite negbK has_count count_cat => one /IH; apply: leq_add one.
  rewrite -size_filter cardE; apply: uniq_leq_size => [|x]; last first.
    by rewrite mem_enum mem_filter => /andP[].
  have := filter_uniq (mem Q) once; rewrite -filter_predI (@eq_filter _ _ (mem Q)) // => x /=.
  by apply: andb_idr; apply: contraL; apply: safe.
exists p => //; case: p {listed} (real _ listed) free => //= x p /and3P[_ /eqP-> walk] /norP[_].
elim: p v vW walk {real} => [|z p IH] v vW /=; first by rewrite connect0.
move=> /andP[/andP[zS vz] walk] /norP[zQ free]; have zW : z \in W by rewrite !inE zQ.
have [endW joined] := IH z zW walk free; split=> //.
by apply: connect_trans joined; apply/connect1/and3P.
Qed.

(* even-ordering: the fans lead every survivor to a survivor among the first k nodes. *)
Lemma fans_lead_down fans :
  all2 (fun v walks => disjoint_walks k G order v [:: v] walks &&
          all (fun walk => index (last v walk) order < index v order) walks) (drop k order) fans ->
  forall x, x \in W -> exists y, [/\ y \in W, y \in take k order & connect (induced G W) x y].
Proof.
move=> fanned x; have [n] := ubnP (index x order); elim: n x => // n IH x early xW.
have /setDP[] := xW; rewrite inE -{1}(cat_take_drop k order) mem_cat => /orP[front|back] xQ.
  by exists x; rewrite connect0.
have [walks /andP[disj /allP ends]] := all2_mem fanned back.
have [|p /ends earlier [endW joined]] := walk_survives disj xW.
  by move=> z; rewrite inE => /eqP->.
have [y [yW front further]] := IH _ (leq_trans earlier early) endW.
by exists y; rewrite (connect_trans joined).
Qed.
End Certificate.

(* The checker also takes graphs with loops, and they do no harm. *)
Lemma sound_with_loops (V : finType) (G : rel V) (k m : nat) (order : seq V)
    (dominators : V -> seq V) (paths fans : seq (seq (seq V))) :
  symmetric G -> certificate_accepted k m G order dominators paths fans ->
  backbone k m G [set v in order].
Proof.
move=> symG /and5P[once big /forallP dominated linked fanned]; apply/andP; split.
  apply/dominatingP=> v; rewrite inE => /negbTE vS; have := dominated v.
  rewrite vS /= -size_filter => /leq_trans; apply; rewrite cardE.
  apply: uniq_leq_size => [|u]; first exact/filter_uniq/undup_uniq.
  by rewrite mem_enum mem_filter !inE symG => /andP[/andP[-> ->]].
apply/k_connectedP; split.
  by rewrite cardsE (card_uniqP once); case/orP: big => ->; rewrite ?orbT.
move=> Q /andP[_]; apply: contraR; rewrite -ltnNge => few; set W := _ :\: Q.
have sym : connect_sym (induced G W).
  by apply: sym_connect_sym => u v; rewrite /induced symG andbCA.
have front x y : x \in W -> y \in W -> (x, y) \in pairs_of (take k order) ->
    connect (induced G W) x y.
  move=> xW yW /(all2_mem linked)[walks /orP[xy|/andP[disj /allP ends]]].
    exact/connect1/and3P.
  have [|p /ends/eqP-> [] //] := walk_survives few disj xW.
  by move=> z; rewrite !inE => /orP[] /eqP->; [case/setDP: xW | case/setDP: yW].
apply/connectedP=> a b /(fans_lead_down few fanned)[x [xW xk ax]].
case/(fans_lead_down few fanned)=> y [yW yk]; rewrite -/W (sym b) => yb.
apply: connect_trans ax (connect_trans _ yb); have [->|xy] := eqVneq x y; first exact: connect0.
by case/orP: (mem_pairs_of xk yk xy) => /front joined; [|rewrite sym]; apply: joined.
Qed.

Theorem certificate_is_sound (V : finType) (G : rel V) (k m : nat) (order : seq V)
    (dominators : V -> seq V) (paths fans : seq (seq (seq V))) :
  is_graph G -> certificate_accepted k m G order dominators paths fans ->
  backbone k m G [set v in order].
Proof. by case=> symG _; apply: sound_with_loops. Qed.
