import { given } from './notation.ts';

given(
  '',
  `
  # aggregates over nothing give one row
  SELECT (COUNT(*) AS ?n) (SUM(?o) AS ?t) (MIN(?o) AS ?m) (GROUP_CONCAT(?o) AS ?c) { ?s :p ?o } → 0 0 UNDEF ""
  SELECT (AVG(?o) AS ?a) (MAX(?o) AS ?m) (SAMPLE(?o) AS ?x) (COUNT(DISTINCT ?o) AS ?n) { ?s :p ?o } → 0 UNDEF UNDEF 0
  SELECT (COUNT(*) AS ?n) { ?s ?p ?o }                                          → 0
  SELECT (COUNT(*) AS ?n) { FILTER(false) }                                     → 0
  SELECT (COUNT(*) AS ?n) { VALUES ?x {} }                                      → 0
  SELECT (COUNT(*) AS ?n) (COUNT(DISTINCT *) AS ?d) {}                          → 1 1
  SELECT (COUNT(*) AS ?n) { ?s :p ?o } HAVING(COUNT(*) > 0)                     → nothing
  { VALUES ?x { 1 2 } { SELECT (COUNT(*) AS ?n) { ?x :p ?o } } }                → 1 0 ; 2 0

  # GROUP BY over nothing gives no row
  SELECT (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s                              → nothing
  SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p                           → nothing
  SELECT (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY (1)                             → nothing
  SELECT (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?unused                         → nothing
  { VALUES ?s { :a } OPTIONAL { SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s } } → :a UNDEF
`,
);

given(
  ':a a :T ; :p 1, 2 . :b a :T ; :p 2, 2.0 . :c a :T ; :p "x", 3 . :d a :T .',
  `
  # each group has its own result, and an error unbinds only that one
  SELECT ?s (SUM(?o) AS ?t) { ?s :p ?o } GROUP BY ?s                            → :a 3 ; :b "4"^^xsd:decimal ; :c UNDEF
  SELECT ?s (AVG(?o) = 1.5 AS ?t) { ?s :p ?o } GROUP BY ?s                      → :a true ; :b false ; :c UNDEF
  SELECT ?s (COUNT(?o) AS ?n) (COUNT(*) AS ?all) { ?s a :T OPTIONAL { ?s :p ?o } } GROUP BY ?s → :a 2 2 ; :b 2 2 ; :c 2 2 ; :d 0 1
  SELECT (COUNT(?o + 1) AS ?n) { ?s :p ?o }                                     → 5
  SELECT (MIN(?o) AS ?least) (MAX(?o) AS ?most) { :c :p ?o }                    → 3 "x"

  # keys and DISTINCT go by term, not by value
  SELECT ?o (COUNT(*) AS ?n) { ?s :p ?o FILTER(?o = 2) } GROUP BY ?o            → 2 2 ; 2.0 1
  SELECT (COUNT(DISTINCT ?o) AS ?n) (COUNT(?o) AS ?all) { ?s :p ?o }            → 5 6
  SELECT ?s (COUNT(DISTINCT ?o) AS ?n) { ?s :p ?o ; ?q ?r } GROUP BY ?s         → :a 2 ; :b 2 ; :c 2
  SELECT (SUM(DISTINCT ?x) AS ?t) { VALUES ?x { 1 01 1 } }                      → 2
  SELECT (COUNT(DISTINCT *) AS ?n) { VALUES (?x ?y) { (1 2) (1 2) (1 UNDEF) } } → 2
  SELECT (COUNT(DISTINCT *) AS ?n) { ?s :p [] }                                 → 3

  # an unbound key, or one in error, is a group too
  SELECT ?k (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY (?o > 1 AS ?k)               → false 1 ; true 4 ; UNDEF 1
  SELECT ?x ?y (COUNT(*) AS ?n) { VALUES (?x ?y) { (1 UNDEF) (UNDEF 1) (1 UNDEF) } } GROUP BY ?x ?y → 1 UNDEF 2 ; UNDEF 1 1

  # the other clauses see the groups
  SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(SUM(?o) > 3)                        → :b
  SELECT ?s { ?s :p ?o } GROUP BY ?s ORDER BY DESC(SUM(?o))                     → :b ; :a ; :c
  SELECT (COUNT(*) AS ?n) (?n * 2 AS ?twice) { ?s a :T }                        → 4 8
  SELECT DISTINCT (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s                     → 2
  SELECT (MAX(?n) AS ?most) { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p } → 6
  SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s VALUES ?s { :a :d }       → :a 2

  # GROUP_CONCAT gives a plain string, in the order of an ordered subquery
  SELECT (GROUP_CONCAT(?x) AS ?c) { VALUES ?x { "a"@en "a"@en } }               → "a a"
  SELECT (GROUP_CONCAT(?o; SEPARATOR="<") AS ?c) { SELECT ?o { :a :p ?o } ORDER BY DESC(?o) } → "2<1"
`,
);
