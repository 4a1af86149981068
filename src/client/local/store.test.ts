import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  TercetError,
  blankNode,
  defaultGraph,
  literal,
  nameOf,
  namedNode,
  openStore,
  quad,
} from '../index.ts';

const FARM = [
  ['Porky', 'species', 'pig'],
  ['Porky', 'weight', 91],
  ['Daisy', 'species', 'cow'],
  ['Babe', 'species', 'pig', 'barn'],
];
const numbered = (count) => Array.from({ length: count }, (_, n) => [`pig${n}`, 'weight', n]);
const sorted = async (terms) => (await terms).map(nameOf).sort();

async function storeOf(facts = [], options = {}) {
  const store = await openStore(options);
  onTestFinished(() => store.close());
  await store.add(facts);
  return store;
}

describe('plain facts', () => {
  test('are asked about from any side', async () => {
    const store = await storeOf(FARM);
    expect(await sorted(store.objects('Porky', 'species'))).toEqual(['pig']);
    expect(await sorted(store.subjects('species', 'pig'))).toEqual(['Babe', 'Porky']);
    expect(await sorted(store.predicates('Porky'))).toEqual(['species', 'weight']);
    expect(await sorted(store.objects(null, 'species'))).toEqual(['cow', 'pig']);
    expect(await sorted(store.graphs())).toEqual(['barn']);
    expect((await store.match(null, null, 'pig', defaultGraph())).toArray()).toEqual([
      quad('Porky', 'species', 'pig'),
    ]);
    expect(await Promise.all([store.count(), store.count('Porky'), store.count('nobody')])).toEqual([
      4, 2, 0,
    ]);
    expect([await store.subjects('none'), (await store.match('nobody')).length]).toEqual([[], 0]);
  });

  test('any term comes back as it went in, stored or computed', async () => {
    const text = fc.string({ unit: 'binary' });
    const atom = fc.oneof(
      text.map((value) => literal(value)),
      text.map((value) => namedNode(`urn:x:${value}`)),
      text.map((value) => blankNode(`b${value}`)),
      fc
        .tuple(text, fc.constantFrom('en', 'ar--rtl', namedNode('urn:é:1 2')))
        .map(([value, kind]) => literal(value, kind)),
    );
    const term = fc.oneof(
      atom,
      atom.map((inner) => quad('a', 'says', quad('b', 'says', inner))),
    );
    const property = fc.asyncProperty(fc.array(term, { maxLength: 8 }), async (terms) => {
      const store = await openStore();
      for (const value of terms)
        expect(await store.first('SELECT ?value {}', { bindings: { value } })).toEqual({ value });
      await store.add(terms.map((value, n) => [`s${n}`, 'is', value]));
      expect(Array.from(await store.match(), ({ object }) => object)).toEqual(terms);
      await store.close();
    });
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test('a result with more text than one page of the bridge is whole', async () => {
    const texts = Array.from({ length: 5000 }, (_, n) => literal(`${'é😀'.repeat(n % 4)}${n}`));
    const store = await storeOf(texts.map((text) => ['a', 'says', text]));
    expect(await store.objects()).toEqual(texts);
  });
});

describe('a write', () => {
  test('counts what really changed, and one that changes nothing keeps the version', async () => {
    const store = await storeOf(FARM);
    const commits = [];
    store.on('commit', (commit) => commits.push(commit));
    expect(await store.add(FARM)).toEqual({ version: 1, added: 0, removed: 0 });
    expect(
      await store.commit({ delete: [FARM[0], ['no', 'such', 'fact']], add: [FARM[1], ['a', 'b', 'c']] }),
    ).toEqual({ version: 2, added: 1, removed: 1 });
    expect(await store.deleteMatching(null, 'species')).toEqual({ version: 3, added: 0, removed: 2 });
    expect([store.version, commits.map(({ version }) => version)]).toEqual([3, [2, 3]]);
  });

  test('takes one quad by itself too', async () => {
    const store = await storeOf();
    await store.add(['Porky', 'species', 'pig']);
    await store.add(quad('Babe', 'species', 'pig'));
    expect(await store.count()).toBe(2);
  });

  test('with a bad quad names it and changes nothing', async () => {
    const store = await storeOf();
    await expect(store.add([FARM[0], [5, 'is', 'five']])).rejects.toThrow(
      /^Quad 2: A subject .* Nothing was changed\.$/,
    );
    await expect(store.add([FARM[0], ['a', 'says', literal('\ud800')]])).rejects.toMatchObject({
      code: 'INVALID',
    });
    expect(await store.stats()).toMatchObject({ quads: 0, terms: 0, version: 0 });
  });

  test('with ifVersion fails unless the store is at that version', async () => {
    const store = await storeOf(FARM);
    await expect(store.commit({ delete: FARM, ifVersion: 0 })).rejects.toMatchObject({ code: 'CONFLICT' });
    expect(await store.commit({ delete: FARM, ifVersion: 1 })).toMatchObject({ removed: 4 });
  });

  test('past the capacity is refused, and the store is intact', async () => {
    const store = await storeOf(FARM, { capacity: 10 });
    const lines = numbered(11).map(([name]) => `<urn:${name}> a <urn:pig> .`);
    for (const write of [
      store.add(numbered(7)),
      store.load(lines.join('\n')),
      store.load(lines.slice(4).join('\n')),
    ]) {
      await expect(write).rejects.toMatchObject({ code: 'LIMIT' });
    }
    expect(await store.count()).toBe(4);
  });

  test('can be undone and redone, as far back as the history goes', async () => {
    const store = await storeOf(FARM, { history: 2 });
    await store.update('DELETE WHERE { :Porky ?p ?o }');
    await store.load('<urn:a> <urn:b> <urn:c> .');
    const counts = [];
    for (const step of ['undo', 'undo', 'undo', 'redo'])
      counts.push(await store[step]().then(() => store.count()));
    expect([counts, store.canUndo, store.canRedo]).toEqual([[2, 4, 4, 2], true, true]);
    await store.add([['a', 'b', 'c']]);
    expect(store.canRedo).toBe(false);
    await store.compact();
    expect(store.canUndo).toBe(false);
  });

  test('that is under way when the store closes is finished; later calls are refused', async () => {
    const store = await openStore();
    const [added] = await Promise.all([store.add(FARM), store.close()]);
    expect(added.added).toBe(4);
    await expect(store.count()).rejects.toSatisfy(
      (error) => error instanceof TercetError && error.code === 'CLOSED',
    );
  });
});

describe('load', () => {
  const TEXT = '@prefix ex: <http://example.org/> . ex:a ex:p "é" .';
  test.each([
    ['text', () => TEXT],
    ['bytes', () => new TextEncoder().encode(TEXT)],
    ['a buffer', () => new TextEncoder().encode(TEXT).buffer],
    ['a file', () => new File([TEXT], 'a.ttl')],
    ['a response', () => new Response(TEXT)],
    ['a stream', () => new Blob([TEXT]).stream()],
  ])('takes %s', async (_, source) => {
    const store = await storeOf();
    const progress = [];
    const result = await store.load(source(), {
      graph: 'g',
      onProgress: ({ quads }) => progress.push(quads),
    });
    expect([result, progress.at(-1)]).toEqual([{ version: 1, added: 1, format: 'turtle', warnings: [] }, 1]);
    expect(await store.ask('ASK { GRAPH :g { ex:a ex:p "é" } }')).toBe(true);
  });

  test('takes the URL of a file in Node', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'a.ttl'), '<#a> a <b> .');
    const url = pathToFileURL(join(folder, 'a.ttl'));
    const store = await storeOf();
    await store.load(url);
    expect(await store.subjects()).toEqual([namedNode(`${url}#a`)]);
    await expect(store.load(new URL('none.ttl', url))).rejects.toThrow('none.ttl could not be opened');
  });

  test('imports nothing from a bad file, a broken stream or a cancelled read', async () => {
    const store = await storeOf();
    const bad = new File(['<urn:a> <urn:b> 1 .\n\n<urn:a> <urn:b> "x .'], 'farm.ttl');
    await expect(store.load(bad)).rejects.toThrow(
      'farm.ttl, line 3: the string that starts here is never closed. Nothing was imported.',
    );
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('Oink')) });
    await expect(store.load(broken)).rejects.toThrow(/broke off.*Oink/);
    const controller = new AbortController();
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(Buffer.from('<urn:a> <urn:b> 1 .\n'.repeat(999))),
    });
    const loading = store.load(endless, { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(loading).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await store.stats()).toMatchObject({ quads: 0, terms: 0 });
  });

  test('binds each prefix once, and the empty one only while there is no plain name', async () => {
    const declaring = (iri) => `@prefix : <${iri}> . @prefix ex: <${iri}> . @prefix schema: <${iri}> .`;
    const [empty, farm] = [await storeOf(), await storeOf(FARM)];
    for (const store of [empty, farm])
      for (const iri of ['urn:one:', 'urn:two:']) await store.load(declaring(iri));
    expect(await empty.prefixes()).toMatchObject({ '': 'urn:one:', ex: 'urn:one:', schema: 'urn:one:' });
    expect(await farm.prefixes()).toMatchObject({ '': 'urn:tercet:', ex: 'urn:one:' });
    await empty.setPrefix('ex', 'urn:three:');
    await empty.setPrefix('', null);
    expect(await empty.prefixes()).toMatchObject({ '': 'urn:tercet:', ex: 'urn:three:' });
    for (const prefix of ['ex:', 'µ']) {
      await expect(empty.setPrefix(prefix, 'urn:x:')).rejects.toMatchObject({ code: 'INVALID' });
    }
  });
});

