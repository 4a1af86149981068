/** Which bindings each part of a pattern may see: where an engine that pushes bindings inward goes wrong. */
import { given } from './notation.ts';

given(
  ':ann :city :rome ; :job :vet . :vet :in :oslo .',
  `
  # an inner OPTIONAL does not see the outer binding
  { ?p :city ?c OPTIONAL { ?p :job ?j OPTIONAL { ?j :in ?c } } }         → :ann :rome UNDEF
  { ?p :city ?c { ?p :job ?j OPTIONAL { ?j :in ?c } } }                  → nothing
  { { ?p :job ?j OPTIONAL { ?j :in ?c } } ?p :city ?c }                  → nothing
  { ?p :city ?c OPTIONAL { OPTIONAL { ?j :in ?c } } }                    → :ann :rome UNDEF
  { VALUES ?c { :rome :oslo } { ?p :job ?j OPTIONAL { ?j :in ?c } } }    → :oslo :ann :vet
  { ?p :job ?j OPTIONAL { ?j :in ?c } } VALUES ?c { :rome }              → nothing
  { ?p :job ?j OPTIONAL { ?j :in ?c } FILTER(?c = :rome) }               → nothing
  { ?p :job ?j OPTIONAL { ?j :in ?c } FILTER(sameTerm(?c, :oslo)) }      → :ann :vet :oslo

  # an OPTIONAL at the same level does
  { ?p :city ?c ; :job ?j OPTIONAL { ?j :in ?c } }                       → :ann :rome :vet
  { ?p :job ?j OPTIONAL { ?p :city ?c } OPTIONAL { ?j :in ?c } }         → :ann :vet :rome
  { ?p :job ?j OPTIONAL { ?p :town ?c } OPTIONAL { ?j :in ?c } }         → :ann :vet :oslo

  # a variable that may be unbound joins with anything
  { ?p :job ?j OPTIONAL { ?p :town ?c } ?k :in ?c }                      → :ann :vet :oslo :vet
  { OPTIONAL { ?j :in ?c } ?p :city ?c }                                 → nothing
  { VALUES ?c { UNDEF :rome :oslo } ?p :city ?c }                        → :rome :ann ; :rome :ann
  { { ?p :city ?c } UNION { ?p :job ?j } ?k :in ?c }                     → :ann :oslo :vet :vet
  { BIND(1 / 0 AS ?c) ?p :city ?c }                                      → :rome :ann
  { VALUES (?a ?b) { (1 UNDEF) (UNDEF 2) } VALUES (?a ?b) { (UNDEF 3) (4 UNDEF) } } → 1 3 ; 4 2
`,
);

given(
  ':a :p 1 ; :q 2 .',
  `
  # a FILTER sees only its own group
  SELECT ?s { ?s :p ?x { ?s :r ?y } UNION { ?s :q ?y FILTER(BOUND(?x)) } } → nothing
  SELECT ?y { ?s :p ?x { ?s :r ?y } UNION { ?s :q ?y FILTER(!BOUND(?x)) } } → 2
  { ?s :p ?x { FILTER(?x = 1) } }                                        → nothing
  { ?s :p ?x GRAPH :g { FILTER(?x = 1) } }                               → nothing
  { ?s :p ?x { ?s :q ?y FILTER(?x < ?y) } }                              → nothing
  { ?s :p ?x { ?s :q ?y OPTIONAL { ?s :r ?x } FILTER(!BOUND(?x)) } }     → :a 1 2
  { ?s :p ?x { { ?s :q ?y } UNION { ?s :p ?x } FILTER(BOUND(?x)) } }     → :a 1 UNDEF
  { ?s :p ?x { FILTER EXISTS { ?t :q ?x } } }                            → :a 1

  # and all of it, wherever it is written
  { FILTER(?x < ?y) ?s :p ?x { ?s :q ?y } }                              → 1 2 :a
  { FILTER(?y = 2) BIND(2 AS ?y) }                                       → 2
  { { ?s :p ?x } UNION { ?s :q ?y } FILTER(!BOUND(?x)) }                 → :a UNDEF 2

  # BIND sees only what is before it in its group
  { ?s :p ?x { BIND(?x AS ?y) } }                                        → :a 1 UNDEF
  { BIND(?x AS ?y) ?s :p ?x }                                            → 1 UNDEF :a
  { ?s :p ?x OPTIONAL { BIND(?x AS ?y) } }                               → :a 1 UNDEF
  { ?s :p ?x { BIND(2 AS ?x) } }                                         → nothing
  { ?s :p ?x { BIND(1.0 AS ?x) } }                                       → nothing
  { ?s :p ?x BIND(?x + 1 AS ?y) ?s ?r ?y }                               → :a 1 2 :q

  # a subquery shares only what it selects
  { ?s :p ?x { SELECT ?s { ?s :q ?x } } }                                → :a 1
  { ?s :p ?x { SELECT (?x AS ?y) {} } }                                  → :a 1 UNDEF
  { ?s :p ?x { SELECT (COUNT(*) AS ?n) { ?s ?p ?x } } }                  → :a 1 2
  { ?s :p ?x { SELECT ?x {} } }                                          → :a 1
  { { SELECT ?s { ?s :p ?x } } FILTER(BOUND(?x)) }                       → nothing

  # its LIMIT comes before the join or the filter
  { ?s :q ?x { SELECT ?x { ?t ?p ?x } ORDER BY ?x LIMIT 1 } }            → nothing
  { { SELECT ?x { ?t ?p ?x } ORDER BY ?x LIMIT 1 } FILTER(?x = 2) }      → nothing
  { ?s :q ?x { SELECT ?x { ?t ?p ?x } ORDER BY ?x OFFSET 1 } }           → :a 2
`,
);

