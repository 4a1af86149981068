import { expect, test } from 'vitest';
import { given, linesOf, storeWith } from './notation.ts';

given(
  ':g { :a :p 1 . :b :q 2 } :h { :a :q 3 . :h :in :h }',
  `
  # the GRAPH variable is not bound inside, so the sides of MINUS do not share it
  SELECT ?s { GRAPH ?g { ?s :p ?x MINUS { ?t :q ?y } } }                      → :a
  { GRAPH ?g { ?s :p ?x FILTER(BOUND(?g)) } }                                 → nothing
  { GRAPH ?g { ?s :p ?x BIND(?g AS ?copy) } }                                 → :g :a 1 UNDEF
  { GRAPH ?g { ?g :in ?x } }                                                  → :h :h
  { GRAPH ?g { VALUES ?g { :h :elsewhere } } }                                → :h
  { GRAPH ?g { ?s :q ?x OPTIONAL { ?s :q ?g } } }                             → nothing

  # everything inside GRAPH is evaluated in one graph at a time
  { GRAPH ?g { ?s :p ?x MINUS { ?s :q ?y } } }                                → :g :a 1
  { GRAPH ?g { ?s :p ?x OPTIONAL { ?s :q ?y } } }                             → :g :a 1 UNDEF
  { GRAPH ?g { ?s :p ?x FILTER NOT EXISTS { ?s :q ?y } } }                    → :g :a 1
  { GRAPH ?g { ?s :p ?x . ?s :q ?y } }                                        → nothing
  { GRAPH ?g { OPTIONAL { ?s :p ?x } } }                                      → :g :a 1 ; :h UNDEF UNDEF
  { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s :p ?x } } }                       → :g 1 ; :h 0
  { GRAPH ?g { SELECT ?x { ?s :q ?x } LIMIT 1 } }                             → :g 2 ; :h 3
  { GRAPH ?g { SELECT DISTINCT ?p { ?s ?p ?x FILTER(?p = :q) } } }            → :g :q ; :h :q
  { GRAPH ?g { :a :p|:q ?x } }                                                → :g 1 ; :h 3
  { GRAPH ?g { :z :p* ?x } }                                                  → :g :z ; :h :z

  # a graph exists while it holds a triple
  { GRAPH ?g {} }                                                             → :g ; :h
  { GRAPH :g {} }                                                             → ()
  { GRAPH :none {} }                                                          → nothing
  { GRAPH :none { BIND(1 AS ?x) } }                                           → nothing
  { VALUES ?g { :g :a 1 } GRAPH ?g { BIND(1 AS ?x) } }                        → :g 1
  { GRAPH ?g { GRAPH :g { ?s :p ?x } } }                                      → :g :a 1 ; :h :a 1
  { GRAPH :g { ?s :p ?x FILTER EXISTS { GRAPH ?other { ?s :q 3 } } } }        → :a 1
`,
);

const OVERLAP =
  ':a :p 3 . :d :p 5 . :g { :a :p 3 . :a :to :b } :h { :a :p 3 . :b :p 4 . :b :to :c . :a :to :b }';

given(
  OVERLAP,
  `
  # a triple in two FROM graphs counts once
  SELECT (SUM(?v) AS ?t) FROM :g FROM :h { ?s :p ?v }                         → 7
  SELECT (COUNT(*) AS ?n) FROM :g FROM :h { ?s ?p ?o }                        → 4
  SELECT ?p (COUNT(*) AS ?n) FROM :g FROM :h { ?s ?p ?o } GROUP BY ?p         → :p 2 ; :to 2
  SELECT * FROM :g FROM :h { ?s :to ?o . ?s :p ?v }                           → :a :b 3 ; :b :c 4
  SELECT * FROM :g FROM :h { :a :p 3 }                                        → ()
  SELECT * FROM :g FROM :h { :a !:p|:p ?o }                                   → :b ; 3
  SELECT * FROM :g FROM :g { ?s :p ?v }                                       → :a 3

  # FROM and FROM NAMED replace the whole dataset
  SELECT * FROM :h { ?s :p ?v }                                               → :a 3 ; :b 4
  SELECT * FROM :h { GRAPH ?g { ?s :p ?v } }                                  → nothing
  SELECT * FROM :h { GRAPH :h { ?s :p ?v } }                                  → nothing
  SELECT * FROM NAMED :h { ?s :p ?v }                                         → nothing
  SELECT * FROM NAMED :g { GRAPH ?g { ?s :p ?v } }                            → :g :a 3
  SELECT (COUNT(*) AS ?n) FROM NAMED :g { GRAPH ?g { ?s ?p ?o } }             → 2
  SELECT * FROM :none { ?s ?p ?o }                                            → nothing
  SELECT * FROM NAMED :g FROM NAMED :none { GRAPH ?g {} }                     → :g ; :none
  SELECT * FROM :g { { SELECT ?s { ?s :p ?v } } FILTER NOT EXISTS { :d :p 5 } } → :a

  # the default graph is apart from the named ones
  { ?s :p ?v }                                                                → :a 3 ; :d 5
  { GRAPH ?g { ?s :p 3 } }                                                    → :g :a ; :h :a
  SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }                           → 6
`,
);

given(
  OVERLAP,
  `
  # with unionDefaultGraph it shows them all, and a triple in several counts once
  { ?s :p ?v }                                                                → :a 3 ; :b 4 ; :d 5
  SELECT (COUNT(*) AS ?n) { ?s ?p ?o }                                        → 5
  SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p                         → :p 3 ; :to 2
  { ?s :to ?o OPTIONAL { ?s :p ?v } }                                         → :a :b 3 ; :b :c 4
  { :a :to+ ?o }                                                              → :b ; :c
  DESCRIBE :a                                                                 → :a :p 3 ; :a :to :b

  # GRAPH and FROM are as they were
  { GRAPH ?g { ?s :p 3 } }                                                    → :g :a ; :h :a
  SELECT * FROM :g { ?s :p ?v }                                               → :a 3
`,
  { unionDefaultGraph: true },
);

test.each([true, false])("a query's unionDefaultGraph wins over the store's %s", async (setting) => {
  const store = await storeWith(OVERLAP, { unionDefaultGraph: setting });
  const rows = (unionDefaultGraph) => store.select('SELECT * { :b :p ?v }', { unionDefaultGraph });
  expect([linesOf(await rows(true)), linesOf(await rows(false))]).toEqual([['4'], []]);
});

given(
  ['_:n :p 1 . :g { _:n :q 1 }', '_:n :p 2 .'],
  `
  # blank node labels belong to one load, across its graphs
  SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s :p ?o }                              → 2
  SELECT ?o { ?s :p ?o GRAPH :g { ?s :q 1 } }                                 → 1

  # in a query a label is only a variable, and BNODE never gives a stored node
  { _:n :p ?o }                                                               → 1 ; 2
  ASK { ?s :p ?o FILTER(?s = BNODE("n")) }                                    → false
  SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s :p ?o BIND(BNODE("n") AS ?b) }       → 2
`,
);
