(* The statements, each with all its hypotheses. Definitions.v has their words and notation.

   `Theorem name (x : X) ... : P -> Q -> C.` says: for all x ..., if P and Q hold, then C holds.
   R is any ordered field, V any finite set of nodes, and `G u v` says that u and v are adjacent.
   `ensures alg (fun result => C)` says that the algorithm never gets stuck, that it ends, and
   that C holds of every result that it can give.

   No statement speaks of an optimum. Where the book has one, we have a `rival`, which is any
   solution at all, and so may be a lightest one. Running times are not stated.

   `Proof. exact: M.x. Qed.` says that the proof is x in the file M.v. Coq has checked that it
   proves the statement as it stands here. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.

(* The proofs. They are loaded without `Import`, so they cannot redefine a word used below. *)
From Kmcds Require Menger Certificate Spreading Greedy Inflation Spiders Forest GeneralAlgorithm
  FiveNeighbours Skeleton Layers Deficient InflateCores FewRoots Uncrossing Phases PrimalDual
  CoverRoot Levels StrongerProgram Rounding DiskAlgorithm.

From Kmcds Require Import Definitions.

(** * Menger's theorem (chapters 2 and 3) *)

(* Two nodes that are not adjacent have k disjoint paths unless fewer than k nodes separate them. *)
Theorem menger_separators (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> s != t -> ~~ G s t ->
  k <= kappa G U s t <-> (forall Q, separator G U s t Q -> k <= #|Q|).
Proof. exact: Menger.menger_separators. Qed.

(* For adjacent nodes, the edge between them is one more path. *)
Theorem menger_adjacent (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> G s t ->
  let without_st u v := G u v && ([set u; v] != [set s; t]) in
  k + 1 <= kappa G U s t <-> (forall Q, separator without_st U s t Q -> k <= #|Q|).
Proof. exact: Menger.menger_adjacent. Qed.

(* The number of disjoint paths is the least value of a biset that separates s from t. *)
Theorem menger_bisets (V : finType) (G : rel V) (U : {set V}) (k : nat) (s t : V) :
  is_graph G -> s \in U -> t \in U -> s != t ->
  k <= kappa G U s t <->
  (forall A, biset_on U A -> s \in inside A -> t \notin outer A -> k <= value G U A).
Proof. exact: Menger.menger_bisets. Qed.

(* With more than k nodes, to be k-connected is to have k disjoint paths between every two. *)
Theorem whitney (V : finType) (G : rel V) (U : {set V}) (k : nat) :
  is_graph G -> k < #|U| ->
  k_connected k G U <-> subset_connected k G U U.
Proof. exact: Menger.whitney. Qed.

(* The nodes of an accepted certificate are a backbone. *)
Theorem certificate_is_sound (V : finType) (G : rel V) (k m : nat) (order : seq V)
    (dominators : V -> seq V) (paths fans : seq (seq (seq V))) :
  is_graph G -> certificate_accepted k m G order dominators paths fans ->
  backbone k m G [set v in order].
Proof. exact: Certificate.certificate_is_sound. Qed.

(** * Domination (chapters 4 and 5) *)

(* Part 1: if k-dominating terminals have k paths to the root, then so has every node. *)
Theorem lemma_1_rooted (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V) :
  is_graph G -> dominating k G T -> r \in T ->
  rooted_connected k G setT T r -> rooted_connected k G setT setT r.
Proof. exact: Spreading.lemma_1_rooted. Qed.

(* Part 2: if every two of them have k paths, then the graph is k-connected. *)
Theorem lemma_1_subset (V : finType) (G : rel V) (k : nat) (T : {set V}) :
  is_graph G -> 2 <= #|V| -> dominating k G T ->
  subset_connected k G setT T -> k_connected k G setT.
Proof. exact: Spreading.lemma_1_subset. Qed.

(* The greedy set is within H(Delta + m) of every m-dominating set. *)
Theorem greedy_dominating (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (m Delta : nat) (rival : {set V}) :
  is_graph G -> nonnegative w -> (forall v, #|neighbours G v| <= Delta) ->
  dominating m G rival ->
  ensures (greedy_domination m G w) (fun T =>
    dominating m G T /\ (weight w T <= harmonic (Delta + m) * weight w rival)%R).
Proof. exact: Greedy.greedy_dominating. Qed.

(** * General graphs (chapters 7 to 12) *)

(* Deficient bisets with k terminals inside cannot hide in each other's cuts. *)
Theorem lemma_2 (V : finType) (G : rel V) (k : nat) (T : {set V}) (r : V) :
  (forall A, rooted_deficient k G T r A -> k <= #|inside A :&: T|) ->
  independence_free k G T r.
Proof. exact: Inflation.lemma_2. Qed.

(* One round of inflation buys nodes inside every biset that stays deficient, and is cheap. *)
Theorem lemma_3 (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V) (w : V -> R)
    (k Delta : nat) (T rival : {set V}) (r : V) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k -> r \in T ->
  1 <= Delta -> (forall v, v \notin T -> #|neighbours G v| <= Delta) ->
  rooted_connected k G (T :|: rival) T r ->
  let ratio := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  ensures (algorithm_1 ln Delta k G w T r) (fun S =>
    [/\ S \subset ~: T,
        forall A, rooted_biset setT T r A -> k - value G (T :|: S) A <= #|inside A :&: S|,
        (weight w S <= ratio * weight w rival)%R
      & (weight w S <= harmonic (#|T| - 1) * weight w rival)%R]).
Proof. exact: Inflation.lemma_3. Qed.

(* After p rounds the deficient bisets are large. *)
Theorem lemma_4 (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V) (w : V -> R)
    (k m p Delta : nat) (T0 rival : {set V}) (r : V) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m -> r \in T0 ->
  dominating m G T0 ->
  1 <= Delta -> (forall v, v \notin T0 -> #|neighbours G v| <= Delta) ->
  rooted_connected k G (T0 :|: rival) T0 r ->
  let ratio := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  ensures (algorithm_2 ln Delta p k G w T0 r) (fun T =>
    [/\ T0 \subset T,
        (weight w (T :\: T0) <= p%:R * ratio * weight w rival)%R,
        1 <= p -> forall A, rooted_biset T T r A ->
          let l := value G T A in l < k -> m - l + p * (k - l) <= #|inside A|
      & maxn (2 * k - m - 1) 1 <= p -> independence_free k G T r]).
Proof. exact: Inflation.lemma_4. Qed.

(* Spiders solve the rooted problem. *)
Theorem theorem_3 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k : nat)
    (T rival : {set V}) (r : V) :
  is_graph G -> nonnegative w -> r \in T ->
  independence_free k G T r \/ dominating k G T ->
  rooted_connected k G (T :|: rival) T r ->
  ensures (buy_spiders k G w T r) (fun U =>
    [/\ T \subset U, rooted_connected k G U T r
      & (weight w (U :\: T) <= 8 * harmonic k * harmonic (#|T| - 1) * weight w rival)%R]).
Proof. exact: Spiders.theorem_3. Qed.

(* The same, with the size of a dominating subset T0 in the bound. *)
Theorem theorem_3_dominating_subset (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k : nat) (T0 T rival : {set V}) (r : V) :
  is_graph G -> nonnegative w -> r \in T0 -> T0 \subset T -> dominating k G T0 ->
  rooted_connected k G (T :|: rival) T r ->
  ensures (buy_spiders k G w T r) (fun U =>
    [/\ T \subset U, rooted_connected k G U T r
      & (weight w (U :\: T) <= 8 * harmonic k * harmonic (#|T0| - 1) * weight w rival)%R]).
Proof. exact: Spiders.theorem_3_dominating_subset. Qed.

(* New edges on the root's neighbours can replace the root, and a minimal set of them is found. *)
Theorem lemma_5_found (V : finType) (G : rel V) (k : nat) (r : V) :
  is_graph G -> rooted_connected k G setT setT r -> k < #|setT :\ r| ->
  ensures (find_forest k G (setT :\ r) (neighbours G r))
          (minimal_completion k G (setT :\ r) (neighbours G r)).
Proof. exact: Forest.lemma_5_found. Qed.

(* Every such minimal set is a forest. *)
Theorem lemma_5_forest (V : finType) (G : rel V) (k : nat) (r : V) (J : {set {set V}}) :
  is_graph G -> rooted_connected k G setT setT r ->
  minimal_completion k G (setT :\ r) (neighbours G r) J -> forest J.
Proof. exact: Forest.lemma_5_forest. Qed.

(* Dominating terminals are made k-connected, with any number p of rounds of inflation. *)
Theorem theorem_2_general (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m p Delta : nat) (T rival : {set V}) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m ->
  1 <= Delta -> (forall v, #|neighbours G v| <= Delta) ->
  k_connected k G setT -> dominating m G T ->
  subset_connected k G (T :|: rival) T ->
  let inflation := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  let ratio := (p%:R * inflation + 8 * harmonic k * harmonic #|T| + (k - 1)%:R)%R in
  ensures (algorithm_3 ln Delta p k G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <= ratio * weight w rival)%R]).
Proof. exact: GeneralAlgorithm.theorem_2_general. Qed.

(* A backbone in any graph, with the paper's number p of rounds. *)
Theorem theorem_1_general (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m Delta : nat) (rival : {set V}) :
  like_a_logarithm ln -> is_graph G -> nonnegative w -> 1 <= k <= m ->
  1 <= Delta -> (forall v, #|neighbours G v| <= Delta) ->
  backbone k m G rival ->
  let p := maxn (2 * k - m - 1) 1 in
  let inflation := (1 + ln (10 * k ^ 2 * Delta)%:R)%R in
  let ratio := (harmonic (Delta + m) + p%:R * inflation
                + 8 * harmonic k * harmonic #|V| + (k - 1)%:R)%R in
  ensures (T <- greedy_domination m G w ;; algorithm_3 ln Delta p k G w T) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof. exact: GeneralAlgorithm.theorem_1_general. Qed.

(* The same with p = 0 rounds, so that `ln` plays no part and may be any function. *)
Theorem no_inflation (R : realFieldType) (ln : R -> R) (V : finType) (G : rel V)
    (w : V -> R) (k m Delta : nat) (rival : {set V}) :
  is_graph G -> nonnegative w -> 1 <= k <= m -> (forall v, #|neighbours G v| <= Delta) ->
  backbone k m G rival ->
  let ratio := (harmonic (Delta + m) + 8 * harmonic k * harmonic #|V| + (k - 1)%:R)%R in
  ensures (T <- greedy_domination m G w ;; algorithm_3 ln Delta 0 k G w T) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof. exact: GeneralAlgorithm.no_inflation. Qed.

(** * Unit-disk graphs (chapters 13 to 21) *)

(* Points in the plane meet the one geometric hypothesis of most statements below. *)
Theorem five_neighbours (R : realFieldType) (V : finType) (G : rel V)
    (x y : V -> R) (radius : R) :
  unit_disk G x y radius -> is_graph G /\ at_most_five_independent_neighbours G.
Proof. exact: FiveNeighbours.five_neighbours. Qed.

(* A k-connected unit-disk graph has a k-connected spanning subgraph H of degree at most 5k. *)
Theorem theorem_4 (R : realFieldType) (V : finType) (G : rel V) (x y : V -> R) (radius : R)
    (k : nat) :
  unit_disk G x y radius -> k_connected k G setT ->
  exists H : rel V,
    [/\ is_graph H, forall u v, H u v -> G u v, k_connected k H setT
      & forall v, #|neighbours H v| <= 5 * k].
Proof. exact: Skeleton.theorem_4. Qed.

(* The layers dominate, and on unit disks they have at most six times the fewest nodes. *)
Theorem layers_dominate (V : finType) (G : rel V) (m : nat) (rival : {set V}) :
  is_graph G -> dominating m G rival ->
  ensures (layers m G) (fun D =>
    dominating m G D /\ (at_most_five_independent_neighbours G -> #|D| <= 6 * #|rival|)).
Proof. exact: Layers.layers_dominate. Qed.

(* To raise the connectivity by one is to cover the deficient bisets. *)
Theorem lemma_7 (V : finType) (G : rel V) (l m : nat) (T S : {set V}) :
  is_graph G -> l < m -> dominating m G T -> k_connected l G T -> l + 2 <= #|T| ->
  S \subset ~: T ->
  k_connected (l + 1) G (T :|: S) <-> covers G T S (deficient l G T).
Proof. exact: Deficient.lemma_7. Qed.

(* The greedy cover of the cores is cheap. *)
Theorem lemma_8 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat)
    (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> k_connected l G T -> k_connected k G (T :|: rival) ->
  ensures (cover_cores l G w T) (fun S =>
    [/\ S \subset ~: T, covers G T S (cores (deficient l G T))
      & (weight w S <= harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R]).
Proof. exact: InflateCores.lemma_8. Qed.

(* After p such covers the deficient bisets are large. *)
Theorem corollary_1 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k l m p : nat) (T0 rival : {set V}) :
  is_graph G -> nonnegative w -> l < k <= m -> 1 <= p ->
  dominating m G T0 -> k_connected l G T0 -> k_connected k G (T0 :|: rival) ->
  ensures (inflate_cores p l G w T0) (fun T =>
    [/\ T0 \subset T,
        forall A, A \in deficient l G T -> m - l + p <= #|inside A :&: T|
      & at_most_five_independent_neighbours G ->
        (weight w (T :\: T0)
           <= p%:R * harmonic ((l + 1) * maxn l 5) * weight w rival / (k - l)%:R)%R]).
Proof. exact: InflateCores.corollary_1. Qed.

(* A bought node is in no small cut, so it will do as the only root. *)
Theorem one_root (V : finType) (G : rel V) (l m : nat) (T T' : {set V}) (r : V) :
  is_graph G -> l < m -> dominating m G T -> k_connected l G T ->
  (exists Q, is_cut G T Q /\ #|Q| = l) -> T \subset T' -> r \in T' :\: T ->
  (forall Q, is_cut G T' Q -> #|Q| <= l -> r \notin Q) /\
  (forall S, covers G T' S (deficient_for l G T' r) -> k_connected (l + 1) G (T' :|: S)).
Proof. exact: Deficient.one_root. Qed.

(* No minimum cut holds all the greedy roots N. The least a and b are the book's two ceilings. *)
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
Proof. exact: FewRoots.theorem_5. Qed.

(* The deficient bisets of one root uncross. *)
Theorem lemma_9 (V : finType) (G : rel V) (l : nat) (T : {set V}) (r : V) :
  is_graph G -> k_connected l G T -> r \in T ->
  [/\ intersecting T (deficient_for l G T r), intersecting T (root_family l G T r)
    & co_crossing T (root_family l G T r)].
Proof. exact: Uncrossing.lemma_9. Qed.

(* The phases need few families, whatever is bought to bridge them. *)
Theorem theorem_6 (V : finType) (G : rel V) (l m q : nat) (T : {set V}) (r : V) :
  is_graph G -> k_connected (l + 1) G setT -> l < m -> dominating m G T ->
  k_connected l G T -> r \in T ->
  1 <= q -> (forall C, C \in cores (root_family l G T r) -> q <= #|inside C|) ->
  let any_bridge T F := Choose (fun S : {set V} => S \subset ~: T /\ bridges G T S F) in
  ensures (phases any_bridge l G T r) (fun '(U, families) =>
    [/\ size families <= 5 * (l %/ q) + 1,
        forall T' F, (T', F) \in families ->
          [/\ F \subset root_family l G T' r, intersecting T' F & uncrossable F]
      & covers G T (U :\: T) (deficient_for l G T r)]).
Proof. exact: Phases.theorem_6. Qed.

(* The primal-dual method pays at most 15 times its duals, which are a lower bound. *)
Theorem theorem_7 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l : nat)
    (T rival : {set V}) (r : V) (F : {set biset V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> dominating k G T -> k_connected l G T -> r \in T ->
  F \subset root_family l G T r -> intersecting T F -> uncrossable F ->
  k_connected k G (T :|: rival) ->
  ensures (primal_dual G w T F) (fun '(Z, duals) =>
    [/\ Z \subset ~: T, bridges G T Z F,
        (weight w Z <= 15 * \sum_A duals A)%R
      & (\sum_A duals A <= weight w rival / (k - l)%:R)%R]).
Proof. exact: PrimalDual.theorem_7. Qed.

(* The phases, with the primal-dual method, cover the deficient bisets of one root. *)
Theorem corollary_2 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l q : nat)
    (T rival : {set V}) (r : V) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k -> dominating k G T -> k_connected l G T -> r \in T ->
  1 <= q -> (forall A, A \in deficient_for l G T r -> q <= #|inside A :&: T|) ->
  k_connected k G (T :|: rival) ->
  let share := (weight w rival / (k - l)%:R)%R in
  ensures (cover_root l G w T r) (fun U =>
    [/\ T \subset U, covers G T (U :\: T) (deficient_for l G T r),
        (weight w (U :\: T) <= 15 * (5 * (l %/ q) + 1)%:R * share)%R
      & (weight w (U :\: T) <= 75 * (q + l)%:R / q%:R * share)%R]).
Proof. exact: CoverRoot.corollary_2. Qed.

(* One level raises the connectivity from l to l + 1. *)
Theorem lemma_6 (R : realFieldType) (V : finType) (G : rel V) (w : V -> R) (k l m p : nat)
    (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  l < k <= m -> 1 <= p -> dominating m G T -> k_connected l G T ->
  k_connected k G (T :|: rival) ->
  let c := (p%:R * harmonic (5 * k ^ 2) + 75 * l%:R / (m + p - l)%:R + 15)%R in
  ensures (algorithm_4 p l G w T) (fun U =>
    [/\ T \subset U, k_connected (l + 1) G U
      & (weight w (U :\: T) <= c * weight w rival / (k - l)%:R)%R]).
Proof. exact: Levels.lemma_6. Qed.

(* All the levels. mu is any number that is at least the smaller of m/(m - k + 1) and sqrt k. *)
Theorem theorem_2_disks (R : realFieldType) (V : finType) (G : rel V) (w : V -> R)
    (k m : nat) (mu : R) (T rival : {set V}) :
  is_graph G -> at_most_five_independent_neighbours G -> nonnegative w ->
  1 <= k <= m -> dominating m G T -> k_connected k G (T :|: rival) ->
  (m%:R / (m - k + 1)%:R <= mu \/ (0 <= mu /\ k%:R <= mu ^+ 2))%R ->
  let ratio := (harmonic k * (2 * mu * harmonic (5 * k ^ 2) + 75 * mu + 15))%R in
  ensures (raise_levels k m G w T) (fun U =>
    [/\ T \subset U, k_connected k G U & (weight w (U :\: T) <= ratio * weight w rival)%R]).
Proof. exact: Levels.theorem_2_disks. Qed.

(* Every m-dominating set is a solution of the stronger program. *)
Theorem weighted_domination_relaxation (R : realFieldType) (V : finType) (G : rel V) (m : nat)
    (D : {set V}) :
  dominating m G D -> stronger_program m G (fun v => if v \in D then 1 else 0 : R)%R.
Proof. exact: StrongerProgram.weighted_domination_relaxation. Qed.

(* Rounding a solution dominates in any graph, and on unit disks loses a factor of 2^21. *)
Theorem weighted_domination_rounding (R : realFieldType) (V : finType) (G : rel V)
    (w fraction : V -> R) (m : nat) :
  is_graph G -> nonnegative w -> stronger_program m G fraction ->
  ensures (round_fractions G w fraction) (fun D =>
    dominating m G D /\
    forall (x y : V -> R) radius, unit_disk G x y radius ->
      (weight w D <= 2 ^+ 21 * \sum_v w v * fraction v)%R).
Proof. exact: Rounding.weighted_domination_rounding. Qed.

(* The book's algorithm for a backbone on unit disks, with mu as in theorem_2_disks. *)
Theorem theorem_1_disks (R : realFieldType) (V : finType) (G : rel V) (x y w : V -> R)
    (radius mu : R) (k m : nat) (rival : {set V}) :
  unit_disk G x y radius -> nonnegative w -> 1 <= k <= m -> backbone k m G rival ->
  (m%:R / (m - k + 1)%:R <= mu \/ (0 <= mu /\ k%:R <= mu ^+ 2))%R ->
  let domination := (if [forall u, forall v, w u == w v] then 6 else 2 ^+ 21)%R in
  let ratio := (domination + harmonic k * (2 * mu * harmonic (5 * k ^ 2) + 75 * mu + 15))%R in
  ensures (unit_disk_algorithm k m G w) (fun U =>
    backbone k m G U /\ (weight w U <= ratio * weight w rival)%R).
Proof. exact: DiskAlgorithm.theorem_1_disks. Qed.
