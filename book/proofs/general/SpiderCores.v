(* The cores of the owned nodes (chapter 10): they exist, they are few, and they stay apart. *)
From mathcomp Require Import all_ssreflect.
From Kmcds Require Import Definitions Graphs Bisets SpiderBorders.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* Members of F that share no node of Z have at most |Z| nodes of Z inside. *)
Lemma sum_insides (V : finType) (F : {set biset V}) (Z : {set V}) :
  (forall A B z, A \in F -> B \in F -> z \in Z -> z \in inside A -> z \in inside B -> A = B) ->
  \sum_(C in F) #|inside C :&: Z| <= #|Z|.
Proof.
move=> apart; rewrite (eq_bigr _ (fun C _ => card_sum _)) exchange_big card_sum /=.
apply: leq_sum => z _; have [/exists_inP[A AF /setIP[zA zZ]]|/exists_inPn none] :=
  boolP [exists A in F, z \in inside A :&: Z]; last by rewrite big1 // => C /none/negbTE->.
rewrite (bigD1 A) //= big1 ?inE ?zA ?addn0 // => B /andP[BF]; case: setIP => // -[zB _].
by rewrite (apart A B z) ?eqxx.
Qed.

Section Cores.
Variables (V : finType) (G : rel V) (r : V) (T U : {set V}) (l : nat).
Hypotheses (graph : is_graph G) (rT : r \in T) (TU : T \subset U).
Implicit Types (X Z : {set V}) (A B C : biset V).
Local Notation border := (border G r U).
Local Notation F := (cores (tight l G U T r)).

Lemma core_inside C : C \in F ->
  [/\ exists2 t, t \in inside C & t \in T, r \notin inside C & border (inside C) <= l].
Proof.
move/core_member; rewrite inE => /and3P[/and3P[on /set0Pn[t /setIP[tC tT]] rC] _ /eqP<-].
split; [by exists t | exact: contra (subsetP (biset_nested on) r) rC |].
by rewrite border_le_value ?(subsetP TU).
Qed.

Hypothesis paths : rooted_connected l G U T r.
Let wide := (rooted_borderP graph l rT TU).1 paths.

(* prop-spider-restriction *)
Lemma enclose_tight X t : t \in X -> t \in T -> r \notin X -> border X <= l ->
  enclose G r U X \in tight l G U T r.
Proof.
move=> tX tT rX small; have [on out] := enclose_on G U rX.
have tXU : t \in X :&: U by rewrite inE tX (subsetP TU).
rewrite inE /rooted_biset on out enclose_clean eqn_leq (leq_trans (enclose_value _ _ _ _)) //=.
rewrite andbT; apply/andP; split; first by apply/set0Pn; exists t; rewrite inE tXU.
apply: leq_trans (border_le_value graph (subsetP TU r rT) on out); apply: wide tXU tT _.
by rewrite inE negb_and rX.
Qed.

Lemma core_within X t : t \in X -> t \in T -> r \notin X -> border X <= l ->
  exists2 C, C \in F & inside C \subset X.
Proof.
move=> tX tT rX /(enclose_tight tX tT rX)/core_exists[C CF /andP[CX _]].
by exists C; last exact: subset_trans CX (subsetIl _ _).
Qed.

(* prop-spider-cores, part 1, by uncrossing X with the inside of the core. *)
Lemma core_meet C X t : C \in F -> t \in inside C -> t \in X -> t \in T -> r \notin X ->
  border X <= l -> enclose G r U (inside C :&: X) = C.
Proof.
move=> CF tC tX tT rX small; have [_ rC smallC] := core_inside CF.
case/coresP: CF; rewrite inE => /and3P[/and3P[/andP[/subsetP nested /subsetP CU] _ _] cleanC _].
apply.
  apply: (@enclose_tight _ t); rewrite ?inE ?tC ?negb_and ?rC //.
  rewrite -(leq_add2r (border (inside C :|: X))) (leq_trans (border_submodular _ _ _ _ _)) //.
  by rewrite leq_add // (leq_trans small) // (@wide _ t) // !inE ?tC // negb_or rC.
