(* Slices of size two are few (stage 2 of the appendix on weighted domination).

   The prose draws the slices without crossings and quotes Euler's formula. Here we count directly,
   and need no general position. Each slice is a chord of a circle that has all other nodes outside.
   Push that circle upwards until it meets a third node, the apex. If the apex is to the right of
   the chord, no higher chord leaves the right end leftwards, and likewise on the left. Otherwise
   the chord is the first one below its apex. So each node is charged for at most three chords. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Kmcds Require Import Definitions Weights.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma card_by_charging (I J : finType) (A : {set I}) (B : {set J}) (charge : I -> J -> Prop) :
  (forall i, i \in A -> exists2 j, j \in B & charge i j) ->
  (forall i i' j, charge i j -> charge i' j -> i = i') -> #|A| <= #|B|.
Proof.
move=> total once.
have /fin_all_exists[f fP] i : exists o, i \in A -> exists2 j, o = Some j & j \in B /\ charge i j.
  by have [/total[j jB ij]|_] := boolP (i \in A); [exists (Some j); exists j|exists None].
rewrite -(card_imset B Some_inj) -(@card_in_imset _ _ f A).
  by apply/subset_leq_card/subsetP=> _ /imsetP[i /fP[j -> [jB _]] ->]; apply: imset_f.
by move=> i i' /fP[j -> [_ ij]] /fP[j' -> [_ ij']] [same]; apply: once ij _; rewrite same.
Qed.

Local Open Scope ring_scope.

Section Chords.
(* X and Y are coordinates, Z is the squared distance from the origin, and E holds the chords. *)
Variables (R : realFieldType) (V : finType) (X Y Z : V -> R) (U : {set V}) (E : {set {set V}}).
Implicit Types (a b c d p : V) (g : V -> R) (k : R).

(* A circle is known by the power g of each point. The larger k is, the lower is its centre. *)
Definition circle g k := exists i j, forall p, g p = Z p + i * X p + k * Y p + j.
Definition empty_circle g k a b :=
  [/\ circle g k, g a = 0, g b = 0 & forall p, p \in U -> 0 <= g p].
Definition chord a b := [&& [set a; b] \in E, a \in U, b \in U & a != b].

Hypothesis chords : forall e, e \in E -> exists a b, e = [set a; b] /\ chord a b.
Hypothesis own_circle : forall a b, chord a b -> exists g k,
  empty_circle g k a b /\ forall p, p \in U -> p \notin [set a; b] -> 0 < g p.
Hypothesis no_vertical : forall a b, X a = X b -> Y a = Y b /\ Z a = Z b.

(* How far p is on the way from a to b, and how high it is above their line. *)
Let along a b p := (X p - X a) / (X b - X a).
Let height a b p := Y p - Y a - along a b p * (Y b - Y a).

Lemma chordC a b : chord a b -> chord b a.
Proof. by rewrite /chord setUC eq_sym => /and4P[-> -> -> ->]. Qed.

Lemma along_apart a b p : 0 < along a b p -> X b - X a != 0.
Proof. by apply: contraTneq; rewrite /along => ->; rewrite invr0 mulr0 ltxx. Qed.

Lemma alongC a b p : X b - X a != 0 -> along b a p = 1 - along a b p.
Proof. by move=> ab; rewrite /along -(opprB (X b) (X a)) invrN; field. Qed.

Lemma heightC a b p : X b - X a != 0 -> height b a p = height a b p.
Proof. by move=> ab; rewrite /height alongC //; move: (along _ _ _) => t; ring. Qed.

Lemma above_off a b p : X b - X a != 0 -> 0 < height a b p -> p \notin [set a; b].
Proof.
move=> ab; apply: contraTN => /set2P[]->; rewrite /height /along.
  by rewrite !subrr !mul0r subrr ltxx.
by rewrite divff // mul1r subrr ltxx.
Qed.

(* The difference of two powers is an affine function. *)
Lemma compare_circles g k g' k' a b p : circle g k -> circle g' k' -> X b - X a != 0 ->
  g p - g' p =
  (1 - along a b p) * (g a - g' a) + along a b p * (g b - g' b) + (k - k') * height a b p.
Proof. by move=> [i [j gE]] [i' [j' gE']] ab; rewrite !gE !gE' /height /along; field. Qed.

(* No chord leaves a on the side of b and above b. *)
Definition topmost a b := [forall d, chord a d && (0 < along a b d) ==> (height a b d <= 0)].

Lemma twin_chord a b d : chord a b -> chord a d -> X a = X b -> b = d.
Proof.
move=> /and4P[_ _ bU ab] /own_circle[g [k [[[i [j gE]] ga _ _] out]]] sameX.
have [sameY sameZ] := no_vertical sameX.
apply: contra_eq ga => bd; rewrite gE sameX sameY sameZ -gE gt_eqF // out //.
by rewrite !inE negb_or eq_sym ab.
Qed.

Lemma topmost_unique a b d : chord a b -> chord a d -> topmost a b -> topmost a d ->
  0 <= (X d - X a) * (X b - X a) -> b = d.
Proof.
move=> ab ad top_b top_d; rewrite le0r mulf_eq0 !subr_eq0 -orbA.
case/or3P=> [/eqP/esym/(twin_chord ad ab)|/eqP/esym/(twin_chord ab ad)|side] //.
have [//|bd] := eqVneq b d.
have [g [k [[cg ga gb _] out]]] := own_circle ab.
have [g' [k' [[cg' ga' gd' _] out']]] := own_circle ad.
wlog kk : b d g g' k k' ab ad top_b top_d side bd cg ga gb out cg' ga' gd' out' / k' <= k.
  move=> gen; have /orP[] := le_total k' k; first exact: (gen b d g g').
  by move/(gen d b g' g)=> -> //; rewrite 1?mulrC 1?eq_sym.
have t0 : 0 < along a b d by rewrite -sgr_gt0 sgrM sgrV -sgrM sgr_gt0.
have low : height a b d <= 0 by apply: (forall_inP top_b); rewrite ad.
case/and4P: ab => _ _ bU ab; case/and4P: ad => _ _ dU ad.
have gd : 0 < g d by rewrite out // !inE negb_or !(eq_sym d) ad.
have gb' : 0 < g' b by rewrite out' // !inE negb_or eq_sym ab.
have := compare_circles d cg cg' (along_apart t0).
rewrite ga ga' gb gd' !subr0 mulr0 !add0r => gdE; move: gd; rewrite gdE ltNge => /negP[].
by rewrite ler_naddr ?mulr_ge0_le0 ?subr_ge0 ?oppr_le0 // ltW.
Qed.

(* c is above the line ab, and the circle through the three has no node within. *)
Definition apex g k a b c := [/\ empty_circle g k a b, c \in U, g c = 0 & 0 < height a b c].

Lemma apex_exists a b d : chord a b -> X b - X a != 0 -> d \in U -> 0 < height a b d ->
  exists g k c, apex g k a b c.
Proof.
move=> /own_circle[g [k [[[i [j gE]] ga gb g0] _]]] ab dU up.
have [|c /andP[cU hc] least] := @exists_least _ _ (fun p => (p \in U) && (0 < height a b p))
  (fun p => g p / height a b p) d; first by rewrite dU.
have m0 := divr_ge0 (g0 c cU) (ltW hc); have mE := divfK (lt0r_neq0 hc) (g c).
move: (g c / _) m0 mE least => m m0 mE least.
exists (fun p => g p - m * height a b p), (k - m), c; split; rewrite ?mE ?subrr //; split.
- pose slope := (Y b - Y a) / (X b - X a).
  exists (i + m * slope), (j + m * (Y a - slope * X a)) => p.
  by rewrite gE /height /along /slope; field.
- by rewrite ga /height /along; field.
- by rewrite gb /height /along; field.
move=> p pU; rewrite subr_ge0; have [hp|hp] := ltrP 0 (height a b p).
  by rewrite -ler_pdivl_mulr // least // pU.
exact: le_trans (mulr_ge0_le0 m0 hp) (g0 p pU).
Qed.

(* A higher chord at a would cut through the triangle, unless the apex is on the side of b. *)
Lemma apex_side g k a b c : chord a b -> apex g k a b c -> ~~ topmost a b -> 0 < along a b c.
Proof.
move=> /and4P[_ _ bU ab] [[cg ga gb g0] cU gc hc] /forall_inPn[d /andP[ad td]].
rewrite -ltNge => hd; have apart := along_apart td.
have [g' [k' [[cg' ga' gd' g0'] out]]] := own_circle ad.
have gb' : 0 < g' b.
  have := above_off apart hd; rewrite !inE !negb_or => /andP[_ db].
  by rewrite out // !inE negb_or !(eq_sym b) ab.
have diff p : g' p - g p = along a b p * g' b + (k' - k) * height a b p.
  by rewrite (compare_circles p cg' cg apart) ga ga' gb !subr0 mulr0 add0r.
have lower : k' - k < 0.
  rewrite -(pmulr_llt0 _ hd) -(ltr_add2l (along a b d * g' b)) -diff gd' addr0 sub0r.
  by apply: le_lt_trans (mulr_gt0 td gb'); rewrite oppr_le0 g0 //; case/and4P: ad.
rewrite -(pmulr_lgt0 _ gb') -(ltr_add2r ((k' - k) * height a b c)) -diff gc add0r subr0.
by apply: lt_le_trans (g0' c cU); rewrite pmulr_llt0.
Qed.

Definition under g k a b c := [/\ chord a b, apex g k a b c, 0 < along a b c & along a b c < 1].

Lemma under_centre g k a b g' k' a' b' c : under g k a b c -> under g' k' a' b' c -> k' <= k.
Proof.
move=> [/and4P[_ aU bU _] [[cg ga gb _] _ gc hc] t0 t1] [_ [[cg' _ _ g0'] _ gc' _] _ _].
have := compare_circles c cg' cg (along_apart t0); rewrite ga gb gc gc' !subr0 => /esym/eqP.
rewrite -subr_le0 -(pmulr_lle0 _ hc) addrC addr_eq0 => /eqP->.
by rewrite oppr_le0 addr_ge0 // mulr_ge0 ?g0' // ?subr_ge0 ltW.
Qed.

Lemma under_unique g k a b g' k' a' b' c : under g k a b c -> under g' k' a' b' c ->
  [set a; b] = [set a'; b'].
Proof.
wlog nearer : g k a b g' k' a' b' / height a b c <= height a' b' c.
  by move=> gen u u'; have /orP[/gen/(_ u u')|/gen/(_ u' u)] := le_total (height a b c)
    (height a' b' c).
move=> u u'; have same : k' = k by apply/le_anti; rewrite (under_centre u u') (under_centre u' u).
case: u u' => ab [[cg ga gb _] cU gc hc] /along_apart apart _.
case=> /and4P[_ aU bU ab'] [[cg' ga' gb' _] _ gc' _] t0; rewrite -subr_gt0 => t1.
have [f [kf [[cf fa fb f0] out]]] := own_circle ab.
have := compare_circles c cf cg apart; rewrite fa fb ga gb gc !subr0 !mulr0 !add0r => fc.
have higher : 0 < kf - k by rewrite -(pmulr_lgt0 _ hc) -fc out ?above_off.
have := compare_circles c cf cg' (along_apart t0); rewrite ga' gb' gc' same !subr0 fc => fcE.
move: nearer; rewrite -(ler_pmul2l higher) fcE ger_addr => zero.
apply/esym/eqP; rewrite eqEcard !cards2 ab' ltnS leq_b1 andbT subUset !sub1set.
apply/andP; split; apply: contraLR zero => off; rewrite -ltNge.
  by rewrite ltr_paddr ?mulr_gt0 ?out // pmulr_rge0 ?f0.
by rewrite ltr_spaddr ?(mulr_gt0 t0) ?out // pmulr_rge0 ?f0.
Qed.

(* A node pays for its topmost chord on either side, and for the first chord below it. *)
Definition pays (e : {set V}) (account : option bool * V) :=
  let: (side, c) := account in
  if side is Some leftwards then exists b,
    [/\ e = [set c; b], chord c b, topmost c b & 0 <= (-1) ^+ leftwards * (X b - X c)]
  else exists g k a b, e = [set a; b] /\ under g k a b c.

Lemma topmost_paid a b : chord a b -> topmost a b ->
  exists2 account, account \in setX setT U & pays [set a; b] account.
Proof.
move=> ab top; exists (Some (X b - X a < 0), a); first by rewrite !inE; case/and4P: ab.
by exists b; rewrite -normrEsign.
Qed.

Lemma few_chords : (#|E| <= 3 * #|U|)%N.
Proof.
have <- : #|setX [set: option bool] U| = (3 * #|U|)%N.
  by rewrite cardsX cardsT card_option card_bool.
apply: (@card_by_charging _ _ _ _ pays) => [_ /chords[a [b [-> ab]]]|e e' [[side|] c]].
- have ba := chordC ab; have [|low_a] := boolP (topmost a b); first exact: topmost_paid.
  have [|low_b] := boolP (topmost b a); first by rewrite setUC; apply: topmost_paid.
  have /forall_inPn[d /andP[/and4P[_ _ dU _] /along_apart apart]] := low_a.
  rewrite -ltNge => /(apex_exists ab apart dU)[g [k [c top]]].
  have [[cg ga gb g0] cU gc hc] := top; exists (None, c); first by rewrite !inE.
  exists g, k, a, b; split=> //; split=> //; first exact: apex_side top low_a.
  by rewrite -subr_gt0 -alongC // (@apex_side g k) //; split; rewrite 1?heightC.
- move=> [b [-> cb top_b side_b]] [d [-> cd top_d side_d]].
  rewrite (topmost_unique cb cd) //.
  by have := mulr_ge0 side_d side_b; rewrite mulr_signM addbb mul1r.
- by move=> [g [k [a [b [-> u]]]]] [g' [k' [a' [b' [-> u']]]]]; apply: under_unique u u'.
Qed.
End Chords.

Section Disks.
Variables (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R).
Hypothesis disk : unit_disk G x y radius.
Let distance2 u v := (x u - x v) ^+ 2 + (y u - y v) ^+ 2.

(* A slice is the part of U in a disk. *)
Lemma slice_disk U A : A \in slices G U -> A \subset U /\
  exists v, forall p, p \in U -> (p \in A) = (distance2 v p - radius ^+ 2 <= 0).
Proof.
case/setD1P=> _ /imsetP[v _ ->]; split; first exact: subsetIr.
exists v => p pU; rewrite !inE pU andbT disk.2 subr_le0; case: eqVneq => //= ->.
by rewrite /distance2 !subrr expr0n addr0 sqr_ge0.
Qed.

(* After a suitable shear, no point is straight above another. *)
Lemma shear : exists t, forall a b, x a + t * y a = x b + t * y b -> y a = y b.
Proof.
pose bad (e : V * V) := (x e.2 - x e.1) / (y e.1 - y e.2).
exists (1 + \sum_e `|bad e|) => a b; set t := 1 + _ => same.
have : bad (a, b) < t.
  by rewrite ltr_spaddl // (bigD1 (a, b)) //= ler_paddr ?ler_norm ?sumr_ge0.
apply: contraTeq; rewrite -subr_eq0 /bad /= => apart; clearbody t.
have -> : x b - x a = t * (y a - y b) by rewrite (canRL (addrK _) same); ring.
by rewrite mulfK // ltxx.
Qed.

(* The disk of a slice of size two shrinks to one that has both nodes on its rim. *)
Lemma shrink_disk U a b : [set a; b] \in slices G U -> exists i k j,
  let g p := x p ^+ 2 + y p ^+ 2 + i * x p + k * y p + j in
  [/\ g a = 0, g b = 0 & forall p, p \in U -> p \notin [set a; b] -> 0 < g p].
Proof.
case/slice_disk=> /subsetP abU [v in_disk]; pose f p := distance2 v p - radius ^+ 2.
have inner p : p \in [set a; b] -> 0 <= - f p by move=> pA; rewrite oppr_ge0 -in_disk ?abU.
have out p : p \in U -> p \notin [set a; b] -> 0 < f p by move/in_disk->; rewrite ltNge.
have d0 p q : 0 <= distance2 p q by rewrite addr_ge0 ?sqr_ge0.
have twins p q : distance2 p q = 0 -> x p = x q /\ y p = y q.
  by move/eqP; rewrite paddr_eq0 ?sqr_ge0 // !sqrf_eq0 !subr_eq0 => /andP[/eqP-> /eqP->].
have fa := inner a (set21 a b); have fb := inner b (set22 a b).
have := d0 a b; rewrite le0r => /orP[/eqP/twins[xab yab]|apart].
  exists (- 2%:R * x a), (- 2%:R * y a), (x a ^+ 2 + y a ^+ 2).
  split; rewrite -?xab -?yab; try ring.
  move=> p pU /(out p pU); rewrite [X in _ -> _ < X](_ : _ = distance2 p a).
    rewrite [0 < distance2 _ _]lt0r d0 andbT; apply: contraTneq => /twins[xp yp].
    by rewrite -leNgt -oppr_ge0 /f /distance2 xp yp.
  by rewrite /distance2; ring.
pose total := distance2 a b - f b - f a.
have total0 : 0 < total by rewrite ltr_paddr // ltr_paddr.
pose mean (h : V -> R) := (distance2 a b * h v - f b * h a - f a * h b) / total.
exists (- 2%:R * mean x), (- 2%:R * mean y).
exists (mean (fun p => x p ^+ 2 + y p ^+ 2) - distance2 a b * radius ^+ 2 / total) => g.
have gE p : g p = (distance2 a b * f p + - f b * distance2 a p + - f a * distance2 b p) / total.
  move: (lt0r_neq0 total0); rewrite /g /mean /total; move: (f a) (f b) (distance2 a b).
  by move=> ? ? ? ?; rewrite /f /distance2; field.
split=> [||p pU off]; rewrite gE;
  try by move: total^-1 (f a) (f b) => ? ? ?; rewrite /distance2; ring.
by rewrite divr_gt0 // 2?ltr_paddr ?mulr_gt0 ?out // mulr_ge0.
Qed.

(* slices-of-two *)
Theorem slices_of_two U : (#|[set A in slices G U | #|A| == 2%N]| <= 3 * #|U|)%N.
Proof.
have [t no_vertical] := shear.
apply: (@few_chords R V (fun p => x p + t * y p) y (fun p => x p ^+ 2 + y p ^+ 2)).
- move=> e eE; have /setIdP[/slice_disk[eU _] /cards2P[a [b [ab ends]]]] := eE.
  by exists a, b; rewrite /chord -ends eE ab !(subsetP eU) // ends ?set21 ?set22.
- move=> a b /andP[/setIdP[/shrink_disk[i [k [j]]]]] /= [ga gb out] _ _.
  exists (fun p => x p ^+ 2 + y p ^+ 2 + i * x p + k * y p + j), (k - i * t).
  split=> //; split=> // [|p pU]; first by exists i, j => p; ring.
  by have [/set2P[]->|/(out p pU)/ltW] := boolP (p \in [set a; b]); rewrite ?ga ?gb.
- by move=> a b same; move: (same); rewrite (no_vertical a b same) => /addIr->.
Qed.
End Disks.
