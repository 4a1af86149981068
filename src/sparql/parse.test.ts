import { describe, expect, test } from 'vitest';
import { parse } from './index.ts';
import { algebraOf, read } from './testing/algebra-text.ts';

/** Each case is a text and its algebra. */
const groups = (cases) =>
  test.each(cases)('%s', (group, algebra) => expect(algebraOf(`ASK { ${group} }`)).toBe(`ask ${algebra}`));
const requests = (cases) => test.each(cases)('%s', (text, algebra) => expect(algebraOf(text)).toBe(algebra));
const objectOf = (text, options) => parse(`ASK { ?s ?p ${text} }`, options).pattern.triples[0].object;

describe('terms', () => {
  test.each([
    ['007', '007', 'integer'],
    ['-1.50', '-1.50', 'decimal'],
    ['+.5E1', '+.5E1', 'double'],
    ['1.e0', '1.e0', 'double'],
    ['1.', '1', 'integer'],
    ['TRUE', 'true', 'boolean'],
    ['""', '', 'string'],
    ["'''it's\n'''", "it's\n", 'string'],
    ['"# <a> \\t\\"\\\\"', '# <a> \t"\\', 'string'],
    ['"\\u00E9\\U0001F416"', 'é🐖', 'string'],
    ['"\\\\u0041"', '\\u0041', 'string'],
    ['"\\u0022"', '"', 'string'],
  ])('%s keeps its spelling', (text, value, datatype) => {
    expect(objectOf(text)).toMatchObject({
      value,
      datatype: { value: `http://www.w3.org/2001/XMLSchema#${datatype}` },
    });
  });

  test('a language tag may carry a direction', () => {
    expect(objectOf('"x"@ar-EG--rtl')).toMatchObject({ language: 'ar-eg', direction: 'rtl' });
  });

  test.each([
    [':x\\/y\\.', 'urn:x:x/y.'],
    [':a%20b', 'urn:x:a%20b'],
    [':a.b.', 'urn:x:a.b'],
    [':1:2', 'urn:x:1:2'],
    [':', 'urn:x:'],
    [':𐐀é', 'urn:x:𐐀é'],
    ['<../c#\\u00E9>', 'http://example.org/c#é'],
    ['<>', 'http://example.org/a/b'],
  ])('%s is <%s>', (text, iri) => {
    expect(objectOf(text, { baseIRI: 'http://example.org/a/b', prefixes: { '': 'urn:x:' } }).value).toBe(iri);
  });
});

describe('declarations', () => {
  requests([
    ['PREFIX : <urn:own:> DESCRIBE :a', 'describe <urn:own:a> {}'],
    ['PREFIX a: <urn:1:> PREFIX a: <urn:2:> DESCRIBE a:a', 'describe <urn:2:a> {}'],
    ['PREFIX select: <urn:1:> DESCRIBE select:a', 'describe <urn:1:a> {}'],
    ['BASE <http://a/b/> BASE <c/> PREFIX p: <d#> DESCRIBE p:e', 'describe <http://a/b/c/d#e> {}'],
    ['\uFEFF# a comment\r\nVERSION "1.2" ask{}#', 'ask {}'],
    ['CLEAR GRAPH :a ; PREFIX : <urn:later:> CLEAR GRAPH :a ;', '(clear :a) (clear <urn:later:a>)'],
    ['PREFIX a: <urn:1:>', ''],
  ]);

  test('the base in force goes with the query, for IRI()', () => {
    expect(parse('BASE <b/> ASK {}', { baseIRI: 'http://a/' }).baseIRI).toBe('http://a/b/');
  });
});

