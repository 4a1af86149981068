import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mock, oxigraph } from '../../remote/testing/endpoints.ts';
import { hangUp, reply, rowsJson } from '../../remote/testing/mock-server.ts';
import { nameOf, openStore, quad } from '../index.ts';

async function storeOf(turtle = '', options?) {
  const store = await openStore(options);
  onTestFinished(() => store.close());
  await store.update(`INSERT DATA { ${turtle} }`);
  return store;
}
const lines = (rows) =>
  rows
    .toArray()
    .map((row) => rows.variables.map((name) => (row[name] ? nameOf(row[name]) : '-')).join(' '))
    .sort();
const pigs = (count, fact) => Array.from({ length: count }, (_, n) => `:pig${n} ${fact(n)} .`).join('\n');

const LOCAL = ':a :name "A" ; :likes :x . :b :name "B" . :c :name "C" ; :likes :y . [] :name "D" .';
const REMOTE = ':a :age 1 ; :likes :x . :b :age 2, 3 ; :likes :z . :e :age 5 . [] :age 6 .';

describe.each([true, false])('SERVICE, with the optimizer %s', (optimize) => {
  test.each([
    ['?n ?v { ?s :name ?n SERVICE <> { ?s :age ?v } }', ['A 1', 'B 2', 'B 3']],
    [
      '?n ?v { ?s :name ?n OPTIONAL { SERVICE <> { ?s :age ?v } FILTER(?v < 3) } }',
      ['A 1', 'B 2', 'C -', 'D -'],
    ],
    ['?n { ?s :name ?n MINUS { SERVICE <> { ?s :age ?v } } }', ['C', 'D']],
    ['?n { ?s :name ?n FILTER EXISTS { SERVICE <> { ?s :age 2 } } }', ['B']],
    ['(COUNT(*) AS ?c) { ?s :name ?n SERVICE <> { :b :age [] } }', ['8']],
    // The pattern does not see the variables around it.
    ['?n { ?s :name ?n SERVICE <> { ?s :age 1 FILTER(!BOUND(?n)) } }', ['A']],
    [
      '?n ?v { ?s :name ?n SERVICE <> { SELECT * { ?s :age ?v } ORDER BY DESC(?v) OFFSET 2 LIMIT 1 } }',
      ['B 3'],
    ],
    [
      '?n ?c { ?s :name ?n SERVICE <> { SELECT ?s (COUNT(*) AS ?c) { ?s :age [] } GROUP BY ?s } }',
      ['A 1', 'B 2'],
    ],
    // Unbound on either side agrees with anything, a blank node too.
    [
      '?n ?s { ?t :name ?n OPTIONAL { ?t :likes ?l } SERVICE <> { ?s :likes ?l } }',
      ['A a', 'B a', 'B b', 'D a', 'D b'],
    ],
    [
      '?n ?v { ?s :name ?n SERVICE <> { { ?s :age 1 } UNION { :e :age ?v } } }',
      ['A -', 'A 5', 'B 5', 'C 5', 'D 5'],
    ],
    [
      '?t ?v { ?t :likes ?l SERVICE <> { ?s :age ?v FILTER(?v < 6) OPTIONAL { ?s :likes ?l } } }',
      ['a 1', 'a 5', 'c 5'],
    ],
    // "01" is not the term 1, whatever the server makes of it.
    ['?key ?s { VALUES ?key { 1 01 2 } SERVICE <> { ?s :age ?key } }', ['1 a', '2 b']],
  ])('SELECT %s', async (query, expected) => {
    const { url } = await mock(oxigraph(REMOTE));
    const rows = await (await storeOf(LOCAL)).select(`SELECT ${query}`, { baseIRI: url, optimize });
    expect(lines(rows)).toEqual(expected);
  });

  test.each([
    '?farm :at ?e SERVICE ?e { ?s :age ?v }',
    '?farm :at ?e OPTIONAL { SERVICE ?e { ?s :age ?v } FILTER(?v > 0) }',
    '?farm :at ?e { SERVICE ?e { ?s :age ?v } } UNION { SERVICE ?e { ?s :none ?v } }',
    'SERVICE ?e { ?s :age ?v } ?farm :at ?e',
  ])('%s asks each endpoint', async (pattern) => {
    const [one, two] = [await mock(oxigraph(':a :age 1 .')), await mock(oxigraph(':b :age 2 .'))];
    const store = await storeOf(
      `:north :at <${one.url}> . :south :at <${two.url}> . :east :at <${two.url}> .`,
    );
    const rows = await store.select(`SELECT ?farm ?v { ${pattern} }`, { optimize });
    expect(lines(rows)).toEqual(['east 2', 'north 1', 'south 2']);
    expect(two.requests.filter(({ sparql }) => sparql.includes(':age'))).toHaveLength(1);
  });

  test.each([
    ['an error status', reply(500, 'Broken')],
    ['a refused query', reply(400, 'No')],
    ['a dropped connection', hangUp],
    ['half an answer', reply(200, rowsJson('a', 'b').slice(0, -3))],
    ['an answer cut short', reply(200, rowsJson('a'), { 'x-sparql-maxrows': '1' })],
  ])('%s fails the query, or with SILENT binds nothing', async (_, handler) => {
    const { url } = await mock(handler);
    const store = await storeOf(LOCAL);
    const run = (silent) =>
      store.select(`SELECT ?n ?x { ?s :name ?n SERVICE ${silent} <${url}> { ?s :p ?x } }`, { optimize });
    await expect(run('')).rejects.toMatchObject({
      code: expect.stringMatching(/NETWORK|LIMIT/),
      message: expect.stringMatching(new RegExp(`^SERVICE failed.*${url}`)),
    });
    expect(lines(await run('SILENT'))).toEqual(['A -', 'B -', 'C -', 'D -']);
  });
});

