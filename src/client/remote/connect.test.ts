import { describe, expect, test } from 'vitest';
import { blankNode, defaultGraph, literal, namedNode, quad, toTerm } from '../../rdf/factory.ts';
import { nameOf } from '../../rdf/names.ts';
import { mock, oxigraph } from '../../remote/testing/endpoints.ts';
import { reply, rowsJson } from '../../remote/testing/mock-server.ts';
import { connect } from './connect.ts';

const FARM = `
  :Porky :species :pig ; :weight 91 ; :motto "Oink"@en .
  :Babe :species :pig ; :weight 40 .
  :barn { :Daisy :species :cow . :Porky :sleepsIn :straw }`;
const ALL = 'SELECT * { ?s ?p ?x }';
const ok = reply(200, rowsJson('a'));

const farm = async (options?) => connect((await mock(oxigraph(FARM))).url, options);
const names = (terms) => terms.map(nameOf).sort();
const lines = (rows) =>
  rows.toArray().map((row) => rows.variables.map((name) => (row[name] ? nameOf(row[name]) : '-')).join(' '));

describe('as a Source', () => {
  test('SELECT gives Rows, with their order and the response', async () => {
    const rows = await (await farm()).select('SELECT ?who ?kg { ?who :weight ?kg } ORDER BY DESC(?kg) ?who');
    expect(rows.toArray()).toEqual([
      { who: toTerm('Porky'), kg: literal(91) },
      { who: toTerm('Babe'), kg: literal(40) },
    ]);
    expect(rows.sortedBy).toEqual([
      { variable: 'kg', descending: true },
      { variable: 'who', descending: false },
    ]);
    expect(rows.response).toMatchObject({
      status: 200,
      headers: { 'content-type': 'application/sparql-results+json' },
    });
  });

  test.each([
    ['SELECT * { { SELECT * { ?s ?p ?o } ORDER BY ?s } }', []],
    ['SELECT * { ?s ?p ?o } ORDER BY asc($s) STR(?p) ?o', ['s']],
    ['SELECT ?s ?o { ?s ?p ?o } ORDER BY (?s) ?p ?o LIMIT 1', ['s']],
    ['SELECT * { ?s ?p ?o } ORDER BY DESC(?o + 1)', []],
  ])('%s is sorted by %j', async (query, keys) => {
    expect((await (await farm()).select(query)).sortedBy.map(({ variable }) => variable)).toEqual(keys);
  });

  test('first, ask, query and update', async () => {
    const source = await farm();
    expect(await source.first('SELECT ?kg { ?who :weight ?kg } ORDER BY ?kg')).toEqual({ kg: literal(40) });
    expect(await source.first('SELECT * { ?who :wings ?n }')).toBeUndefined();
    expect(await source.query('# select\nask { :Babe :wings 2 }')).toBe(false);
    expect((await source.update('INSERT DATA { :Babe :wings 2 }')).response.status).toBe(204);
    expect(await source.ask('ASK { :Babe :wings 2 }')).toBe(true);
  });

  test('patterns reach every graph, or the one given', async () => {
    const source = await farm();
    expect(names(await source.subjects('species'))).toEqual(['Babe', 'Daisy', 'Porky']);
    expect(names(await source.predicates('Porky'))).toEqual(['motto', 'sleepsIn', 'species', 'weight']);
    expect(names(await source.objects(null, 'species'))).toEqual(['cow', 'pig']);
    expect(names(await source.graphs())).toEqual(['barn']);
    expect((await source.match(null, 'sleepsIn')).toArray()).toEqual([
      quad('Porky', 'sleepsIn', 'straw', 'barn'),
    ]);
    expect((await source.match('Porky', 'weight', 91, defaultGraph())).toArray()).toEqual([
      quad('Porky', 'weight', 91),
    ]);
    const counts = [undefined, defaultGraph(), 'barn', 'sty'].map((graph) =>
      source.count(null, null, null, graph),
    );
    expect(await Promise.all(counts)).toEqual([7, 5, 2, 0]);
    expect(await source.count(null, 5)).toBe(0);
    await expect(source.match(blankNode())).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  });

  test('where the default graph is a union, a quad still counts once', async () => {
    const { url } = await mock(oxigraph(':barn { :Daisy :species :cow }', { union: true }));
    expect(await connect(url, { unionDefaultGraph: true }).count()).toBe(1);
    await expect(connect(url).select(ALL, { unionDefaultGraph: true })).rejects.toMatchObject({
      code: 'UNSUPPORTED',
    });
  });

  test('the wrong form is refused before it is sent', async () => {
    const server = await mock(ok);
    const source = connect(server.url);
    await expect(source.query('PREFIX select: <urn:a> DROP ALL')).rejects.toThrow('Run it with update()');
    await expect(source.update(ALL)).rejects.toThrow('Run it with select()');
    await expect(source.select('ASK {}')).rejects.toMatchObject({ code: 'INVALID' });
    expect(server.requests).toEqual([]);
  });

  test.each(['', 'ftp://127.0.0.1/sparql', 'sparql'])('%j is not an endpoint', (address) => {
    expect(() => connect(address)).toThrow('http: or https: URL');
  });
});

