(* prop-spider-density (chapter 10): there is a best spider, and it is cheap. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Weights SpiderBorders SpiderLegs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Density.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (r : V) (U : {set V}).
Implicit Types (P Q W X Z unused : {set V}) (one other : @spider V R).

(* A spider is given by finite data, so that one of least density can be found by search. *)
Lemma least_spider (escape : V -> {set V} -> Prop) (leg : V -> V -> {set V} -> Prop) unused c P :
  (forall c P, decidable (escape c P)) -> (forall y c P, decidable (leg y c P)) ->
  c \in unused -> escape c P ->
  exists one, [/\ is_spider w U escape leg one, uses one \subset unused
    & forall other, is_spider w U escape leg other -> uses other \subset unused ->
        density one <= density other].
Proof.
move=> is_escape is_leg c_unused cP.
pose data := [finType of V * {set V} + V * {set V} * {ffun V -> {set V}}].
pose build (d : data) := match d with
  | inl (c, P) => Spider [set c] P (weight w P)
  | inr (y, X, legs) =>
    Spider X (y |: \bigcup_(c in X) legs c) (w y + \sum_(c in X) weight w (legs c)) end.
pose valid (d : data) : bool := match d with
  | inl (c, P) => is_escape c P
  | inr (y, X, legs) => [&& y \notin U, (2 <= #|X|)%N & [forall c in X, is_leg y c (legs c)]] end.
have [|d /andP[ok sub] least] := @exists_least _ _
  (fun d => valid d && (uses (build d) \subset unused)) (fun d => density (build d)) (inl (c, P)).
  by rewrite /= sub1set c_unused andbT; apply/sumboolP.
exists (build d); split=> //.
  case: d ok {sub least} => [[b Q] /sumboolP|[[y X] legs] /and3P[yU two /forall_inP all]].
    by left; exists b, Q.
  by right; exists y, X, legs; split=> // b /all/sumboolP.
move=> _ [[b [Q [bQ ->]]]|[y [X [legs [yU two all ->]]]]] within.
  by apply: (least (inl (b, Q))); rewrite within andbT; apply/sumboolP.
apply: le_trans (least (inr (y, X, finfun legs)) _) _.
  by rewrite /= yU two within andbT; apply/forall_inP=> b /all; rewrite ffunE => /sumboolP.
by rewrite /density /=; under eq_bigr do rewrite ffunE.
Qed.

Variables (l : nat) (Z : {set V}).

Lemma opened_decidable (S : {set V}) W Z' c P : decidable (P \subset S /\ opened l G W r Z' c).
Proof.
apply: (@decP _ ((P \subset S) && [forall A, [&& biset_on W A, c \in inside A, r \notin outer A,
  clean G W r A & inside A :&: Z' == set0] ==> (l < value G W A)%N])).
apply: (iffP andP) => -[PS open]; split=> //.
  by move=> A *; apply: (forall_inP open); apply/and5P; split=> //; apply/eqP.
by apply/forall_inP=> A /and5P[? ? ? ? /eqP]; apply: open.
Qed.

Lemma best_spider_exists unused c P : c \in unused -> escape l G U r Z c P ->
  exists one, best_spider l G w U r Z unused one.
Proof.
move=> c_unused cP.
have is_escape b Q : decidable (escape l G U r Z b Q) by apply: opened_decidable.
pose found y b Q := leg l G U r Z y b Q /\
  forall Q', escape l G U r Z b Q' -> weight w Q < weight w Q'.
have is_found y b Q : decidable (found y b Q).
  have is_leg : decidable (leg l G U r Z y b Q) by apply: opened_decidable.
  apply: (@decP _ (is_leg && [forall Q', is_escape b Q' ==> (weight w Q < weight w Q')])).
  apply: (iffP andP) => -[/sumboolP bQ light]; split=> //.
    by move=> Q' bQ'; apply: (forall_inP light); apply/sumboolP.
  by apply/forall_inP=> Q' /sumboolP/light.
have [one [shape sub least]] := least_spider is_escape is_found c_unused cP.
exists one; split=> //; case: shape => [|[y [X [legs [yU two all E]]]]]; [by left | right].
by exists y, X, legs; split=> // b /all[].
Qed.

Hypothesis w0 : nonnegative w.

(* A spider uses a core, and we pay at most its weight. *)
Lemma spider_basics escape leg one : is_spider w U escape leg one ->
  (0 < #|uses one|)%N /\ weight w (buys one) <= cost one.
Proof.
case=> [[c [P [_ ->]]]|[y [X [legs [_ /ltnW some _ ->]]]]] /=; first by rewrite cards1.
by rewrite (le_trans (weight_union w0 _ _)) // weight1 ler_add2l weight_bigcup.
Qed.

Variables (unused : {set V}) (one : @spider V R).
Hypotheses (graph : is_graph G) (rU : r \in U) (best : best_spider l G w U r Z unused one).
Hypothesis wide : forall c X, c \in unused -> c \in X -> r \notin X -> (l <= border G r U X)%N.
Local Notation delta := (density one).
Local Notation distance c := (distance w G r c U Z l delta).

Lemma escapes_are_heavy c P : c \in unused -> escape l G U r Z c P -> delta <= weight w P.
Proof.
move=> c_unused cP; have [_ _ /(_ (Spider [set c] P (weight w P)))] := best.
by rewrite {2}/density /= cards1 divr1 sub1set; apply=> //; left; exists c, P.
Qed.

(* Step 3: no node is charged more than its weight. *)
Lemma node_charges y : y \notin U -> \sum_(c in unused) charge w delta (distance c y) y <= w y.
Proof.
move=> yU; pose X := [set c in unused | distance c y < delta].
have X_unused : X \subset unused by apply/subsetP=> c /setIdP[].
rewrite (big_setID X) /= (setIidPr X_unused) [Y in _ + Y]big1 ?addr0 => [|c]; last first.
  case/setDP=> c_unused; rewrite inE c_unused -leNgt => far.
  by rewrite /charge max_l ?subr_le0 // min_r.
have [few|two] := leqP #|X| 1.
  apply: (@le_trans _ _ (\sum_(c in X) w y)); first by apply: ler_sum => c _; rewrite le_minl lexx.
  by rewrite sumr_const; apply: (ler_wpmuln2l (w0 y) few).
have /fin_all_exists[legs legsP] c : exists P,
    c \in X -> leg l G U r Z y c P /\ weight w P <= distance c y.
  case: (boolP (c \in X)) => [/setIdP[c_unused near]|_]; last by exists set0.
  by have [P] := distance_leg w0 graph rU (fun X => @wide c X c_unused) yU near; exists P.
have : delta <= (w y + \sum_(c in X) weight w (legs c)) / #|X|%:R.
  have [_ _ least] := best; apply: (least (Spider X (y |: \bigcup_(c in X) legs c) _)) => //.
  right; exists y, X, legs; split=> // c cX; have [cP light] := legsP c cX.
  case/setIdP: cX => c_unused /(le_lt_trans light) below; split=> // Q cQ.
  exact: lt_le_trans below (escapes_are_heavy c_unused cQ).
rewrite ler_pdivl_mulr ?ltr0n 1?ltnW // mulr_natr -sumr_const -ler_subl_addr -sumrB.
apply: le_trans; apply: ler_sum => c cX; have /setIdP[_ /ltW near] := cX.
by rewrite /charge max_r ?subr_ge0 // le_minl ler_sub ?orbT // (legsP c cX).2.
Qed.

(* prop-spider-density *)
Lemma best_spider_cheap k (S : {set V}) :
  (forall c X, c \in unused -> c \in X -> r \notin X -> (k <= border G r (U :|: S) X)%N) ->
  ((k - l) * #|unused|)%:R * weight w (buys one) <= #|uses one|%:R * weight w S.
Proof.
move=> solution; have [/spider_basics[some pay] _ _] := best.
have delta0 : 0 <= delta := divr_ge0 (le_trans (weight_ge0 w0 _) pay) (ler0n _ _).
apply: le_trans (ler_wpmul2l (ler0n _ _) pay) _.
rewrite -[cost one](@divfK _ #|uses one|%:R) ?pnatr_eq0 -?lt0n //.
rewrite mulrA mulrC ler_wpmul2l ?ler0n //.
apply: le_trans (weight_subset w0 (subsetDl S U)).
apply: le_trans (ler_sum _ (fun y yS => node_charges (setDP yS).2)).
rewrite exchange_big natrM mulrAC mulr_natr -sumr_const; apply: ler_sum => c c_unused.
apply: core_charges => // [X|X|P]; [exact: wide | exact: solution | exact: escapes_are_heavy].
Qed.
End Density.
