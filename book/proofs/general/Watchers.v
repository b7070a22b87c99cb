(* The watchers are enough, each is needed, and there are few of them (chapter 8). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Centred.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Watchers.
Variables (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V).
Hypotheses (graph : is_graph G) (rT : r \in T).
Implicit Types (L S X Z : {set V}) (A B : biset V).
Local Notation bottleneck := (bottleneck G T r).
Local Notation ways_out := (ways_out G T).
Local Notation solves_centred := (solves_centred G k T r).

(* Parts 1 and 2 of prop-watchers-suffice, for the watchers Z and the light nodes L. *)
Definition watches L Z := forall A t,
  bottleneck A -> ways_out L A < k -> t \in inside A -> exists2 z, z \in inside A & z \in Z.
Definition needed L Z z :=
  exists A, [/\ bottleneck A, ways_out L A < k & inside A :&: Z = [set z]].

Lemma neededP L Z z : L \subset ~: T ->
  reflect (needed L Z z) [exists A, short k G T r L A && (inside A :&: Z == [set z])].
Proof.
move=> for_sale; have same A : ways_out L A = value G T A + #|Gamma G (inside A) :&: L|.
  by rewrite /Centred.ways_out /exits setDE -setIA (setIidPr for_sale).
apply: (iffP existsP) => -[A].
  case/andP=> /and3P[/and3P[onA _ rA] cl few] /eqP alone.
  by exists A; rewrite same; split=> //; apply/and3P.
case=> neck few alone; exists A; have /and3P[onA rA cl] := neck.
rewrite /short /rooted_biset onA rA cl -same few alone eqxx !andbT; apply/set0Pn; exists z.
have /setIP[zA _] : z \in inside A :&: Z by rewrite alone set11.
by case/setD1P: (bottleneck_inside neck zA) => _ zT; apply/setIP.
Qed.

Lemma needed_among_fewer L Z Z' z : Z' \subset Z -> z \in Z' -> needed L Z z -> needed L Z' z.
Proof.
move=> sub zZ [A [neck few alone]]; exists A; split=> //.
by rewrite -(setIidPr sub) setIA alone; apply/setIidPl; rewrite sub1set.
Qed.

Lemma watcher_retires L Z z : watches L Z -> ~ needed L Z z -> watches L (Z :\ z).
Proof.
move=> watch idle A t neck few /(watch A t neck few)[y yA yZ].
have [only|/subsetPn[x /setIP[xA xZ]]] := boolP (inside A :&: Z \subset [set z]); last first.
  by exists x; rewrite // inE xZ andbT.
case: idle; exists A; split=> //; move: only; rewrite subset1 => /orP[/eqP //|/eqP/setP/(_ y)].
by rewrite !inE yA yZ.
Qed.

(* prop-watchers-suffice, part 3 *)
Lemma watchers_suffice L Z S : watches L Z ->
  (forall z, z \in Z -> k <= centred_paths G T r S z) -> solves_centred (S :|: L).
Proof.
move=> watch many; apply/(solves_centredP _ _ rT) => A t neck tA; rewrite leqNgt; apply/negP=> few.
have [z zA /many] := watch A t neck (leq_ltn_trans (ways_outS _ _ _ (subsetUr _ _)) few) tA.
apply/negP; rewrite -ltnNge (leq_ltn_trans (centred_paths_le rT S neck zA)) //.
exact: leq_ltn_trans (ways_outS _ _ _ (subsetUl _ _)) few.
Qed.

(* The book's own biset of z. We ask less of it: no smaller biset with z inside is as short. *)
Definition own_biset L Z z A :=
  [/\ bottleneck A, ways_out L A < k, inside A :&: Z = [set z]
    & forall B, bottleneck B -> z \in inside B -> contained B A ->
        ways_out L B <= ways_out L A -> B = A].

Lemma own_biset_exists L Z z : needed L Z z -> exists A, own_biset L Z z A.
Proof.
case=> A [neck few alone]; have /setIP[zA zZ] : z \in inside A :&: Z by rewrite alone set11.
pose F := [set B | [&& bottleneck B, z \in inside B & ways_out L B <= ways_out L A]].
have /core_exists[C /coresP[]] : A \in F by rewrite inE neck zA /=.
rewrite inE => /and3P[neckC zC le] least /andP[CA _]; exists C; split=> //.
- exact: leq_ltn_trans few.
- by apply/eqP; rewrite eqEsubset sub1set inE zC zZ -alone setSI.
by move=> B neckB zB BC leB; apply: least BC; rewrite inE neckB zB (leq_trans leB).
Qed.

(* prop-watchers-overlap, step 1 *)
Lemma own_bisets_apart L Z y z A B x : own_biset L Z y A -> own_biset L Z z B ->
  x \in inside A -> x \in inside B -> [|| z == y, z \in cut A | y \in cut B].
Proof.
move=> ownA ownB xA xB; apply: contraT => /norP[zy /norP[zA yB]].
have [neckA _ _ _] := ownA; have [neckB _ _ _] := ownB.
have grows a b C D : own_biset L Z a C -> own_biset L Z b D -> a != b -> a \notin cut D ->
    x \in inside D -> x \in inside C -> ways_out L C < ways_out L (minus C D).
  move=> [neckC _ aloneC least] [neckD _ aloneD _] ab aD xD; rewrite ltnNge; apply: contraL.
  have /setIP[aC aZ] : a \in inside C :&: Z by rewrite aloneC set11.
  have /setP/(_ a) := aloneD; rewrite !inE aZ andbT (negPf ab) => out.
  move/least <-; rewrite ?contained_minus ?bottleneck_minus // inE.
    by rewrite (subsetP (bottleneck_nested neckD)).
  by move: aD; rewrite inE out aC andbT.
have yz : y != z by rewrite eq_sym.
have := leq_add (grows _ _ _ _ ownA ownB yz yB xB xA) (grows _ _ _ _ ownB ownA zy zA xA xB).
rewrite addSn ltnNge => /negP[]; apply: leq_trans (leq_add (leqnn _) (leqnSn _)).
rewrite /Centred.ways_out addnACA [X in _ <= X]addnACA leq_add //.
  by apply: value_posimodular => //; apply: (@bottleneck_nested _ G T r).
by apply: leq_add; apply/subset_leq_card/setSI/(@exitsS _ G T r);
  rewrite ?bottleneck_minus ?subsetDl.
Qed.

Lemma count_in X (P : pred V) : \sum_(x in X) P x = #|[set x in X | P x]|.
Proof. by rewrite -sum1dep_card big_mkcondr. Qed.

(* prop-watchers-overlap *)
Lemma own_bisets_overlap L Z (own : V -> biset V) x :
  (forall z, z \in Z -> own_biset L Z z (own z)) ->
  #|[set z in Z | x \in inside (own z)]| <= 2 * k - 1.
Proof.
move=> owns; set J := [set z in Z | _]; have [->|some] := posnP #|J| => //.
pose near y z : nat := z \in y |: cut (own y).
have few : \sum_(y in J) \sum_(z in J) near y z <= #|J| * k.
  rewrite -sum_nat_const; apply: leq_sum => y /setIdP[/owns[_ short _ _] _].
  rewrite count_in setIdE; apply: leq_trans (subset_leq_card (subsetIr _ _)) (leq_trans _ short).
  rewrite cardsE cardsU1 -add1n leq_add ?leq_b1 //.
  by rewrite /Centred.ways_out /value -addnA leq_addr.
suff less : #|J| < 2 * k by rewrite subn1 -ltnS (ltn_predK less).
rewrite -(leq_pmul2l some) mulnCA mul2n -addnn; apply: leq_trans (leq_add few few).
rewrite {2}exchange_big -big_split -sum_nat_const /=; apply: leq_sum => y yJ.
rewrite -big_split -sum1_card !(bigD1 y yJ) /= {1 2}/near setU11 !ltnS.
case/setIdP: yJ => /owns ownA xA; apply: leq_sum => z /andP[/setIdP[/owns ownB xB] _].
rewrite addn_gt0 !lt0b !in_setU1.
by case/or3P: (own_bisets_apart ownA ownB xA xB) => ->; rewrite ?orbT.
Qed.

(* prop-watchers-few, step 1 *)
Lemma few_watchers L Z rival Delta :
  (forall v, v \notin T -> #|neighbours G v| <= Delta) -> solves_centred rival ->
  (forall z, z \in Z -> needed L Z z) -> #|Z| <= (2 * k - 1) * Delta * #|rival :\: T :\: L|.
Proof.
move=> degree /(solves_centredP _ _ rT) wide all_needed.
have /fin_all_exists[own owns] z : exists A, z \in Z -> own_biset L Z z A.
  by case: (boolP (z \in Z)) => [/all_needed/own_biset_exists[A]|]; [exists A|exists (Z, Z)].
apply: (@leq_trans (\sum_(v in rival :\: T :\: L) \sum_(u in neighbours G v)
                      \sum_(z in Z) (u \in inside (own z)))); last first.
  rewrite mulnC -sum_nat_const; apply: leq_sum => v /setDP[/setDP[_ /degree small] _].
  apply: leq_trans (leq_mul (leqnn _) small); rewrite mulnC -sum_nat_const.
  by apply: leq_sum => u _; rewrite count_in; apply: own_bisets_overlap owns.
under eq_bigr do rewrite exchange_big.
rewrite exchange_big -sum1_card /=; apply: leq_sum => z /owns[neck few alone _].
have /setIP[zA _] : z \in inside (own z) :&: Z by rewrite alone set11.
have /subsetPn[v /setIP[exit vS]] :
    ~~ (exits G T (own z) :&: rival \subset exits G T (own z) :&: L).
  apply: contraL few => /subset_leq_card le; rewrite -leqNgt (leq_trans (wide _ _ neck zA)) //.
  by rewrite leq_add2l.
rewrite inE exit /= => vL; have /(exitsP _ neck)[vT [u uA uv]] := exit.
rewrite (bigD1 v) /=; last by rewrite !inE vL vT.
by rewrite (bigD1 u) /= ?uA // inE graph.1.
Qed.
End Watchers.
