(* The centred problem and the plain rule (chapter 8).
   The book shows that gains only fall by following the smallest trap of a terminal. Here it comes
   straight from the submodular inequality, so that a trap of least value is enough. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Bisets Menger Greedy.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Centred.
Variables (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V).
Hypotheses (graph : is_graph G) (rT : r \in T).
Implicit Types (S X : {set V}) (A B : biset V).

(* The clean bisets on T, the nodes for sale next to one, and the book's g_S and lambda_t. *)
Definition bottleneck A := [&& biset_on T A, r \notin outer A & clean G T r A].
Definition exits A := Gamma G (inside A) :\: T.
Definition ways_out S A := value G T A + #|exits A :&: S|.
Definition centred_paths S t := kappa (centred G T r) (T :|: S) t r.

Definition solves_centred S := forall t, t \in T :\ r -> k <= centred_paths S t.

Lemma bottleneckP A : reflect
  [/\ biset_on T A, r \notin outer A
    & forall u v, u \in inside A -> v \in T -> G u v -> v \notin outer A -> v = r]
  (bottleneck A).
Proof.
apply: (iffP and3P) => -[onA rA ends]; split=> //.
  move=> u v uA vT uv vA; apply/eqP/(forall_inP ends (u, v)); case/andP: onA => nested AT.
  by rewrite inE /induced /= vT uv uA vA (subsetP AT) ?(subsetP nested).
by apply/forall_inP=> -[u v] /[!inE] /and3P[/and3P[_ vT uv] uA vA]; apply/eqP/(ends u).
Qed.

Lemma bottleneck_inside A t : bottleneck A -> t \in inside A -> t \in T :\ r.
Proof.
case/and3P=> /andP[/subsetP nested /subsetP AT] rA _ /nested tA.
by rewrite !inE (memPn rA) ?AT.
Qed.

Lemma bottleneck_nested A : bottleneck A -> inside A \subset outer A.
Proof. by case/andP=> /biset_nested. Qed.

Lemma exitsP A v : bottleneck A ->
  reflect (v \notin T /\ exists2 u, u \in inside A & G u v) (v \in exits A).
Proof.
move=> neck; apply: (iffP setDP) => [[/GammaP[]] //|[vT near]]; split=> //.
by apply/GammaP; split=> //; apply: contra vT => /(bottleneck_inside neck) /setD1P[].
Qed.

Lemma exitsS A B : bottleneck A -> bottleneck B -> inside A \subset inside B ->
  exits A \subset exits B.
Proof.
move=> neckA neckB /subsetP AB; apply/subsetP=> v /(exitsP _ neckA)[vT [u /AB uB uv]].
by apply/exitsP=> //; split=> //; exists u.
Qed.

(* prop-rooted-clean, part 2 *)
Lemma bottleneck_meet A B : bottleneck A -> bottleneck B -> bottleneck (meet A B).
Proof.
move=> /bottleneckP[onA rA endsA] /bottleneckP[onB rB endsB]; apply/bottleneckP.
split; rewrite ?biset_on_meet // ?inE ?(negPf rA) // => u v /setIP[uA uB] vT uv.
by rewrite inE => /nandP[]; [apply: endsA uv|apply: endsB uv].
Qed.

Lemma bottleneck_join A B : bottleneck A -> bottleneck B -> bottleneck (join A B).
Proof.
move=> /bottleneckP[onA rA endsA] /bottleneckP[onB rB endsB]; apply/bottleneckP.
split; rewrite ?biset_on_join // ?inE ?(negPf rA) // => u v uAB vT uv.
by rewrite inE => /norP[vA vB]; case/setUP: uAB => [/endsA|/endsB]; apply.
Qed.

Lemma bottleneck_minus A B : bottleneck A -> bottleneck B -> bottleneck (minus A B).
Proof.
move=> neckA /bottleneckP[onB rB endsB]; have /bottleneckP[onA rA endsA] := neckA.
apply/bottleneckP; split; rewrite ?biset_on_minus // ?inE ?(negPf rA) ?andbF //.
move=> u v /setDP[uA uB] vT uv; rewrite inE => /nandP[/negPn vB|]; last exact: endsA uv.
have /setD1P[/eqP ur uT] := bottleneck_inside neckA uA.
by case: ur; apply: endsB vB uT _ uB; rewrite graph.1.
Qed.

Lemma ways_outS S S' A : S \subset S' -> ways_out S A <= ways_out S' A.
Proof. by move=> sub; rewrite leq_add2l subset_leq_card // setIS. Qed.

Lemma centred_edge u v : u \in T :\ r -> centred G T r u v = G u v.
Proof. by case/setD1P=> /negPf ur uT; rewrite /centred ur uT /= andbT andbF orbF. Qed.

(* No graph that agrees with G at the terminals has more paths than there are ways out. *)
Lemma paths_le_ways_out (H : rel V) S A t : (forall u v, u \in T :\ r -> H u v = G u v) ->
  bottleneck A -> t \in inside A -> kappa H (T :|: S) t r <= ways_out S A.
Proof.
move=> same neck tA; have /setD1P[tr tT] := bottleneck_inside neck tA.
have /bottleneckP[/andP[nested AT] rA _] := neck.
pose B := (inside A, outer A :|: exits A :&: S).
apply: leq_trans (@kappa_le_value _ H _ t r _ _ tr B _ _ _) _; rewrite ?in_setU ?tT ?rT //.
- by rewrite /biset_on /= subsetU ?nested //= setUSS ?subsetIr.
- by rewrite (negPf rA) !inE rT.
rewrite /ways_out /value addnAC leq_add //.
  apply: leq_trans (leq_card_setU _ _); apply: subset_leq_card.
  by rewrite /cut /= setDUl setUS // subsetDl.
apply/subset_leq_card/subsetP=> -[u v]; rewrite ![_ \in covering_edges _ _ _]inE /induced /=.
case/and3P=> /and3P[_ vTS uv] uA; rewrite in_setU => /norP[vA vS].
have uT := bottleneck_inside neck uA; rewrite same // in uv; case/setD1P: uT => _ ->.
rewrite uv uA vA !andbT /=; apply: contraR vS => vT; rewrite inE (negPf vT) /= in vTS.
by rewrite inE vTS andbT; apply/exitsP=> //; split=> //; exists u.
Qed.

(* prop-centred-paths: the number of paths is the least number of ways out. *)
Lemma centred_paths_le S A t :
  bottleneck A -> t \in inside A -> centred_paths S t <= ways_out S A.
Proof. exact/paths_le_ways_out/centred_edge. Qed.

Lemma least_bottleneck S t : t \in T :\ r ->
  exists A, [/\ bottleneck A, t \in inside A & ways_out S A = centred_paths S t].
Proof.
case/setD1P=> tr tT; have own v : v \in T -> v \in T :|: S by rewrite inE => ->.
have [B [/andP[nested BU] tB rB only least]] :=
  smallest_biset (centred G T r) (own t tT) (own r rT) tr.
have ends u v : u \in inside B -> v \in T :|: S -> centred G T r u v -> v \notin outer B ->
    (u, v) = (t, r).
  move=> uB vU uv vB; apply/set1P/(subsetP only).
  by rewrite inE /induced /= vU uv uB vB (subsetP BU) ?(subsetP nested).
have terminal u : u \in inside B -> u \in T.
  move=> uB; apply: contraT => uT.
  have line : centred G T r u r by rewrite /centred uT eqxx !orbT.
  by case: (ends u r uB (own r rT) line rB) uT => ->; rewrite tT.
have edge u v : u \in inside B -> G u v -> centred G T r u v.
  by move=> /terminal uT uv; rewrite /centred uv uT.
pose A := (inside B, outer B :&: T).
have neck : bottleneck A.
  apply/bottleneckP; split; rewrite ?inE ?(negPf rB) //.
    by rewrite /biset_on subsetIr subsetI nested andbT; apply/subsetP.
  by move=> u v uB vT /(edge _ _ uB) uv; rewrite inE vT andbT => /(ends _ _ uB (own _ vT) uv)[].
exists A; split=> //; apply/anti_leq; rewrite centred_paths_le // andbT /centred_paths -least.
rewrite /ways_out /value addnAC leq_add //.
  rewrite -(cardsID T (cut B)) leq_add // subset_leq_card //; first by rewrite /cut setIDAC.
  apply/subsetP=> v /setIP[/(exitsP _ neck)[vT [u uB /(edge _ _ uB) uv]] vS].
  rewrite !inE vT (contra (terminal v)) //=; apply: contraR vT => vB.
  by case: (ends u v uB (subsetP (subsetUr T S) v vS) uv vB) => _ ->.
apply/subset_leq_card/subsetP=> -[u v]; rewrite !inE /induced /=.
by case/and3P=> /and3P[uT vT uv] uB; rewrite vT andbT uB !own ?edge.
Qed.

Lemma solves_centredP S :
  solves_centred S <-> (forall A t, bottleneck A -> t \in inside A -> k <= ways_out S A).
Proof.
split=> [solved A t neck tA|wide t /(least_bottleneck S)[A [neck tA <-]]]; last exact: wide tA.
exact: leq_trans (solved t (bottleneck_inside neck tA)) (centred_paths_le _ neck tA).
Qed.

(* prop-centred-relaxation *)
Lemma real_solves_centred S : rooted_connected k G (T :|: S) T r -> solves_centred S.
Proof.
move=> /forall_inP many; apply/solves_centredP=> A t neck tA.
exact: leq_trans (many t (bottleneck_inside neck tA)) (paths_le_ways_out _ _ neck tA).
Qed.

(* prop-centred-fills, for a biset that may hold any nodes *)
Lemma centred_solution_fills S A : solves_centred S -> rooted_biset setT T r A ->
  k - value G (T :|: S) A <= #|inside A :&: S|.
Proof.
move=> solved /and3P[/biset_nested nested /set0Pn[t /setIP[tA tT]] rA].
have tr : t != r by apply/(memPn rA)/(subsetP nested).
pose B := (inside A :&: (T :|: S), outer A :&: (T :|: S)).
rewrite leq_subLR; apply: leq_trans (solved t _) _; first exact/setD1P.
apply: leq_trans (@kappa_le_value _ _ _ t r _ _ tr B _ _ _) _;
  rewrite ?inE ?tA ?tT ?rT ?(negPf rA) //; first by rewrite /biset_on setSI // subsetIr.
rewrite /value -addnA leq_add //.
  by apply/subset_leq_card/subsetP=> v; rewrite !inE; case: (_ || _); rewrite ?andbT ?andbF.
rewrite -[#|_ :&: S|]muln1 -(cards1 r) -cardsX; apply: leq_trans (leq_card_setU _ _).
apply/subset_leq_card/subsetP=> -[u v]; rewrite !inE /induced /= !inE.
case/and3P=> /and3P[uU vU uv]; rewrite uU vU !andbT => uA ->; rewrite uA /= andbT.
case/or3P: uv => /andP[]; first by move->.
  by rewrite (negPf (memPn rA u (subsetP nested u uA))).
by move=> -> /negPf uT; rewrite uT /= in uU; rewrite uU orbT.
Qed.

Lemma centred_pathsS S S' t : S \subset S' -> centred_paths S t <= centred_paths S' t.
Proof. by move=> sub; apply/kappaS/setUS. Qed.

Lemma one_more_path S v t : t \in T :\ r -> centred_paths (v |: S) t <= (centred_paths S t).+1.
Proof.
case/(least_bottleneck S)=> A [neck tA <-]; apply: leq_trans (centred_paths_le _ neck tA) _.
rewrite -addnS leq_add2l setIUr (leq_trans (leq_card_setU _ _)) // -add1n leq_add2r.
by rewrite -(cards1 v) subset_leq_card ?subsetIr.
Qed.

Lemma centred_paths_submodular S S' v t : t \in T :\ r -> S \subset S' ->
  centred_paths (v |: S') t + centred_paths S t <= centred_paths (v |: S) t + centred_paths S' t.
Proof.
move=> tT sub; have [A [neckA tA <-]] := least_bottleneck (v |: S) tT.
have [B [neckB tB <-]] := least_bottleneck S' tT.
have neckM := bottleneck_meet neckA neckB; have neckJ := bottleneck_join neckA neckB.
apply: leq_trans (leq_add (centred_paths_le _ neckM _) (centred_paths_le _ neckJ _)) _;
  rewrite ?inE ?tA //.
rewrite /ways_out addnACA [X in _ <= X]addnACA leq_add ?value_submodular ?bottleneck_nested //.
rewrite !card_sum -!big_split; apply: leq_sum => x _; rewrite /= !in_setI !in_setU.
have : (x \in exits (join A B)) ==> (x \in exits A) || (x \in exits B).
  apply/implyP=> /(exitsP _ neckJ)[xT [u /setUP[] uAB ux]]; apply/orP; [left|right];
  by apply/exitsP=> //; split=> //; exists u.
have /implyP := subsetP (exitsS neckM neckA (subsetIl _ _)) x.
have /implyP := subsetP (exitsS neckM neckB (subsetIr _ _)) x.
have /implyP := subsetP sub x.
by do ![case: (x \in _) => //=].
Qed.

Local Notation lack := (lack k G T r).
Local Notation helped := (helped k G T r).

Lemma lack0 S t : (lack S t == 0) = (k <= centred_paths S t).
Proof. exact: subn_eq0. Qed.

(* prop-centred-helps, part 1 *)
Lemma lack_step S v t : t \in T :\ r -> lack S t = lack (v |: S) t + (t \in helped S v).
Proof.
move=> tT; rewrite inE tT /Definitions.lack -!/(centred_paths _ _) /=.
have := one_more_path S v tT; rewrite leq_eqVlt ltnS => /predU1P[->|le].
  by rewrite subnS; case: (k - _) => //= n; rewrite ltnSn addn1.
have -> : centred_paths (v |: S) t = centred_paths S t.
  by apply/anti_leq; rewrite le centred_pathsS // subsetUr.
by rewrite ltnn addn0.
Qed.

(* prop-centred-submodular *)
Lemma helped_falls S S' v : S \subset S' -> helped S' v \subset helped S v.
Proof.
move=> sub; apply/subsetP=> t /setIdP[tT]; rewrite inE tT /Definitions.lack -!/(centred_paths _ _).
move=> helps; have few : centred_paths S' t < k by rewrite -subn_gt0 (leq_trans _ helps).
apply: ltn_sub2l; first exact: leq_ltn_trans (centred_pathsS _ sub) few.
rewrite -(ltn_add2r (centred_paths S' t)) addnC.
apply: leq_trans (centred_paths_submodular v tT sub); rewrite ltn_add2r.
by apply: contraTT helps; rewrite -!leqNgt; apply: leq_sub2l.
Qed.

Lemma helped_terminals S v : helped S v \subset T :\ r.
Proof. by apply/subsetP=> t /setIdP[]. Qed.

Lemma helper_is_new S v t : t \in helped S v -> v \notin T :|: S.
Proof.
case/setIdP=> _; apply: contraL; rewrite -sub1set /Definitions.lack setUCA => /setUidPr->.
by rewrite ltnn.
Qed.

(* prop-centred-helps, part 2 *)
Lemma enough_helpers X S t : t \in T :\ r -> k <= centred_paths X t ->
  lack S t <= \sum_(v in X) (t \in helped S v).
Proof.
move=> tT; rewrite -lack0 => /eqP.
apply: (@cover_gains _ (lack^~ t) (fun S v => t \in helped S v)) => [S1 v|S1 S2 v sub].
  exact: lack_step.
by case: (boolP (t \in _)) => // /(subsetP (helped_falls v sub))->.
Qed.

Lemma nothing_lacks S : reflect (solves_centred S) (~~ [exists t in T :\ r, 0 < lack S t]).
Proof. by apply: (iffP exists_inPn) => all t /all; rewrite -eqn0Ngt lack0. Qed.

(* prop-plain-rule *)
Lemma plain_rule_ratio (R : realFieldType) (w : V -> R) rival :
  nonnegative w -> solves_centred rival ->
  ensures (plain_rule k G w T r) (fun S =>
    [/\ S \subset ~: T, solves_centred S
      & (weight w S <= harmonic (\max_v #|helped set0 v|) * weight w rival)%R]).
Proof.
move=> w0 /nothing_lacks solved; apply: ensures_weaken.
  apply: (@wolsey _ _ w w0 (fun S => \sum_(t in T :\ r) lack S t) (fun S v => #|helped S v|)
                  _ _ (\max_v #|helped set0 v|) rival) => //.
  - move=> S; rewrite lt0n sum_nat_eq0 negb_forall_in.
    by apply: eq_existsb => t; rewrite lt0n.
  - move=> S v; rewrite (eq_bigr _ (lack_step S v)) big_split card_sum.
    congr (_ + _); rewrite /= big_mkcond; apply: eq_bigr => t _.
    by rewrite [t \in helped _ _]inE; case: (t \in T :\ r).
  - by move=> S S' v sub; apply/subset_leq_card/helped_falls.
  by move=> v _; apply: (leq_bigmax v).
move=> S [/nothing_lacks done useful light]; split=> //.
by apply/subsetP=> v /useful /card_gt0P[t /helper_is_new]; rewrite setU0 inE.
Qed.
End Centred.
