(* The nodes of a unit-disk graph can be moved so that no node is equally far from two others,
   while every edge stays shorter than every non-edge (chapter 13).

   This is the part of general-position that the sparse skeleton needs. The book moves the nodes
   one at a time. Here all move at once, the i-th node to the right by 2^i t for a small t. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Kmcds Require Import Definitions Plane.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma powers_midpoint a b c : 2 ^ a + 2 ^ b = 2 ^ c.+1 -> a = b.
Proof.
wlog ab : a b / a < b.
  by move=> sorted sum; case: (ltngtP a b) => // /sorted -> //; rewrite addnC.
move=> sum; have : 2 ^ b < 2 ^ c.+1 < 2 ^ b.+1.
  by rewrite -sum expnS mul2n -addnn ltn_add2r -{1}[2 ^ b]add0n ltn_add2r expn_gt0 ltn_exp2l.
by rewrite !ltn_exp2l // !ltnS => /andP[/leq_gtF->].
Qed.

Local Open Scope ring_scope.

Section Small.
Variable R : realFieldType.
Implicit Types (a b c t : R) (P Q : R -> Prop).

(* P holds for every positive t that is small enough. *)
Definition when_small P := exists2 e, 0 < e & forall t, 0 < t -> t <= e -> P t.

Lemma small_always P : (forall t, 0 < t -> P t) -> when_small P.
Proof. by move=> always; exists 1 => // t /always. Qed.

Lemma small_weaken P Q : when_small P -> (forall t, 0 < t -> P t -> Q t) -> when_small Q.
Proof. by move=> [e e0 ok] PQ; exists e => // t t0 /(ok t t0); apply: PQ. Qed.

Lemma small_and P Q : when_small P -> when_small Q -> when_small (fun t => P t /\ Q t).
Proof.
move=> [e e0 okP] [e' e'0 okQ]; exists (Num.min e e'); first by rewrite lt_minr e0.
by move=> t t0; rewrite le_minr => /andP[]; auto.
Qed.

Lemma small_forall (I : finType) (P : I -> R -> Prop) :
  (forall i, when_small (P i)) -> when_small (fun t => forall i, P i t).
Proof.
move=> each; suff: when_small (fun t => forall i, i \in enum I -> P i t).
  by move/small_weaken; apply=> t _ ok i; apply: ok; rewrite mem_enum.
elim: (enum I) => [|j s IH]; first exact: small_always.
by apply: small_weaken (small_and (each j) IH) _ => t _ [Pj ok] i /predU1P[->|/ok].
Qed.

Lemma small_if (test : bool) P : (test -> when_small P) -> when_small (fun t => test -> P t).
Proof.
by case: test => [/(_ isT)/small_weaken|_]; [apply | apply: small_always].
Qed.

Lemma small_change a b c : 0 < a -> when_small (fun t => `|t * (b + t * c)| < a).
Proof.
move=> a0; have bound : 0 < `|b| + `|c| + 1 by rewrite ltr_paddl ?addr_ge0.
exists (Num.min 1 (a / (`|b| + `|c| + 1))); first by rewrite lt_minr ltr01 divr_gt0.
move=> t t0; rewrite le_minr ler_pdivl_mulr // => /andP[t1]; apply: lt_le_trans.
rewrite normrM gtr0_norm // ltr_pmul2l // ltr_spaddr // (le_trans (ler_norm_add _ _)) //.
by rewrite ler_add2l normrM gtr0_norm // ler_pimull.
Qed.

Lemma small_no_root a b c : c != 0 -> when_small (fun t => a + t * (b + t * c) != 0).
Proof.
have constant a' b' c' : a' != 0 -> when_small (fun t => a' + t * (b' + t * c') != 0).
  rewrite -normr_gt0 => /(small_change b' c')/small_weaken; apply=> t _.
  by apply: contraTneq => /addr0_eq <-; rewrite normrN ltxx.
move=> c0; have [->|] := eqVneq a 0; last exact: constant.
have [->|/(constant _ c 0)/small_weaken] := eqVneq b 0.
  by apply: small_always => t /lt0r_neq0 t0; rewrite !add0r !mulf_neq0.
by apply=> t /lt0r_neq0 t0; rewrite mulr0 addr0 add0r; apply: mulf_neq0.
Qed.
End Small.

Section Moving.
Variables (R : realFieldType) (V : finType) (x y : V -> R).

Let speed (v : V) : R := (2 ^ enum_rank v)%:R.
Let d t := squared_distance (fun v => x v + t * speed v) y.

Lemma speeds_differ v u z : u != z -> (speed v - speed u) ^+ 2 != (speed v - speed z) ^+ 2.
Proof.
apply: contra; rewrite -(inj_eq enum_rank_inj) eqf_sqr => /orP[].
  by rewrite (inj_eq (addrI _)) eqr_opp eqr_nat eqn_exp2l.
rewrite -addr_eq0 addrACA -opprD subr_eq0 -!natrD eqr_nat addnn -mul2n -expnS eq_sym.
by move/eqP/powers_midpoint/eqP.
Qed.

Lemma moved_difference u v u' v' : exists b, forall t,
  d t u v - d t u' v' = squared_distance x y u v - squared_distance x y u' v'
    + t * (b + t * ((speed u - speed v) ^+ 2 - (speed u' - speed v') ^+ 2)).
Proof.
exists (2 * ((x u - x v) * (speed u - speed v) - (x u' - x v') * (speed u' - speed v'))) => t.
by rewrite /d /squared_distance; ring.
Qed.

(* general-position: what was strictly shorter stays so, and the ties at each node are broken. *)
Lemma general_position : exists x' : V -> R,
  (forall u v u' v', squared_distance x y u' v' < squared_distance x y u v ->
                     squared_distance x' y u' v' < squared_distance x' y u v) /\
  (forall v u z, u != z -> squared_distance x' y v u != squared_distance x' y v z).
Proof.
have kept : when_small (fun t => forall u v u' v',
    squared_distance x y u' v' < squared_distance x y u v -> d t u' v' < d t u v).
  apply: small_forall => u; apply: small_forall => v.
  apply: small_forall => u'; apply: small_forall => v'; apply: small_if.
  have [b] := moved_difference u v u' v'; set c := _ ^+ 2 - _ => change.
  rewrite -subr_gt0 => /(small_change b c)/small_weaken; apply=> t _ /ltrNnormlW.
  by rewrite -subr_gt0 opprK addrC -change subr_gt0.
have broken : when_small (fun t => forall v u z, u != z -> d t v u != d t v z).
  apply: small_forall => v; apply: small_forall => u; apply: small_forall => z.
  apply: small_if => /(speeds_differ v); rewrite -subr_eq0 => leading.
  have [b] := moved_difference v u v z; set a := squared_distance x y v u - _ => change.
  by apply: small_weaken (small_no_root a b leading) _ => t _; rewrite -change subr_eq0.
have [t t0 /(_ t t0 (lexx t)) ok] := small_and kept broken.
by exists (fun v => x v + t * speed v).
Qed.
End Moving.
