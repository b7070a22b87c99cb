(* Menger's theorem for separators and for bisets, and Whitney's theorem (chapters 2 and 3).
   The two halves are in DisjointPaths.v and MengerCore.v. Here we pass between a separator and
   a biset. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets.
From Kmcds Require Export DisjointPaths.
From Kmcds Require Import MengerCore.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section TwoNodes.
Variables (V : finType) (G : rel V) (U : {set V}) (s t : V).
Hypotheses (sU : s \in U) (tU : t \in U) (st : s != t).
Implicit Types (A : biset V) (Q : {set V}).
Let H := without_edge G [set s; t].

(* Take the cut, and one end of each covering edge other than st. *)
Lemma separator_of_biset A : inside A \subset outer A -> s \in inside A -> t \notin outer A ->
  exists2 Q, separator H U s t Q & #|Q| + G s t <= value G U A.
Proof.
move=> /subsetP nested sA tA; pose tip (e : V * V) := if e.1 == s then e.2 else e.1.
pose E := covering_edges G U A :\ (s, t); exists (cut A :|: tip @: E); last first.
  rewrite /value (cardsD1 (s, t) (covering_edges G U A)) inE /induced /= sU tU sA tA /= andbT.
  rewrite addnCA addnC leq_add2l (leq_trans (leq_card_setU _ _)) // leq_add2l.
  exact: leq_imset_card.
have tips v : v \in tip @: E -> (v != s) && (v != t).
  case/imsetP=> -[a b]; rewrite !inE /tip xpair_eqE /= => /and4P[other _ aA bA] ->.
  case: (eqVneq a s) other => /= [_ ->|-> _]; last exact/(memPn tA)/nested.
  by rewrite andbT; apply: contraNneq bA => ->; apply: nested.
rewrite /separator !inE sA (negbTE tA) andbF /=.
apply/and3P; split; try by apply/negP=> /tips; rewrite eqxx ?andbF.
apply: contra tA => walk; apply/nested/(sealed_connect _ walk sA) => u v.
rewrite !inE !negb_or => /andP[/andP[_ uE] uU] /andP[/andP[vcut vE] vU] /andP[uv other] uA.
apply: contraR vcut => vA; rewrite vA; apply: contraT => vout.
have /(imset_f tip) : (u, v) \in E.
  rewrite !inE /induced /= uU vU uv uA vout !andbT.
  by apply: contraNneq other => -[-> ->].
by rewrite {1}/tip /=; case: ifP; rewrite ?(negbTE uE) ?(negbTE vE).
Qed.

(* Take the side that s reaches. *)
Lemma biset_of_separator Q : separator H U s t Q ->
  exists A, [/\ biset_on U A, s \in inside A, t \notin outer A,
                covering_edges G U A \subset [set (s, t)] & value G U A <= #|Q| + G s t].
Proof.
case/and3P=> sQ tQ apart; pose X := [set v in U :\: Q | connect (induced H (U :\: Q)) s v].
pose A := (X, X :|: U :&: Q); exists A.
have only : covering_edges G U A \subset [set (s, t)].
  apply/subsetP=> -[u v]; rewrite inE /= in_setU in_setI => /and3P[/and3P[_ vU uv]].
  rewrite vU => /setIdP[uW su] /norP[vX vQ]; have vW : v \in U :\: Q by apply/setDP.
  have : [set u; v] == [set s; t].
    apply: contraR vX => other; rewrite inE vW; apply: connect_trans su (connect1 _).
    by rewrite /induced uW vW /H /without_edge uv.
  rewrite eq_set2 inE => /orP[//|/andP[/eqP ut _]].
  by rewrite -ut su in apart.
split=> //.
- by rewrite /biset_on subsetUl subUset subsetIl andbT /= /X setIdE subIset ?subsetDl.
- by rewrite !inE sQ sU connect0.
- by rewrite !inE (negbTE apart) (negbTE tQ) !andbF.
apply: leq_add.
  by apply: subset_leq_card; rewrite subDset setUS ?subsetIr.
move: only; rewrite subset1 => /orP[] /eqP only; rewrite only ?cards0 // cards1.
by have := set11 (s, t); rewrite -only inE => /andP[/and3P[_ _ ->]].
Qed.

Lemma kappa_le_value A :
  biset_on U A -> s \in inside A -> t \notin outer A -> kappa G U s t <= value G U A.
Proof.
move=> /andP[nested _] sA tA; have [Q sep] := separator_of_biset nested sA tA.
exact/leq_trans/kappa_le_separator.
Qed.

(* menger *)
Lemma smallest_separator : exists2 Q, separator H U s t Q & #|Q| + G s t = kappa G U s t.
Proof.
have [Q /andP[sep small]|none] :=
  pickP (fun Q => separator H U s t Q && (#|Q| + G s t <= kappa G U s t)).
  by exists Q => //; apply/anti_leq; rewrite small kappa_le_separator.
suff : kappa G U s t < kappa G U s t by rewrite ltnn.
apply: paths_from_bisets => // A /andP[nested _] sA tA.
have [Q sep] := separator_of_biset nested sA tA; apply: leq_trans.
by have := none Q; rewrite sep ltnNge /= => ->.
Qed.

(* menger-bisets: the least value is attained by a biset that no edge other than st covers. *)
Lemma smallest_biset :
  exists A, [/\ biset_on U A, s \in inside A, t \notin outer A,
                covering_edges G U A \subset [set (s, t)] & value G U A = kappa G U s t].
Proof.
have [Q /biset_of_separator[A [onA sA tA only small]] least] := smallest_separator.
by exists A; split=> //; apply/anti_leq; rewrite kappa_le_value // -least small.
Qed.

Lemma kappa_by_separators k :
  k + G s t <= kappa G U s t <-> (forall Q, separator H U s t Q -> k <= #|Q|).
Proof.
split=> [many Q /(kappa_le_separator st)/(leq_trans many)|big]; first by rewrite leq_add2r.
by have [Q /big kQ <-] := smallest_separator; rewrite leq_add2r.
Qed.
End TwoNodes.

(* menger-bisets *)
Theorem menger_bisets (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> s != t ->
  k <= kappa G U s t <->
  (forall A, biset_on U A -> s \in inside A -> t \notin outer A -> k <= value G U A).
Proof.
move=> _ sU tU st; split; last exact: paths_from_bisets.
by move=> many A onA sA tA; apply: leq_trans many (kappa_le_value _ _ _ _ _ _ _).
Qed.

(* menger, for nodes that are not adjacent *)
Theorem menger_separators (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> s != t -> ~~ G s t ->
  k <= kappa G U s t <-> (forall Q, separator G U s t Q -> k <= #|Q|).
Proof.
move=> [sym _] sU tU st /negbTE apart.
have same Q : separator (without_edge G [set s; t]) U s t Q = separator G U s t Q.
  congr [&& _, _ & ~~ _]; apply: eq_connect => u v; congr [&& _, _ & _]; apply: andb_idr.
  by apply: contraL; rewrite eq_set2 => /orP[] /andP[/eqP-> /eqP->]; rewrite ?(sym t) apart.
have := kappa_by_separators G sU tU st k; rewrite apart addn0 => ->.
by split=> big Q sep; apply: big; rewrite ?same // -same.
Qed.

(* menger, for adjacent nodes *)
Theorem menger_adjacent (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> G s t ->
  let without_st u v := G u v && ([set u; v] != [set s; t]) in
  k + 1 <= kappa G U s t <-> (forall Q, separator without_st U s t Q -> k <= #|Q|).
Proof.
move=> [_ loopless] sU tU edge; have st : s != t by apply: contraTneq edge => ->.
by have := kappa_by_separators G sU tU st k; rewrite edge.
Qed.

Section Terminals.
Variables (V : finType) (G : rel V).
Implicit Types (A : biset V) (Q T U W X : {set V}).

Lemma rooted_connectedP k U T r :
  reflect (forall t, t \in T -> t != r -> k <= kappa G U t r) (rooted_connected k G U T r).
Proof.
by apply: (iffP forall_inP) => [many t tT tr|many t /setD1P[tr tT]]; apply: many; rewrite ?inE ?tr.
Qed.

Lemma subset_connectedP k U T :
  reflect {in T &, forall s t, s != t -> k <= kappa G U s t} (subset_connected k G U T).
Proof.
apply: (iffP forall_inP) => [many s t sT /many /rooted_connectedP|many t tT]; first exact.
by apply/rooted_connectedP=> s sT; apply: many.
Qed.

Lemma rooted_connectedS k U W T T' r :
  U \subset W -> T' \subset T -> rooted_connected k G U T r -> rooted_connected k G W T' r.
Proof.
move=> UW /subsetP sub /rooted_connectedP many; apply/rooted_connectedP=> t /sub tT tr.
exact: leq_trans (many t tT tr) (kappaS _ _ _ UW).
Qed.

Lemma subset_connectedS k U W T T' :
  U \subset W -> T' \subset T -> subset_connected k G U T -> subset_connected k G W T'.
Proof.
move=> UW sub /forall_inP many; apply/forall_inP=> r /(subsetP sub) /many.
exact: rooted_connectedS.
Qed.

(* menger-bisets, for terminals and a root *)
Lemma rooted_connected_bisets k U T r : T \subset U -> r \in U ->
  reflect (forall A, rooted_biset U T r A -> k <= value G U A) (rooted_connected k G U T r).
Proof.
move=> /subsetP TU rU; apply: (iffP (rooted_connectedP _ _ _ _)) => [many A|big t tT tr].
  case/and3P=> onA /set0Pn[t /setIP[tA tT]] rA.
  have tr : t != r by apply/(memPn rA)/(subsetP (biset_nested onA)).
  by apply: leq_trans (many t tT tr) _; apply: kappa_le_value => //; apply: TU.
apply: paths_from_bisets => // [|A onA tA rA]; first exact: TU.
by apply: big; rewrite /rooted_biset onA rA andbT; apply/set0Pn; exists t; apply/setIP.
Qed.

(* One of k disjoint paths survives when fewer than k other nodes fail. *)
Lemma path_survives U Q s t : s \in U :\: Q -> t \in U :\: Q -> #|Q| < kappa G U s t ->
  connect (induced G (U :\: Q)) s t.
Proof.
move=> sW tW; have [->|st] := eqVneq s t; first by rewrite connect0.
case edge: (G s t); first by move=> _; apply/connect1/and3P.
apply: contraLR => apart; rewrite -leqNgt -[#|Q|]addn0 -[0]/(nat_of_bool false) -edge.
apply: kappa_le_separator st _; rewrite /separator (setDP sW).2 (setDP tW).2.
apply: contra apart; apply: connect_sub => u v uv; apply: connect1.
by apply: induced_sub uv => // a b /andP[].
Qed.

(* Half of Whitney's theorem: if the edge st covers the biset, one of its ends joins the cut. *)
Lemma k_connected_kappa k U s t : k_connected k G U -> s \in U -> t \in U -> s != t ->
  k <= kappa G U s t.
Proof.
move=> kU sU tU st; have [A [/andP[/subsetP nested _] sA tA only <-]] := smallest_biset G sU tU st.
have tin : t \notin inside A by apply: contra tA; apply: nested.
have scut : s \notin cut A by rewrite inE sA.
have tcut : t \notin cut A by rewrite inE (negbTE tA) andbF.
have parts (Z : {set V}) a b :
    (forall e, e \in covering_edges G U A -> (e.1 \in Z) || (e.2 \in Z)) ->
    a \in U :\: (Z :|: cut A) -> b \in U :\: (Z :|: cut A) -> a \in inside A ->
    b \notin inside A -> k <= #|cut A| + #|Z|.
  move=> hit aW bW aA bA; apply: leq_trans (fence kU _ aW bW aA bA) _; last first.
    by rewrite addnC (leq_trans _ (leq_card_setU _ _)) // subset_leq_card ?subsetIr.
  move=> u v /setDP[uU]; rewrite in_setU => /norP[uZ _] /setDP[vU].
  rewrite !inE => /norP[vZ vcut] uv uA; apply: contraR vcut => ->; apply: contraT => vA.
  by have := hit (u, v); rewrite inE /induced /= uU vU uv uA vA (negbTE uZ) (negbTE vZ); apply.
move: only; rewrite subset1 /value => /orP[] /eqP only; rewrite only in parts *; last first.
  rewrite cards0 -(cards0 V); apply: (parts _ s t) => // [e||];
    by rewrite ?set0U ?in_set0 // in_setD ?scut ?tcut.
rewrite cards1; have [|/subsetPn[v vU]] := boolP (U \subset s |: (t |: cut A)).
  move/subset_leq_card; rewrite !cardsU1 in_setU1 (negbTE st) scut tcut addn1 => small.
  case/andP: kU => /or3P[big|/eqP->|/andP[/eqP-> _]] _ //.
  exact: leq_trans big small.
rewrite !in_setU1 => /norP[vs /norP[vt vcut]]; have [vA|vA] := boolP (v \in inside A).
  rewrite -(cards1 s); apply: (parts _ v t) => // [e /set1P->||]; rewrite ?set11 //.
    by rewrite in_setD in_setU1 negb_or vs vcut.
  by rewrite in_setD in_setU1 negb_or eq_sym st tcut.
rewrite -(cards1 t); apply: (parts _ s v) => // [e /set1P->||]; rewrite ?set11 ?orbT //.
  by rewrite in_setD in_setU1 negb_or st scut.
by rewrite in_setD in_setU1 negb_or vt vcut.
Qed.

Lemma k_connected_subset k U T : T \subset U -> k_connected k G U -> subset_connected k G U T.
Proof.
by move=> /subsetP TU kU; apply/subset_connectedP=> s t /TU sU /TU; apply: k_connected_kappa.
Qed.
End Terminals.

(* whitney *)
Theorem whitney (V : finType) (G : rel V) (U : {set V}) (k : nat) :
  is_graph G -> k < #|U| ->
  k_connected k G U <-> subset_connected k G U U.
Proof.
move=> _ big; split; first exact: k_connected_subset.
move/subset_connectedP=> many; apply/k_connectedP; rewrite big; split=> // Q /andP[_].
apply: contraR; rewrite -ltnNge => few; apply/connectedP=> s t sW tW.
have [->|st] := eqVneq s t; first exact: connect0.
by apply: path_survives => //; apply: leq_trans few (many _ _ (setDP sW).1 (setDP tW).1 st).
Qed.
