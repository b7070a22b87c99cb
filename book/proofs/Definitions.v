(* The definitions. This file and Statements.v are all that a sceptic must read. The book's
   appendix "Reading the formal statements" has worked examples. Here is a key to the notation.

   Types       x : X                          x is an X. In curly brackets, it is left unwritten.
               nat,  bool and Prop            the natural numbers from 0; claims
               {set V},  seq V,  X * Y        the subsets of V, the lists of nodes, the pairs
               X -> Y,  rel V                 the functions from X to Y, the relations on V
   Functions   f x y,  f x                    f(x, y), and the function that maps y to it
               fun x => e                     the function that maps x to e
               let x := a in e                e, with x short for a
               match x with ... end           cases by the form of x; also `if x is ... then`
               p.1,  p.2,  '(a, b),  _        the parts of a pair; names for them; no name
   Logic       /\  \/  ->  <->                and, or, implies, if and only if
               &&  ||  ==>  ~~  ==  !=        and, or, implies, not, equals, differs
               [&& P, Q & R],  [/\ P, Q & R]  all of these
               [|| P, Q | R]                  one of these at least
               forall x, P;  exists x, P      as usual, also in square brackets and with `x in A`
   Sets        x \in A,  x \notin A           as usual
               A \subset B,  A \proper B      subset, proper subset
               A :|: B,  A :&: B,  A :\: B    union, intersection, difference
               x |: A,  A :\ x,  ~: A         A with x added, A with x removed, the complement
               set0,  setT,  #|A|             the empty set, all the nodes, the size of A
               [set x],  [set u; v]           {x}, {u, v}
               [set x | P],  [set x in A | P] the x, or the x in A, for which P holds
               [set f x | x in A & P]         the values f x for those x; also with two variables
               minset P X,  maxset P X        X is minimal, or maximal, among the sets with P
   Lists       [::],  [:: a; b],  s ++ t      the empty list, the list a, b, two lists joined
               x :: s,  rcons s x             s with x put first, s with x put last
               enum A,  [set x in s]          a set as a list, a list as a set
               [seq f x | x <- s]             the list of the f x; also with `x in A`
               [seq x <- s | P]               the list of the items with P
               has P s,  all P s,  count P s  some item has P, all do, the number that do
               size s,  uniq s,  index x s    the length, no item repeats, the position of x
               last x s,  rev s               the last item, or x if there is none; s reversed
               permutations s                 the list of all the orderings of s
               iota a n                       the n numbers a, a + 1, ...
   Numbers     a - b,  a %/ b,  a ^ n         in nat: max(a - b, 0), a/b rounded down, a power
               a / b,  a ^+ n                 in R: a quotient, which is 0 if b is; a power
               n%:R                           the natural number n as an element of R
               (...)%R,  (...)%N              the arithmetic inside is that of R, or that of nat
               maxn,  Num.max,  Num.min       the larger in nat; the larger or smaller in R
               \sum_(x in A),  \sum_(x | P)   sums; \sum_x is over every x of the type
               \max_,  \bigcup_               likewise; the empty maximum is 0

   Arithmetic is that of nat unless marked. Exponents, and the n of n%:R and of `harmonic n`, always
   are. The marks %:R, .1 and .2 bind most tightly, so `ln n%:R` is ln(n). Next comes applying a
   function. Of the operations on sets, ~: binds first and :|: last. Then ~~, && and ||, in turn.
   `forall`, `exists`, `fun` and `let` reach as far to the right as they can. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.

Section Book.
(* V is any finite set, the nodes. R is any ordered field, such as the rationals or the reals. *)
Context {V : finType} {R : realFieldType}.

(* A biset is the pair of its inside and its outer set. Any pair of sets has this type;
   `biset_on`, below, says that the first lies within the second. *)
Local Notation biset := ({set V} * {set V})%type.

(* These letters always have these types. `G u v` says that u and v are adjacent. *)
Implicit Types (G : rel V) (r s t u v : V) (k l m p q : nat) (w : V -> R).
Implicit Types (D N P Q S T U W X Z : {set V}) (A B C : biset) (F : {set biset}).

(** * Graphs and backbones (chapters 1, 2 and 4) *)

Definition is_graph G := (forall u v, G u v = G v u) /\ (forall v, ~~ G v v).

Definition neighbours G v := [set u | G v u].
Definition Gamma G X := [set v | (v \notin X) && [exists u in X, G u v]].

(* The induced graph G[U]. Where the book has G[U], the definitions below take G and U. *)
Definition induced G U : rel V := fun u v => [&& u \in U, v \in U & G u v].

(* The library's `connect` says that some walk leads from u to v. *)
Definition connected G U := [forall u in U, forall v in U, connect (induced G U) u v].
Definition is_cut G U Q := (Q \subset U) && ~~ connected G (U :\: Q).

(* Every graph is 0-connected, and a single node is 1-connected. *)
Definition k_connected k G U :=
  [|| k < #|U|, k == 0 | (k == 1) && (#|U| == 1)] && [forall Q, is_cut G U Q ==> (k <= #|Q|)].

Definition dominating m G T := [forall v, (v \notin T) ==> (m <= #|neighbours G v :&: T|)].
Definition backbone k m G S := dominating m G S && k_connected k G S.

(* X, in some order, is the list of the inner nodes of a path from s to t in G[U].
   The library's `path e s list` says that s, followed by the list, is a walk in the graph e. *)
Definition inner_nodes G U s t X :=
  [&& s \notin X, t \notin X
    & has (fun order => path (induced G U) s (rcons order t)) (permutations (enum X))].

(* The largest number of internally disjoint paths from s to t in G[U]. A path is known by its
   set of inner nodes, so the edge st counts once, as the empty set. *)
Definition kappa G U s t :=
  \max_(paths : {set {set V}} |
          [forall X in paths, inner_nodes G U s t X] &&
          [forall X in paths, forall Z in paths, (X != Z) ==> (X :&: Z == set0)]) #|paths|.

(* G[U] is k-(T,r)-connected, and G[U] is k-T-connected. *)
Definition rooted_connected k G U T r := [forall t in T :\ r, k <= kappa G U t r].
Definition subset_connected k G U T := [forall r in T, rooted_connected k G U T r].

(* Q separates s from t in G[U]. *)
Definition separator G U s t Q :=
  [&& s \notin Q, t \notin Q & ~~ connect (induced G (U :\: Q)) s t].

(* A set J of edges, each a set of two nodes, added to G. *)
Definition add_edges G (J : {set {set V}}) : rel V :=
  fun u v => G u v || (u != v) && ([set u; v] \in J).
Definition missing_edges G N := [set [set u; v] | u in N, v in N & (u != v) && ~~ G u v].

(* No list of three or more different nodes closes up to a cycle of J. *)
Definition forest (J : {set {set V}}) := forall nodes : seq V,
  uniq nodes -> 3 <= size nodes -> ~~ cycle (fun u v => [set u; v] \in J) nodes.

(** * Bisets (chapter 3) *)

Definition inside A := A.1.
Definition outer A := A.2.
Definition cut A := outer A :\: inside A.
Definition biset_on U A := (inside A \subset outer A) && (outer A \subset U).

Definition meet A B := (inside A :&: inside B, outer A :&: outer B).
Definition join A B := (inside A :|: inside B, outer A :|: outer B).
Definition minus A B := (inside A :\: outer B, outer A :\: inside B).
Definition contained A B := (inside A \subset inside B) && (outer A \subset outer B).

(* The cores of a family are its minimal members. *)
Definition cores F := [set A in F | [forall B in F, contained B A ==> (B == A)]].

(* The edges of G[U] that cover A, each as the pair of its inside end and its outside end. *)
Definition covering_edges G U A :=
  [set e | [&& induced G U e.1 e.2, e.1 \in inside A & e.2 \notin outer A]].
Definition value G U A := #|cut A| + #|covering_edges G U A|.

(** * The bisets of the rooted problem (chapter 7) *)

(* A (T,r)-biset on U has a terminal inside and the root outside. *)
Definition rooted_biset U T r A := [&& biset_on U A, inside A :&: T != set0 & r \notin outer A].
Definition clean G U r A := [forall e in covering_edges G U A, e.2 == r].
Definition rooted_deficient k G T r A := rooted_biset T T r A && (value G T A < k).

(* No deficient biset has all its inside terminals in the cut of another. *)
Definition independence_free k G T r := forall A B,
  rooted_deficient k G T r A -> rooted_deficient k G T r B -> ~~ (inside A :&: T \subset cut B).

(** * Deficient bisets at the level l (chapters 14 and 17) *)

(* The book's D_T, D_(T,r) and D_r. The cut is exactly the l terminals next to the inside. *)
Definition deficient l G T :=
  [set A | [&& biset_on setT A, inside A :&: T != set0, T :\: outer A != set0,
               Gamma G (inside A) :&: T == cut A & #|cut A| == l]].
Definition deficient_for l G T r := [set A in deficient l G T | r \notin outer A].
Definition root_family l G T r := [set A in deficient_for l G T r | outer A \subset T].

(* Chapter 14 says that such a node v covers A. *)
Definition touches G T v A := v \in Gamma G (inside A) :\: T.
Definition covers G T S F := [forall A in F, exists v in S, touches G T v A].

Definition bridges_biset G T S A :=
  [exists s in inside A, exists t in T :\: outer A,
     connect (induced G ((T :|: S) :\: cut A)) s t].
Definition bridges G T S F := [forall A in F, bridges_biset G T S A].

Definition intersecting T F := forall A B, A \in F -> B \in F ->
  inside (meet A B) :&: T != set0 -> meet A B \in F /\ join A B \in F.
Definition co_crossing T F := forall A B, A \in F -> B \in F ->
  inside (minus A B) :&: T != set0 -> inside (minus B A) :&: T != set0 ->
  minus A B \in F /\ minus B A \in F.
Definition uncrossable F := forall A B, A \in F -> B \in F ->
  (meet A B \in F /\ join A B \in F) \/ (minus A B \in F /\ minus B A \in F).

(** * Geometry (chapter 13) *)

(* Node v stands at the point (x v, y v). Two nodes may stand at the same point. *)
Definition unit_disk G (x y : V -> R) (radius : R) :=
  (0 < radius)%R /\ forall u v,
  G u v = ((u != v) && ((x u - x v) ^+ 2 + (y u - y v) ^+ 2 <= radius ^+ 2)%R).

Definition independent G X := [forall u in X, forall v in X, ~~ G u v].
Definition at_most_five_independent_neighbours G :=
  forall v X, X \subset neighbours G v -> independent G X -> #|X| <= 5.

(** * Weights and constants *)

Definition nonnegative w := forall v, (0 <= w v)%R.
Definition weight w S := (\sum_(v in S) w v)%R.
Definition harmonic (n : nat) : R := (\sum_(1 <= i < n.+1) 1 / i%:R)%R.  (* n.+1 is n + 1 *)

(* An ordered field need not have a logarithm. A bound with `ln` is proved for every function
   with these two properties, and the natural logarithm on the reals has them. *)
Definition like_a_logarithm (ln : R -> R) :=
  (ln 1 = 0 /\ forall a b, 1 <= a <= b -> (b - a) / b <= ln b - ln a)%R.

(** * The certificate (chapter 2): `check_certificate`, clause by clause

    `order` lists the backbone. `paths` has an entry for each pair among its first k nodes: k walks
    between them, unless they are adjacent. `fans` has an entry for each later node: k walks to
    earlier nodes. The walks of an entry stay in the backbone, and repeat only `shared` nodes.

    Of a list, `take k` is the first k items and `drop k` the rest; `behead` is all but the `head`,
    and `undup` drops repeats. `flatten` joins a list of lists. `all2 P` says that two lists are
    equally long, and that P holds of their first items, of their second items, and so on. *)

Fixpoint pairs_of (nodes : seq V) : seq (V * V) :=
  if nodes is u :: later then [seq (u, v) | v <- later] ++ pairs_of later else [::].

Definition disjoint_walks k G (order : seq V) s (shared : seq V) (walks : seq (seq V)) :=
  [&& k <= size walks,
      all (fun walk => [&& 1 < size walk, head s walk == s
                         & path (fun u v => (v \in order) && G u v) s (behead walk)]) walks
    & uniq [seq v <- flatten walks | v \notin shared]].

Definition certificate_accepted k m G (order : seq V) (dominators : V -> seq V)
    (paths fans : seq (seq (seq V))) :=
  let dominated v := m <= count (fun u => (u \in order) && G u v) (undup (dominators v)) in
  let linked '(u, v) walks := G u v ||
    disjoint_walks k G order u [:: u; v] walks && all (fun walk => last u walk == v) walks in
  let fanned v walks := disjoint_walks k G order v [:: v] walks &&
    all (fun walk => index (last v walk) order < index v order) walks in
  [&& uniq order, (k < size order) || (k == 1) && (size order == 1),
      [forall v, (v \in order) || dominated v],
      all2 linked (pairs_of (take k order)) paths & all2 fanned (drop k order) fans].

End Book.

Notation biset V := ({set V} * {set V})%type.

(** * What an algorithm is

    An algorithm is given by the rule that its steps obey. Where the book breaks a tie, or
    leaves a choice open, the rule allows every choice. There are four ways to make one.

      Return x             The result is x. This does not leave a loop.
      Choose P             The result is any x for which P x holds.
      x <- a ;; b          Do a, call its result x, and then do b. Also written with `Then`.
      While s test round   Start in the state s. While the test holds of the state, replace the
                           state by the result of a round. The result is the last state.

    Nothing is overwritten: a name that is introduced again hides its older meaning. *)

Inductive algorithm : Type -> Type :=
| Return {X} (result : X) : algorithm X
| Choose {X} (allowed : X -> Prop) : algorithm X
| Then {X Y} (first : algorithm X) (rest : X -> algorithm Y) : algorithm Y
| While {X} (start : X) (unfinished : X -> bool) (round : X -> algorithm X) : algorithm X.

Notation "x <- first ;; rest" := (Then first (fun x => rest))
  (at level 100, first at next level, right associativity).

(* `ensures alg goal` says that the algorithm never gets stuck, that it ends, and that every result
   meets the goal. It is defined by cases. Return: the result meets the goal. Choose: some choice is
   allowed, and each meets the goal. Then: after any result of the first part, the rest ensures
   the goal. While: for some n, every run stops within n tests, in a state that meets the goal.
   Here `iter n f x` applies f to x, n times. *)
Fixpoint ensures {X} (alg : algorithm X) : (X -> Prop) -> Prop :=
  match alg with
  | Return _ result => fun goal => goal result
  | Choose _ allowed => fun goal => (exists x, allowed x) /\ (forall x, allowed x -> goal x)
  | Then _ _ first rest => fun goal => ensures first (fun x => ensures (rest x) goal)
  | While _ start unfinished round => fun goal => exists n,
      iter n (fun later x => if unfinished x then ensures (round x) later else goal x)
             (fun _ => False) start
  end.

(* One step for each item of a list. Each step starts from the result of the one before. *)
Fixpoint for_each {I X} (items : seq I) (start : X) (step : I -> X -> algorithm X) :=
  if items is item :: later then x <- step item start ;; for_each later x step
  else Return start.
Definition times {X} (n : nat) (start : X) (step : X -> algorithm X) :=
  for_each (iota 0 n) start (fun _ => step).

(* Any list that has each of the items once. *)
Definition any_order {I : finType} (items : {set I}) :=
  Choose (fun order => perm_eq order (enum items)).

Section Algorithms.
Context {V : finType} {R : realFieldType}.
Implicit Types (G : rel V) (c r s t u v y z : V) (k l m p q : nat) (w : V -> R).
Implicit Types (D N P Q S T U W X Z : {set V}) (A B C : biset V) (F : {set biset V}).

(** * Greedy picks (chapter 5) *)

(* While unfinished, add a node of positive gain and of least weight per gain. *)
Definition greedy w S (unfinished : {set V} -> bool) (gain : {set V} -> V -> R) :=
  While S unfinished (fun S =>
    v <- Choose (fun v => 0 < gain S v /\
                   forall u, 0 < gain S u -> w v / gain S v <= w u / gain S u)%R ;;
    Return (v |: S)).

Definition demand m G S v := if v \in S then 0 else m - #|neighbours G v :&: S|.
Definition greedy_domination m G w :=
  greedy w set0 (fun S => [exists v, 0 < demand m G S v]) (fun S v =>
    if v \in S then 0%R
    else (demand m G S v + #|[set u in neighbours G v | 0 < demand m G S u]|)%N%:R%R).

Definition lightest_other_node w U :=
  v <- Choose (fun v => v \notin U /\ forall u, u \notin U -> (w v <= w u)%R) ;;
  Return (v |: U).

(** * Inflation (chapters 8 and 9) *)

Definition centred G T r : rel V := fun u v =>
  [|| G u v && ((u \in T) || (v \in T)), (u == r) && (v \notin T) | (v == r) && (u \notin T)].

(* The paths that t lacks in the centred graph once S is bought, and the terminals that v helps. *)
Definition lack k G T r S t := k - kappa (centred G T r) (T :|: S) t r.
Definition helped k G T r S v := [set t in T :\ r | lack k G T r (v |: S) t < lack k G T r S t].

Definition plain_rule k G w T r :=
  greedy w set0 (fun S => [exists t in T :\ r, 0 < lack k G T r S t])
                (fun S v => #|helped k G T r S v|%:R%R).

Definition light w T (theta : R) := [set v in ~: T | (w v <= theta)%R].
Definition short k G T r S A :=
  [&& rooted_biset T T r A, clean G T r A & value G T A + #|Gamma G (inside A) :&: S| < k].

(* For each scale theta, in increasing order and without repeats, the watchers Z take turns. One
   stays if it is the only watcher inside some short biset. If not, it retires, worth theta. *)
Definition worths k G w T r :=
  let scales := sort <=%R (undup (0%R :: [seq w v | v in ~: T])) in
  for_each scales (T :\ r, fun _ => 0%R) (fun theta state =>
    turns <- any_order state.1 ;;
    for_each turns state (fun z '(Z, worth) =>
      if [exists A, short k G T r (light w T theta) A && (inside A :&: Z == [set z])]
      then Return (Z, worth)
      else Return (Z :\ z, fun t => if t == z then theta else worth t))).

Definition rule_by_scales k G w T r :=
  state <- worths k G w T r ;;
  let worth := state.2 in
  greedy w (light w T 0) (fun S => 0 < \sum_(t in T :\ r) worth t * (lack k G T r S t)%:R)%R
                         (fun S v => weight worth (helped k G T r S v)).

(* Delta bounds the degrees of the non-terminals. The result is the set of the nodes bought. *)
Definition algorithm_1 (ln : R -> R) (Delta : nat) k G w T r :=
  S <- plain_rule k G w T r ;;
  if (harmonic (\max_v #|helped k G T r set0 v|) <= 1 + ln (10 * k ^ 2 * Delta)%:R)%R
  then Return S else rule_by_scales k G w T r.

(* The largest degree of a node for sale may fall, so a round may use a smaller bound d.
   The result is the set of the nodes owned: the terminals and all the nodes bought. *)
Definition algorithm_2 (ln : R -> R) (Delta : nat) p k G w T r :=
  times p T (fun T =>
    d <- Choose (fun d => 1 <= d <= Delta /\ forall v, v \notin T -> #|neighbours G v| <= d) ;;
    S <- algorithm_1 ln d k G w T r ;;
    Return (T :|: S)).

(** * Spiders (chapter 10)

    The book finds escapes and legs as paths in a residual network. Here each is the set P of
    the nodes for sale on it, and is known by what it achieves. A core is named by its
    representative c, and Z is the set of all the representatives. U is the set of nodes owned. *)

(* The fewest paths that a terminal has to the root in G[U], or k if that is less. *)
Definition level k G U T r := \big[minn/k]_(t in T :\ r) kappa G U t r.
Definition tight l G U T r :=
  [set A | [&& rooted_biset U T r A, clean G U r A & value G U A == l]].

(* In G[W], every trap for the source c and the anchors Z has a value above l. *)
Definition opened l G W r Z c := forall A,
  biset_on W A -> c \in inside A -> r \notin outer A -> clean G W r A ->
  inside A :&: Z = set0 -> l < value G W A.

Definition escape l G U r Z c P := P \subset ~: U /\ opened l G (U :|: P) r (Z :\ c) c.
Definition leg l G U r Z y c P :=
  P \subset ~: U :\ y /\ opened l G (y |: (U :|: P)) r (y |: (Z :\ c)) c.

(* A spider is a triple: the cores that it uses, the nodes that it buys, and its weight. *)
Record spider := Spider { uses : {set V}; buys : {set V}; cost : R }.
Definition density (sp : spider) := (cost sp / #|uses sp|%:R)%R.

(* One escape, or a head y with a leg from each of two or more cores. *)
Definition is_spider w U (is_escape : V -> {set V} -> Prop) (is_leg : V -> V -> {set V} -> Prop)
    (sp : spider) :=
  (exists c P, is_escape c P /\ sp = Spider [set c] P (weight w P)) \/
  (exists y X (legs : V -> {set V}),
     [/\ y \notin U, 2 <= #|X|, forall c, c \in X -> is_leg y c (legs c)
       & sp = Spider X (y |: \bigcup_(c in X) legs c)
                        (w y + \sum_(c in X) weight w (legs c))%R]).

(* A search stops at the lightest escape, so it is sure to find only the lighter legs.
   The spider chosen must be at least as good as every spider with such legs. *)
Definition best_spider l G w U r Z (unused : {set V}) (sp : spider) :=
  let is_escape := escape l G U r Z in
  let is_leg := leg l G U r Z in
  let found y c P := is_leg y c P /\ forall Q, is_escape c Q -> (weight w P < weight w Q)%R in
  [/\ is_spider w U is_escape is_leg sp, uses sp \subset unused
    & forall other, is_spider w U is_escape found other -> uses other \subset unused ->
        (density sp <= density other)%R].

Definition representatives T F Z :=
  Z \subset T :&: \bigcup_(C in F) inside C /\ forall C, C \in F -> #|inside C :&: Z| = 1.

(* A round buys best spiders until half of the cores are used. The result is the nodes owned. *)
Definition buy_spiders k G w T r :=
  While T (fun U => level k G U T r < k) (fun U =>
    let l := level k G U T r in
    Z <- Choose (representatives T (cores (tight l G U T r))) ;;
    state <- While (Z, U) (fun '(unused, _) => #|Z| < 2 * #|unused|) (fun '(unused, owned) =>
      sp <- Choose (best_spider l G w U r Z unused) ;;
      Return (unused :\: uses sp, owned :|: buys sp)) ;;
    Return state.2).

(** * Removing the root (chapter 11)

    R is our field, so the book's set R is called N, here and in chapter 16. *)

(* J is a set of new edges on N that makes G[U] k-connected, and no proper subset of J does. *)
Definition minimal_completion k G U N (J : {set {set V}}) :=
  [/\ J \subset missing_edges G N, k_connected k (add_edges G J) U
    & forall K : {set {set V}}, K \proper J -> ~~ k_connected k (add_edges G K) U].

Definition find_forest k G U N :=
  edges <- any_order (missing_edges G N) ;;
  for_each edges (missing_edges G N) (fun e J =>
    Return (if subset_connected k (add_edges G (J :\ e)) U e then J :\ e else J)).

(* A lightest set of further nodes that gives the two ends of e their k disjoint paths. *)
Definition lightest_paths k G w U (e : {set V}) P :=
  let enough P := P \subset ~: U /\ subset_connected k G (U :|: P) e in
  enough P /\ forall Q, enough Q -> (weight w P <= weight w Q)%R.

(** * Covering the cores (chapter 15) *)

(* The result is the set of the nodes bought. *)
Definition cover_cores l G w T :=
  let uncovered S := [set C in cores (deficient l G T) | ~~ [exists v in S, touches G T v C]] in
  greedy w set0 (fun S => uncovered S != set0)
                (fun S v => #|[set C in uncovered S | touches G T v C]|%:R%R).

(* The result is the set of the nodes owned. *)
Definition inflate_cores p l G w T :=
  times p T (fun T => S <- cover_cores l G w T ;; Return (T :|: S)).

(** * Few roots (chapter 16) *)

Definition fragment l G T X :=
  [&& X \subset T, X != set0, T :\: (X :|: Gamma G X) != set0 & #|Gamma G X :&: T| == l].
Definition unseen l G T N X :=
  [&& fragment l G T X, 2 * #|X| <= #|T| - l & N \subset Gamma G X :&: T].

(* The book's nu(N). Among the small fragments unseen by the roots N, it counts the minimal ones. *)
Definition small_cores l G T N := #|[set X | minset (unseen l G T N) X]|.

Definition greedy_roots l G T :=
  While set0 (fun N => 0 < small_cores l G T N) (fun N =>
    v <- Choose (fun v => v \in T /\ forall u, u \in T ->
                   small_cores l G T (v |: N) <= small_cores l G T (u |: N)) ;;
    Return (v |: N)).

(** * The decomposition (chapter 18) *)

Definition halo F C := [set A in F | [set B in cores F | contained B A] == [set C]].

(* The core C lies in the cut of the largest member of the halo of B. *)
Definition in_conflict F C B :=
  [exists A in halo F B, [forall A' in halo F B, contained A' A] && (inside C \subset cut A)].

(* The families of one phase: F itself, or one union of halos for each colour. *)
Definition families_of l F :=
  q <- Choose (fun q => (exists2 C, C \in cores F & #|inside C| = q) /\  (* some C has both *)
                        forall C, C \in cores F -> q <= #|inside C|) ;;
  if l < q then Return [:: F] else
  let colours := 2 * (l %/ q) + 1 in
  colour <- Choose (fun colour : biset V -> nat =>
    forall B C, B \in cores F -> C \in cores F ->
      colour C < colours /\ (B != C -> in_conflict F C B -> colour B != colour C)) ;;
  Return [seq \bigcup_(C in cores F | colour C == i) halo F C | i <- iota 0 colours].

(* `bridge T F` buys a set for one family. The result is the pair of the nodes owned and a list
   of all the families, each with the terminals of its phase. *)
Definition phases (bridge : {set V} -> {set biset V} -> algorithm {set V}) l G T r :=
  While (T, [::]) (fun '(T, _) => root_family l G T r != set0) (fun '(T, so_far) =>
    families <- families_of l (root_family l G T r) ;;
    U <- for_each families T (fun F U => S <- bridge T F ;; Return (U :|: S)) ;;
    Return (U, so_far ++ [seq (T, F) | F <- families])).

(** * The primal-dual method (chapter 19) *)

(* The lift of A takes in the nodes of S next to its inside. The active bisets are the minimal
   lifts of the members of F that S does not bridge. A node is offered the duals that it touches. *)
Definition lifted G S A :=
  let X := S :&: Gamma G (inside A) in (inside A :|: X, outer A :|: X).
Definition active G T F S := cores [set lifted G S A | A in F & ~~ bridges_biset G T S A].
Definition offered G T (duals : biset V -> R) v := (\sum_(A | touches G T v A) duals A)%R.

(* The state is the pair of the nodes bought, the latest first, and the duals. *)
Definition raise_duals G w T F :=
  While ([::], fun _ => 0%R) (fun '(bought, _) => active G T F [set v in bought] != set0)
    (fun '(bought, duals) =>
      let now := active G T F [set v in bought] in
      let raised (step : R) A := if A \in now then (duals A + step)%R else duals A in
      let touching v := [exists A in now, touches G T v A] in
      let paid_for step v := touching v /\ offered G T (raised step) v = w v in
      step <- Choose (fun step => [/\ 0 <= step, exists v, paid_for step v
                & forall u, touching u -> offered G T (raised step) u <= w u]%R) ;;
      v <- Choose (paid_for step) ;;
      Return (v :: bought, raised step)).

(* The result is the pair of the nodes that survive the reverse delete, and the duals. *)
Definition primal_dual G w T F :=
  state <- raise_duals G w T F ;;
  Z <- for_each state.1 [set v in state.1] (fun v Z =>
         Return (if bridges G T (Z :\ v) F then Z :\ v else Z)) ;;
  Return (Z, state.2).

Definition cover_root l G w T r :=
  state <- phases (fun T F => found <- primal_dual G w T F ;; Return found.1) l G T r ;;
  Return state.1.

(** * The levels (chapter 20) *)

Definition algorithm_4 p l G w T :=
  if k_connected (l + 1) G T then Return T else
  if #|T| == l + 1 then lightest_other_node w T else
  U <- inflate_cores p l G w T ;;
  if k_connected (l + 1) G U then Return U else
  r <- Choose (fun r => r \in U :\: T) ;;
  cover_root l G w U r.

(* The square-root rule: p is 1 if m - l >= sqrt l, and otherwise sqrt l rounded up. *)
Definition raise_levels k m G w T :=
  for_each (iota 0 k) T (fun l T =>
    p <- Choose (fun p => if l <= (m - l) ^ 2 then p == 1 else (p - 1) ^ 2 < l <= p ^ 2) ;;
    algorithm_4 p l G w T).

(** * Domination on unit disks (chapter 13, and the appendix on weighted domination) *)

Definition layers m G :=
  times m set0 (fun D =>
    X <- Choose (maxset (fun X => (X \subset ~: D) && independent G X)) ;; Return (D :|: X)).

Definition slices G U := [set (v |: neighbours G v) :&: U | v : V] :\ set0.
Definition unlucky (heads : {set V}) X := 2 * #|X :&: heads| < #|X|.

(* From here to the end of the section, arithmetic is that of R unless it is marked %N. *)
Local Open Scope ring_scope.

(* x is feasible for the stronger linear program. Nothing is minimised here. *)
Definition stronger_program m G (x : V -> R) := forall v,
  0 <= x v <= 1 /\ m%:R * (1 - x v) <= \sum_(u in neighbours G v) Num.min (x u) (1 - x v).

(* The mean of f, if each node of W shows heads with probability 1/2 + eps. *)
Definition expected (eps : R) W (f : {set V} -> R) :=
  \sum_(heads : {set V} | heads \subset W)
     (1 / 2 + eps) ^+ #|heads| * (1 / 2 - eps) ^+ #|W :\: heads| * f heads.

(* The slices of W that hold u, have more than 1/eps^3 nodes, and are unlucky. *)
Definition fines (eps : R) G W u (heads : {set V}) :=
  #|[set X in slices G W | [&& u \in X, 1 / eps ^+ 3 < #|X|%:R & unlucky heads X]]|.

(* Order U, each time taking a node of least risk among those left. `from u` is u with all later
   nodes. Lay the coins in that order, so that the expected bill never rises. Keep the nodes that
   show heads or have a fine. *)
Definition halve (eps : R) G w U :=
  let risk W u := expected eps W (fun heads => (fines eps G W u heads)%:R) in
  order <- times #|U| [::] (fun order =>
    let W := [set v in U | v \notin order] in
    u <- Choose (fun u => u \in W /\ forall v, v \in W -> risk W u <= risk W v) ;;
    Return (rcons order u)) ;;
  let from u := [set v in U | index u order <= index v order]%N in
  let bill (heads : {set V}) :=
    \sum_(u in U) w u * ((if u \in heads then 1 else 0) + (fines eps G (from u) u heads)%:R) in
  let mean_bill (heads : {set V}) W := expected eps W (fun X => bill (heads :|: X)) in
  heads <- for_each order set0 (fun u heads =>
    Choose (fun next => (next = heads \/ next = u |: heads) /\
                        mean_bill next (from u :\ u) <= mean_bill heads (from u))) ;;
  Return [set u in U | (u \in heads) || (0 < fines eps G (from u) u heads)%N].

(* Buy the nodes with x >= 2^-20. Round the others down to b binary digits, and clear the digits
   i = b, ..., 21 by halving, with a = 2^(i/4) rounded down. Buy what is still positive. In the
   round for the digit i, a fraction is kept as the whole number `units u` of 2^-i. *)
Definition round_fractions G w (x : V -> R) :=
  let big := [set u | 1 / 2 ^+ 20 <= x u] in
  b <- Choose (fun b => 20 <= b /\ 8 * #|V| <= 2 ^ b)%N ;;
  units <- Choose (fun units : V -> nat => forall u,
    if u \in big then units u == 0%N else (units u)%:R <= x u * 2 ^+ b < (units u)%:R + 1) ;;
  units <- for_each (rev (iota 21 (b - 20)%N)) units (fun i units =>
    a <- Choose (fun a => a ^ 4 <= 2 ^ i < (a + 1) ^ 4)%N ;;
    kept <- halve (1 / a%:R) G w [set u | odd (units u)] ;;
    Return (fun u => if u \in kept then (units u + 1) %/ 2 else units u %/ 2)%N) ;;
  Return (big :|: [set u | 0 < units u]%N).

(* The lower bound L(y) that the prices give. *)
Definition receipt m G w (price : V -> R) :=
  let charge u := m%:R * price u + weight price (neighbours G u) in
  m%:R * weight price setT - \sum_u Num.max 0 (charge u - w u).

(* The rule allows any prices, any pruning, and any feasible x that costs no more than every
   m-dominating set. An optimum of the program is such an x, by `weighted_domination_relaxation`. *)
Definition vouched_domination m G w :=
  D <- greedy_domination m G w ;;
  price <- Choose nonnegative ;;
  if weight w D <= 4 * receipt m G w price then Return D else
  x <- Choose (fun x => stronger_program m G x /\
                 forall X, dominating m G X -> \sum_v w v * x v <= weight w X) ;;
  X <- round_fractions G w x ;;
  P <- Choose (fun P => P \subset X /\ dominating m G P) ;;
  Choose (fun S => (S = D \/ S = P) /\ weight w S = Num.min (weight w D) (weight w P)).

Definition unit_disk_algorithm k m G w :=
  T <- (if [forall u, forall v, w u == w v] then layers m G else vouched_domination m G w) ;;
  raise_levels k m G w T.

End Algorithms.

(** * The algorithm for general graphs (chapter 12)

    It works in a larger graph, whose nodes are the new root `None` and a copy `Some v` of each
    old node v. The result is the set of the nodes owned. *)

Definition with_root {V : finType} (G : rel V) (N : {set V}) : rel (option V) := fun a b =>
  match a, b with
  | Some u, Some v => G u v
  | Some v, None | None, Some v => v \in N
  | None, None => false
  end.

Definition algorithm_3 {V : finType} {R : realFieldType} (ln : R -> R) (Delta p k : nat)
    (G : rel V) (w : V -> R) (T : {set V}) :=
  N <- Choose (fun N : {set V} => N \subset T /\ #|N| = k) ;;
  let w' a := if a is Some v then w v else 0%R in
  T' <- algorithm_2 ln Delta p k (with_root G N) w' (None |: [set Some t | t in T]) None ;;
  U' <- buy_spiders k (with_root G N) w' T' None ;;
  let U := [set v | Some v \in U'] in
  if (#|U| == k) && (2 <= k) then lightest_other_node w U else
  J <- Choose (minimal_completion k G U N) ;;
  for_each (enum J) U (fun e owned =>
    P <- Choose (lightest_paths k G w U e) ;; Return (owned :|: P)).
