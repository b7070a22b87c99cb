(* Among any six vectors of the plane, two make an angle of at most 60 degrees, and such an angle
   faces a short side (chapter 13).

   An ordered field has neither angles nor square roots. So lengths are squared, and "at most 60
   degrees" is said with dot products. Where the book adds up six angles, we cut the directions
   that are more than 60 degrees from one vector into four sectors of 60 degrees. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Vectors.
Variable R : realFieldType.
Implicit Types a b c : R * R.

Definition dot a b := a.1 * b.1 + a.2 * b.2.

(* The cosine of the angle is at least 1/2, or one of the vectors is zero. *)
Definition narrow a b := (0 <= dot a b) && (dot a a * dot b b <= (2 * dot a b) ^+ 2).

Lemma dot_ge0 a : 0 <= dot a a.
Proof. by rewrite addr_ge0 // -expr2 sqr_ge0. Qed.

Lemma narrowC a b : narrow a b = narrow b a.
Proof. by rewrite /narrow [dot a a * _]mulrC /dot ![b.1 * a.1]mulrC ![b.2 * a.2]mulrC. Qed.

(* narrow-angle, by way of |a - b|^2 = |a|^2 - (2 a.b - |b|^2) *)
Lemma narrow_angle a b : narrow a b -> dot b b <= dot a a ->
  dot b b <= 2 * dot a b /\ (0 < dot b b < dot a a -> dot b b < 2 * dot a b).
Proof.
case/andP=> acute cosine shorter; have twice : 0 <= 2 * dot a b by rewrite mulr_ge0 ?ler0n.
split=> [|/andP[long strictly]].
  by rewrite -ler_sqr ?nnegrE ?dot_ge0 // (le_trans _ cosine) // ler_wpmul2r ?dot_ge0.
by rewrite -ltr_sqr ?nnegrE ?dot_ge0 // (lt_le_trans _ cosine) // ltr_pmul2r.
Qed.

(* The vector b, turned until a points to the right, and stretched by the length of a. *)
Definition turned a b := (dot a b, a.1 * b.2 - a.2 * b.1).

Lemma dot_turned a b c : dot (turned a b) (turned a c) = dot a a * dot b c.
Proof. by rewrite /turned /dot /=; ring. Qed.

Lemma narrow_turned a b c : 0 < dot a a -> narrow (turned a b) (turned a c) = narrow b c.
Proof.
move=> long; rewrite /narrow !dot_turned pmulr_rge0 // mulrACA [2 * _]mulrCA exprMn.
by rewrite -expr2 ler_pmul2l // exprn_gt0.
Qed.

(* A steep vector is within 30 degrees of the vertical. *)
Definition steep b := 3 * b.1 ^+ 2 <= b.2 ^+ 2.
Definition sector b := (steep b, 0 <= b.2).

(* The sectors are 60 degrees wide, once the flat vectors on the right are left out. *)
Lemma narrow_in_sector b c : sector b = sector c ->
  steep b || (b.1 <= 0) -> steep c || (c.1 <= 0) -> narrow b c.
Proof.
have same_sign (s t : R) : (0 <= s) = (0 <= t) -> 0 <= s * t.
  case: (leP 0 s) => [s0 /esym|/ltW s0 /esym/negbT]; first exact: mulr_ge0.
  by rewrite -ltNge => /ltW; apply: mulr_le0.
case: b c => [p q] [p' q'] [] /= slope /same_sign qq left_b left_c.
have three : 0 < 3 :> R by rewrite ltr0n.
have mixed : 0 <= 3 * (p * p') + q * q'.
  move: left_b left_c; rewrite -slope; case: (boolP (steep _)) slope => /= sb /esym sc.
    move=> _ _; rewrite addrC -[3 * _]opprK subr_ge0 ler_oppl lerNnormlW //.
    rewrite -ler_sqr ?nnegrE // real_normK ?num_real // !exprMn [3 ^+ 2]expr2 mulrACA.
    by apply: ler_pmul sb sc; rewrite pmulr_rge0 ?sqr_ge0.
  by move=> p0 p'0; rewrite addr_ge0 // pmulr_rge0 // mulr_le0.
have slopes : 0 <= (q ^+ 2 - 3 * p ^+ 2) * (q' ^+ 2 - 3 * p' ^+ 2).
  by apply: same_sign; rewrite !subr_ge0.
rewrite /narrow /dot /=; apply/andP; split.
  rewrite -(pmulr_rge0 _ three) mulrDr (le_trans mixed) // ler_add2l.
  by rewrite ler_pemull // ler1n.
rewrite -subr_ge0 -(pmulr_rge0 _ three) (_ : 3 * _ =
  (q ^+ 2 - 3 * p ^+ 2) * (q' ^+ 2 - 3 * p' ^+ 2) + 8 * (q * q' * (3 * (p * p') + q * q'))).
  by rewrite addr_ge0 // mulr_ge0 ?ler0n // mulr_ge0.
by ring.
Qed.

(* A vector more than 60 degrees from a is not turned into a flat vector on the right. *)
Lemma turned_wide a b : ~~ narrow a b ->
  0 < dot a a /\ steep (turned a b) || ((turned a b).1 <= 0).
Proof.
move=> wide; split.
  rewrite lt_def dot_ge0 andbT; apply: contra wide => /eqP zero.
  rewrite /narrow zero mul0r sqr_ge0 andbT; move/eqP: zero.
  rewrite /dot -!expr2 paddr_eq0 ?sqr_ge0 // !sqrf_eq0 => /andP[/eqP-> /eqP->].
  by rewrite !mul0r addr0.
case/nandP: wide; rewrite -ltNge => /ltW; first by move=> ->; rewrite orbT.
rewrite -dot_turned -[_ <= dot _ _]subr_ge0.
rewrite (_ : _ - _ = (turned a b).2 ^+ 2 - 3 * (turned a b).1 ^+ 2).
  by rewrite subr_ge0 /steep => ->.
by rewrite /turned /dot /=; ring.
Qed.

Lemma six_vectors (I : finType) (f : I -> R * R) (X : {set I}) : (5 < #|X|)%N ->
  exists i j, [/\ i \in X, j \in X, i != j & narrow (f i) (f j)].
Proof.
move=> six; have /card_gt0P[a aX] : (0 < #|X|)%N by apply: leq_trans six.
have [/exists_inP[j /setD1P[ja jX] near]|/exists_inPn wide] :=
  boolP [exists j in X :\ a, narrow (f a) (f j)]; first by exists a, j; rewrite eq_sym.
have /dinjectivePn[i iX [j /andP[ji jX] same]] :
    ~~ dinjectiveb (fun i => sector (turned (f a) (f i))) (X :\ a).
  apply: contraL six => /dinjectiveP/leq_card_in.
  by rewrite card_prod card_bool (cardsD1 a X) aX -leqNgt.
have [long left_i] := turned_wide (wide i iX); have [_ left_j] := turned_wide (wide j jX).
exists i, j; split; [by case/setD1P: iX | by case/setD1P: jX | by rewrite eq_sym |].
by rewrite -(narrow_turned _ _ long); apply: narrow_in_sector.
Qed.
End Vectors.

Section Points.
Variables (R : realFieldType) (V : finType) (x y : V -> R).

Definition squared_distance u v := (x u - x v) ^+ 2 + (y u - y v) ^+ 2.
Local Notation d := squared_distance.

Lemma squared_distanceC u v : d u v = d v u.
Proof. by rewrite /d -[x u - _]opprB -[y u - _]opprB !sqrrN. Qed.

Lemma squared_distance_self v : d v v = 0.
Proof. by rewrite /d !subrr expr0n addr0. Qed.

(* Among six points there are u and z such that vu is a longest side of the triangle vuz. The side
   uz is strictly shorter, unless z stands at v or is as far from v as u is. *)
Lemma six_points v (X : {set V}) : (5 < #|X|)%N -> exists u z,
  [/\ u \in X, z \in X, u != z & [/\ d v z <= d v u, d u z <= d v u
    & d v z != 0 -> d v z != d v u -> d u z < d v u]].
Proof.
pose f u := (x v - x u, y v - y u); case/(six_vectors f)=> u [z [uX zX uz near]].
wlog closer : u z uX zX uz near / d v z <= d v u.
  move=> sorted; case/orP: (le_total (d v z) (d v u)); apply: sorted => //.
    by rewrite eq_sym.
  by rewrite narrowC.
have cosines : d u z = d v u + (d v z - 2 * dot (f u) (f z)) by rewrite /d /dot /=; ring.
have [weak strict] := narrow_angle near closer.
exists u, z; split=> //; rewrite cosines ger_addl gtr_addl subr_le0 subr_lt0.
split=> // apart differ; apply: strict.
by rewrite lt_def lt_neqAle dot_ge0 apart differ.
Qed.
End Points.
