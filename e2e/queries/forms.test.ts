import { expect, test } from 'vitest';
import { given, storeWith } from './notation.ts';

given(
  `
  :a :p 1 ; :knows :b ; :home [ :city :rome ; :geo [ :lat 42 ] ] . :b :p 2 ; :knows :a .
  :loop :to _:x . _:x :to _:y . _:y :to _:x . :g { :b :p 3 ; :q [ :r 4 ] }`,
  `
  # DESCRIBE gives what is said of a resource, and of the blank nodes that this leads to
  DESCRIBE :a                                     → :a :p 1 ; :a :knows :b ; :a :home [] ; [] :city :rome ; [] :geo [] ; [] :lat 42
  DESCRIBE :loop                                  → :loop :to [] ; [] :to [] ; [] :to []
  DESCRIBE :rome :unknown                         → nothing
  DESCRIBE ?g { ?h :geo ?g }                      → [] :lat 42

  # of each resource once, whether it is named or found
  DESCRIBE :b ?s { ?s ?p ?o ; :p 2 }              → :b :p 2 ; :b :knows :a
  DESCRIBE :b ?s { ?s :none ?o }                  → :b :p 2 ; :b :knows :a
  DESCRIBE * { :a :knows ?s ; :p ?literal }       → :b :p 2 ; :b :knows :a
  DESCRIBE ?s { ?s :p ?n } ORDER BY DESC(?n) LIMIT 1 OFFSET 2 → nothing

  # from the query's default graph
  DESCRIBE :b FROM :g                             → :b :p 3 ; :b :q [] ; [] :r 4

  # CONSTRUCT gives a set of RDF triples
  CONSTRUCT { :x :p :y } { ?s :p ?o }             → :x :p :y
  CONSTRUCT { ?s :a 1 . ?s :a ?o } { ?s :p ?o }   → :a :a 1 ; :b :a 1 ; :b :a 2
  CONSTRUCT { ?o :q ?s . ?s ?o 1 . ?s :q ?none . ?s :q ?o } { ?s :p ?o } → :a :q 1 ; :b :q 2
  CONSTRUCT { [] :q 0 } { ?s :p ?o }              → [] :q 0 ; [] :q 0
  CONSTRUCT { ?s :q ?o } { ?s :p ?o } ORDER BY DESC(?o) LIMIT 1 → :b :q 2
  CONSTRUCT WHERE { ?s :p 1 ; :knows ?o }         → :a :p 1 ; :a :knows :b
  CONSTRUCT { ?s :q ?o } { GRAPH :g { ?s :p ?o } } → :b :q 3

  # ASK heeds the modifiers
  ASK {}                                          → true
  ASK { ?s :p ?o } OFFSET 2                       → false
  ASK { ?s :p ?o } HAVING(COUNT(*) = 2)           → true
`,
);

given(
  `
  :a :says "hi"@en--ltr ~ :claim {| :by :b |} . << :a :says "ho"@en >> :by :c .
  :x :holds <<( :a :knows <<( :b :is 1 )>> )>> . :y :holds <<( :a :knows :a )>> .`,
  `
  # a reifier stands for a triple, which only an annotation also asserts
  { << :a :says ?what >> :by ?who }               → "hi"@en--ltr :b ; "ho"@en :c
  { :a :says ?what ~ ?r {| :by ?who |} }          → "hi"@en--ltr :claim :b

  # a pattern looks inside triple terms
  { ?h :holds <<( ?s ?p <<( ?t :is ?n )>> )>> }   → :x :a :knows :b 1
  { ?h :holds <<( ?s :knows ?s )>> }              → :y :a
  { VALUES ?n { 1 2 } ?h :holds <<( :a :knows <<( :b :is ?n )>> )>> } → 1 :x
  { ?h :holds <<( :a :knows <<( :b :is 1.0 )>> )>> } → nothing
  SELECT ?h { ?h :holds ?t FILTER(?t = <<( :a :knows <<( :b :is 1.0 )>> )>>) } → :x
  SELECT ?h { BIND(TRIPLE(:a, :knows, :a) AS ?t) ?h :holds ?t } → :y
  CONSTRUCT { :z :holds <<( ?o :p ?o )>> } { ?h :holds <<( :a :knows ?o )>> } → :z :holds <<( :a :p :a )>>

  # text direction is part of the term
  { ?s :says "hi"@en }                            → nothing
  SELECT (LANGDIR(?t) AS ?d) (UCASE(?t) AS ?u) { :a :says ?t } → "ltr" "HI"@en--ltr
`,
);

test('a blank node of a template is one node in each row', async () => {
  const store = await storeWith(':a :p 1, 2 .');
  const quads = (await store.construct('CONSTRUCT { _:n :q ?o ; :r ?o } { :a :p ?o }')).toArray();
  const distinct = (keyOf) => new Set(quads.map(keyOf)).size;
  expect(distinct(({ subject }) => subject.value)).toBe(2);
  expect(distinct(({ subject, object }) => `${subject.value} ${object.value}`)).toBe(2);
});

test.each([
  ['select', 'ASK {}'],
  ['ask', 'SELECT * {}'],
  ['construct', 'SELECT * {}'],
  ['query', 'CLEAR ALL'],
  ['select', 'CLEAR ALL'],
  ['update', 'SELECT * {}'],
])('%s() refuses %s, and runs nothing', async (method, request) => {
  const store = await storeWith(':a :p 1 .');
  await expect(store[method](request)).rejects.toMatchObject({ code: 'INVALID' });
  expect(await store.count()).toBe(1);
});

test('a syntax error keeps its place on the way to the caller', async () => {
  const store = await storeWith();
  await expect(store.select('SELECT * {\n  ?s ?p }')).rejects.toMatchObject({
    name: 'TercetError',
    code: 'SYNTAX',
    line: 2,
    column: 9,
    message: 'Line 2, column 9: expected an object, but found "}".',
  });
});