describe('SERVICE', () => {
  const weighed = (url) => `SELECT ?s ?kg { ?s :eats ?food SERVICE <${url}> { ?s :weight ?kg } }`;

  test('sends each known binding once, in batches', async () => {
    const { url, requests } = await mock(oxigraph(pigs(900, (n) => `:weight ${n}`)));
    const store = await storeOf(pigs(450, () => ':eats :corn, :oats'));
    const rows = await store.select(weighed(url));
    expect(rows.toArray().filter(({ s, kg }) => nameOf(s) === `pig${kg.value}`)).toHaveLength(900);
    expect(requests.map(({ sparql }) => sparql.match(/<urn:tercet:pig/g).length)).toEqual([200, 200, 50]);
    await store.select(`${weighed(url)} LIMIT 1`);
    expect(requests).toHaveLength(4);
  });

  test('sends a large set of known bindings too, and fetches nothing else', async () => {
    const { url, requests } = await mock(oxigraph(pigs(10, (n) => `:weight ${n}`)));
    expect(await (await storeOf(pigs(5000, () => ':eats :corn'))).select(weighed(url))).toHaveLength(10);
    expect(requests.filter(({ sparql }) => !sparql.includes('VALUES'))).toEqual([]);
  });

  test("sends the caller's bindings as terms", async () => {
    const { url, requests } = await mock(oxigraph(REMOTE));
    const rows = await (
      await storeOf()
    ).select(`SELECT ?v { SERVICE <${url}> { ?s :age ?v } }`, { bindings: { s: 'b' } });
    expect([lines(rows), requests[0].sparql]).toEqual([
      ['2', '3'],
      expect.stringContaining('(<urn:tercet:b>)'),
    ]);
  });

  test.each([
    ['knows no VALUES', (sparql) => sparql.includes('VALUES') && reply(400)],
    ['takes only small requests', (sparql) => sparql.split('pig').length > 4 && reply(413)],
    ['gives only a few rows', (sparql) => sparql.split('pig').length > 4 && reply(206, rowsJson())],
  ])('gets the whole answer from a server that %s', async (_, refusal) => {
    const answer = oxigraph(pigs(20, (n) => `:weight ${n}`));
    const { url } = await mock((response, request) => (refusal(request.sparql) || answer)(response, request));
    expect(await (await storeOf(pigs(10, () => ':eats :corn'))).select(weighed(url))).toHaveLength(10);
  });

  test('a blank node matches nothing remote, unless a SILENT endpoint fails', async () => {
    const { url, requests } = await mock(oxigraph('[] :weight 1 .'), hangUp);
    const store = await storeOf('[] :eats :corn');
    expect([(await store.select(weighed(url))).length, requests.length]).toEqual([0, 0]);
    const silent = weighed(url).replace('SERVICE', 'SERVICE SILENT');
    expect([(await store.select(silent)).length, (await store.select(silent)).length]).toEqual([0, 1]);
  });

  test.each([
    ['', 'is unbound'],
    ['BIND(5 AS ?e)', 'but is "5"'],
    ['BIND(:farm AS ?e)', 'http: or https:'],
  ])('%j names no endpoint', async (before, reason) => {
    const store = await storeOf('', { network: false });
    await expect(store.select(`SELECT * { ${before} SERVICE ?e { ?s ?p ?o } }`)).rejects.toThrow(reason);
    expect(await store.select(`SELECT * { ${before} SERVICE SILENT ?e { ?s ?p ?o } }`)).toHaveLength(1);
  });

  test('a signal ends even a SILENT wait, during which other queries are answered', async () => {
    const store = await storeOf(LOCAL);
    const controller = new AbortController();
    const { url, requests } = await mock(() => store.ask('ASK {}').then(() => controller.abort()));
    const waiting = store.select(`SELECT * { SERVICE SILENT <${url}> { ?s ?p ?o } }`, {
      signal: controller.signal,
    });
    await expect(waiting).rejects.toMatchObject({ code: 'ABORTED' });
    await requests[0].closed;
  });

  test('feeds an update and a stream, and is not called by explain', async () => {
    const { url, requests } = await mock(oxigraph(REMOTE));
    const store = await storeOf(LOCAL);
    const where = `WHERE { ?s :name [] SERVICE <${url}> { ?s :age ?v } }`;
    expect(String(await store.explain(`SELECT * ${where}`))).toContain(url);
    expect(requests).toEqual([]);
    expect(await store.update(`INSERT { ?s :age ?v } ${where}`)).toMatchObject({ added: 3 });
    const ages = [];
    for await (const { v } of store.stream(`SELECT ?v ${where}`)) ages.push(v.value);
    expect(ages.sort()).toEqual(['1', '2', '3']);
  });
});

