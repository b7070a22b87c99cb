(* The algorithm for the worths, and the bound on their sum (chapter 8). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs Centred Watchers.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Areas.
Variables (R : realFieldType) (V : finType).
Implicit Types (f g : V -> R) (X Y : {set V}) (theta : R).

Definition above X f theta := [set x in X | theta < f x].

(* The area under the plot of #|above X f theta|, to the right of theta. *)
Definition area X f theta := \sum_(x in above X f theta) (f x - theta).

Definition steps_at X f theta (scales : seq R) := forall x, x \in above X f theta -> f x \in scales.

Lemma area_step X f a b scales : a <= b -> all (>= b) scales -> steps_at X f a (b :: scales) ->
  area X f a = (b - a) * #|above X f a|%:R + area X f b /\ steps_at X f b scales.
Proof.
move=> ab /allP later steps; split; last first.
  move=> x /setIdP[xX bx]; have := steps x; rewrite !inE xX (le_lt_trans ab bx) gt_eqF //.
  exact.
rewrite mulr_natr -sumr_const /area big_mkcond [X in X + _]big_mkcond [X in _ + X]big_mkcond.
rewrite -big_split; apply: eq_bigr => x _ /=; have := steps x; rewrite !inE.
case: (x \in X); rewrite /= ?addr0 //; case: (ltP a) => [_ /(_ isT)|xa _]; last first.
  by rewrite ltNge (le_trans xa ab) addr0.
case/predU1P=> [->|/later /= bx]; first by rewrite ltxx addr0.
by case: ltgtP bx => // [_|->] _; rewrite ?addr0 // [RHS]addrC subrKA.
Qed.

(* If one plot lies under another, so does its area. *)
Lemma compare_areas X f Y g c theta scales : path <=%R theta scales ->
  steps_at X f theta scales -> steps_at Y g theta scales ->
  (forall a, a \in theta :: scales -> #|above X f a| <= c * #|above Y g a|)%N ->
  area X f theta <= c%:R * area Y g theta.
Proof.
elim: scales theta => [a _ stepsf stepsg _|b scales IH a /= /andP[ab sorted] stepsf stepsg under].
  by rewrite /area !big1 ?mulr0 // => x; [move/stepsg|move/stepsf].
have later := order_path_min le_trans sorted.
have [-> {}stepsf] := area_step ab later stepsf; have [-> {}stepsg] := area_step ab later stepsg.
rewrite mulrDr ler_add //; last by apply: IH => // x xs; rewrite under // inE xs orbT.
by rewrite mulrCA ler_wpmul2l ?subr_ge0 // -natrM ler_nat under ?mem_head.
Qed.

Lemma area0 X f : nonnegative f -> area X f 0 = weight f X.
Proof.
move=> f0; rewrite /area big_mkcond [RHS]big_mkcond; apply: eq_bigr => x _.
by rewrite inE subr0; case: (x \in X) => //=; case: ltgtP (f0 x).
Qed.
End Areas.

Section Worths.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat).
Variables (T : {set V}) (r : V).
Hypotheses (graph : is_graph G) (rT : r \in T) (w0 : nonnegative w).
Implicit Types (Z : {set V}) (theta : R) (worth : V -> R).
Local Notation light := (light w T).
Local Notation watches theta := (watches G k T r (light theta)).
Local Notation needed theta := (needed G k T r (light theta)).

Definition scales := sort <=%R (undup (0 :: [seq w v | v in ~: T])).

Lemma zero_is_a_scale : 0 \in scales.
Proof. by rewrite mem_sort mem_undup mem_head. Qed.

Lemma weight_is_a_scale v : v \notin T -> w v \in scales.
Proof. by move=> vT; rewrite mem_sort mem_undup inE image_f ?orbT ?inE. Qed.

Lemma scale_ge0 theta : theta \in scales -> 0 <= theta.
Proof. by rewrite mem_sort mem_undup => /predU1P[->|/imageP[v _ ->]]. Qed.

Lemma light_for_sale theta : light theta \subset ~: T.
Proof. by apply/subsetP=> v /setIdP[]. Qed.

Definition well_watched theta Z := watches theta Z /\ forall z, z \in Z -> needed theta Z z.

(* At one scale, every watcher has its turn. *)
Lemma take_turns theta Z worth (turns : seq V) : turns =i Z -> watches theta Z ->
  ensures (for_each turns (Z, worth) (fun z '(Z, worth) =>
             if [exists A, short k G T r (light theta) A && (inside A :&: Z == [set z])]
             then Return (Z, worth)
             else Return (Z :\ z, fun t => if t == z then theta else worth t)))
    (fun state => [/\ state.1 \subset Z, well_watched theta state.1
                    & forall t, state.2 t = if t \in Z :\: state.1 then theta else worth t]).
Proof.
move=> all_turns watch.
pose invariant (done : seq V) (state : {set V} * (V -> R)) :=
  [/\ state.1 \subset Z, watches theta state.1,
      forall z, z \in state.1 -> z \in done -> needed theta state.1 z
    & forall t, state.2 t = if t \in Z :\: state.1 then theta else worth t].
apply: ensures_weaken (@ensures_for_each _ _ invariant _ _ _ _ _) _.
- by split=> //= t; rewrite setDv inE.
- move=> done z later [Y h] order [/= sub watchY stay paid].
  have zZ : z \in Z by rewrite -all_turns order mem_cat mem_head orbT.
  case: (neededP G k r Y z (light_for_sale theta)) => [alone|idle]; split=> //=.
  + by move=> y yY; rewrite mem_rcons => /predU1P[->|/(stay y yY)].
  + exact: subset_trans (subsetDl _ _) sub.
  + exact: watcher_retires.
  + move=> y /[dup] yY' /setD1P[yz yY]; rewrite mem_rcons inE (negPf yz) => /(stay y yY).
    exact: needed_among_fewer (subsetDl _ _) yY'.
  by move=> t; rewrite paid !inE; case: eqP => // ->; rewrite zZ.
move=> state [sub watchY stay paid]; split=> //; split=> // z zY.
by apply: stay; rewrite // all_turns (subsetP sub).
Qed.

(* Every worth is a scale, and the terminals worth more than a scale are its watchers. *)
Definition fair_worths worth := (forall t, worth t \in scales) /\
  forall theta, theta \in scales -> well_watched theta (above (T :\ r) worth theta).

Variable rival : {set V}.
Hypothesis solved : solves_centred G k T r rival.

Lemma last_scale : exists2 theta, theta \in scales & forall Z z, ~ needed theta Z z.
Proof.
have [theta scale /allP top] : exists2 theta, theta \in scales & all (<= theta) scales.
  suff top s : all (mem scales) s -> exists2 theta, theta \in scales & all (<= theta) s.
    exact/top/allss.
  elim: s => [|a s IH /andP[/= scale /IH[b bs le]]].
    by exists 0; rewrite ?zero_is_a_scale.
  have [ab|/ltW ba] := leP a b; [exists b|exists a]; rewrite //= ?ab ?lexx //.
  by apply: sub_all le => x /le_trans; apply.
exists theta => // Z z [A [neck few alone]].
have /setIP[zA _] : z \in inside A :&: Z by rewrite alone set11.
have /(solves_centredP _ _ rT)/(_ A z neck zA) := solved; apply/negP; rewrite -ltnNge.
apply: leq_ltn_trans few; rewrite leq_add2l subset_leq_card // subsetI subsetIl.
by apply/subsetP=> v /setIP[/setDP[_ vT] _]; rewrite !inE vT; apply/top/weight_is_a_scale.
Qed.

(* prop-watchers-suffice, parts 1 and 2 *)
Lemma worths_are_fair : ensures (worths k G w T r) (fun state => fair_worths state.2).
Proof.
pose invariant (done : seq R) (state : {set V} * (V -> R)) :=
  [/\ state.1 \subset T :\ r, forall t, state.2 t \in 0 :: done,
      forall theta, all (<= theta) done -> watches theta state.1
    & forall theta, theta \in done ->
        well_watched theta (state.1 :|: above (T :\ r) state.2 theta)].
apply: ensures_weaken (@ensures_for_each _ _ invariant scales _ _ _ _) _.
- split=> //= [t|theta _ A t neck _ tA]; first exact: mem_head.
  by exists t; last exact: bottleneck_inside neck tA.
- move=> done theta later [Z worth] order [/= sub values watch earlier].
  have below a : a \in done -> a < theta.
    have : sorted <%R scales by rewrite sort_lt_sorted undup_uniq.
    rewrite order (sorted_pairwise lt_trans) pairwise_cat => /andP[/allrelP lt _] a_done.
    exact: lt a_done (mem_head _ _).
  have theta0 : 0 <= theta by rewrite scale_ge0 // order mem_cat mem_head orbT.
  apply: (ensures_weaken (ensures_any_order Z)) => turns [_ all_turns].
  apply: ensures_weaken (take_turns worth all_turns (watch theta _)) _.
    by apply/allP=> a /below /ltW.
  move=> [Y h] [/= YZ well paid]; split=> /=.
  + exact: subset_trans sub.
  + by move=> t; rewrite paid -rcons_cons mem_rcons in_cons; case: ifP;
      rewrite ?eqxx ?values ?orbT.
  + move=> a; rewrite all_rcons => /andP[/= le _] A t neck few; apply: well.1 neck _.
    apply: leq_ltn_trans few; apply/ways_outS/subsetP=> v /setIdP[vT vw].
    by rewrite inE vT (le_trans vw).
  move=> a; rewrite mem_rcons => /predU1P[->|a_done].
    rewrite (setUidPl _) //; apply/subsetP=> t /setIdP[_]; rewrite paid ltNge => /negP[].
    by case: ifP => // _; case/predU1P: (values t) => [->|/below /ltW].
  congr (well_watched a _): (earlier a a_done); apply/setP=> t.
  rewrite !in_setU !(in_set (fun x => (x \in T :\ r) && _)) paid [t \in Z :\: Y]in_setD.
  case: (boolP (t \in Y)) => [/(subsetP YZ)-> //|_].
  by case: (boolP (t \in Z)) => // /(subsetP sub)->; rewrite /= below.
move=> [Z worth] [/= _ values _ well]; split=> [t|theta /well].
  by case/predU1P: (values t) => [->|//]; apply: zero_is_a_scale.
suff -> : Z = set0 by rewrite set0U.
have [top /well[_ all_needed] none] := last_scale; apply/setP=> z; rewrite inE.
by apply/negP=> zZ; apply: none (all_needed z _); rewrite inE zZ.
Qed.

(* prop-watchers-few *)
Lemma total_worth worth Delta : (forall v, v \notin T -> #|neighbours G v| <= Delta)%N ->
  fair_worths worth -> weight worth (T :\ r) <= ((2 * k - 1) * Delta)%:R * weight w rival.
Proof.
move=> degree [values well].
apply: le_trans (ler_wpmul2l (ler0n _ _) (weight_subset w0 (subsetDl rival T))).
rewrite -!area0 //; last by move=> t; apply: scale_ge0.
apply: (@compare_areas _ _ _ _ _ _ _ _ scales) => // [|v /setIdP[/setDP[_ vT] _]|a a_scale].
- by rewrite path_min_sorted ?sort_le_sorted //; apply/allP=> a /scale_ge0.
- exact: weight_is_a_scale.
have /well[_ all_needed] : a \in scales by case/predU1P: a_scale => [->|//]; apply: zero_is_a_scale.
apply: leq_trans (few_watchers graph rT degree solved all_needed) _.
rewrite leq_mul // subset_leq_card //; apply/subsetP=> v; rewrite !inE ltNge.
by case: (v \in T); rewrite //= andbC.
Qed.
End Worths.
