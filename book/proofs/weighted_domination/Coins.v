(* Biased coins: the rules for means, and a bound on the risk that a set is unlucky.
   The bound stands in for Hoeffding's inequality, which the appendix "Weighted domination on
   unit disks" quotes. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Kmcds Require Import Definitions.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Coins.
Variables (R : realFieldType) (V : finType) (eps : R).
Implicit Types (u v : V) (W X heads : {set V}) (f g : {set V} -> R).

Lemma node_by_node (P : {set V} -> Prop) :
  P set0 -> (forall u W, u \notin W -> P W -> P (u |: W)) -> forall W, P W.
Proof.
move=> none more W; have [n] := ubnP #|W|; elim: n W => // n IH W.
have [-> //|[u uW]] := set_0Vmem W; rewrite (cardsD1 u) uW ltnS => /IH.
by rewrite -{2}(setD1K uW); apply: more; rewrite setD11.
Qed.

Lemma expected0 f : expected eps set0 f = f set0.
Proof.
rewrite /expected (big_pred1 set0) => [|X]; last exact: subset0.
by rewrite setD0 cards0 !mul1r.
Qed.

(* Toss the coin of u first. *)
Lemma expectedU1 u W f : u \notin W ->
  expected eps (u |: W) f = (1 / 2 + eps) * expected eps W (fun X => f (u |: X))
                            + (1 / 2 - eps) * expected eps W f.
Proof.
move=> uW; have tails X : (X \subset u |: W) && (u \notin X) = (X \subset W).
  by rewrite -subsetD1 setU1K.
rewrite /expected (bigID (fun X => u \in X)) /= !mulr_sumr; congr (_ + _).
  rewrite (reindex_onto (fun X => u |: X) (fun X => X :\ u)) /=; last first.
    by move=> X /andP[_ /setD1K].
  have same X : (u |: X \subset u |: W) && (u \in u |: X) && ((u |: X) :\ u == X) = (X \subset W).
    rewrite -tails subUset sub1set !setU11 andbT; congr (_ && _).
    by apply/eqP/idP => [<-|/setU1K //]; rewrite setD11.
  apply: eq_big => // X; rewrite same -tails => /andP[_ uX].
  by rewrite cardsU1 uX -setDDl setU1K // exprS !mulrA.
apply: eq_big => // X /andP[_ uX].
rewrite setDUl (setDidPl _) ?disjoints1 // cardsU1 inE (negPf uW) andbF exprS.
by rewrite [_ * (_ * _)]mulrCA -[LHS]mulrA.
Qed.

Lemma eq_expected W f g : (forall X, X \subset W -> f X = g X) ->
  expected eps W f = expected eps W g.
Proof. by move=> same; apply: eq_bigr => X /same->. Qed.

Lemma expectedD W f g :
  expected eps W (fun X => f X + g X) = expected eps W f + expected eps W g.
Proof. by rewrite -big_split; apply: eq_bigr => X _; rewrite [LHS]mulrDr. Qed.

Lemma expectedZ W c f : expected eps W (fun X => c * f X) = c * expected eps W f.
Proof. by rewrite mulr_sumr; apply: eq_bigr => X _; rewrite mulrCA. Qed.

Lemma expected_sum (I : finType) (P : pred I) W (f : I -> {set V} -> R) :
  expected eps W (fun X => \sum_(i | P i) f i X) = \sum_(i | P i) expected eps W (f i).
Proof. by rewrite exchange_big; apply: eq_bigr => X _; rewrite mulr_sumr. Qed.

Lemma heads_or_tails : (1 / 2 + eps) + (1 / 2 - eps) = 1.
Proof. by rewrite addrACA subrr addr0 -splitr. Qed.

(* Coins on which f does not depend need not be tossed. *)
Lemma expected_restrict W X f : X \subset W -> (forall heads, f (heads :&: X) = f heads) ->
  expected eps W f = expected eps X f.
Proof.
move=> /setUidPl<- local; elim/node_by_node: W => [|u W _ <-]; first by rewrite set0U.
rewrite -setUA; have [old|new] := boolP (u \in W :|: X); first by rewrite (setUidPr _) ?sub1set.
rewrite expectedU1 // (@eq_expected _ _ f) -?mulrDl ?heads_or_tails ?mul1r // => heads _.
rewrite -local setIUl disjoint_setI0 ?set0U // disjoints1.
by move: new; rewrite inE => /norP[].
Qed.

Lemma expected_heads W u : u \in W ->
  expected eps W (fun heads => if u \in heads then 1 else 0) = 1 / 2 + eps.
Proof.
rewrite -sub1set => /expected_restrict-> => [|heads]; last by rewrite !inE eqxx andbT.
by rewrite -[[set u]]setU0 expectedU1 ?expected0 ?setU11 ?inE // mulr0 addr0 mulr1.
Qed.

(* The coins are independent. *)
Lemma expected_product W (a b : R) :
  expected eps W (fun heads => a ^+ #|heads| * b ^+ #|W :\: heads|)
  = ((1 / 2 + eps) * a + (1 / 2 - eps) * b) ^+ #|W|.
Proof.
elim/node_by_node: W => [|u W uW IH]; first by rewrite expected0 setD0 cards0 mulr1.
rewrite expectedU1 // cardsU1 uW exprS -IH [RHS]mulrDl -!mulrA.
congr (_ * _ + _ * _); rewrite -expectedZ; apply: eq_expected => X /subsetP/(_ u)/contra/(_ uW) uX.
  by rewrite cardsU1 uX -setDDl setU1K // exprS mulrA.
by rewrite setDUl (setDidPl _) ?disjoints1 // cardsU1 inE (negPf uW) andbF exprS mulrCA.
Qed.

Hypotheses (eps0 : 0 <= eps) (eps_half : eps <= 1 / 2).

Let heads_ge0 : 0 <= 1 / 2 + eps. Proof. by rewrite addr_ge0 // (le_trans eps0). Qed.
Let tails_ge0 : 0 <= 1 / 2 - eps. Proof. by rewrite subr_ge0. Qed.

Lemma ler_expected W f g : (forall X, X \subset W -> f X <= g X) ->
  expected eps W f <= expected eps W g.
Proof. by move=> le; apply: ler_sum => X /le; apply/ler_wpmul2l/mulr_ge0; apply: exprn_ge0. Qed.

(* One side of a coin is at least as good as tossing it. *)
Lemma better_side u W f : u \in W ->
  expected eps (W :\ u) f <= expected eps W f \/
  expected eps (W :\ u) (fun X => f (u |: X)) <= expected eps W f.
Proof.
move=> uW; rewrite -{2 4}(setD1K uW) expectedU1 ?setD11 //.
set tails := expected _ _ f; set heads := expected _ _ _.
have mix (c : R) : c = (1 / 2 + eps) * c + (1 / 2 - eps) * c.
  by rewrite -mulrDl heads_or_tails mul1r.
have /orP[le|le] := le_total tails heads; [left|right].
  by rewrite {1}[tails]mix ler_add2r ler_wpmul2l.
by rewrite {1}[heads]mix ler_add2l ler_wpmul2l.
Qed.

(* Let each tail multiply a stake by 1 + 2 eps, and each head divide it by that. If the set is
   unlucky the stake has grown, yet on average each coin multiplies it by 1 - 2 eps^2. *)
Lemma risk_bound W X : X \subset W ->
  expected eps W (fun heads => (unlucky heads X)%:R) <= (1 - 2 * eps ^+ 2) ^+ #|X|.
Proof.
move=> /expected_restrict-> => [|heads]; last by rewrite /unlucky setICA setIid setIC.
have c1 : 1 <= 1 + 2 * eps by rewrite ler_addl mulr_ge0 ?ler0n.
have c0 := lt_le_trans ltr01 c1.
have -> : 1 - 2 * eps ^+ 2 = (1 / 2 + eps) / (1 + 2 * eps) + (1 / 2 - eps) * (1 + 2 * eps).
  by field; rewrite gt_eqF.
rewrite -expected_product; apply: ler_expected => heads /setIidPr sub.
rewrite exprVn ler_pdivl_mull ?exprn_gt0 // /unlucky -(cardsID heads X) sub.
rewrite mul2n -addnn ltn_add2l; case: ltnP => [/ltnW more|_].
  by rewrite mulr1 ler_weexpn2l.
by rewrite mulr0 exprn_ge0 // ltW.
Qed.
End Coins.
