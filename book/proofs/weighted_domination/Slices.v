(* Small slices are few (stage 2 of the appendix on weighted domination).

   As in the prose, a random sample shows that some node has few friends. We sample at half the
   rate, so that Bernoulli's inequality can stand in for the number e. In place of the regions of
   circles we count the sets that the small slices shatter: each has at most three nodes, all of
   them friends. The constant comes out the same. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Kmcds Require Import Definitions Graphs Bernoulli SlicesOfTwo SlicesShattered.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Sample.
Local Open Scope ring_scope.
Variables (R : realFieldType) (V : finType) (p : R).

(* The mean of f over a sample that holds each node with probability p. *)
Definition sample_mean (f : {set V} -> nat) :=
  \sum_(c : {ffun V -> bool}) (\prod_v if c v then p else 1 - p) * (f [set v | c v])%:R.

Lemma sample_mean_sum (I : finType) (P : pred I) (f : I -> {set V} -> nat) :
  \sum_(i | P i) sample_mean (f i) = sample_mean (fun S => \sum_(i | P i) f i S)%N.
Proof. by rewrite exchange_big; apply: eq_bigr => c _; rewrite natr_sum mulr_sumr. Qed.

(* The chance that the sample keeps exactly the part e of the set A. *)
Lemma sample_chance (A e : {set V}) : e \subset A ->
  sample_mean (fun S => A :&: S == e) = p ^+ #|e| * (1 - p) ^+ #|A :\: e|.
Proof.
move=> /subsetP eA; pose fits v (b : bool) := (v \in A) && b == (v \in e).
transitivity (\prod_v \sum_(b : bool) (if b then p else 1 - p) * (fits v b)%:R).
  rewrite bigA_distr_bigA; apply: eq_bigr => c _; rewrite big_split /=; congr (_ * _).
  have [/forallP all|/forallPn[v /negPf misfit]] := boolP [forall v, fits v (c v)].
    rewrite big1 => [|v _]; last by rewrite all.
    by case: eqP => // -[]; apply/setP=> v; rewrite !inE; apply/eqP/all.
  rewrite (bigD1 v) //= misfit mul0r; case: eqP misfit => // /setP/(_ v).
  by rewrite /fits !inE => ->; rewrite eqxx.
rewrite -!prodr_const !(big_mkcond (fun v => v \in _)) -big_split; apply: eq_bigr => v _.
rewrite big_bool /fits inE /=; move/implyP: (eA v).
by case: (v \in e); case: (v \in A) => //= _; ring.
Qed.

Hypotheses (p0 : 0 <= p) (p1 : p <= 1).

Lemma sample_mean_le f g : (forall S, f S <= g S)%N -> sample_mean f <= sample_mean g.
Proof.
move=> fg; apply: ler_sum => c _; rewrite ler_wpmul2l ?ler_nat // prodr_ge0 // => v _.
by case: (c v); rewrite ?subr_ge0.
Qed.
End Sample.

Section Slices.
Variables (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R) (s : nat).
Hypotheses (disk : unit_disk G x y radius) (s2 : 2 <= s).
Implicit Types (A S U : {set V}).

(* The sets of at most three nodes that lie together in a slice of size at most s. *)
Definition cliques U := [set S : {set V} | (#|S| <= 3) &&
  [exists v, let A := (v |: neighbours G v) :&: U in (S \subset A) && (#|A| <= s)]].
Definition friendships U := [set e in cliques U | #|e| == 2].

Lemma clique_subset U S : S \in cliques U -> S \subset U.
Proof. by case/setIdP=> _ /existsP[v /andP[/subsetIP[]]]. Qed.

Lemma sampled_friendships U (p : R) : (0 <= p)%R -> (p <= 1)%R ->
  (p ^+ 2 * (1 - p) ^+ (s - 2) *+ #|friendships U| <= p *+ (3 * #|U|))%R.
Proof.
move=> p0 p1; apply: (@le_trans _ _
  (\sum_(e in friendships U) sample_mean p (fun S => e \in slices G (U :&: S)))%R).
  rewrite -sumr_const; apply: ler_sum => e /setIdP[/setIdP[_ /existsP[v]]] /=.
  set A := _ :&: U => /andP[eA small] /eqP two.
  apply: (@le_trans _ _ (sample_mean p (fun S => A :&: S == e))).
    rewrite sample_chance // cardsDS // two ler_wpmul2l ?sqr_ge0 //.
    by rewrite ler_wiexpn2l ?leq_sub2r ?subr_ge0 // ger_addl oppr_le0.
  apply: sample_mean_le => // S; case: eqP => // cut_out.
  by rewrite lt0b in_setD1 -card_gt0 two -cut_out -setIA; apply/imsetP; exists v.
have -> : (p *+ (3 * #|U|) =
    \sum_(i < 3) \sum_(v in U) sample_mean p (fun S => [set v] :&: S == [set v]))%R.
  rewrite mulnC mulrnA -[3 in LHS]card_ord -!sumr_const; do 2![apply: eq_bigr => ? _].
  by rewrite sample_chance // setDv cards0 cards1 mulr1.
under [X in (_ <= X)%R]eq_bigr do rewrite sample_mean_sum.
rewrite !sample_mean_sum; apply: sample_mean_le => // S; rewrite sum_nat_const card_ord.
apply: leq_trans (leq_trans (slices_of_two disk (U :&: S)) _).
  rewrite card_sum big_mkcond; apply: leq_sum => e _; case: ifP => // /setIdP[_ two].
  by rewrite [in X in _ <= X]inE two andbT.
rewrite leq_mul2l card_sum [X in _ <= X]big_mkcond leq_sum ?orbT // => v _.
by rewrite inE (sameP eqP setIidPl) sub1set; case: (v \in U).
Qed.

Lemma few_friendships U : #|friendships U| * (s + 2) <= 12 * s ^ 2 * #|U|.
Proof.
have s0 : (0 < s%:R :> R)%R by rewrite ltr0n ltnW.
pose p : R := ((2 * s%:R)^-1)%R.
have p0 : (0 < p)%R by rewrite invr_gt0 mulr_gt0 // ltr0n.
have p1 : (p <= 1)%R by rewrite /p -natrM invf_le1 ?ler1n ?ltr0n muln_gt0 (ltnW s2).
have := sampled_friendships U (ltW p0) p1; move: #|friendships U| #|U| => f n.
have q0 : (0 <= 1 - p)%R by rewrite subr_ge0.
move/(le_trans (ler_wmuln2r f (ler_wpmul2l (sqr_ge0 p) (bernoulli (s - 2) ltr01 q0)))).
rewrite expr1n.
rewrite -(ler_nat R) -[X in _ -> is_true X](ler_pmul2l (exprn_gt0 3 p0)).
rewrite -[(_ *+ f)%R]mulr_natr -[(p *+ _)%R]mulr_natr natrB // !natrM natrD.
by congr (_ <= _)%R; rewrite /p; field; rewrite lt0r_neq0.
Qed.

Definition friends U u := [set v | [set u; v] \in friendships U].

Lemma few_friends U : U != set0 -> exists2 u, u \in U & #|friends U u| < 24 * s.
Proof.
move=> some; have /set0Pn[u0 u0U] := some.
have [u uU least] := arg_minnP (fun u => #|friends U u|) u0U; exists u => //.
have : #|U| * #|friends U u| <= #|friendships U| * 2.
  rewrite -!sum_nat_const; apply: (@leq_trans (\sum_(v in U) \sum_(e in friendships U) (v \in e))).
    apply: leq_sum => v /least/leq_trans; apply; rewrite -big_mkcondr sum1dep_card /=.
    apply: (@card_by_charging _ _ _ _ (fun w e => e :\ v = [set w])) => [w|w w' e -> /set1_inj //].
    rewrite inE => vw; exists [set v; w]; first by rewrite inE vw set21.
    by rewrite setU1K // inE; case/setIdP: vw => _; rewrite cards2; case: (v == w).
  rewrite exchange_big; apply: leq_sum => e /setIdP[_ /eqP<-].
  by rewrite card_sum big_mkcond; apply: leq_sum => v _; case: ifP.
move: some (few_friendships U); rewrite -card_gt0.
move: #|U| #|friends U u| #|friendships U| s2 => n f pairs; clear=> s2 n0 few average.
suff : f * (s + 2) <= 24 * s ^ 2 by nia.
by rewrite -(leq_pmul2l n0) mulnA (leq_trans (leq_mul average (leqnn _))) //; lia.
Qed.

Lemma cliques_at U u : #|cliques U :&: [set S : {set V} | u \in S]|
  <= \sum_(i < 3) 'C(#|friends U u|, i).
Proof.
pose draws (i : 'I_3) := [set S : {set V} | S \subset friends U u & #|S| == i].
apply: (@leq_trans #|\bigcup_i draws i|); last first.
  elim/big_rec2: _ => [|i n F _ le]; first by rewrite cards0.
  by rewrite (leq_trans (leq_card_setU _ _)) // cards_draws leq_add2l.
apply: (@card_by_charging _ _ _ _ (fun S rest => S = u |: rest)) => [S|S S' rest -> //].
case/setIP=> /setIdP[three /existsP[v /andP[SA small]]]; rewrite inE => uS.
exists (S :\ u); last by rewrite setD1K.
rewrite (cardsD1 u) uS in three; apply/bigcupP; exists (@Ordinal 3 #|S :\ u| three) => //.
rewrite inE eqxx andbT; apply/subsetP=> w /setD1P[wu wS].
rewrite !inE cards2 (eq_sym u) wu andbT; apply/existsP; exists v.
by rewrite /= subUset !sub1set !(subsetP SA).
Qed.

Lemma few_cliques U : #|cliques U| <= 1 + 288 * s ^ 2 * #|U|.
Proof.
have [n] := ubnP #|U|; elim: n U => // n IH U.
have [-> _|/few_friends[u uU few]] := eqVneq U set0.
  rewrite cards0 muln0 -[1 + 0](cards1 (set0 : {set V})).
  by apply/subset_leq_card/subsetP=> S /clique_subset; rewrite subset0 inE.
rewrite (cardsD1 u U) uU => /IH rest.
rewrite -(cardsID [set S : {set V} | u \in S]) mulnDr muln1 addnCA; apply: leq_add.
  apply: leq_trans (cliques_at U u) _; rewrite !big_ord_recl big_ord0 bin0 bin1 /= /bump /=.
  move: #|friends U u| few s2 => f; clear; have := mul_bin_diag f 1; rewrite bin1.
  by rewrite -[1 + (1 + 0)]/2; move: 'C(f, 2) => c; nia.
apply: leq_trans rest; apply/subset_leq_card/subsetP=> S; rewrite !inE.
case/and3P=> uS -> /existsP[v /andP[SA small]]; apply/existsP; exists v.
by rewrite /= setIDA subsetD1 SA uS (leq_trans _ small) // subset_leq_card ?subsetDl.
Qed.

(* small-slices *)
Theorem small_slices U : #|[set A in slices G U | #|A| <= s]| <= 289 * s ^ 2 * #|U|.
Proof.
set F := [set A in _ | _]; have [->|[A]] := set_0Vmem F; first by rewrite cards0.
case/setIdP=> /setD1P[/set0Pn[u uA] /imsetP[v _ AE]] _.
have some : 0 < #|U| by apply/card_gt0P; exists u; move: uA; rewrite AE => /setIP[].
apply: leq_trans (pajor F) (leq_trans _ (leq_trans (few_cliques U) _)); last first.
  by rewrite -(mulnA 288) -(mulnA 289) (mulSn 288) leq_add2r !muln_gt0 (ltnW s2).
apply/subset_leq_card/subsetP=> S shatter; rewrite inE (disks_shatter_three (U := U) disk) /=.
  have /shatteredP/(_ setT)[B /setIdP[/setD1P[_ /imsetP[w _ ->]] small] all] := shatter.
  by apply/existsP; exists w; rewrite small andbT; apply/subsetP=> z /all->; rewrite inE.
by apply: subsetP shatter; rewrite shatteredS // /F setIdE subsetIl.
Qed.
End Slices.

(* The looser form in which the rounding uses the bound. *)
Theorem few_small_slices (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R)
    (U : {set V}) (s : nat) :
  unit_disk G x y radius -> 2 <= s ->
  #|[set X in slices G U | #|X| <= s]| <= 18 * (17 * s) ^ 2 * s * #|U|.
Proof.
move=> disk s2; apply: leq_trans (small_slices disk s2 U) (leq_mul _ (leqnn _)).
by rewrite mulnAC expnMn leq_pmull // muln_gt0 (ltnW s2).
Qed.
