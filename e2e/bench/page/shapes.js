import { timed, timedEach } from './clock.js';
import { openStore } from '/lib/index.js';

const lines = (count, line) =>
  `@prefix : <urn:tercet:> .\n${Array.from({ length: count }, (_, i) => line(i)).join('\n')}`;

/** A lookup has one row, and a summary counts `total`. */
const SHAPES = {
  '100,000 named graphs': {
    text: () => lines(100_000, (i) => `:g${i} { :s${i} a :Reading ; :sensor :d${i % 50} ; :value ${i} }`),
    lookup: (i) => `SELECT * { GRAPH :g${i * 97} { ?s :value ?value } }`,
    summary: 'SELECT (COUNT(DISTINCT ?g) AS ?n) { GRAPH ?g { ?s a :Reading ; :value ?value } }',
    total: 100_000,
  },
  'One subject, a million values': {
    text: () => lines(1_000_000, (i) => `:hub :value ${i} .`),
    lookup: (i) => `SELECT * { :hub ?p ${i * 997} }`,
    summary: 'SELECT (COUNT(*) AS ?n) { :hub :value ?value FILTER(?value >= 500000) }',
    total: 500_000,
  },
  '100,000 single commits': {
    async fill(store) {
      for (let i = 0; i < 100_000; i++) await store.add([[`s${i}`, 'value', i]]);
    },
    lookup: (i) => `SELECT * { :s${i * 97} :value ?value }`,
    summary: 'SELECT (COUNT(*) AS ?n) { ?s :value ?value FILTER(?value >= 50000) }',
    total: 50_000,
  },
};

export async function build(name) {
  const { text, fill } = SHAPES[name];
  const source = text && new Blob([text()]);
  const store = await openStore({ name: 'bench' });
  return timed(() => (fill ? fill(store) : store.load(source)));
}

export async function use(name) {
  const { lookup, summary, total } = SHAPES[name];
  let store;
  const expect = (found, wanted) => {
    if (found !== wanted) throw new Error(`${name}: ${found} for ${wanted}.`);
  };
  const look = async (turn) => expect((await store.select(lookup(turn))).length, 1);
  return {
    reopen: await timed(async () => {
      store = await openStore({ name: 'bench' });
      await look(0);
    }),
    lookup: await timedEach(200, look),
    summary: await timedEach(5, async () => expect(Number((await store.first(summary)).n.value), total)),
    commit: await timedEach(200, (turn) => store.add([['hub', 'other', turn]])),
  };
}