describe('abbreviated triples', () => {
  groups([
    ['?s a :T ; :p 1, 2 ;; .', '{?s rdf:type :T . ?s :p 1 . ?s :p 2}'],
    ['$s ?p _:b . _:b :q []', '{?s ?p _:b . _:b :q ?.1}'],
    ['[ :p [ :q 1 ] ]', '{?.2 :q 1 . ?.1 :p ?.2}'],
    ['?s :p ()', '{?s :p rdf:nil}'],
    ['(1 ?x)', '{?.1 rdf:first 1 . ?.1 rdf:rest ?.2 . ?.2 rdf:first ?x . ?.2 rdf:rest rdf:nil}'],
    ['?r :p <<( ?s :q <<( :a :b 1 )>> )>>', '{?r :p <<( ?s :q <<( :a :b 1 )>> )>>}'],
    ['<< ?s :p 1 >> :q 2', '{?.1 rdf:reifies <<( ?s :p 1 )>> . ?.1 :q 2}'],
    ['<< ?s :p 1 ~ :r >>', '{:r rdf:reifies <<( ?s :p 1 )>>}'],
    ['?s :p 1 ~ ?r {| :q 2 |}', '{?s :p 1 . ?r rdf:reifies <<( ?s :p 1 )>> . ?r :q 2}'],
    [
      ':a :p 1 {| :q 2 |} {| :q 3 |}',
      '{:a :p 1 . ?.1 rdf:reifies <<( :a :p 1 )>> . ?.1 :q 2 . ?.2 rdf:reifies <<( :a :p 1 )>> . ?.2 :q 3}',
    ],
  ]);

  test('a triple term is a term only when it is constant', () => {
    const kinds = ['<<( <a:a> <a:b> 1 )>>', '<<( <a:a> <a:b> ?o )>>', '<<( 1 <a:b> 1 )>>'];
    expect(kinds.map((text) => objectOf(text).termType)).toEqual(['Quad', 'TriplePattern', 'TriplePattern']);
  });
});

describe('paths', () => {
  groups([
    ['?s (:p) ?o', '{?s :p ?o}'],
    ['?s ^:p ?o', '{?o :p ?s}'],
    ['?s :p/^(:q/a) ?o', '{?s :p ?.1 . ?o :q ?.2 . ?.2 rdf:type ?.1}'],
    ['?s :p/:q* ?o', '(join {?s :p ?.1} (path ?.1 :q* ?o))'],
    ['?s ^:p+ ?o', '(path ?o :p+ ?s)'],
    ['?s :p/:q|:r? ?o', '(path ?s :p/:q|:r? ?o)'],
    ['?s (:p|^:q)+ ?o', '(path ?s (:p|^:q)+ ?o)'],
    ['?s !(:p|^:q|a) ?o', '(path ?s !(:p|rdf:type)|^!:q ?o)'],
    ['?s !() ?o', '(path ?s !() ?o)'],
    ['?s :p?o', '{?s :p ?o}'],
    ['?s :p+1', '{?s :p +1}'],
  ]);
});

