import { expect, onTestFinished, test } from 'vitest';
import { sameDataset } from '../../../e2e/conformance/isomorphism.ts';
import { mock, oxigraph } from '../../remote/testing/endpoints.ts';
import { reply } from '../../remote/testing/mock-server.ts';
import {
  blankNode,
  connect,
  defaultGraph,
  literal,
  namedNode,
  openStore,
  pull,
  push,
  quad,
} from '../index.ts';

async function storeOf(quads) {
  const store = await openStore();
  onTestFinished(() => store.close());
  await store.add(quads);
  return store;
}
const facts = (count) => Array.from({ length: count }, (_, n) => [`pig${n}`, 'weight', n]);

test('a store arrives whole, in batches that never part a blank node from its quads', async () => {
  const [a, b, c, d] = ['a', 'b', 'odd label', 'd'].map((label) => blankNode(label));
  const store = await storeOf([
    ...facts(5),
    ['x', 'says', literal('" } ; DROP ALL # \\u0022\n😀', 'en'), 'g'],
    [a, 'next', b],
    [b, 'next', c, 'g'],
    [c, 'next', a],
    ['x', 'doubts', quad(c, 'is', 1)],
    [d, 'next', d],
  ]);
  const remote = connect((await mock(oxigraph())).url);
  const sent = [];
  const done = await push(store, remote, {
    batchSize: 3,
    onProgress: (progress) => sent.push(progress.sent),
  });
  expect(done).toEqual({ sent: 11, total: 11, requests: 4 });
  expect([sent.slice(0, 3), sent.at(-1)]).toEqual([[0, 3, 6], 11]);
  expect(sameDataset(await remote.match(), await store.match())).toBe(true);
});

test.each([
  [{ into: 'h' }, [quad('a', 'p', 1, 'h'), quad('a', 'p', 2, 'g')]],
  [{ graph: 'g' }, [quad('a', 'p', 2)]],
  [{ graph: 'g', into: 'h' }, [quad('a', 'p', 2, 'h')]],
  [{ graph: defaultGraph() }, [quad('a', 'p', 1)]],
])('%j chooses the graphs', async (options, expected) => {
  const remote = connect((await mock(oxigraph())).url);
  await push(
    await storeOf([
      ['a', 'p', 1],
      ['a', 'p', 2, 'g'],
    ]),
    remote,
    options,
  );
  expect(sameDataset(await remote.match(), expected)).toBe(true);
});

test('long texts make more requests', async () => {
  const store = await storeOf(facts(4).map(([pig]) => [pig, 'story', literal('x'.repeat(300_000))]));
  expect(await push(store, connect((await mock(reply(204))).url))).toMatchObject({ requests: 2 });
});

test('a push that stops says how far it came', async () => {
  const store = await storeOf(facts(5));
  const { url, requests } = await mock(reply(204), reply(503, 'Full'), reply(204));
  await expect(push(store, connect(url), { batchSize: 2 })).rejects.toMatchObject({
    code: 'NETWORK',
    status: 503,
    message: expect.stringMatching(/after 2 of 5 quads.*Full/),
  });
  const controller = new AbortController();
  const onProgress = ({ sent }) => sent > 0 && controller.abort();
  const stopped = push(store, connect(url), { batchSize: 2, onProgress, signal: controller.signal });
  await expect(stopped).rejects.toMatchObject({ code: 'ABORTED' });
  expect(requests).toHaveLength(3);
});

test.each([
  [['z', 'p', namedNode('urn:a b')], 'not a valid IRI'],
  [['z', 'p', 1, blankNode()], 'a graph that a blank node names'],
])('what SPARQL cannot write is refused before anything is sent', async (odd, reason) => {
  const { url, requests } = await mock(reply(204));
  await expect(push(await storeOf([...facts(3), odd]), connect(url), { batchSize: 1 })).rejects.toThrow(
    reason,
  );
  expect(requests).toEqual([]);
});

test('a remote CONSTRUCT goes into a local graph in one commit, or not at all', async () => {
  const store = await storeOf([]);
  const cut = reply(200, '<urn:a> <urn:b> <urn:c> .', { 'x-sparql-maxrows': '1' });
  const remote = connect((await mock(cut, oxigraph(':Porky :weight 91 ; :species :pig .'))).url);
  const { version } = store;
  const copy = () => pull(remote, store, 'CONSTRUCT WHERE { ?s :weight ?kg }', { into: 'copy' });
  await expect(copy()).rejects.toMatchObject({ code: 'LIMIT' });
  expect(await copy()).toEqual({ version: version + 1, added: 1, removed: 0 });
  expect((await store.match()).toArray()).toEqual([quad('Porky', 'weight', 91, 'copy')]);
});