rewrite /contained /= -setIA subsetIl /=; apply/subsetP=> v /setIP[+ /setD1P[vr vU]].
case/(aroundS (subsetIl _ _))/aroundP=> [/nested //|[u uC uv]].
apply: contraR vr => out; apply: (forall_inP cleanC (u, v)).
by rewrite inE /induced /= vU uv uC out CU ?nested.
Qed.

Lemma core_least C X t : C \in F -> t \in inside C -> t \in X -> t \in T -> r \notin X ->
  border X <= l -> inside C \subset X.
Proof. by move=> CF tC tX tT rX /(core_meet CF tC tX tT rX)<-; rewrite /= setIAC subsetIr. Qed.

Lemma cores_share_no_terminal A B t : A \in F -> B \in F -> t \in T ->
  t \in inside A -> t \in inside B -> A = B.
Proof.
move=> AF BF tT tA tB; have [_ rA smallA] := core_inside AF; have [_ rB smallB] := core_inside BF.
by rewrite -(core_meet AF tA tB) // setIC (core_meet BF tB tA).
Qed.

Lemma count_insides Z : Z \subset T -> \sum_(C in F) #|inside C :&: Z| <= #|Z|.
Proof.
by move=> /subsetP ZT; apply: sum_insides => A B z AF BF /ZT; apply: cores_share_no_terminal.
Qed.

(* The number of the cores, as in step 2 of theorem-3. *)
Lemma few_cores k (T0 : {set V}) : l < k -> r \in T0 -> T0 \subset T ->
  T0 = T \/ dominating k G T0 -> #|F| <= #|T0| - 1.
Proof.
move=> lk rT0 T0T dom; rewrite (cardsD1 r T0) rT0 addKn -sum1_card.
apply: leq_trans (count_insides (subset_trans (subsetDl _ _) T0T)).
apply: leq_sum => C /core_inside[[t tC tT] rC small].
have [s sC sT0] : exists2 s, s \in inside C & s \in T0.
  case: dom => [->|dom]; first by exists t.
  exact: (border_dominated graph dom (subset_trans T0T TU) tC (leq_ltn_trans small lk)).
by apply/card_gt0P; exists s; rewrite !inE sC (memPn rC).
Qed.

Lemma some_core : ~~ rooted_connected l.+1 G U T r -> 0 < #|F|.
Proof.
apply: contraR => none; apply/(rooted_borderP graph _ rT TU) => X t tX tT rX.
apply: contraR none; rewrite -leqNgt => /(core_within tX tT rX)[C CF _].
by apply/card_gt0P; exists C.
Qed.

Lemma representatives_exist : exists Z, representatives T F Z.
Proof.
pose rep C := odflt r [pick t in inside C :&: T].
have repP C : C \in F -> rep C \in inside C /\ rep C \in T.
  case/core_inside=> -[t tC tT] _ _; rewrite /rep; case: pickP => [s /setIP //|/(_ t)].
  by rewrite inE tC tT.
exists (rep @: F); split=> [|C CF].
  apply/subsetP=> _ /imsetP[C CF ->]; have [tC tT] := repP C CF.
  by rewrite inE tT; apply/bigcupP; exists C.
apply/eqP/cards1P; exists (rep C); apply/setP=> t; rewrite in_set1.
apply/setIP/eqP=> [[+ /imsetP[B BF E]]|->]; last by rewrite imset_f // (repP C CF).1.
by have [tB tT] := repP B BF; rewrite E => /(cores_share_no_terminal BF CF tT tB)->.
Qed.

Lemma representatives_terminals Z : representatives T F Z -> Z \subset T.
Proof. by case; rewrite subsetI => /andP[]. Qed.

Lemma card_representatives Z : representatives T F Z -> #|Z| = #|F|.
Proof.
move=> reps; have [/subsetP ZF one] := reps.
have total : #|F| = \sum_(C in F) #|inside C :&: Z| by rewrite (eq_bigr _ one) sum1_card.
apply/eqP; rewrite total eqn_leq count_insides ?representatives_terminals // andbT.
rewrite (eq_bigr _ (fun C _ => card_sum _)) exchange_big card_sum /=; apply: leq_sum => z _.
case: (boolP (z \in Z)) => // zZ; have /setIP[_ /bigcupP[C CF zC]] := ZF z zZ.
by rewrite (bigD1 C) //= inE zC zZ.
Qed.

(* prop-spider-apart *)
Lemma cores_apart k A B y : l < k -> independence_free k G T r \/ dominating k G T ->
  A \in F -> B \in F -> y \in inside A -> y \in inside B -> A = B.
Proof.
move=> lk instance AF BF yA yB.
have [[a aA aT] rA smallA] := core_inside AF; have [[b bB bT] rB smallB] := core_inside BF.
have [/exists_inP[t tT /andP[]]|/exists_inPn none] :=
  boolP [exists t in T, (t \in inside A) && (t \in inside B)].
  exact: cores_share_no_terminal.
case: instance => [free|dom]; last first.
  have yAB : y \in inside A :&: inside B by rewrite inE yA.
  have [|t + /none] := border_dominated (r := r) graph dom TU yAB; last by rewrite inE => ->.
  apply: leq_ltn_trans lk; rewrite -(leq_add2r (border (inside A :|: inside B))).
  rewrite (leq_trans (border_submodular _ _ _ _ _)) // leq_add // (leq_trans smallB) //.
  by rewrite (@wide _ a) // !inE ?aA // negb_or rA.
have deficient C : C \in F -> rooted_deficient k G T r (enclose G r T (inside C)).
  case/core_inside=> -[t tC tT] rC small; have [on out] := enclose_on G T rC.
  rewrite /rooted_deficient /rooted_biset on out andbT /=; apply/andP; split.
    by apply/set0Pn; exists t; rewrite !inE tC tT.
  apply: leq_ltn_trans lk; apply: leq_trans (enclose_value _ graph _ _) _.
  exact: leq_trans (borderS _ _ _ TU) small.
have beyond C D : C \in F -> D \in F -> {in T, forall t, ~~ ((t \in inside C) && (t \in inside D))}
    -> exists2 t, t \in inside C :\: around G (inside D) & t \in T.
  move=> CF DF disj; have [_ rC _] := core_inside CF.
  have /subsetPn[t /setIP[/setIP[tC tT] _]] := free _ _ (deficient C CF) (deficient D DF).
  move: (disj t tT); rewrite tC in_setD !in_setI in_setD1 (memPn rC) // tT => /= /negbTE->.
  by rewrite /= andbT => far; exists t; rewrite // in_setD far.
have [s sA sT] := beyond A B AF BF none.
have [|t tB tT] := beyond B A BF AF; first by move=> t /none; rewrite andbC.
suff /subsetP/(_ y yA)/setDP[_] : inside A \subset inside A :\: around G (inside B).
  by rewrite around_self.
apply: (core_least AF (setDP sA).1 sA sT); first by rewrite in_setD (negbTE rA) andbF.
rewrite -(leq_add2r (border (inside B :\: around G (inside A)))).
rewrite (leq_trans (border_posimodular _ graph _ _ _)) // leq_add // (leq_trans smallB) //.
by rewrite (wide tB) // in_setD (negbTE rB) andbF.
Qed.
End Cores.
