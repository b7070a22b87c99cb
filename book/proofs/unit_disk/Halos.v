(* The halos of the root's family. Halos without conflicts make an uncrossable family, few colours
   part the conflicts, and bridging the halos doubles the cores (chapter 18). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets Uncrossing Lifts Colouring.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section AnyFamily.
Variables (V : finType) (F : {set biset V}).
Implicit Types (A B C : biset V).

Lemma haloP A C :
  reflect [/\ A \in F, C \in cores F, contained C A
            & forall B, B \in cores F -> contained B A -> B = C] (A \in halo F C).
Proof.
apply: (iffP setIdP) => [[AF /eqP one]|[AF cC CA only]].
  have := set11 C; rewrite -one => /setIdP[cC CA]; split=> // B cB BA.
  by apply/set1P; rewrite -one; apply/setIdP.
split=> //; apply/eqP/setP=> B; apply/setIdP/set1P=> [[]|-> //]; exact: only.
Qed.

Lemma halo_member A C : A \in halo F C -> A \in F.
Proof. by case/haloP. Qed.

Lemma halo_below A B C : A \in halo F C -> B \in F -> contained B A -> B \in halo F C.
Proof.
move=> /haloP[_ cC _ only] BF BA; have [C' cC' C'B] := core_exists BF.
apply/haloP; split=> // [|E cE EB]; last exact: only (contained_trans EB BA).
by rewrite -(only _ cC' (contained_trans C'B BA)).
Qed.

(* Every member of the family has at least q nodes inside. *)
Definition all_large q := forall A, A \in F -> q <= #|inside A|.

Lemma large_cores q : (forall C, C \in cores F -> q <= #|inside C|) -> all_large q.
Proof. by move=> large A /core_exists[C /large/leq_trans + /andP[/subset_leq_card]]; auto. Qed.
End AnyFamily.

Section Halos.
Variables (V : finType) (G : rel V) (l : nat) (T : {set V}) (r : V).
Hypotheses (graph : is_graph G) (lT : k_connected l G T) (rT : r \in T).
Implicit Types (A B C M : biset V) (F : {set biset V}).
Local Notation D := (root_family l G T r).

(* The families that chapter 19 can bridge. *)
Definition manageable F := [/\ F \subset D, intersecting T F & uncrossable F].

Let inhabited A : A \in D -> exists x, x \in inside A.
Proof. by case/(root_familyP lT rT)=> _ /set0Pn. Qed.

Let overlap A B x : A \in D -> B \in D -> x \in inside A -> x \in inside B ->
  meet A B \in D /\ join A B \in D.
Proof.
move=> dA dB xA xB; apply: (root_family_intersecting lT rT dA dB); apply/set0Pn; exists x.
by rewrite !inE xA xB (subsetP (root_family_inside lT rT dA)).
Qed.

Let differences A B : A \in D -> B \in D ->
  ~~ (inside A \subset outer B) -> ~~ (inside B \subset outer A) ->
  minus A B \in D /\ minus B A \in D.
Proof.
move=> dA dB AB BA; apply: (root_family_co_crossing lT rT graph dA dB).
  by rewrite /= setIDAC (setIidPl (root_family_inside lT rT dA)) setD_eq0.
by rewrite /= setIDAC (setIidPl (root_family_inside lT rT dB)) setD_eq0.
Qed.

(* prop-large-cores *)
Lemma large_cores_manageable : all_large D l.+1 -> manageable D.
Proof.
move=> large; split=> // [|A B dA dB]; first exact: root_family_intersecting.
have [apart|[x /setIP[xA xB]]] := set_0Vmem (inside A :&: inside B); last first.
  by left; apply: overlap xA xB.
have beyond E E' : E \in D -> E' \in D -> inside E :&: inside E' = set0 ->
    ~~ (inside E \subset outer E').
  move=> /large big /(root_familyP lT rT)[_ _ _ _ size] /eqP; rewrite setI_eq0 => dis.
  by apply: contraL big => sub; rewrite -leqNgt -size subset_leq_card // subsetD sub.
by right; apply: differences; rewrite // beyond // setIC.
Qed.

(* prop-halos: a halo holds the intersection and the union of any two of its members. *)
Lemma halo_closed A B C : A \in halo D C -> B \in halo D C ->
  meet A B \in halo D C /\ join A B \in halo D C.
Proof.
move=> hA /haloP[dB _ /andP[CB _] onlyB]; have /haloP[dA cC /andP[CA oCA] onlyA] := hA.
have [x xC] := inhabited (core_member cC).
have [dI dU] := overlap dA dB (subsetP CA x xC) (subsetP CB x xC).
split; first exact: halo_below hA dI (contained_meetl _ _).
apply/haloP; split=> // [|E cE /andP[/subsetP EU _]]; first by rewrite /contained !subsetU ?CA ?oCA.
have [y yE] := inhabited (core_member cE); case/setUP: (EU y yE) => [yA|yB].
  exact: onlyA cE (whole_cores lT rT dA cE yA yE).
exact: onlyB cE (whole_cores lT rT dB cE yB yE).
Qed.

(* prop-halos: a halo has a largest member. *)
Lemma halo_largest A C : A \in halo D C ->
  exists2 M, M \in halo D C & forall B, B \in halo D C -> contained B M.
Proof.
move=> hA; have [M hM most] :=
  @arg_maxnP _ A (fun M => M \in halo D C) (fun M => #|inside M| + #|outer M|) hA.
exists M => // B hB; have /= := most _ (halo_closed hB hM).2.
rewrite (geq_leqif (leqif_add (subset_leqif_card (subsetUr (inside B) _))
                              (subset_leqif_card (subsetUr (outer B) _)))).
by rewrite !subUset !subxx !andbT.
Qed.

(* prop-halos: members of different halos have disjoint insides. *)
Lemma halos_disjoint A B C C' x : A \in halo D C -> B \in halo D C' ->
  x \in inside A -> x \in inside B -> C = C'.
Proof.
move=> /haloP[dA _ _ onlyA] /haloP[dB _ _ onlyB] xA xB.
have [E cE EI] := core_exists (overlap dA dB xA xB).1.
rewrite -(onlyA _ cE (contained_trans EI (contained_meetl _ _))).
exact: onlyB cE (contained_trans EI (contained_meetr _ _)).
Qed.

(* prop-colour-class, step 1: without a conflict, a member of one halo reaches beyond the other. *)
Lemma beyond_other_halo A B C C' : A \in halo D C -> B \in halo D C' -> C != C' ->
  ~~ in_conflict D C C' -> ~~ (inside A \subset outer B).
Proof.
move=> hA hB differ; apply: contra => AB; have [M hM largest] := halo_largest hB.
apply/exists_inP; exists M => //; apply/andP; split; first exact/forall_inP.
have /haloP[_ _ /andP[/subsetP CA _] _] := hA; have /andP[_ /subsetP BM] := largest _ hB.
apply/subsetP=> x /CA xA; rewrite inE BM ?(subsetP AB) // andbT.
by apply: contra differ => /(halos_disjoint hA hM xA)->.
Qed.

(* prop-colour-class *)
Lemma colour_class_manageable (chosen : pred (biset V)) :
  (forall B C, chosen B -> chosen C -> B != C -> ~~ in_conflict D C B) ->
  manageable (\bigcup_(C | chosen C) halo D C).
Proof.
move=> calm; set F := \bigcup_(C | _) _.
have inF A C : chosen C -> A \in halo D C -> A \in F by move=> *; apply/bigcupP; exists C.
have closed A B C : chosen C -> A \in halo D C -> B \in halo D C ->
    meet A B \in F /\ join A B \in F.
  by move=> cC hA /(halo_closed hA)[]; split; apply: inF cC _.
split; first by apply/bigcupsP=> C _; apply/subsetP=> A /halo_member.
  move=> A B /bigcupP[C cC hA] /bigcupP[C' _ hB] /set0Pn[x /setIP[/setIP[xA xB] _]].
  by apply: closed cC (hA) _; rewrite (halos_disjoint hA hB xA xB).
move=> A B /bigcupP[C cC hA] /bigcupP[C' cC' hB].
have [same|differ] := eqVneq C C'; [left | right]; first by apply: closed cC hA _; rewrite same.
have differ' : C' != C by rewrite eq_sym.
have [dAB dBA] := differences (halo_member hA) (halo_member hB)
  (beyond_other_halo hA hB differ (calm _ _ cC' cC differ'))
  (beyond_other_halo hB hA differ' (calm _ _ cC cC' differ)).
split; first exact: inF cC (halo_below hA dAB (contained_minus _ _)).
exact: inF cC' (halo_below hB dBA (contained_minus _ _)).
Qed.

(* The cores are disjoint, so a set has room for few of them. *)
Lemma room_for_cores q (K : {set biset V}) (X : {set V}) : all_large D q ->
  (forall C, C \in K -> C \in cores D /\ inside C \subset X) -> #|K| * q <= #|X|.
Proof.
move=> large within; apply: (@leq_trans (\sum_(C in K) #|inside C|)).
  by rewrite -sum_nat_const; apply: leq_sum => C /within[/core_member/large].
under eq_bigr do rewrite -sum1_card.
rewrite (exchange_big_dep (fun x => x \in X)) /=; last by move=> C x /within[_ /subsetP]; apply.
rewrite -sum1_card; apply: leq_sum => x _; rewrite sum1dep_card; apply/card_le1_eqP=> B C.
move=> /setIdP[/within[cB _] xB] /setIdP[/within[cC _] xC].
exact: (root_cores_disjoint lT rT cC cB xC xB).
Qed.

(* prop-few-colours *)
Lemma few_colours q : 0 < q -> all_large D q -> exists colour : biset V -> nat,
  forall B C, B \in cores D -> C \in cores D ->
    colour C < 2 * (l %/ q) + 1 /\ (B != C -> in_conflict D C B -> colour B != colour C).
Proof.
move=> q0 large.
have [|colour [range proper]] := @smallest_last _ (fun B C => in_conflict D C B) (l %/ q) (cores D).
  move=> B _; set K := [set C in _ | _].
  have [->|[C0 /setIdP[_ /exists_inP[M hM /andP[/forall_inP topM _]]]]] := set_0Vmem K.
    by rewrite cards0.
  have /(root_familyP lT rT)[_ _ _ _ size] := halo_member hM.
  rewrite leq_divRL // -[X in _ <= X]size; apply: room_for_cores large _ => C.
  move=> /setIdP[cC /exists_inP[M' hM' /andP[/forall_inP topM']]].
  by rewrite (contained_anti (topM _ hM') (topM' _ hM)).
by exists colour => B C cB cC; split; [apply: range | apply: proper].
Qed.

(* prop-doubling *)
Lemma halos_double m q (S : {set V}) : l < m -> dominating m G T -> S \subset ~: T ->
  all_large D q -> (forall C, C \in cores D -> bridges G T S (halo D C)) ->
  all_large (root_family l G (T :|: S) r) (2 * q).
Proof.
move=> lm dom ST large bridged B; rewrite (root_family_after graph lm dom lT rT ST).
case/imsetP=> A /setIdP[dA unbridged] ->; apply: leq_trans (subset_leq_card (subsetUl _ _)).
pose K := [set C in cores D | contained C A]; apply: (@leq_trans (#|K| * q)); last first.
  by apply: room_for_cores large _ => C /setIdP[cC /andP[]].
rewrite leq_mul // ltnNge; apply: contra unbridged => /card_le1_eqP one.
have [C cC CA] := core_exists dA; apply: (forall_inP (bridged _ cC)).
by apply/haloP; split=> // E cE EA; apply: one; apply/setIdP.
Qed.
End Halos.
