(* Steps 1 and 2 of prop-spider-density (chapter 10): if every escape of a core weighs at least
   delta, the core hands out (k - l) delta in charges to the nodes of a solution.

   The book splits a flow into escapes. This proof uses cuts. For each threshold theta below
   delta it grows a trap, as Dijkstra's algorithm would, until it holds every node that can be
   reached and paid for with the weight theta. The solution has k - l nodes next to that trap,
   and each of them is charged for the threshold theta. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Graphs Bisets Weights SpiderBorders.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Legs.
Variables (R : realFieldType) (V : finType) (w : V -> R).
Hypothesis w0 : nonnegative w.
Implicit Types (P S W X Y : {set V}) (delta theta : R).

(* The length of the part below delta of the interval from `start` to `start + w y`. *)
Definition charge delta start y := Num.min (w y) (Num.max 0 (delta - start)).

Lemma charge_ge0 delta start y : 0 <= charge delta start y.
Proof. by rewrite le_minr w0 le_maxr lexx. Qed.

(* Intervals that cover each point below delta n times have the length n delta there. *)
Lemma covered_length S (start : V -> R) n delta : 0 <= delta ->
  (forall theta, 0 <= theta -> theta < delta ->
     (n <= #|[set y in S | (start y <= theta < start y + w y)%R]|)%N) ->
  n%:R * delta <= \sum_(y in S) charge delta (start y) y.
Proof.
pose stop y := start y + w y; pose ended delta := [set y | 0 <= stop y < delta].
have [m] := ubnP #|ended delta|; elim: m delta => // m IH delta few.
rewrite le0r => /predU1P[-> _|pos covered].
  by rewrite mulr0 sumr_ge0 // => y _; apply: charge_ge0.
have [theta [theta0 below latest before]] : exists theta,
    [/\ 0 <= theta, theta < delta, forall y, y \in ended delta -> stop y <= theta
      & n%:R * theta <= \sum_(y in S) charge theta (start y) y].
  have [->|[z zE]] := set_0Vmem (ended delta).
    exists 0; split=> // [y|]; first by rewrite inE.
    by rewrite mulr0 sumr_ge0 // => y _; apply: charge_ge0.
  have [y /= yE latest] := @exists_least _ _ (mem (ended delta)) (fun y => - stop y) z zE.
  move: (yE); rewrite inE => /andP[y0 below].
  exists (stop y); split=> // [x /latest|]; first by rewrite ler_opp2.
  apply: IH => // [|theta ? /lt_trans/(_ below)]; last exact: covered.
  rewrite -ltnS (leq_trans _ few) // ltnS; apply/proper_card/properP; split.
    by apply/subsetP=> x; rewrite !inE => /andP[-> /lt_trans->].
  by exists y; rewrite // inE ltxx andbF.
rewrite -[delta in _ * delta](subrK theta) mulrDr.
have := covered theta theta0 below; rewrite -(ler_nat R) => /(ler_wpmul2r _) times_n.
apply: le_trans (ler_add (times_n _ _) before) _; first by rewrite subr_ge0 ltW.
rewrite -sum1dep_card natr_sum mulr_suml big_mkcondr -big_split /=; apply: ler_sum => y _.
case: ifP => [/andP[started going]|_]; last first.
  rewrite add0r le_minr !le_minl lexx /= le_maxl !le_maxr lexx ler_add2r (ltW below).
  by rewrite !orbT.
have lasts : delta <= stop y.
  rewrite leNgt; apply: contraL (going) => ends; rewrite -leNgt latest // inE ends.
  by rewrite (le_trans theta0 (ltW going)).
rewrite /charge !max_r ?subr_ge0 ?(le_trans started (ltW below)) //.
by rewrite !min_r ?ler_subl_addl ?(ltW going) // mul1r addrA subrK.
Qed.

Variables (G : rel V) (r c : V) (U Z : {set V}) (l : nat).
Hypotheses (graph : is_graph G) (rU : r \in U).
Hypothesis wide : forall X, c \in X -> r \notin X -> (l <= border G r U X)%N.
Local Notation border := (border G r).
Local Notation around := (around G).

(* X is the inside of a trap of value l for the source c, and stays one if P is bought. *)
Definition survives P X :=
  [&& c \in X, X \subset ~: (r |: (Z :\ c)), (border U X <= l)%N & around X :&: P \subset X].

(* Once P is bought, y is inside or next to every trap of value l. *)
Definition reaches P y := [forall X, survives P X ==> (y \in around X)].

Lemma survives_root P X : survives P X -> r \notin X.
Proof. by case/and4P=> _ /subsetP/(_ r)/contra-> //; rewrite !inE eqxx. Qed.

Lemma survives_uncross P Q X Y : survives P X -> survives Q Y ->
  survives (P :&: Q) (X :&: Y) /\ survives set0 (X :|: Y).
Proof.
move=> sX sY; have rX := survives_root sX; have rY := survives_root sY.
case/and4P: sX sY => cX XZ smallX /subsetP XP /and4P[cY YZ smallY /subsetP YQ].
have sum := leq_trans (border_submodular G r U X Y) (leq_add smallX smallY).
have meet_wide : (l <= border U (X :&: Y))%N by rewrite wide // inE ?cX // negb_and rX.
have join_wide : (l <= border U (X :|: Y))%N by rewrite wide // inE ?cX // negb_or rX.
split; apply/and4P; split; rewrite ?setI0 ?sub0set ?subUset ?XZ ?inE ?cX //.
- by rewrite subIset ?XZ.
- by rewrite -(leq_add2r l) (leq_trans _ sum) ?leq_add2l.
- apply/subsetP=> v /setIP[near /setIP[vP vQ]].
  by rewrite in_setI XP ?YQ // in_setI (aroundS _ near) ?subsetIl ?subsetIr.
by rewrite -(leq_add2l l) (leq_trans _ sum) ?leq_add2r.
Qed.

(* prop-smallest-trap *)
Lemma smallest_trap P X : survives P X ->
  exists2 Y, survives P Y & forall y, y \in around Y -> reaches P y.
Proof.
case/(@minset_exists _ (survives P))=> Y /minsetP[sY least] _; exists Y => // y near.
apply/forall_inP=> Y' /(survives_uncross sY)[+ _]; rewrite setIid => /least/(_ (subsetIl _ _)).
by move/setIidPl/aroundS; apply.
Qed.

Lemma trap_survives P A : P \subset ~: U -> biset_on (U :|: P) A -> c \in inside A ->
  r \notin outer A -> inside A :&: (Z :\ c) = set0 -> (value G (U :|: P) A <= l)%N ->
  survives P (inside A) /\ Gamma G (inside A) :&: P = set0.
Proof.
move=> PU on cA rA /eqP AZ small; have rX := contra (subsetP (biset_nested on) r) rA.
have := leq_trans (border_le_value graph (subsetP (subsetUl U P) r rU) on rA) small.
rewrite borderU // (setDE P) (setIidPl PU) => sum.
have /eqP none : Gamma G (inside A) :&: P == set0.
  by rewrite -cards_eq0 -leqn0 -(leq_add2l (border U (inside A))) addn0 (leq_trans sum) ?wide.
split=> //; rewrite /survives cA (leq_trans (leq_addr _ _) sum) setCU subsetI /=.
rewrite subsetC sub1set inE rX -disjoints_subset -setI_eq0 AZ; apply/subsetP=> v /setIP[near vP].
by move/setP/(_ v): none; rewrite in_setI in_Gamma near vP in_set0 !andbT => /negbFE.
Qed.

Lemma no_survivor_escape P : P \subset ~: U -> (forall X, ~~ survives P X) ->
  escape l G U r Z c P.
Proof.
move=> PU none; split=> // A on cA rA _ AZ; rewrite ltnNge.
by apply: contra (none (inside A)) => /(trap_survives PU on cA rA AZ)[].
Qed.

Lemma reaches_leg P y : P \subset ~: U -> y \notin U -> reaches P y ->
  leg l G U r Z y c (P :\ y).
Proof.
move=> PU yU /forall_inP reached; split=> [|A]; first exact: setSD.
have -> : y |: (U :|: P :\ y) = U :|: (y |: P).
  by apply/setP=> v; rewrite !inE; case: (v == y); rewrite ?orbT.
move=> on cA rA _ /eqP; rewrite setIUr setU_eq0 => /andP[Ay /eqP AZ]; rewrite ltnNge.
apply: contraL Ay => /(trap_survives _ on cA rA AZ)[]; first by rewrite subUset sub1set inE yU.
case/and4P=> _ XZ small closed _; apply/set0Pn; exists y; rewrite in_setI set11 andbT.
rewrite (subsetP closed) // in_setI setU11 reached // /survives cA XZ small.
by rewrite (subset_trans _ closed) // setIS // subsetUr.
Qed.

Variables (k : nat) (S : {set V}).
Hypothesis solution : forall X, c \in X -> r \notin X -> (k <= border (U :|: S) X)%N.

Lemma solution_neighbours P X : survives P X -> (k - l <= #|Gamma G X :&: (S :\: U)|)%N.
Proof.
move=> sX; have /and4P[cX _ small _] := sX; rewrite leq_subLR.
by rewrite (leq_trans (solution cX (survives_root sX))) // borderU // leq_add2r.
Qed.

Variable delta : R.
Hypothesis heavy : forall P, escape l G U r Z c P -> delta <= weight w P.

(* The least weight of a set that reaches y, or delta if that is less. *)
Definition distance y :=
  \big[Num.min/delta]_(P : {set V} | (P \subset ~: U) && reaches P y) weight w P.

Lemma distance_le P y : P \subset ~: U -> reaches P y -> distance y <= weight w P.
Proof.
move=> PU reached; rewrite /distance; elim: (index_enum _) (mem_index_enum P) => // Q Qs IH.
rewrite inE big_cons => /predU1P[<-|/IH le]; first by rewrite PU reached le_minl lexx.
by case: ifP; rewrite ?le_minl le ?orbT.
Qed.

Lemma distance_attained y : distance y < delta ->
  exists P, [/\ P \subset ~: U, reaches P y & weight w P = distance y].
Proof.
rewrite /distance; elim/big_rec: _ => [|P d /andP[PU reached] IH]; first by rewrite ltxx.
by case: (leP (weight w P) d) => // _ _; exists P.
Qed.

Lemma light_trap P : P \subset ~: U -> weight w P < delta ->
  exists2 X, survives P X & forall y, y \in around X -> distance y <= weight w P.
Proof.
move=> PU light; have [X /smallest_trap[Y sY reached]|none] := pickP (survives P).
  by exists Y => // y /reached; apply: distance_le.
by have := heavy (no_survivor_escape PU (fun X => negbT (none X))); rewrite leNgt light.
Qed.

(* The largest trap that keeps within the distance theta has only unpaid nodes next to it. *)
Lemma threshold theta : 0 <= theta -> theta < delta ->
  (k - l <= #|[set y in S :\: U | (distance y <= theta < distance y + w y)%R]|)%N.
Proof.
move=> theta0 below.
pose within X := survives set0 X && [forall y in around X, distance y <= theta].
have [X0 /maxset_exists[X /maxsetP[/andP[sX /forall_inP near] largest] _]] : exists X, within X.
  have [|X sX near] := light_trap (sub0set _); first by rewrite weight0 (le_lt_trans theta0).
  exists X; rewrite /within sX; apply/forall_inP=> y /near.
  by rewrite weight0 => /le_trans->.
apply: leq_trans (solution_neighbours sX) _; apply/subset_leq_card/subsetP=> y.
rewrite in_setI in_Gamma => /andP[/andP[yX y_near] yS]; rewrite in_set yS near //= ltNge.
apply: contra yX => paid; have /setDP[_ yU] := yS.
have [P [PU reached weightP]] := distance_attained (le_lt_trans (near y y_near) below).
have cheap : weight w (y |: P) <= theta.
  by rewrite (le_trans (weight_union w0 _ _)) // weight1 weightP addrC.
have [||Y sY nearY] := @light_trap (y |: P); rewrite ?(le_lt_trans cheap) //.
  by rewrite subUset sub1set inE yU.
rewrite -(largest (X :|: Y)) ?subsetUl //.
  have /and4P[cY YZ small closed] := sY; apply/setUP; right.
  rewrite (subsetP closed) // in_setI setU11 (forall_inP reached) // /survives cY YZ small.
  by rewrite (subset_trans _ closed) // setIS // subsetUr.
rewrite /within (survives_uncross sX sY).2; apply/forall_inP=> v.
by rewrite aroundU => /orP[/near //|/nearY/le_trans->].
Qed.

(* prop-spider-density, steps 1 and 2. *)
Lemma core_charges : 0 <= delta ->
  (k - l)%:R * delta <= \sum_(y in S :\: U) charge delta (distance y) y.
Proof. by move/covered_length; apply; apply: threshold. Qed.

Lemma distance_leg y : y \notin U -> distance y < delta ->
  exists2 P, leg l G U r Z y c P & weight w P <= distance y.
Proof.
move=> yU /distance_attained[P [PU reached <-]]; exists (P :\ y); first exact: reaches_leg.
by rewrite weight_subset ?subsetDl.
Qed.

Lemma solution_escape : (l < k)%N -> escape l G U r Z c (S :\: U).
Proof.
move=> lk; apply: no_survivor_escape => [|X]; first exact: subsetDr.
apply: contraL lk => sX; rewrite -leqNgt -subn_eq0 -leqn0 (leq_trans (solution_neighbours sX)) //.
case/and4P: sX => _ _ _ /subsetP closed; rewrite leqn0 cards_eq0 -subset0; apply/subsetP=> v.
by rewrite in_setI in_Gamma -andbA -in_setI => /andP[/negP vX /closed].
Qed.
End Legs.