given(
  ':a a :T ; :p 1 . :b a :T .',
  `
  # a FILTER inside OPTIONAL keeps the left row
  { ?s a :T OPTIONAL { ?s :p ?v FILTER(?v > 5) } }                       → :a UNDEF ; :b UNDEF
  { ?s a :T OPTIONAL { ?s :p ?v FILTER(?v / 0) } }                       → :a UNDEF ; :b UNDEF
  { ?s a :T OPTIONAL { ?s :p ?v FILTER(false) } }                        → :a UNDEF ; :b UNDEF
  { ?s a :T OPTIONAL { ?s :p ?v FILTER NOT EXISTS { ?s a :T } } }        → :a UNDEF ; :b UNDEF

  # and sees the left row, unless it is in a group of its own
  { ?s a :T OPTIONAL { ?t :p ?v FILTER(?s = :b) } }                      → :a UNDEF UNDEF ; :b :a 1
  { ?s a :T OPTIONAL { { ?t :p ?v FILTER(?s = :b) } } }                  → :a UNDEF UNDEF ; :b UNDEF UNDEF
  { ?s a :T OPTIONAL { BIND(1 AS ?v) FILTER EXISTS { ?s :p ?v } } }      → :a 1 ; :b UNDEF

  # one after it does not
  { ?s a :T OPTIONAL { ?s :p ?v } FILTER(?v > 0) }                       → :a 1
  { ?s a :T OPTIONAL { ?s :p ?v } FILTER(!BOUND(?v)) }                   → :b UNDEF
  { ?s a :T OPTIONAL { ?s :p ?v } FILTER(?v > 5 || ?s = :b) }            → :b UNDEF
  { ?s a :T OPTIONAL { ?s :p ?v } FILTER(COALESCE(?v, 9) > 5) }          → :b UNDEF

  # a row is kept as often as it came
  { VALUES ?s { :b :b } OPTIONAL { ?s :p ?v } }                          → :b UNDEF ; :b UNDEF
  { VALUES ?s { :a :a } OPTIONAL { ?s :p ?v } }                          → :a 1 ; :a 1
  SELECT ?s { ?s a :T OPTIONAL { ?s ?p ?o } }                            → :a ; :a ; :b
  { {} UNION {} }                                                        → () ; ()
`,
);

given(
  ':a :p :a , :b . :p :p :p .',
  `
  # a variable that is repeated in a pattern has one value
  { ?x :p ?x }                                                           → :a ; :p
  { ?x ?x ?x }                                                           → :p
  { _:x :p _:x }                                                         → () ; ()
  { VALUES ?y { :p } ?x ?y ?x }                                          → :p :a ; :p :p

  # any name will do for a variable
  { :a :p ?__proto__ FILTER(?__proto__ = :b) BIND(1 AS ?constructor) }   → :b 1
`,
);