describe('LOAD', () => {
  const turtle = (text) => reply(200, text, { 'content-type': 'text/turtle' });

  test('reads a document against its final address, into a graph', async () => {
    const { url, origin } = await mock(
      reply(302, '', { location: '/data/farm' }),
      turtle('<pig> <urn:p> 1 .'),
    );
    const store = await storeOf();
    expect(await store.update(`LOAD <${url}> INTO GRAPH :g ; LOAD <${origin}/other>`)).toMatchObject({
      added: 2,
    });
    expect((await store.match(null, null, null, 'g')).toArray()).toEqual([
      quad(`${origin}/data/pig`, 'urn:p', 1, 'g'),
    ]);
  });

  test.each([
    ['a missing document', reply(404), 'NETWORK'],
    ['a dropped connection', hangUp, 'NETWORK'],
    [
      'a body that breaks off',
      (response) => response.writeHead(200).write('<urn:a> <urn:b> 1 .\n', () => response.destroy()),
      'NETWORK',
    ],
    ['a fault after good triples', turtle('<urn:a> <urn:b> 1 .\n<urn:a> oops'), 'SYNTAX'],
  ])('%s undoes the whole request, or with SILENT adds nothing', async (_, handler, code) => {
    const { url } = await mock(handler);
    const store = await storeOf();
    await expect(store.update(`INSERT DATA { :a :b :c } ; LOAD <${url}>`)).rejects.toMatchObject({ code });
    expect(await store.count()).toBe(0);
    await store.update(`INSERT DATA { :a :b :c } ; LOAD SILENT <${url}>`);
    expect((await store.match()).toArray()).toEqual([quad('a', 'b', 'c')]);
  });

  test('a signal ends even LOAD SILENT', async () => {
    const controller = new AbortController();
    const { url } = await mock(() => controller.abort());
    const loading = (await storeOf()).update(`LOAD SILENT <${url}>`, { signal: controller.signal });
    await expect(loading).rejects.toMatchObject({ code: 'ABORTED' });
  });

  test('reads no local file', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'farm.nt');
    writeFileSync(file, '<urn:a> <urn:b> <urn:c> .');
    await expect((await storeOf()).update(`LOAD <${pathToFileURL(file)}>`)).rejects.toThrow(
      'Only http: and https:',
    );
  });
});

describe.each([
  [
    'SERVICE',
    (store, url) => store.select(`SELECT * { SERVICE <${url}> { ?s ?p ?x } }`),
    reply(200, rowsJson('a')),
  ],
  ['LOAD', (store, url) => store.update(`LOAD <${url}>`), reply(200, '<urn:a> <urn:b> <urn:c> .')],
])('the network option and %s', (_, reach, answer) => {
  test('false reaches nothing', async () => {
    const { url, requests } = await mock(answer);
    await expect(reach(await storeOf('', { network: false }), url)).rejects.toThrow('turns the network off');
    expect(requests).toEqual([]);
  });

  test('a list reaches only its origins, even by a redirect', async () => {
    const other = await mock(answer);
    const listed = await mock(
      reply(307, '', { location: '/moved' }),
      answer,
      reply(307, '', { location: other.url }),
    );
    const store = await storeOf('', { network: [listed.origin] });
    await reach(store, listed.url);
    for (const { url } of [listed, other])
      await expect(reach(store, url)).rejects.toThrow(`${other.origin} was not contacted`);
    expect(other.requests).toEqual([]);
  });
});

test("the network option also holds for a loaded document's JSON-LD context", async () => {
  const other = await mock(reply(200, '{"@context":{}}', { 'content-type': 'application/ld+json' }));
  const listed = await mock(
    reply(200, JSON.stringify({ '@context': other.url }), { 'content-type': 'application/ld+json' }),
  );
  const store = await storeOf('', { network: [listed.origin] });
  await expect(store.update(`LOAD <${listed.url}>`)).rejects.toThrow('was not contacted');
  expect(other.requests).toEqual([]);
});

test.each([['farm.invalid'], [['farm.invalid']], [['https://*.farm.invalid']]])(
  '%j is no network option',
  async (network) => {
    await expect(openStore({ network })).rejects.toMatchObject({ code: 'INVALID' });
  },
);