describe('what a local store would know', () => {
  test('only missing prefixes are declared, after any pragma and on no new line', async () => {
    const server = await mock(ok);
    const query = 'DEFINE a:b "c"\nPREFIX foaf: <urn:own:> SELECT * { :s foaf:p ex:o, "owl:x" } # rdf:y';
    await connect(server.url, { prefixes: { ex: 'urn:ex:' } }).select(query, { baseIRI: 'urn:base' });
    await connect(server.url, { prefixes: false }).select(query);
    expect(server.requests.map(({ sparql }) => sparql)).toEqual([
      query.replace('PREFIX', 'BASE <urn:base> PREFIX : <urn:tercet:> PREFIX ex: <urn:ex:> PREFIX'),
      query,
    ]);
  });

  test.each([
    ['SELECT ?who ?kg { ?who :weight ?kg }', ['Babe 40']],
    ['SELECT ?who {}', ['Babe']],
    ['SELECT ?s { ?s :weight [] { FILTER($who = :Babe) } } ORDER BY ?s', ['Babe', 'Porky']],
    ['SELECT ?n { SELECT (COUNT(*) AS ?n) { ?who ?p ?o } }', ['2']],
    ['SELECT ?s { ?s :weight [] FILTER NOT EXISTS { FILTER(?s = ?who) } }', ['Porky']],
    ['SELECT ?o { { ?who :weight ?o } UNION { ?who :motto ?o } }', ['40']],
    ['SELECT ?m { OPTIONAL { ?who :motto ?m } }', ['-']],
    ['SELECT ?who { VALUES ?who { :Porky :Babe } }', ['Babe']],
    ['SELECT ?t { BIND("} ?who {" AS ?t) ?who :weight [] } # ?who {', ['} ?who {']],
  ])('bindings in %s', async (query, expected) => {
    expect(lines(await (await farm()).select(query, { bindings: { who: 'Babe', kg: null } }))).toEqual(
      expected,
    );
  });

  test('bindings in each operation of an update, short forms included', async () => {
    const source = await farm();
    const update = 'DELETE WHERE { ?who :weight ?kg } ; INSERT { ?who :says ?text } WHERE {}';
    const text = literal('" } ; DROP ALL # \\u0022 \\\n');
    await source.update(update, { bindings: { who: 'Babe', text } });
    expect(names(await source.subjects('weight'))).toEqual(['Porky']);
    expect(await source.objects('Babe', 'says')).toEqual([text]);
    await expect(source.select(ALL, { bindings: { s: namedNode('urn:a> } #') } })).rejects.toThrow(
      'not a valid IRI',
    );
  });
});

