import { expect, test } from 'vitest';
import { given, linesOf, storeWith } from './notation.ts';

given(
  ':a :p 1 . :b :p 2 .',
  `
  # an operation reads first, then deletes, then inserts
  DELETE { ?s :p ?o } INSERT { ?s :p ?n } WHERE { ?s :p ?o BIND(?o + 1 AS ?n) }   → :a :p 2 ; :b :p 3
  DELETE { ?s :p ?o } INSERT { ?t :p ?o } WHERE { ?s :p ?o . ?t :p [] }           → :a :p 1 ; :a :p 2 ; :b :p 1 ; :b :p 2
  INSERT { :a :p ?n } WHERE { :a :p ?o BIND(?o + 1 AS ?n) }                       → :a :p 1 ; :a :p 2 ; :b :p 2

  # and sees what the earlier ones did
  INSERT DATA { :c :p 3 } ; DELETE { ?s :p ?o } WHERE { ?s :p ?o FILTER(?o != 2) } → :b :p 2
  CLEAR ALL ; INSERT DATA { :c :p :new } ; INSERT { ?o :p ?s } WHERE { ?s :p ?o } → :c :p :new ; :new :p :c
  DELETE DATA { :a :p 1 } ; INSERT DATA { :a :p 1 }                               → :a :p 1 ; :b :p 2

  # terms are matched as written, and what is not RDF is left out
  DELETE DATA { :a :p 01 . :b :p 2 . :never :seen :before }                       → :a :p 1
  INSERT { ?o :q ?s . ?s ?o 1 . ?s :q ?none . GRAPH ?o { ?s :q 1 } GRAPH ?none { ?s :q 1 } } WHERE { ?s :p ?o } → :a :p 1 ; :b :p 2
  DELETE { ?s :p ?none . GRAPH ?none { ?s :p ?o } } WHERE { ?s :p ?o }            → :a :p 1 ; :b :p 2
  DELETE { ?s :p ?o } INSERT { ?s :p ?o {| :by [] |} } WHERE { ?s :p 1, ?o }      → :a :p 1 ; :b :p 2 ; [] rdf:reifies <<( :a :p 1 )>> ; [] :by []

  # an empty graph is not recorded, so dropping one is no failure (Update §3.2.2)
  CREATE GRAPH :new ; DROP GRAPH :new ; CLEAR ALL                                 → nothing

  # when one fails, none has happened
  CLEAR ALL ; MOVE :none TO DEFAULT                                               → INVALID
  INSERT DATA { GRAPH :g { :c :p 3 } } ; CREATE GRAPH :g                          → INVALID
  DELETE WHERE { ?s ?p ?o } ; COPY :none TO DEFAULT                               → INVALID
  CLEAR ALL ; INSERT DATA { :c :p }                                               → SYNTAX
  DELETE DATA { :a :p 1 } ; DROP SILENT GRAPH :none                               → :b :p 2
`,
);

given(
  ':a :p 0 . :g { :a :p 1 } :h { :a :p 2 }',
  `
  # WITH and USING choose the graphs
  WITH :g DELETE { ?s :p ?o } INSERT { ?s :q ?o } WHERE { ?s :p ?o }              → :a :p 0 ; :a :q 1 :g ; :a :p 2 :h
  WITH :g INSERT { ?s :p ?o } WHERE { GRAPH :h { ?s :p ?o } }                     → :a :p 0 ; :a :p 1 :g ; :a :p 2 :g ; :a :p 2 :h
  WITH :g INSERT { ?s :p ?o } USING :h WHERE { ?s :p ?o }                         → :a :p 0 ; :a :p 1 :g ; :a :p 2 :g ; :a :p 2 :h
  DELETE { GRAPH ?g { ?s :p ?o } } USING NAMED :h WHERE { GRAPH ?g { ?s :p ?o } } → :a :p 0 ; :a :p 1 :g
  DELETE WHERE { ?s ?p ?o }                                                       → :a :p 1 :g ; :a :p 2 :h

  # whole graphs
  ADD :g TO DEFAULT                                                               → :a :p 0 ; :a :p 1 ; :a :p 1 :g ; :a :p 2 :h
  COPY :g TO :h                                                                   → :a :p 0 ; :a :p 1 :g ; :a :p 1 :h
  MOVE DEFAULT TO :new                                                            → :a :p 0 :new ; :a :p 1 :g ; :a :p 2 :h
  MOVE :g TO :g ; COPY :h TO :h                                                   → :a :p 0 ; :a :p 1 :g ; :a :p 2 :h
  DROP NAMED                                                                      → :a :p 0
  CLEAR DEFAULT ; CLEAR GRAPH :g                                                  → :a :p 2 :h
`,
);

test('a request of many operations is one commit, counted by what it changed in the end', async () => {
  const store = await storeWith(':a :p 1 . :b :p 2 .');
  const commits = [];
  const version = store.version + 1;
  store.on('commit', (commit) => commits.push(commit));
  const result = await store.update(`INSERT DATA { :a :p 1 . :c :p 3 . :d :p 4 } ; DELETE WHERE { ?s :p 3 } ;
    DELETE DATA { :a :p 1 . :b :p 2 } ; INSERT DATA { :a :p 1 }`);
  expect(result).toEqual({ version, added: 1, removed: 1 });
  expect(commits).toEqual([result]);
});

test('an update that changes nothing leaves the version as it was', async () => {
  const store = await storeWith(':a :p 1 .');
  const { version } = store;
  expect(await store.update('DELETE DATA { :a :p 1 } ; INSERT DATA { :a :p 1 }')).toEqual({
    version,
    added: 0,
    removed: 0,
  });
});

test('updates that are sent together each see the one before', async () => {
  const store = await storeWith(':counter :is 0 .');
  const increment = 'DELETE { ?c :is ?n } INSERT { ?c :is ?m } WHERE { ?c :is ?n BIND(?n + 1 AS ?m) }';
  await Promise.all(Array.from({ length: 20 }, () => store.update(increment)));
  expect(linesOf(await store.match())).toEqual([':counter :is 20']);
});

test('the terms of a failed update do not confuse a later one', async () => {
  const store = await storeWith(':a :p 1 .');
  const failing =
    'INSERT DATA { :b :p 5 } ; DELETE { ?s :p ?o } WHERE { ?s :p ?o FILTER(?o > 9) } ; MOVE :none TO DEFAULT';
  await expect(store.update(failing)).rejects.toThrow('http://example.org/none');
  await store.update('INSERT DATA { :c :p 50 }');
  expect(linesOf(await store.select('SELECT * { ?s :p ?o FILTER(?o > 9) }'))).toEqual([':c 50']);
});

test('blank nodes are new in each request, and in each row of a template', async () => {
  const store = await storeWith('_:n :p 0 .');
  await store.update('INSERT DATA { _:n :p 1 ; :q 1 }');
  await store.update('INSERT DATA { _:n :p 1 ; :q 1 }');
  await store.update('INSERT { _:n :p 2 ; :q 2 } WHERE { ?s :p 1 }');
  const rows = await store.select('SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s ORDER BY ?n');
  expect(linesOf(rows)).toEqual(['1', '2', '2', '2', '2']);
});
