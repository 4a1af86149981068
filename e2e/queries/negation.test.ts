import { given } from './notation.ts';

given(
  ':cake :needs :egg, :milk . :ann a :Cook ; :has :milk . :bob a :Cook ; :has :egg, :milk .',
  `
  # EXISTS inside EXISTS sees every row around it
  { ?c a :Cook FILTER NOT EXISTS { :cake :needs ?i FILTER NOT EXISTS { ?c :has ?i } } }   → :bob
  { ?c a :Cook FILTER EXISTS { :cake :needs ?i FILTER NOT EXISTS { ?c :has ?i } } }       → :ann
  { ?c a :Cook FILTER NOT EXISTS { FILTER NOT EXISTS { FILTER EXISTS { ?c :has :egg } } } } → :bob

  # the row's bound variables are fixed everywhere inside
  { ?c a :Cook FILTER EXISTS { FILTER(?c = :ann) } }                                      → :ann
  { ?c a :Cook FILTER EXISTS { { { FILTER(?c = :ann) } } :cake :needs ?i } }              → :ann
  { ?c a :Cook FILTER EXISTS { { FILTER(?c = :ann) } UNION { ?c :needs ?i } } }           → :ann
  { ?c a :Cook FILTER EXISTS { BIND(?c AS ?d) ?d :has :egg } }                            → :bob
  { ?c a :Cook FILTER EXISTS { OPTIONAL { ?c :has ?i FILTER(?i = :egg) } FILTER(!BOUND(?i)) } } → :ann
  { ?c a :Cook FILTER EXISTS { ?c :has/^:needs|:has+ :egg } }                             → :bob
  { ?c a :Cook FILTER EXISTS { VALUES ?c { :ann } } }                                     → :ann
  { ?c a :Cook FILTER EXISTS { BIND(:ann AS ?c) } }                                       → :ann

  # but for those that a subquery does not select
  { ?c a :Cook FILTER EXISTS { SELECT ?c { ?c :has :egg } } }                             → :bob
  { ?c a :Cook FILTER EXISTS { SELECT ?i { ?c :needs ?i } } }                             → :ann ; :bob
  { ?c a :Cook FILTER EXISTS { SELECT ?c { ?c :has ?i } GROUP BY ?c HAVING(COUNT(*) = 1) } } → :ann
  { ?c a :Cook FILTER EXISTS { SELECT ?c { ?c :has ?i } OFFSET 1 } }                      → :bob

  # an unbound variable is free inside, and nothing comes out
  { VALUES ?i { UNDEF :salt } FILTER EXISTS { :cake :needs ?i } }                         → UNDEF
  { VALUES ?i { UNDEF :salt } FILTER NOT EXISTS { :cake :needs ?i } }                     → :salt
  SELECT ?c ?i { ?c a :Cook FILTER EXISTS { ?c :has ?i } }                                → :ann UNDEF ; :bob UNDEF
  { ?c a :Cook FILTER EXISTS { ?c :has ?i } FILTER EXISTS { ?c a ?i } }                   → :ann ; :bob

  # EXISTS is an expression like any other
  { ?c a :Cook BIND(EXISTS { ?c :has :egg } AS ?e) }                                      → :ann false ; :bob true
  { ?c a :Cook FILTER(?c = :ann || NOT EXISTS { ?c :has :milk }) }                        → :ann
  { ?c a :Cook FILTER(!EXISTS { ?c :has :egg }) }                                         → :ann
  { ?c a :Cook } ORDER BY DESC(EXISTS { ?c :has :egg })                                   → :bob ; :ann
  SELECT (SUM(IF(EXISTS { ?c :has :egg }, 10, 1)) AS ?n) { ?c a :Cook }                   → 11
  SELECT ?c { ?c :has ?i } GROUP BY ?c HAVING NOT EXISTS { ?c :has :egg }                 → :ann

  # MINUS removes a row only through a variable that both have bound
  { ?c a :Cook MINUS { ?c :has :egg } }                                                   → :ann
  { ?c a :Cook MINUS { ?d :has :egg } }                                                   → :ann ; :bob
  { ?c a :Cook FILTER NOT EXISTS { ?d :has :egg } }                                       → nothing
  { ?c a :Cook MINUS { :bob :has :egg } }                                                 → :ann ; :bob
  { VALUES ?c { UNDEF :bob } MINUS { ?c :has :egg } }                                     → UNDEF
  { ?c a :Cook MINUS { VALUES ?c { UNDEF :bob } } }                                       → :ann
  { ?c :has ?i MINUS { VALUES (?c ?i) { (UNDEF :egg) (:ann UNDEF) } } }                   → :bob :milk

  # its right side sees nothing of the left, nor its left what comes later
  { ?c a :Cook MINUS { ?d :has :egg FILTER(?d = ?c) } }                                   → :ann ; :bob
  { ?c :has ?i MINUS { ?c a :Cook FILTER(?i = :egg) } }                                   → :ann :milk ; :bob :egg ; :bob :milk
  { MINUS { ?c :has :egg } ?c a :Cook }                                                   → :ann ; :bob
  { ?c a :Cook { :ann :has ?i MINUS { ?c :has :egg } } }                                  → :ann :milk ; :bob :milk
  { ?c a :Cook MINUS { ?c a :Cook MINUS { ?c :has :egg } } }                              → :bob
`,
);
