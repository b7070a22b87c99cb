(* The test for deficiency, the uncrossing lemma, and what it says about cores (chapter 17). *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Jumps.
Variables (V : finType) (G : rel V).
Implicit Types (U W : {set V}) (A B : biset V).

(* No edge jumps from the inside of A to a node of W that is outside A. *)
Definition unjumped W A := forall u v, u \in inside A -> v \in W -> G u v -> v \in outer A.

Lemma unjumpedS U W A : U \subset W -> unjumped W A -> unjumped U A.
Proof. by move=> /subsetP UW jA u v uA /UW; apply: jA. Qed.

Lemma unjumped_meet W A B : unjumped W A -> unjumped W B -> unjumped W (meet A B).
Proof. by move=> jA jB u v /setIP[uA uB] vW uv; rewrite inE (jA u) // (jB u). Qed.

Lemma unjumped_join W A B : unjumped W A -> unjumped W B -> unjumped W (join A B).
Proof. by move=> jA jB u v /setUP[/jA|/jB] h vW uv; rewrite inE h ?orbT. Qed.

Lemma unjumped_minus W A B : is_graph G -> inside A \subset W ->
  unjumped W A -> unjumped W B -> unjumped W (minus A B).
Proof.
move=> [sym _] /subsetP AW jA jB u v /setDP[uA uB] vW uv; rewrite inE (jA u) // andbT.
by apply: contra uB => vB; apply: (jB v); rewrite ?AW // sym.
Qed.

Lemma unjumped_sealed W A : unjumped W A -> sealed G (W :\: cut A) (inside A).
Proof.
by move=> jA u v _ /setDP[vW] + uv uA; rewrite inE (jA u) // andbT negbK.
Qed.
End Jumps.

Section Uncrossing.
Variables (V : finType) (G : rel V) (l : nat) (T : {set V}) (r : V).
Hypotheses (lT : k_connected l G T) (rT : r \in T).
Implicit Types (A B C : biset V).

(* A biset with a terminal inside, the root outside, and no edge that jumps to a terminal. *)
Definition parts_from_root A :=
  [/\ inside A \subset outer A, inside A :&: T != set0, r \notin outer A & unjumped G T A].

Lemma terminal_neighbours_in_cut A : unjumped G T A -> Gamma G (inside A) :&: T \subset cut A.
Proof. by move=> jA; apply/subsetP=> t /setIP[/GammaP[tA [u uA ut]] tT]; rewrite inE tA (jA u). Qed.

Lemma many_terminal_neighbours A : parts_from_root A -> l <= #|Gamma G (inside A) :&: T|.
Proof.
move=> [/subsetP nA /set0Pn[a /setIP[aA aT]] rA jA]; rewrite setIC.
apply: (@fence _ G _ _ _ (inside A) a r lT) => //; last exact: contra (nA r) rA.
- move=> u v _ /setDP[_ vG] uv uA; apply: contraR vG => vA.
  by apply/GammaP; split=> //; exists u.
- by rewrite !inE aA.
by rewrite inE rT andbT; apply: contra rA => /GammaP[_ [u uA]]; apply: jA.
Qed.

(* prop-deficiency-test, first half. *)
Lemma many_terminals_in_cut A : parts_from_root A -> l <= #|cut A :&: T|.
Proof.
move=> pA; apply: leq_trans (many_terminal_neighbours pA) (subset_leq_card _).
by rewrite subsetI subsetIr terminal_neighbours_in_cut //; case: pA.
Qed.

(* prop-deficiency-test, second half, with its converse. *)
Lemma deficiency_test A : A \in deficient_for l G T r <-> parts_from_root A /\ #|cut A| = l.
Proof.
rewrite !inE /biset_on subsetT andbT; split=> [|[pA Al]].
  move=> /andP[/and5P[nA aT _ /eqP GA /eqP Al] rA]; split=> //; split=> // u t uA tT ut.
  have [/(subsetP nA)//|tA] := boolP (t \in inside A).
  suff /setDP[] : t \in cut A by [].
  by rewrite -GA in_setI tT andbT; apply/GammaP; split=> //; exists u.
have [-> -> rA jA] := pA; rewrite rA Al eqxx !andbT /=; apply/andP; split.
  by apply/set0Pn; exists r; rewrite inE rA.
by rewrite eqEcard terminal_neighbours_in_cut // Al many_terminal_neighbours.
Qed.

Lemma in_root_family A :
  (A \in root_family l G T r) = (A \in deficient_for l G T r) && (outer A \subset T).
Proof. by rewrite inE. Qed.

(* The test for the bisets on T. *)
Lemma root_familyP A :
  reflect [/\ biset_on T A, inside A != set0, r \notin outer A, unjumped G T A & #|cut A| = l]
          (A \in root_family l G T r).
Proof.
rewrite in_root_family; apply: (iffP andP).
  move=> [/deficiency_test[[nA aT rA jA] Al] AT]; split; rewrite /biset_on ?nA //.
  by apply: contraNneq aT => ->; rewrite set0I.
move=> [/andP[nA AT] a rA jA Al]; split=> //; apply/deficiency_test; split=> //; split=> //.
by rewrite (setIidPl (subset_trans nA AT)).
Qed.

Lemma root_family_inside A : A \in root_family l G T r -> inside A \subset T.
Proof. by case/root_familyP=> /andP[nA AT] *; apply: subset_trans AT. Qed.

Lemma root_family_terminal A : A \in root_family l G T r -> inside A :&: T != set0.
Proof. by move=> dA; rewrite (setIidPl (root_family_inside dA)); case/root_familyP: dA. Qed.

(* Two such cuts that have 2l nodes between them have l each. *)
Lemma both_deficient A B : parts_from_root A -> parts_from_root B ->
  #|cut A| + #|cut B| = l + l -> A \in deficient_for l G T r /\ B \in deficient_for l G T r.
Proof.
have big C : parts_from_root C -> l <= #|cut C|.
  by move/many_terminals_in_cut/leq_trans; apply; rewrite subset_leq_card ?subsetIl.
move=> pA pB sum; have [_] := leqif_add (leqif_eq (big _ pA)) (leqif_eq (big _ pB)).
by rewrite sum eqxx => /esym/andP[/eqP lA /eqP lB]; split; apply/deficiency_test.
Qed.

Lemma deficient_for_intersecting : intersecting T (deficient_for l G T r).
Proof.
move=> A B /deficiency_test[[nA aT rA jA] Al] /deficiency_test[[nB _ rB jB] Bl] AB.
apply: both_deficient.
- by split; rewrite ?setISS // ?inE ?negb_and ?rA //; apply: unjumped_meet.
- split; rewrite ?setUSS // ?inE ?negb_or ?rA //; last exact: unjumped_join.
  by apply: subset_neq0 aT; rewrite setSI ?subsetUl.
- by have := cut_modular nA nB setT; rewrite !setIT Al Bl.
Qed.

Lemma root_family_intersecting : intersecting T (root_family l G T r).
Proof.
move=> A B; rewrite !in_root_family => /andP[dA AT] /andP[dB BT].
by move/(deficient_for_intersecting dA dB)=> [-> ->]; rewrite subUset subIset AT.
Qed.

Lemma root_family_co_crossing : is_graph G -> co_crossing T (root_family l G T r).
Proof.
move=> graph; have parts A B : A \in root_family l G T r -> B \in root_family l G T r ->
    inside (minus A B) :&: T != set0 -> parts_from_root (minus A B).
  move=> dA /root_familyP[onB _ _ jB _] AB; have /root_familyP[onA _ rA jA _] := dA.
  split=> //; first exact: biset_nested (biset_on_minus onA onB).
    by rewrite inE negb_and rA orbT.
  exact: unjumped_minus graph (root_family_inside dA) jA jB.
move=> A B dA dB /(parts _ _ dA dB) AB /(parts _ _ dB dA) BA.
case/root_familyP: dA => /andP[nA AT] _ _ _ Al; case/root_familyP: dB => /andP[nB BT] _ _ _ Bl.
rewrite !in_root_family; have [|-> ->] := both_deficient AB BA.
  by have := cut_posimodular nA nB setT; rewrite !setIT Al Bl.
by split; apply: subset_trans (subsetDl _ _) _.
Qed.

(* prop-whole-cores: a member whose inside meets that of a core contains the core. *)
Lemma whole_cores A C x : A \in root_family l G T r -> C \in cores (root_family l G T r) ->
  x \in inside A -> x \in inside C -> contained C A.
Proof.
move=> dA /coresP[dC least] xA xC; have [|dI _] := root_family_intersecting dC dA.
  by apply/set0Pn; exists x; rewrite !inE xA xC (subsetP (root_family_inside dA)).
by rewrite -(least _ dI (contained_meetl _ _)) contained_meetr.
Qed.

(* prop-whole-cores: the insides of the cores are disjoint. *)
Lemma root_cores_disjoint B C x :
  B \in cores (root_family l G T r) -> C \in cores (root_family l G T r) ->
  x \in inside B -> x \in inside C -> B = C.
Proof.
move=> cB cC xB xC; apply: contained_anti.
  exact: whole_cores (core_member cC) cB xC xB.
exact: whole_cores (core_member cB) cC xB xC.
Qed.
End Uncrossing.

(* lemma-9 *)
Theorem lemma_9 (V : finType) (G : rel V) (l : nat) (T : {set V}) (r : V) :
  is_graph G -> k_connected l G T -> r \in T ->
  [/\ intersecting T (deficient_for l G T r), intersecting T (root_family l G T r)
    & co_crossing T (root_family l G T r)].
Proof.
move=> graph lT rT; split.
- exact: deficient_for_intersecting.
- exact: root_family_intersecting.
- exact: root_family_co_crossing.
Qed.