describe('groups', () => {
  groups([
    ['{} {{}}', '{}'],
    ['?a :p 1 { ?b :p 2 { ?c :p 3 } }', '(join {?a :p 1} {?b :p 2} {?c :p 3})'],
    ['{ ?a :p 1 } UNION { {} UNION { ?b :p 2 } }', '(union {?a :p 1} {} {?b :p 2})'],
    ['FILTER(?a) _:b :p 1 FILTER(?b) _:b :p 2', '(filter [?a && ?b] {_:b :p 1 . _:b :p 2})'],
    ['?a :p 1 OPTIONAL { ?a :q ?b FILTER(?b) }', '(leftJoin [?b] {?a :p 1} {?a :q ?b})'],
    ['?a :p 1 OPTIONAL {{ ?a :q ?b FILTER(?b) }}', '(leftJoin {?a :p 1} (filter [?b] {?a :q ?b}))'],
    ['OPTIONAL { ?a :p 1 } ?a :q 2', '(join (leftJoin {} {?a :p 1}) {?a :q 2})'],
    ['?a :p 1 MINUS { ?a :q ?b } BIND(2 AS ?b)', '(extend ?b [2] (minus {?a :p 1} {?a :q ?b}))'],
    ['BIND(1 AS ?a) ?a :p 2', '(join (extend ?a [1] {}) {?a :p 2})'],
    ['GRAPH ?g { FILTER(?g) }', '(graph ?g (filter [?g] {}))'],
    ['VALUES ?a { 1 UNDEF }', '(values (?a) (1) (UNDEF))'],
    ['VALUES (?a ?b) { (:a <<( :a a 1 )>>) }', '(values (?a ?b) (:a <<( :a rdf:type 1 )>>))'],
    ['VALUES () { () () }', '(values () () ())'],
    ['SELECT ?a { ?a :p ?b } LIMIT 1', '(slice 0 1 (project (?a) {?a :p ?b}))'],
    ['SERVICE SILENT ?e { ?a :p [] MINUS { ?a :q ?b } }', '(service silent ?e (?a))'],
  ]);

  test('SERVICE keeps its text, with the declarations that it needs and no others', () => {
    const { pattern } = read('BASE <http://a/> PREFIX p: <p#> ASK { SERVICE :e { <s> p:p "rdf:x" # }\n} }');
    expect(pattern).toMatchObject({
      prologue: 'BASE <http://a/>\nPREFIX p: <http://a/p#>',
      group: '{ <s> p:p "rdf:x" # }\n}',
    });
  });
});

describe('expressions', () => {
  const tree = ({ name, args, term }) => (args ? [name, ...args.map(tree)] : (name ?? term.value));
  test.each([
    ['?a || ?b && ?c || ?d', ['||', 'a', ['&&', 'b', 'c'], 'd']],
    ['?a && (?b && ?c)', ['&&', 'a', 'b', 'c']],
    ['?a - ?b - ?c', ['-', ['-', 'a', 'b'], 'c']],
    ['?a / ?b * ?c', ['*', ['/', 'a', 'b'], 'c']],
    ['?n-2*3', ['-', 'n', ['*', '2', '3']]],
    ['1+2 -3.5/4', ['-', ['+', '1', '2'], ['/', '3.5', '4']]],
    ['?a - -1', ['-', 'a', '-1']],
    ['-?a * +?b', ['*', ['uminus', 'a'], ['uplus', 'b']]],
    ['!!?a = ?b', ['=', ['!', ['!', 'a']], 'b']],
    ['?a<=?b+1', ['<=', 'a', ['+', 'b', '1']]],
    ['?a NOT IN (1, ?b)', ['notin', 'a', '1', 'b']],
    ['?a in ()', ['in', 'a']],
    ['isURI(uri(?a))', ['isiri', ['iri', 'a']]],
    ['<<( ?s ?p 1 )>>', ['triple', 's', 'p', '1']],
  ])('%s', (text, expected) => {
    expect(tree(read(`ASK { FILTER(${text}) }`).pattern.condition)).toEqual(expected);
  });

  groups([
    ['FILTER xsd:boolean(?a)', '(filter [xsd:boolean(?a)] {})'],
    ['FILTER NOT EXISTS { ?a :p 1 }', '(filter [NOT EXISTS { ?a :p 1 }] {})'],
  ]);
});

