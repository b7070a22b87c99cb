(* Halving keeps about half of every slice, and about half of the weight. The prose proof is in
   stage 3 of the appendix "Weighted domination on unit disks". In place of stripping the nodes
   off a slice one by one, we look at its first node that is not kept. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kmcds Require Import Definitions Algorithms Weights Coins SafeNode.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Halving.
Variables (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (U : {set V}).
Variables (a : nat) (a38 : (38 <= a)%N).
Implicit Types (u v : V) (W X K heads : {set V}) (order : seq V).

Let eps : R := 1 / a%:R.
Let risk := risk R a G.
Let waiting order := [set v in U | v \notin order].
Let from order u := [set v in U | index u order <= index v order]%N.

Let from_subset order u : from order u \subset U.
Proof. by rewrite /from setIdE subsetIl. Qed.

Let from_next done u later : u \notin done -> from (done ++ u :: later) u = waiting done.
Proof.
move=> new; apply/setP=> v; rewrite !inE !index_cat (negPf new) /= eqxx addn0; congr (_ && _).
by case: ifP => old; rewrite ?leq_addr // leqNgt index_mem old.
Qed.

Let from_earlier done u later : u \in done -> from (done ++ later) u = from done u.
Proof.
move=> old; apply/setP=> v; rewrite !inE !index_cat old; case: ifPn => // /memNindex->.
by rewrite index_size (leq_trans (index_size _ _)) ?leq_addr.
Qed.

Let waiting_rcons done u : waiting (rcons done u) = waiting done :\ u.
Proof. by apply/setP=> v; rewrite !inE mem_rcons inE negb_or andbCA. Qed.

Let waiting_nil : waiting [::] = U.
Proof. by apply/setP=> v; rewrite !inE andbT. Qed.

(* Step 1 of the algorithm lists all of U, and each node is safe among the nodes from it on. *)
Lemma safest_first :
  ensures (times #|U| [::] (fun order =>
      u <- Choose (fun u => u \in waiting order /\ forall v, v \in waiting order ->
                              risk (waiting order) u <= risk (waiting order) v) ;;
      Return (rcons order u)))
    (fun order => [/\ uniq order, {subset order <= U}, waiting order = set0
       & sparse_slices G -> forall u, u \in order -> risk (from order u) u <= eps]).
Proof.
pose invariant i order := [/\ uniq order, {subset order <= U}, (#|waiting order| + i = #|U|)%N
  & sparse_slices G -> forall u, u \in order -> risk (from order u) u <= eps].
apply: ensures_weaken (ensures_times (invariant := invariant) _ _) _.
- by split; rewrite // waiting_nil addn0.
- move=> i order unfinished [once sub count safe]; split=> [|u [next least]] /=.
    have /card_gt0P[v] : (0 < #|waiting order|)%N by rewrite -(ltn_add2r i) count.
    by case/(exists_least (risk (waiting order))) => u; exists u.
  have /setIdP[uU new] := next; split.
  + by rewrite rcons_uniq new.
  + by move=> v; rewrite mem_rcons => /predU1P[->|/sub].
  + by rewrite waiting_rcons -count [in RHS](cardsD1 u) next addnS.
  move=> sparse v; rewrite mem_rcons -cats1 => /predU1P[->|old].
    by rewrite from_next //; apply: safe_node.
  by rewrite from_earlier // safe.
by move=> order [? ? /eqP]; rewrite -[X in _ == X]add0n eqn_add2r cards_eq0 => /eqP.
Qed.

Section Ordered.
Variable order : seq V.

Let bill heads :=
  \sum_(u in U) w u * ((if u \in heads then 1 else 0) + (fines eps G (from order u) u heads)%:R).
Let mean_bill heads W := expected eps W (fun X => bill (heads :|: X)).

Definition kept heads := [set u in U | (u \in heads) || (0 < fines eps G (from order u) u heads)%N].

(* Step 1 of the proof: every slice keeps its half, whatever the coins show. *)
Lemma slice_keeps_half heads v (A := (v |: neighbours G v) :&: U) :
  (#|A :\: kept heads| <= #|A :&: kept heads| + a ^ 3)%N.
Proof.
have [->|[u0 lost0]] := set_0Vmem (A :\: kept heads); first by rewrite cards0.
have [u /setDP[uA lost] earliest] := arg_minnP (index^~ order) lost0.
have /setIP[heard uU] := uA; pose X := (v |: neighbours G v) :&: from order u.
have uX : u \in X by rewrite inE heard inE uU /=.
have slice : X \in slices G (from order u).
  by apply/setD1P; split; [apply/set0Pn; exists u|apply/imsetP; exists v].
have tails : A :\: kept heads \subset X :\: heads.
  apply/subsetP=> z z_lost; have /setDP[/setIP[zv zU]] := z_lost.
  by rewrite inE zU => /norP[zh _]; rewrite inE zh inE zv inE zU earliest.
apply: leq_trans (subset_leq_card tails) _.
move: lost; rewrite inE uU => /norP[_]; rewrite -leqNgt leqn0 cards_eq0 => /eqP/setP/(_ X).
rewrite in_set0 inE slice uX threshold_cube ltr_nat /= => /nandP[]; rewrite -leqNgt => bound.
  by rewrite (leq_trans _ (leq_addl _ _)) // (leq_trans _ bound) // subset_leq_card ?subsetDl.
rewrite -(cardsID heads X) mul2n -addnn leq_add2l in bound.
apply/(leq_trans bound)/(leq_trans _ (leq_addr _ _))/subset_leq_card/subsetP.
by move=> z /setIP[/setIP[zv /setIdP[zU _]] zh]; rewrite inE inE zv zU inE zU zh.
Qed.

(* Step 2: with tossed coins the expected bill is small. *)
Lemma tossed_bill : nonnegative w -> (forall u, u \in U -> risk (from order u) u <= eps) ->
  mean_bill set0 U <= (1 / 2 + 2 * eps) * weight w U.
Proof.
move=> w0 safe; rewrite /mean_bill; under eq_expected do rewrite set0U.
rewrite expected_sum mulr_sumr; apply: ler_sum => u uU.
rewrite expectedZ mulrC ler_wpmul2r // expectedD expected_heads //.
rewrite mulr_natl mulr2n addrA ler_add2l (expected_restrict _ (from_subset order u)).
  exact: safe.
move=> heads; congr _%:R; apply: eq_card => X; rewrite inE [RHS]inE.
by apply: andb_id2l => /slice_subset/setIidPl sub; rewrite /unlucky setIA setIAC sub.
Qed.

(* Step 3: laying the coins does not raise it. *)
Lemma lay_coins : uniq order -> {subset order <= U} ->
  ensures (for_each order set0 (fun u heads =>
      Choose (fun next => (next = heads \/ next = u |: heads) /\
                mean_bill next (from order u :\ u) <= mean_bill heads (from order u))))
    (fun heads => mean_bill heads (waiting order) <= mean_bill set0 U).
Proof.
move=> once sub; pose invariant done heads := mean_bill heads (waiting done) <= mean_bill set0 U.
apply: (ensures_for_each (invariant := invariant)); first by rewrite /invariant waiting_nil.
move=> done u later heads all so_far.
have new : u \notin done by move: once; rewrite all cat_uniq /= => /and3P[_ /norP[]].
rewrite all from_next //; split=> [|next [_ le]]; last first.
  by rewrite /invariant waiting_rcons (le_trans le).
have next : u \in waiting done by rewrite inE new sub // all mem_cat mem_head orbT.
have [le|le] := better_side (bias_ge0 R a) (bias_le_half R a38) (fun X => bill (heads :|: X)) next.
  by exists heads; split; [left|].
exists (u |: heads); split; first by right.
by rewrite {1}/mean_bill; under eq_expected do rewrite -setUA setUCA.
Qed.

Lemma kept_within_bill heads : nonnegative w -> weight w (kept heads) <= mean_bill heads set0.
Proof.
move=> w0; rewrite /mean_bill expected0 setU0 /weight big_set big_mkcondr.
apply: ler_sum => u _; case: (u \in heads) => /=; first by rewrite ler_pemulr // ler_addl ler0n.
by rewrite add0r; case: ifP => fined; rewrite ?mulr_ge0 ?ler0n // ler_pemulr ?ler1n.
Qed.
End Ordered.

(* halving *)
Lemma halving : nonnegative w -> ensures (halve eps G w U) (fun K =>
  [/\ K \subset U,
      forall v (A := (v |: neighbours G v) :&: U), (#|A :\: K| <= #|A :&: K| + a ^ 3)%N
    & sparse_slices G -> weight w K <= (1 / 2 + 2 * eps) * weight w U]).
Proof.
move=> w0; apply: ensures_then safest_first _ => order [once sub none safe].
apply: ensures_then (lay_coins once sub) _ => heads; rewrite none => laid.
split=> [|v|sparse]; [by rewrite setIdE subsetIl|exact: slice_keeps_half|].
apply: le_trans (kept_within_bill order heads w0) (le_trans laid (tossed_bill w0 _)) => u uU.
by apply: (safe sparse); move/setP/(_ u): none; rewrite !inE uU => /negbFE.
Qed.
End Halving.
