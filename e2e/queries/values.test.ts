/** Values as they pass through storage, filters, joins and sorts, where the engine takes its short cuts. */
import { given } from './notation.ts';

given(
  ':a :n 9007199254740992 . :b :n 9007199254740993 . :c :d 0.1 . :e :d 0.10000000000000000001 .',
  `
  # integers and decimals are exact
  SELECT (0.1 + 0.2 = 0.3 AS ?a) (9007199254740992 + 1 AS ?b) (STR(7 / 2) AS ?c) {}   → true 9007199254740993 "3.5"
  SELECT (99999999999 * 99999999999 AS ?a) (1.1 * 1.1 AS ?b) (1 - 0.9 AS ?c) {}       → 9999999999800000000001 1.21 0.1
  SELECT (0.1e0 + 0.2e0 = 0.3e0 AS ?a) (1 / 0 AS ?b) (STR(1e0 / 0) AS ?c) {}          → false UNDEF "INF"
  SELECT ?s { ?s :n ?v FILTER(?v > 9007199254740992) }                                → :b
  SELECT ?s { ?s :n ?v FILTER(?v = 9007199254740992) }                                → :a
  SELECT ?s { ?s :d ?v FILTER(?v <= 0.1) }                                            → :c
  SELECT ?s ?t { ?s :d ?v . ?t :d ?w FILTER(?v < ?w) }                                → :c :e
  SELECT ?s { ?s :n|:d ?v } ORDER BY DESC(?v)                                         → :b ; :a ; :e ; :c
  SELECT ?s { ?s :n ?v } ORDER BY DESC(?v) LIMIT 1                                    → :b
  SELECT (SUM(?v) AS ?t) (MAX(?v) AS ?m) (AVG(?v) AS ?a) { ?s :n ?v }                 → 18014398509481985 9007199254740993 9007199254740992.5
`,
);

given(
  `
  :a :at "2021-05-01T02:00:00+02:00"^^xsd:dateTime . :b :at "2021-05-01T00:00:00Z"^^xsd:dateTime .
  :c :at "2021-04-30T23:00:00-02:00"^^xsd:dateTime . :d :at "-0044-03-15T12:00:00Z"^^xsd:dateTime .
  :e :at "300000-01-01T00:00:00Z"^^xsd:dateTime . :f :at "2021-05-01T00:00:00.0000001Z"^^xsd:dateTime .`,
  `
  # one instant in two zones is one value and two terms
  SELECT (?a = ?b AS ?equal) (sameTerm(?a, ?b) AS ?same) { :a :at ?a . :b :at ?b }    → true false
  SELECT ?s { ?s :at ?t FILTER(?t = "2021-04-30T24:00:00Z"^^xsd:dateTime) }           → :a ; :b
  SELECT ?s { ?s :at "2021-05-01T00:00:00Z"^^xsd:dateTime }                           → :b
  SELECT ?s { :a :at ?t . ?s :at ?u FILTER(?t = ?u) }                                 → :a ; :b
  SELECT (HOURS(?t) AS ?h) (TZ(?t) AS ?z) (DAY(?t) AS ?d) { :c :at ?t }               → 23 "-02:00" 30

  # instants compare exactly, in any year
  SELECT ?s { :a :at ?t . ?s :at ?u FILTER(?u > ?t) }                                 → :c ; :e ; :f
  SELECT ?s { ?s :at ?t FILTER(?s != :b) } ORDER BY ?t                                → :d ; :a ; :f ; :c ; :e
  SELECT (YEAR(MIN(?t)) AS ?first) (YEAR(MAX(?t)) AS ?last) { ?s :at ?t }             → -44 300000
  ASK { FILTER("PT36H"^^xsd:dayTimeDuration = "P1DT12H"^^xsd:dayTimeDuration) }       → true
`,
);