describe('a query', () => {
  const HUGE = '{ ?a :weight ?x . ?b :weight ?y . ?c :weight ?z }';

  test.each([
    `SELECT (SUM(?x) AS ?n) ${HUGE}`,
    `SELECT * ${HUGE} ORDER BY (?x + ?y + ?z) LIMIT 1`,
    'SELECT (COUNT(*) AS ?n) { ?a :next* ?b . ?b :next* ?c }',
  ])('%s can be cancelled, and lets others through meanwhile', async (query) => {
    const store = await storeOf([
      ...numbered(3000),
      ...numbered(3000).map(([name, , n]) => [name, 'next', `pig${n + 1}`]),
    ]);
    const controller = new AbortController();
    const running = store.select(query, { signal: controller.signal });
    await new Promise((resolve) => setTimeout(resolve, 30));
    expect(await store.ask('ASK { :pig1 :weight 1 }')).toBe(true);
    controller.abort();
    await expect(running).rejects.toMatchObject({ code: 'ABORTED' });
  });

  test('a cancelled update changes nothing, and frees the store for the next', async () => {
    const store = await storeOf(numbered(3000));
    const updating = store.update(`INSERT { :a :is ?x } WHERE { ${HUGE} FILTER(?x + ?y + ?z < 0) }`, {
      signal: AbortSignal.timeout(30),
    });
    await expect(updating).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await store.add(FARM)).toMatchObject({ version: 2 });
  });

  test('past its memory fails with LIMIT, where a stream goes on', async () => {
    const store = await storeOf(numbered(300), { memoryLimit: 2 ** 24 });
    const query = 'SELECT (CONCAT(STR(?a), STR(?b)) AS ?pair) { ?a :weight [] . ?b :weight [] }';
    await expect(store.select(query)).rejects.toMatchObject({ code: 'LIMIT' });
    const seen = new Set();
    for await (const { pair } of store.stream(query)) seen.add(pair.value);
    expect(seen.size).toBe(90_000);
  });

  test('a stream reads one snapshot, and may be left at any point', async () => {
    const store = await storeOf(numbered(5000));
    let count = 0;
    for await (const { subject } of store.stream('CONSTRUCT WHERE { ?s ?p ?o }'))
      if (count++ === 0) await store.deleteMatching().then(() => subject);
    expect(count).toBe(5000);
    await store.add(numbered(3000));
    for await (const row of store.stream(`SELECT ?x ${HUGE}`)) return expect(row).toHaveProperty('x');
  });

  test('says which order it fixes', async () => {
    const rows = await (await storeOf()).select('SELECT ?a ?b { ?a ?b ?c } ORDER BY DESC(?a) ?c ?b');
    expect(rows.sortedBy).toEqual([{ variable: 'a', descending: true }]);
  });

  test('may call the functions of a module', async () => {
    const functions = `data:text/javascript,export default { 'urn:twice': (n) => n.value * 2 }`;
    const store = await storeOf(FARM, { functions });
    expect(await store.first('SELECT (<urn:twice>(?kg) AS ?lb) { [] :weight ?kg }')).toEqual({
      lb: literal(182),
    });
  });
});