describe('solution modifiers', () => {
  requests([
    ['SELECT ?b ?a ?b {}', '(project (?b ?a) {})'],
    [
      'SELECT REDUCED (1 AS ?a) (?a AS ?b) {} ORDER BY DESC(?b) ?c OFFSET 2 LIMIT 0',
      '(slice 2 0 (distinct (project (?a ?b) (order desc[?b] [?c] (extend ?b [?a] (extend ?a [1] {}))))))',
    ],
    ['SELECT * {} LIMIT 99999999999999999999', '(slice 0 9007199254740991 (project () {}))'],
    ['SELECT * { ?a :p 1 } VALUES ?b { 2 }', '(project (?a ?b) (join {?a :p 1} (values (?b) (2))))'],
    [
      'SELECT (COUNT(*) AS ?n) {} HAVING(COUNT(*) > 1)',
      '(project (?n) (extend ?n [?.1] (filter [?.1 > 1] (group () (?.1 count *) {}))))',
    ],
    [
      'ASK {} HAVING(SUM(RAND()) = SUM(RAND()))',
      'ask (filter [?.1 = ?.2] (group () (?.1 sum [RAND()]) (?.2 sum [RAND()]) {}))',
    ],
    [
      'ASK {} ORDER BY GROUP_CONCAT(DISTINCT ?a; SEPARATOR="")',
      'ask (order [?.1] (group () (?.1 group_concat distinct [?a] "") {}))',
    ],
    [
      'SELECT ?k {} GROUP BY (?a + 1 AS ?k) STR(?b) (?c)',
      '(project (?k) (group (?k ?.1 ?c) (extend ?.1 [STR(?b)] (extend ?k [?a + 1] {}))))',
    ],
    [
      'SELECT ?a { ?a :p ?b } GROUP BY ?a ORDER BY ?b',
      '(project (?a) (order [?.1] (group (?a) (?.1 sample [?b]) {?a :p ?b})))',
    ],
  ]);

  test.each([
    ['?c :p [ :q ?b ] . ?a ^:r ?d', 'c b a d'],
    ['?a :p _:b FILTER(?c) MINUS { ?a :q ?d } FILTER EXISTS { ?e :r 1 }', 'a'],
    ['GRAPH ?g { SELECT ?b { ?a :p ?b } } BIND(1 AS ?z) OPTIONAL { ?y :p/:q <<( ?x :r 1 )>> }', 'g b z y x'],
  ])('SELECT * { %s } lists %s', (group, names) => {
    expect(read(`SELECT * { ${group} }`).variables.join(' ')).toBe(names);
  });
});

describe('query forms', () => {
  requests([
    ['ASK FROM :g FROM NAMED :g FROM :g FROM :h {}', 'ask (from :g :h (named :g)) {}'],
    ['CONSTRUCT { ?s :p _:b } { ?s :q _:b }', 'construct {?s :p _:b} {?s :q _:b}'],
    ['CONSTRUCT WHERE { ?s :p ?o } LIMIT 1', 'construct {?s :p ?o} (slice 0 1 {?s :p ?o})'],
    ['DESCRIBE :a ?b { ?b :p 1 }', 'describe :a ?b {?b :p 1}'],
    ['DESCRIBE * { ?a :p [] }', 'describe ?a {?a :p ?.1}'],
  ]);
});

describe('updates', () => {
  requests([
    [
      'INSERT DATA { :a :p _:b GRAPH :g { :a :p 1 } :a :p 2 }',
      '(data -{} +{:a :p _:b . :a :p 1 :g . :a :p 2})',
    ],
    ['DELETE DATA { :a :p 1 }', '(data -{:a :p 1} +{})'],
    ['DELETE WHERE { GRAPH ?g { ?s :p 1 } }', '(modify -{?s :p 1 ?g} +{} (graph ?g {?s :p 1}))'],
    [
      'WITH :w DELETE { ?s :p 1 } INSERT { GRAPH :g { ?s :p 2 } } USING NAMED :n WHERE {}',
      '(modify -{?s :p 1 :w} +{?s :p 2 :g} (with :w) (from (named :n)) {})',
    ],
    ['LOAD SILENT :a INTO GRAPH :g ; LOAD :b', '(load silent :a :g) (load :b)'],
    ['CREATE GRAPH :g ; CLEAR NAMED ; DROP SILENT ALL', '(create :g) (clear named) (drop silent all)'],
    [
      'ADD DEFAULT TO :g ; COPY GRAPH :g TO :h ; MOVE :h TO DEFAULT',
      '(add default :g) (copy :g :h) (move :h default)',
    ],
  ]);
});
