(* Wolsey's theorem on the greedy rule, and the greedy dominating set (chapter 5).
   The book's f(S) is the demand that S meets. Here `unmet S` is the demand that S leaves. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Graphs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Shares.
Variables (V : finType) (unmet : {set V} -> nat) (gain : {set V} -> V -> nat).
Implicit Types (S X : {set V}).
Hypothesis gain_is_fall : forall S v, unmet S = unmet (v |: S) + gain S v.
Hypothesis gains_fall : forall S S' v, S \subset S' -> gain S' v <= gain S v.

(* The members of a list take turns. The share of u is its gain at its turn. *)
Definition share (members : seq V) S u := gain (S :|: [set x in take (index u members) members]) u.

Lemma sum_shares X S : unmet S = unmet (X :|: S) + \sum_(u in X) share (enum X) S u.
Proof.
rewrite -big_enum -[X in X :|: S]set_enum.
elim: (enum X) (enum_uniq (mem X)) S => [_|x s IH /andP[xs /IH {}IH]] S.
  by rewrite big_nil addn0; congr unmet; apply/setP=> v; rewrite !inE.
rewrite big_cons (gain_is_fall S x) IH -addnA [_ + gain _ _]addnC set_cons setUCA setUA.
congr (_ + (_ + _)).
  by rewrite /share /= eqxx; congr gain; apply/setP=> v; rewrite !inE orbF.
apply: eq_big_seq => u us; rewrite /share /= ifN; last by apply: contraNneq xs => ->.
by rewrite set_cons setUCA setUA.
Qed.

Lemma unmet_falls S S' : S \subset S' -> unmet S' <= unmet S.
Proof. by move/setUidPl=> same; rewrite (sum_shares S' S) same leq_addr. Qed.

Lemma cover_shares X S : unmet X = 0 -> unmet S = \sum_(u in X) share (enum X) S u.
Proof.
by move=> cover; have := unmet_falls (subsetUl X S); rewrite (sum_shares X S) cover leqn0 => /eqP->.
Qed.

(* The gains of the members of a cover add up to at least what is unmet. *)
Lemma cover_gains X S : unmet X = 0 -> unmet S <= \sum_(u in X) gain S u.
Proof. by move/(cover_shares S)->; apply: leq_sum => u _; apply/gains_fall/subsetUl. Qed.
End Shares.

Section Greedy.
Variables (R : realFieldType) (V : finType) (w : V -> R).
Implicit Types (S : {set V}).
Local Open Scope ring_scope.

(* The greedy loop ends, and keeps whatever every cheapest pick keeps. *)
Lemma ensures_greedy (invariant : {set V} -> Prop) start (go : {set V} -> bool) gain :
  invariant start ->
  (forall S, invariant S -> go S -> exists v, 0 < gain S v) ->
  (forall S v, invariant S -> go S -> 0 < gain S v ->
     (forall u, 0 < gain S u -> w v / gain S v <= w u / gain S u) ->
     v \notin S /\ invariant (v |: S)) ->
  ensures (greedy w start go gain) (fun S => invariant S /\ ~~ go S).
Proof.
move=> at_start offer pick.
apply: (@ensures_while _ invariant (fun S => #|~: S|)) => // S inv more; split.
  have [u useful] := offer S inv more.
  have [v] := @exists_least _ _ (fun v => 0 < gain S v) (fun v => w v / gain S v) u useful.
  by exists v.
move=> v [useful cheapest]; have [new next] := pick S v inv more useful cheapest.
by split=> //; rewrite proper_card // properC properUr // sub1set.
Qed.

Hypothesis w0 : nonnegative w.

(* The units that a share loses are paid for by the fall in its harmonic number. *)
Lemma share_pays (price : R) u (before after gain : nat) :
  (after <= before <= gain)%N -> ((0 < gain)%N -> price <= w u / gain%:R) ->
  price * (before - after)%:R <= w u * (harmonic before - harmonic after).
Proof.
case/andP=> falls small cheap; apply: le_trans (ler_wpmul2l (w0 u) (harmonic_gap R falls)).
have [->|some] := posnP before; first by rewrite sub0n mul0r !mulr0.
have useful := leq_trans some small.
rewrite mulrA mulrAC ler_wpmul2r ?ler0n // (le_trans (cheap useful)) // ler_wpmul2l //.
by rewrite lef_pinv ?ler_nat // posrE ltr0n.
Qed.

(* wolsey-greedy. It also says that only nodes with a gain at the start are bought. *)
Theorem wolsey (unmet : {set V} -> nat) (gain : {set V} -> V -> nat)
    (go : {set V} -> bool) (real_gain : {set V} -> V -> R) (d : nat) (rival : {set V}) :
  (forall S, go S = (0 < unmet S)%N) -> (forall S v, real_gain S v = (gain S v)%:R) ->
  (forall S v, unmet S = unmet (v |: S) + gain S v)%N ->
  (forall S S' v, S \subset S' -> gain S' v <= gain S v)%N ->
  (forall v, v \in rival -> gain set0 v <= d)%N -> ~~ go rival ->
  ensures (greedy w set0 go real_gain) (fun S =>
    [/\ ~~ go S, forall v, v \in S -> (0 < gain set0 v)%N
      & weight w S <= harmonic d * weight w rival]).
Proof.
move=> goE gainE fall falls at_most; rewrite goE -eqn0Ngt => /eqP cover.
pose part := share gain (enum rival).
have part_gain S u : (part S u <= gain S u)%N by apply/falls/subsetUl.
pose credit S := \sum_(u in rival) w u * harmonic (part S u).
pose invariant S := (forall v, v \in S -> (0 < gain set0 v)%N) /\
                    weight w S + credit S <= harmonic d * weight w rival.
apply: ensures_weaken (@ensures_greedy invariant _ _ _ _ _ _) _.
- split=> [v|]; first by rewrite inE.
  rewrite weight0 add0r mulrC mulr_suml; apply: ler_sum => u /at_most small.
  by rewrite ler_wpmul2l // harmonic_mono // (leq_trans (part_gain _ _)).
- move=> S _; rewrite goE => /leq_trans/(_ (cover_gains fall falls S cover)).
  by rewrite lt0n sum_nat_eq0 => /forall_inPn[v _ ?]; exists v; rewrite gainE ltr0n lt0n.
- move=> S v [bought paid] _; rewrite gainE ltr0n => useful cheapest.
  have new : v \notin S.
    apply: contraL useful; rewrite -sub1set => /setUidPr same.
    by rewrite -(ltn_add2l (unmet (v |: S))) -fall same addn0 ltnn.
  split=> //; split=> [x /setU1P[->|/bought] //|].
    exact: leq_trans useful (falls _ _ _ (sub0set _)).
  apply: le_trans paid; rewrite weightU1 // [w v + _]addrC -addrA ler_add2l -ler_subr_addr.
  have part_falls u : (part (v |: S) u <= part S u)%N by apply/falls/setSU/subsetUr.
  have split_gain : gain S v = (\sum_(u in rival) (part S u - part (v |: S) u))%N.
    by rewrite sumnB // -!(cover_shares fall) // (fall S v) addKn.
  rewrite -[w v](@divfK _ (gain S v)%:R) ?pnatr_eq0 -?lt0n // {2}split_gain natr_sum.
  rewrite mulr_sumr -sumrB; apply: ler_sum => u _; rewrite -mulrBr.
  apply: (@share_pays _ _ _ _ (gain S u)); first by rewrite part_falls part_gain.
  by have := cheapest u; rewrite gainE ltr0n.
move=> S [[bought paid] stop]; split=> //; apply: le_trans paid; rewrite ler_addl.
by apply: sumr_ge0 => u _; rewrite mulr_ge0 ?harmonic_ge0.
Qed.
End Greedy.

Section Domination.
Variables (V : finType) (G : rel V) (m : nat).
Implicit Types (S : {set V}).

Lemma demand_falls S S' v : S \subset S' -> demand m G S' v <= demand m G S v.
Proof.
move=> sub; rewrite /demand; case: ifPn => // /(contra (subsetP sub v)) /negPf->.
by rewrite leq_sub2l // subset_leq_card // setIS.
Qed.

Lemma no_demand S : ~~ [exists v, 0 < demand m G S v] = dominating m G S.
Proof.
rewrite negb_exists; apply: eq_forallb => v.
by rewrite /demand; case: (v \in S); rewrite // subn_gt0 -leqNgt.
Qed.

Definition demand_met S v :=
  if v \in S then 0 else demand m G S v + #|[set u in neighbours G v | 0 < demand m G S u]|.

Lemma demand_met_falls S S' v : S \subset S' -> demand_met S' v <= demand_met S v.
Proof.
move=> sub; rewrite /demand_met; case: ifPn => // /(contra (subsetP sub v)) /negPf->.
rewrite leq_add ?demand_falls // subset_leq_card //; apply/subsetP=> u.
by rewrite !inE => /andP[-> /leq_trans]; apply; apply: demand_falls.
Qed.

Lemma demand_met_is_fall S v : is_graph G ->
  \sum_u demand m G S u = \sum_u demand m G (v |: S) u + demand_met S v.
Proof.
move=> [sym loopless]; rewrite /demand_met; case: ifPn => [|new].
  by rewrite -sub1set addn0 => /setUidPr->.
rewrite card_sum [RHS]addnCA -big_split [LHS](bigD1 v) //= [in RHS](bigD1 v) //= [RHS]addnA.
congr (_ + _).
  by rewrite {3}/demand !inE eqxx (negPf (loopless v)) addn0.
apply: eq_bigr => u /negPf other; rewrite !inE /demand !inE other /=.
case: (u \in S); first by rewrite andbF.
rewrite (cardsD1 v (_ :&: (v |: S))) -setIDA setU1K // !inE eqxx andbT sym.
by case: (G v u); rewrite ?addn0 // add1n subnS; case: (m - _) => // n; rewrite addn1.
Qed.
End Domination.

Unset Implicit Arguments.

(* greedy-dominating *)
Theorem greedy_dominating (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (m Delta : nat) (rival : {set V}) :
  is_graph G -> nonnegative w -> (forall v, #|neighbours G v| <= Delta) ->
  dominating m G rival ->
  ensures (greedy_domination m G w) (fun T =>
    dominating m G T /\ (weight w T <= harmonic (Delta + m) * weight w rival)%R).
Proof.
move=> graph w0 degree dom; apply: ensures_weaken.
  apply: (@wolsey _ _ w w0 (fun S => \sum_u demand m G S u) (demand_met G m) _ _ (Delta + m) rival).
  - by move=> S; rewrite lt0n sum_nat_eq0 negb_forall; apply: eq_existsb => v; rewrite lt0n.
  - by move=> S v; rewrite /demand_met; case: ifP.
  - by move=> S v; apply: demand_met_is_fall.
  - exact: demand_met_falls.
  - move=> v _; rewrite /demand_met inE addnC leq_add //; last by rewrite /demand inE leq_subr.
    by rewrite (leq_trans _ (degree v)) // subset_leq_card // setIdE subsetIl.
  by rewrite no_demand.
by move=> T []; rewrite no_demand.
Qed.
