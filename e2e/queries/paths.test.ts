import { given } from './notation.ts';

given(
  '',
  `
  # a zero-length path from a constant that is not in the data
  { :z :p* ?o }                               → :z
  { ?s :p? "z" }                              → "z"
  { :z :p* :z }                               → ()
  { :z :p* :y }                               → nothing
  { :z :p+ ?o }                               → nothing
  { :z (:p*)+ ?o }                            → :z
  { :z :p*|:q? ?o }                           → :z ; :z
  { :z (:p*/:q*)* ?o }                        → :z
  { :z :p*/:q* :z }                           → ()
`,
);

given(
  ':a :p :b . :g { :c :p :d }',
  `
  # between variables it reaches the subjects and objects of the graph, and nothing else
  { ?s :q* ?o }                               → :a :a ; :b :b
  { ?s :p? ?s }                               → :a ; :b
  { GRAPH :g { ?s :q* ?o } }                  → :c :c ; :d :d
  { VALUES ?s { :b :c :p :z } ?s :q* ?o }     → :b :b
  { BIND(:z AS ?o) ?s :q? ?o }                → nothing
  { ?s :q* ?o FILTER(?s = :z) }               → nothing
  { VALUES ?s { :z } OPTIONAL { ?s :q* ?o } } → :z UNDEF
  { VALUES ?o { :z } :z :q* ?o }              → :z
  { :z :p*/:q* ?o }                           → nothing
`,
);

given(
  ':a :p :b, :c . :b :p :d . :c :p :d ; :q 1 . :d :r :e . :e :r :d . :a :q :b .',
  `
  # a sequence or an alternative counts every route
  { :a :p/:p ?o }                             → :d ; :d
  { :a :p|:q ?o }                             → :b ; :b ; :c
  { :a :p/:p|:none :d }                       → () ; ()
  { :a !:none ?o }                            → :b ; :b ; :c
  { :b ^:p/:p ?o }                            → :b ; :c

  # a repetition counts each end once
  { :a :p+ ?o }                               → :b ; :c ; :d
  { ?s :p* :d }                               → :a ; :b ; :c ; :d
  { :a :p+ :d }                               → ()
  { :a (:p/:p)? ?o }                          → :a ; :d
  { :a (:p|:q)? ?o }                          → :a ; :b ; :c
  { ?s :p+ ?o }                               → :a :b ; :a :c ; :a :d ; :b :d ; :c :d
  { VALUES ?s { :b :b } ?s :p+ ?o }           → :b :d ; :b :d
  { :a :p/:p+ ?o }                            → :d ; :d

  # and ends on a cycle
  { :d :r+ ?o }                               → :d ; :e
  { ?s :r+ ?s }                               → :d ; :e
  { :d (:r/:r)+ ?o }                          → :d
  { :b (:p|^:p)+ ?o }                         → :a ; :b ; :c ; :d
  { :e ((^:r)*/^:p)+ ?o }                     → :a ; :b ; :c

  # a negated set goes each way that it names
  { :c !:p ?o }                               → 1
  { :b !^:p ?o }                              → :a
  { :c !(:p|^:q) ?o }                         → 1 ; :a
  { :a (!(:q|:r))+ ?o }                       → :b ; :c ; :d

  # a literal may be an end, and is matched as a term
  { 1 (^:q|^:p)+ ?o }                         → :c ; :a
  { ?s :q+ 1.0 }                              → nothing
`,
);