describe('on the wire', () => {
  const sent = async (options, run = (source) => source.select(ALL)) => {
    const server = await mock(ok);
    await run(connect(`${server.url}?own=1`, options));
    return server.requests[0];
  };

  test('a short query is a GET, a long one a form', async () => {
    const long = `${ALL} # ${'é&+'.repeat(400)}`;
    expect(await sent()).toMatchObject({ method: 'GET', sparql: ALL });
    expect(await sent({}, (source) => source.select(long))).toMatchObject({ method: 'POST', sparql: long });
    expect(await sent({ method: 'get' }, (source) => source.select(long))).toMatchObject({ method: 'GET' });
  });

  test.each(['get', 'post', 'direct'])('%s carries the graphs and the extra parameters', async (method) => {
    const options = {
      method,
      defaultGraphs: ['urn:a', 'urn:b'],
      namedGraphs: ['urn:c'],
      parameters: { k: ['1', '2'] },
    };
    const query = await sent(options);
    const update = await sent(options, (source) => source.update('CLEAR ALL', { namedGraphs: ['urn:d'] }));
    const extras = ({ parameters }) =>
      [...parameters]
        .filter(([name]) => name !== 'query' && name !== 'update')
        .map((pair) => pair.join('='))
        .join(' ');
    expect(extras(query)).toBe(
      'own=1 default-graph-uri=urn:a default-graph-uri=urn:b named-graph-uri=urn:c k=1 k=2',
    );
    expect(extras(update)).toBe(
      'own=1 using-graph-uri=urn:a using-graph-uri=urn:b using-named-graph-uri=urn:d k=1 k=2',
    );
    expect([query.sparql, update.sparql, update.method]).toEqual([ALL, 'CLEAR ALL', 'POST']);
    expect(update.headers['content-type']).toBe(
      method === 'direct' ? 'application/sparql-update' : 'application/x-www-form-urlencoded',
    );
  });

  test('another parameter name, extra headers and credentials', async () => {
    const { parameters, headers } = await sent({
      queryParameter: 'q',
      headers: { 'x-a': 'b' },
      auth: { token: 't0k' },
    });
    expect([parameters.get('q'), headers['x-a'], headers.authorization]).toEqual([ALL, 'b', 'Bearer t0k']);
    const basic = await sent({ auth: { username: 'test', password: '123£' } });
    expect(basic.headers.authorization).toBe('Basic dGVzdDoxMjPCow==');
  });

  test('updates go to their own address, through the given fetch', async () => {
    const [reads, writes] = [await mock(ok), await mock(reply(204))];
    const fetched = [];
    const spy = (url, init) => (fetched.push(url), fetch(url, init));
    await connect(reads.url.replace('//', '//me:pw@'), { updateUrl: writes.url, fetch: spy }).update(
      'CLEAR ALL',
    );
    expect([reads.requests.length, fetched]).toEqual([0, [writes.url]]);
    expect(writes.requests[0].headers.authorization).toBeUndefined();
  });

  test.each([
    [
      'application/sparql-results+xml',
      '<sparql><head><variable name="x"/></head><results><result><binding name="x"><literal>a</literal></binding></result></results></sparql>',
    ],
    ['text/tab-separated-values', '?x\n"a"\n'],
    ['text/csv', 'x\r\na\r\n'],
  ])('an answer in %s', async (type, body) => {
    const { url } = await mock(reply(200, body, { 'content-type': type }));
    expect((await connect(url).select(ALL)).toArray()).toEqual([{ x: literal('a') }]);
  });

  test.each([
    ['"bool"\n1\n', true],
    ['__ASK_RETVAL\n', false],
    ['_askResult\nfalse\n', false],
    ['true', true],
  ])('an ASK answered as the table %j', async (body, expected) => {
    const { url } = await mock(reply(200, body, { 'content-type': 'text/csv' }));
    expect(await connect(url).ask('ASK {}')).toBe(expected);
  });
});
