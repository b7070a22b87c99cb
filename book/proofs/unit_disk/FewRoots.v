(* Theorem 5 (chapter 16): the greedy rule finds a few roots that no minimum cut contains. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Kmcds Require Import Definitions Algorithms Weights Fragments FewRootsCores.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Section Decay.
Local Open Scope ring_scope.

(* Each factor theta takes at least 1 - theta off the logarithm. *)
Lemma decay_below_one (R : realFieldType) (ln : R -> R) (theta x : R) (a : nat) :
  like_a_logarithm ln -> 0 <= theta -> theta <= 1 -> 1 <= x ->
  ln x <= a%:R * (1 - theta) -> theta ^+ a * x <= 1.
Proof.
move=> [ln1 slope] theta0 theta1; elim: a x => [|a IH] x x1; have x0 := lt_le_trans ltr01 x1.
  have := slope 1 x; rewrite lexx x1 ln1 subr0 mul0r mul1r => /(_ isT)/le_trans le /le.
  by rewrite ler_pdivr_mulr // mul0r subr_le0.
move=> small; rewrite exprSr -mulrA; have /orP[done|more] := le_total (theta * x) 1.
  by rewrite mulr_ile1 ?exprn_ge0 ?exprn_ile1 ?mulr_ge0 // ltW.
apply: IH => //; have := slope (theta * x) x; rewrite more ger_pmull // => /(_ theta1).
rewrite mulrBl mulfK ?divff ?lt0r_neq0 // ler_subr_addl => /le_trans/(_ small).
by rewrite mulrSr mulrDl mul1r ler_add2r.
Qed.
End Decay.

Section Roots.
Variables (R : realFieldType) (V : finType) (G : rel V) (l : nat) (T : {set V}).
Hypotheses (graph : is_graph G) (lT : k_connected l G T) (roomy : l < #|T|).
Implicit Types (N : {set V}).
Local Notation nu := (small_cores l G T).
Let rho : R := (#|T|%:R / (#|T| - l)%:R)%R.
Let theta : R := (1 - (2 * rho)^-1)%R.

Definition best_root N v := v \in T /\ forall u, u \in T -> nu (v |: N) <= nu (u |: N).

Lemma best_root_exists N : exists v, best_root N v.
Proof.
have /card_gt0P[u uT] := leq_ltn_trans (leq0n l) roomy.
by have [v] := arg_minnP (fun v => nu (v |: N)) uT; exists v.
Qed.

(* The greedy root does at least as well as a root inside a small core. *)
Lemma best_root_helps N v : 0 < nu N -> best_root N v ->
  [/\ #|N| <= l, #|v |: N| = #|N|.+1, nu (v |: N) <= l & nu (v |: N) < nu N].
Proof.
case/card_gt0P=> C core [_ least].
have /and3P[/fragmentP[/subsetP CT [u uC] _ size] _ NC] := core_unseen core.
have [few fewer] := root_in_core lT graph core uC; have best := least u (CT u uC).
have less := leq_ltn_trans best fewer.
split=> //; [by rewrite -size subset_leq_card | | exact: leq_trans few].
rewrite cardsU1; case: (boolP (v \in N)) less => //.
by rewrite -sub1set => /setUidPr->; rewrite ltnn.
Qed.

Local Open Scope ring_scope.

Lemma rho_ge1 : 1 <= rho.
Proof. by rewrite ler_pdivl_mulr ?ltr0n ?subn_gt0 // mul1r ler_nat leq_subr. Qed.

Let rho_gt0 : 0 < rho := lt_le_trans ltr01 rho_ge1.
Let twice_rho : 1 < 2 * rho.
Proof. by rewrite mulr_natl mulr2n ltr_spaddl ?rho_ge1. Qed.
Let theta_gt0 : 0 < theta.
Proof. by rewrite subr_gt0 invf_lt1 // (lt_trans ltr01). Qed.

Lemma quick_fall N v : best_root N v -> (nu (v |: N))%:R - rho <= theta * ((nu N)%:R - rho).
Proof.
case=> _ /(one_more_root lT); move: (nu _) (nu N) => new old.
have T0 : 0 < #|T|%:R :> R by rewrite ltr0n (leq_trans _ roomy).
have d0 : #|T|%:R - l%:R != 0 :> R by rewrite subr_eq0 eqr_nat gtn_eqF.
rewrite -(ler_nat R) !(natrM, natrD _ (_ * _), natrD _ #|T|) -subr_ge0 => average.
rewrite -subr_ge0; have := divr_ge0 average (mulr_ge0 (ler0n _ 2) (ltW T0)).
rewrite /theta /rho natrB ?(ltnW roomy) //; congr (_ <= _).
by move: #|T|%:R T0 d0 => t /lt0r_neq0 t0 d0; field; rewrite t0 d0.
Qed.

Variables (ln : R -> R) (log : like_a_logarithm ln).
Let enough a b := [/\ (1 <= l)%N, 2 * rho * ln l%:R <= a%:R & rho <= b%:R].

(* After the first root the count falls geometrically, and in the end by one for each root. *)
Definition on_course N := forall a b, enough a b ->
  (forall j, #|N| = j.+1 -> (nu N)%:R - rho < theta ^+ j * l%:R) /\
  (a < #|N| -> #|N| + nu N <= 1 + a + b)%N.

Lemma stays_on_course N v : (0 < nu N)%N -> best_root N v -> on_course N -> on_course (v |: N).
Proof.
move=> some best course a b ok; have [fall finish] := course a b ok.
have [_ -> few fewer] := best_root_helps some best.
have fall' : (nu (v |: N))%:R - rho < theta ^+ #|N| * l%:R.
  case: #|N| fall => [_|j /(_ j erefl) fall].
    by rewrite mul1r ltr_subl_addr ltr_spaddr ?ler_nat.
  by apply: le_lt_trans (quick_fall best) _; rewrite exprS -mulrA ltr_pmul2l.
split=> [_ [<-] //|]; rewrite ltnS leq_eqVlt => /orP[/eqP aN|/finish]; last first.
  by apply: leq_trans; rewrite ltn_add2l.
have [l1 long wide] := ok; rewrite -aN in fall' *.
rewrite add1n leq_add2l -ltnS -(ltr_nat R) mulrS; apply: lt_le_trans (ler_add (lexx 1) wide).
rewrite -ltr_subl_addr; apply: lt_le_trans fall' _.
have pos := lt_trans ltr01 twice_rho.
apply: (decay_below_one log (ltW theta_gt0)); rewrite ?ler1n //.
  by rewrite ger_addl oppr_le0 invr_ge0 ltW.
by rewrite opprB addrC subrK ler_pdivl_mulr // mulrC.
Qed.

Lemma greedy_roots_on_course : ensures (greedy_roots l G T) (fun N =>
  [/\ N \subset T, #|N| <= l + 1, on_course N & nu N = 0])%N.
Proof.
apply: (@ensures_while _ (fun N => [/\ N \subset T, #|N| <= l + 1 & on_course N])%N nu).
- by split=> [||a b _]; rewrite ?sub0set ?cards0.
- move=> N [NT _ course] some; split=> [|v best]; first exact: best_root_exists.
  have [few size _ fewer] := best_root_helps some best; split=> //; split.
  + by rewrite subUset sub1set best.1.
  + by rewrite size addn1.
  + exact: stays_on_course.
- by move=> N [? ? ?]; rewrite -eqn0Ngt => /eqP.
Qed.
End Roots.

(* theorem-5 *)
Theorem theorem_5 (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V) (l : nat)
    (T : {set V}) :
  like_a_logarithm ln -> is_graph G -> k_connected l G T ->
  (exists Q, is_cut G T Q /\ #|Q| = l) ->
  let rho : R := (#|T|%:R / (#|T| - l)%:R)%R in
  ensures (greedy_roots l G T) (fun N =>
    [/\ N \subset T, forall Q, is_cut G T Q -> #|Q| = l -> ~~ (N \subset Q),
        #|N| <= l + 1
      & forall a b : nat, 1 <= l ->
          (2 * rho * ln l%:R <= a%:R)%R -> (rho <= b%:R)%R -> #|N| <= 1 + a + b]).
Proof.
move=> log graph lT [Q [/andP[QT /forall_inPn[t /setDP[tT tQ] _]] size]] rho.
have roomy : l < #|T| by rewrite -size; apply/proper_card/properP; split=> //; exists t.
apply: ensures_weaken (greedy_roots_on_course graph lT roomy log) _ => N [NT few course none].
split=> // [Q' cut size'|a b l1 long wide].
  by apply/negP=> /(unseen_cut lT graph cut size'); rewrite none.
have [_] := course a b (And3 l1 long wide); rewrite none addn0.
by case: ltnP => [_ ->|/leq_trans-> //]; rewrite // addnAC leq_addl.
Qed.