given(
  ':a :p "007"^^xsd:int, 7 . :b :p 7.0, 7e0, "7", "seven"^^xsd:integer . :c :q "1"^^xsd:boolean, "NaN"^^xsd:double .',
  `
  # literals keep their exact spelling and datatype
  SELECT ?o { :a :p ?o FILTER(?o = 7) }                                               → "007"^^xsd:int ; 7
  SELECT (STR(?o) AS ?t) (DATATYPE(?o) AS ?d) { :a :p ?o }                            → "007" xsd:int ; "7" xsd:integer
  SELECT ?c { :a :p ?o BIND(COALESCE(IF(true, ?o, 0)) AS ?c) }                        → "007"^^xsd:int ; 7
  SELECT (MIN(?x) AS ?m) (SAMPLE(?x) AS ?s) { VALUES ?x { +01 } }                     → +01 +01
  SELECT DISTINCT ?o { :a :p ?o }                                                     → "007"^^xsd:int ; 7
  CONSTRUCT { :x :p ?o } { :a :p ?o }                                                 → :x :p "007"^^xsd:int ; :x :p 7

  # a pattern matches the term, and a filter the value
  { ?s :p 7 }                                                                         → :a
  { ?s :p 07 }                                                                        → nothing
  SELECT ?o { :b :p ?o FILTER(?o = 7) }                                               → 7.0 ; 7e0
  SELECT ?o { :b :p ?o FILTER(?o IN (7, "7")) }                                       → 7.0 ; 7e0 ; "7"
  SELECT ?o { ?s :p ?o FILTER(sameTerm(?o, 7)) }                                      → 7
  SELECT (COUNT(*) AS ?n) { :a :p ?x . :b :p ?y FILTER(?x = ?y) }                     → 4
  { :a :p ?x . :b :p ?x }                                                             → nothing
  { :c :q ?o FILTER(?o = true) }                                                      → "1"^^xsd:boolean
  { :c :q ?o FILTER(?o = ?o) }                                                        → "1"^^xsd:boolean
  { :c :q ?o FILTER(?o != ?o) }                                                       → "NaN"^^xsd:double
  { :b :p ?o FILTER(?o >= 7) }                                                        → 7.0 ; 7e0
  { :b :p ?o FILTER(!(?o < 7)) }                                                      → 7.0 ; 7e0
`,
);

given(
  ':a :name "Ab\\ncd", "😀"@en, :iri .',
  `
  # regular expressions follow XPath
  SELECT (REGEX("ab", "a b", "x") AS ?a) (REGEX("😀", "^.$") AS ?b) (REPLACE("aXa", "a", "b") AS ?c) {} → true true "bXb"
  SELECT (REGEX("k", "^[a-z-[aeiou]]$") AS ?a) (REGEX("e", "^[a-z-[aeiou]]$") AS ?b) {} → true false
  SELECT (REGEX("a.c", ".", "q") AS ?a) (REGEX("abc", ".", "q") AS ?b) {}             → true false
  SELECT (REGEX("é٣", "^\\\\w\\\\d$") AS ?a) (REGEX("_a-1", "^\\\\i\\\\c+$") AS ?b) {}        → true true
  SELECT (REPLACE("ab", "(a)(b)", "$2\\\\$$1") AS ?a) (REPLACE("ab", "x*", "y") AS ?b) {} → "b$a" UNDEF
  SELECT (REGEX("a", "(") AS ?a) (REGEX("a", "a", "g") AS ?b) {}                      → UNDEF UNDEF
  { :a :name ?n FILTER REGEX(?n, "^cd$", "m") }                                       → "Ab\\ncd"
  { :a :name ?n FILTER REGEX(?n, "^aB.c", "is") }                                     → "Ab\\ncd"
  { :a :name ?n FILTER REGEX(?n, "b.c|^cd|iri") }                                     → nothing
  { :a :name ?n BIND(REPLACE(?n, "^.$", "<$0>") AS ?r) FILTER(?r != ?n) }             → "😀"@en "<😀>"@en

  # strings go by code point
  SELECT (STRLEN("a😀") AS ?n) (SUBSTR("😀ab", 2, 1) AS ?s) ("\\uFF5E" < "😀" AS ?less) {} → 2 "a" true
`,
);

given(
  '',
  `
  # a sign after an operand is an operator
  SELECT (?n-2*3 AS ?a) (?n+2/4 AS ?b) (?n -1 -1 AS ?c) (?n*-1 AS ?d) { BIND(10 AS ?n) } → 4 10.5 8 -10
  SELECT (1-1-1 AS ?a) (12/2/3 = 2 AS ?b) (-2--2 AS ?c) {}                            → -1 true 0

  # an escape in a prefixed name loses its backslash, and a percent sign stays
  SELECT (STR(:x\\/y) AS ?a) (STR(:a\\.\\~%20) AS ?b) {}                                 → "http://example.org/x/y" "http://example.org/a.~%20"
  ASK { FILTER(sameTerm(:x\\#y, <http://example.org/x#\\u0079>)) }                      → true
`,
);