describe('a plan', () => {
  const QUERY = 'SELECT ?kg { ?who :weight ?kg ; :species :pig } ORDER BY ?kg LIMIT 1';
  const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];

  test('starts from the rarest pattern, and names the index and the order that lost', async () => {
    const plan = await (await storeOf([...numbered(500), ...FARM])).explain(QUERY);
    const reads = nodesOf(plan).filter(({ index }) => index);
    expect(reads).toMatchObject([
      {
        operator: 'scan',
        detail: '?who :species :pig',
        index: 'GPOS',
        estimatedRows: 1,
        rejected: [{ order: ['?who :weight ?kg', '?who :species :pig'] }],
      },
      { operator: 'probe', detail: '?who :weight ?kg', index: 'GSPO' },
    ]);
    expect(JSON.parse(JSON.stringify(plan))).toEqual({ ...plan });
    expect(String(plan)).toMatch(/^ {4}top-k 1 by \?kg {2}\(estimated/m);
    expect(plan.toSExpression().replace(/\s+/g, ' ')).toBe(
      '(select (slice "LIMIT 1" (top-k "1 by ?kg" (sequence (scan "?who :species :pig") (probe "?who :weight ?kg")))))',
    );
  });

  test('with analyze has actual rows, and an update is not committed', async () => {
    const store = await storeOf(FARM);
    expect(
      nodesOf(await store.explain(QUERY, { analyze: true })).map(({ actualRows }) => actualRows),
    ).toEqual([1, 1, 1, 1, 1, 1]);
    const before = await store.stats();
    const plan = await store.explain('INSERT { ?who :is :new } WHERE { ?who :species [] }', {
      analyze: true,
    });
    expect(plan).toMatchObject({ update: true, actualRows: 2, milliseconds: expect.any(Number) });
    expect(await store.stats()).toMatchObject({ version: 1, terms: before.terms, quads: 4, graphs: 1 });
    expect(before.predicates[0]).toEqual({ iri: 'urn:tercet:species', count: 3 });
  });
});

test.each([['farm'], [{ name: '' }], [{ name: 'a', file: 'b.nt' }], [{ history: -1 }]])(
  'openStore(%j) is refused',
  async (options) => {
    await expect(openStore(options)).rejects.toMatchObject({ code: 'INVALID' });
  },
);
