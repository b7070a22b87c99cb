(* The primal-dual method bridges an uncrossable family at a weight of at most 15 times its duals,
   and the duals are a lower bound (chapter 19). The prose sums over the raises. Here the bound is
   an invariant of the loop, which speaks of every set that reverse delete could leave. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Bisets Deficient.
From Kmcds Require Import Uncrossing Lifts Witnesses.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section ReverseDelete.
Variables (V : finType) (G : rel V) (T : {set V}) (F : {set biset V}).
Implicit Types (S Z : {set V}) (bought : seq V).

(* Even with all of S at hand, no other node of Z can be spared. *)
Definition needed S Z := forall v, v \in Z -> v \notin S -> ~~ bridges G T ((S :|: Z) :\ v) F.

Lemma reverse_delete bought Z : uniq bought -> {subset bought <= Z} -> bridges G T Z F ->
  ensures (for_each bought Z (fun v Z => Return (if bridges G T (Z :\ v) F then Z :\ v else Z)))
    (fun kept => [/\ kept \subset Z, bridges G T kept F
       & forall i v, v \in take i bought -> v \in kept ->
           ~~ bridges G T (([set u in drop i bought] :|: kept) :\ v) F]).
Proof.
elim: bought Z => [//|u earlier IH] Z /= /andP[fresh once] boughtZ bridged.
set Z' := if _ then _ else _.
have Z'Z : Z' \subset Z by rewrite /Z'; case: ifP; rewrite ?subsetDl.
have earlierZ' : {subset earlier <= Z'}.
  move=> v ve; have vZ : v \in Z by rewrite boughtZ // inE ve orbT.
  by rewrite /Z'; case: ifP => // _; rewrite !inE vZ (memPn fresh).
apply: ensures_weaken (IH Z' once earlierZ' _) _; first by rewrite /Z'; case: ifP.
move=> kept [keptZ' ok need]; have keptZ := subset_trans keptZ' Z'Z.
split=> // -[//|i] v /predU1P[->|]; last exact: need.
move=> /(subsetP keptZ'); apply: contraL => /bridgesS spare; rewrite /Z' spare ?setD11 //.
rewrite setSD // subUset keptZ andbT; apply/subsetP=> x.
by rewrite in_set => /mem_drop/boughtZ.
Qed.
End ReverseDelete.

Section PrimalDual.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat).
Variables (T rival : {set V}) (r : V) (F : {set biset V}).
Hypotheses (graph : is_graph G) (five : at_most_five_independent_neighbours G).
Hypotheses (w0 : nonnegative w) (lk : l < k) (dom : dominating k G T).
Hypotheses (lT : k_connected l G T) (rT : r \in T).
Hypotheses (FD : F \subset root_family l G T r) (inter : intersecting T F).
Hypotheses (uncross : uncrossable F) (conn : k_connected k G (T :|: rival)).
Implicit Types (S Z : {set V}) (bought : seq V) (duals : biset V -> R) (now : {set biset V}).

(* The number of the bisets of `now` that v touches. *)
Definition touched now v := #|[set A in now | touches G T v A]|.

Lemma touched_gt0 now v : (0 < touched now v) = [exists A in now, touches G T v A].
Proof. by apply/card_gt0P/exists_inP=> [[A /setIdP[]]|[A ? ?]]; exists A => //; apply/setIdP. Qed.

Section Active.
Variable S : {set V}.
Hypothesis ST : S \subset ~: T.

Lemma active_eq0 : (active G T F S == set0) = bridges G T S F.
Proof.
rewrite -lifted_family_eq0; apply: negb_inj; apply/set0Pn/set0Pn=> [[A /core_member]|[A]].
  by exists A.
by case/core_exists=> C; exists C.
Qed.

Lemma active_in_root_family A : A \in active G T F S -> A \in root_family l G (T :|: S) r.
Proof. by move/core_member; apply/subsetP/(lifted_family_subset graph lk dom lT rT ST FD). Qed.

Lemma active_deficient A : A \in active G T F S -> A \in deficient l G T.
Proof. by case/active_in_root_family/(deficient_before graph lk dom lT rT)/deficient_forP. Qed.

Lemma bought_touch_none v : v \in S -> touched (active G T F S) v = 0.
Proof.
move=> vS; apply/eqP; rewrite eqn0Ngt touched_gt0; apply/exists_inPn=> A /active_in_root_family dA.
exact: (bought_does_not_touch graph lk dom lT rT dA vS).
Qed.

(* theorem-7, steps 2 and 3: in one raise, the kept nodes get at most 15 offers for each dual. *)
Lemma fifteen_per_active Z : active G T F S != set0 ->
  Z \subset ~: T -> bridges G T Z F -> needed G T F S Z ->
  \sum_(v in Z) touched (active G T F S) v <= 15 * #|active G T F S|.
Proof.
move=> some ZT bridged need; have TU := subsetUl T S.
have XU : Z :\: S \subset ~: (T :|: S) by rewrite setCU -setDE setSD.
have further := bridges_lifted_family graph lk dom lT rT ST _ FD.
apply: leq_trans (fifteen_per_core graph lk (dominatingS TU dom)
  (purchase_connected graph lk dom lT S) (purchase_root rT S)
  (lifted_family_subset graph lk dom lT rT ST FD)
  (lifted_family_intersecting graph lk dom lT rT ST FD inter)
  (lifted_family_uncrossable graph lk dom lT rT ST FD uncross) XU _ _ five some).
- rewrite (big_setID S) /= big1 ?add0n => [|v /setIP[_ /bought_touch_none]//].
  apply: leq_sum => v /setDP[_ vS]; apply/subset_leq_card/subsetP=> A /setIdP[now vA].
  by apply/setIdP; split=> //; rewrite /touches -setDDl in_setD vS.
- by rewrite (further _ XU); apply: bridgesS bridged; rewrite -subDset.
move=> v /setDP[vZ vS]; rewrite (further _ (subset_trans (subsetDl _ _) XU)).
apply: contra (need v vZ vS); apply: bridgesS.
by rewrite subUset subsetD1 subsetUl vS setSD // subDset setUA subsetUr.
Qed.
End Active.

Local Open Scope ring_scope.

Definition raised now duals (step : R) A := if A \in now then duals A + step else duals A.

Lemma sum_raised now duals step (P : pred (biset V)) :
  \sum_(A | P A) raised now duals step A = \sum_(A | P A) duals A + step *+ #|[set A in now | P A]|.
Proof.
rewrite -sumr_const big_set big_mkcondl -big_split; apply: eq_bigr => A _.
by rewrite /raised /=; case: ifP; rewrite ?addr0.
Qed.

Lemma offered_raised now duals step v :
  offered G T (raised now duals step) v = offered G T duals v + step *+ touched now v.
Proof. exact: sum_raised. Qed.

(* The duals can rise until the first node that touches one of their bisets is paid for. *)
Lemma first_paid_for now duals u :
  (forall v, offered G T duals v <= w v) -> (0 < touched now u)%N ->
  exists step, [/\ 0 <= step,
    exists2 v, (0 < touched now v)%N & offered G T (raised now duals step) v = w v
    & forall v, (0 < touched now v)%N -> offered G T (raised now duals step) v <= w v].
Proof.
pose wait v := (w v - offered G T duals v) / (touched now v)%:R.
move=> feasible /(@exists_least _ _ (fun v => 0 < touched now v)%N wait)[v tv first].
exists (wait v); split; first by rewrite divr_ge0 ?ler0n ?subr_ge0.
  exists v; rewrite // offered_raised -mulr_natr divfK ?pnatr_eq0 -?lt0n //.
  by rewrite addrC subrK.
move=> x tx; rewrite offered_raised -ler_subr_addl -mulr_natr -ler_pdivl_mulr ?ltr0n //.
exact: first.
Qed.

(* What holds between two raises. *)
Record sound_state bought duals : Prop := SoundState {
  bought_once : uniq bought;
  bought_for_sale : [set v in bought] \subset ~: T;
  duals_nonnegative : forall A, 0 <= duals A;
  duals_on_deficient : forall A, A \notin deficient l G T -> duals A = 0;
  duals_feasible : forall v, offered G T duals v <= w v;
  bought_paid_for : forall v, v \in bought -> offered G T duals v = w v;
  offers_bounded : forall Z, Z \subset ~: T -> bridges G T Z F ->
    (forall i, needed G T F [set v in drop i bought] Z) ->
    \sum_(v in Z) offered G T duals v <= 15 * \sum_A duals A }.

Lemma sound_start : sound_state [::] (fun _ => 0).
Proof.
have none v : offered G T (fun _ => 0 : R) v = 0 by apply: big1.
split=> // [|v|Z _ _ _]; [by apply/subsetP=> v /[!inE] | by rewrite none | ].
by rewrite !big1 ?mulr0.
Qed.

Lemma sound_raise bought duals step v : let now := active G T F [set u in bought] in
  sound_state bought duals -> 0 <= step ->
  (forall u, (0 < touched now u)%N -> offered G T (raised now duals step) u <= w u) ->
  (0 < touched now v)%N -> offered G T (raised now duals step) v = w v ->
  sound_state (v :: bought) (raised now duals step).
Proof.
move=> now [once ST duals0 support feasible paid bound] step0 still tv vpaid.
have idle u : u \in bought -> touched now u = 0%N by move=> ub; rewrite bought_touch_none ?inE.
have /card_gt0P[A0 /setIdP[A0now /touchesP[vT _ _]]] := tv; split.
- by rewrite /= once andbT; apply: contraL tv => /idle->.
- by rewrite set_cons subUset sub1set inE vT.
- by move=> A; rewrite /raised; case: ifP => _; rewrite ?addr_ge0.
- move=> A dA; rewrite /raised (contraNF (@active_deficient _ ST A) dA).
  exact: support.
- move=> u; have [none|/still//] := posnP (touched now u).
  by rewrite offered_raised none addr0.
- by move=> u /predU1P[->//|ub]; rewrite offered_raised idle // addr0 paid.
move=> Z ZT bridged need; rewrite (eq_bigr _ (fun u _ => offered_raised now duals step u)).
rewrite big_split sum_raised mulrDr; apply: ler_add.
  by apply: bound => // i; apply: (need i.+1).
rewrite sumrMnr mulr_natl -mulrnA mulnC; apply: ler_wpmuln2l => //.
rewrite (@eq_card _ [set A in now | _] now) => [|A]; last by rewrite inE andbT.
apply: fifteen_per_active => //; first by apply/set0Pn; exists A0.
by have := need 1%N; rewrite /= drop0.
Qed.

(* prop-duals: the raising ends, with a set that bridges the family. *)
Lemma raise_duals_sound : ensures (raise_duals G w T F) (fun state =>
  sound_state state.1 state.2 /\ bridges G T [set v in state.1] F).
Proof.
apply: (@ensures_while _ (fun state => sound_state state.1 state.2)
                         (fun state => #|V| - size state.1)%N); first exact: sound_start.
  move=> [bought duals] /= sound /set0Pn[A Anow]; set now := active _ _ _ _ in Anow *; split.
    have /coversP/(_ A (active_deficient (bought_for_sale sound) Anow))[u _ uA] :=
      rival_covers lk conn.
    have [|step [step0 [v tv paid] still]] := @first_paid_for now duals u (duals_feasible sound).
      by rewrite touched_gt0; apply/exists_inP; exists A.
    by exists step; split=> [//||x]; [exists v|]; rewrite -touched_gt0 //; apply: still.
  move=> step [step0 some still]; split=> // v []; rewrite -touched_gt0 => tv paid.
  have next : sound_state (v :: bought) (raised now duals step).
    by apply: sound_raise => // u; rewrite touched_gt0; apply: still.
  split=> //; apply: ltn_sub2l => //.
  by rewrite -[X in (X <= _)%N](card_uniqP (bought_once next)) max_card.
by move=> [bought duals] /= sound; rewrite negbK (active_eq0 [set v in bought]).
Qed.

Lemma primal_dual_bounds : ensures (primal_dual G w T F) (fun '(Z, duals) =>
  [/\ Z \subset ~: T, bridges G T Z F, weight w Z <= 15 * \sum_A duals A
    & \sum_A duals A <= weight w rival / (k - l)%:R]).
Proof.
apply: (ensures_then raise_duals_sound) => -[bought duals] [/= sound bridged].
have [once ST duals0 support feasible paid bound] := sound.
apply: ensures_weaken (reverse_delete once _ bridged) _ => [v|Z [ZS ok need]]; first by rewrite inE.
have ZT := subset_trans ZS ST.
have Zb v : v \in Z -> v \in bought by move/(subsetP ZS); rewrite inE.
split=> //; last by apply: dual_bound w0 lk conn duals0 support _.
rewrite /weight -(eq_bigr _ (fun v vZ => paid v (Zb v vZ))); apply: bound => // i v vZ.
rewrite inE => later; apply: need (vZ); move: (Zb v vZ).
by rewrite -{1}(cat_take_drop i bought) mem_cat (negbTE later) orbF.
Qed.
End PrimalDual.

Unset Implicit Arguments.

(* theorem-7 *)
Theorem theorem_7 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat)
    (T rival : {set V}) (r : V) (F : {set biset V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> dominating k G T -> k_connected l G T -> r \in T ->
  F \subset root_family l G T r -> intersecting T F -> uncrossable F ->
  k_connected k G (T :|: rival) ->
  ensures (primal_dual G w T F) (fun '(Z, duals) =>
    [/\ Z \subset ~: T, bridges G T Z F,
        (weight w Z <= 15 * \sum_A duals A)%R
      & (\sum_A duals A <= weight w rival / (k - l)%:R)%R]).
Proof.
move=> graph five w0 lk dom lT rT FD inter uncross conn.
exact: (primal_dual_bounds graph five w0 lk dom lT rT FD inter uncross conn).
Qed.
