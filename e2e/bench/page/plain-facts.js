import { DataFactory, Store } from 'n3';
import { timed } from './clock.js';
import { dataset } from '/lib/dataset.js';

const ANIMALS = 200_000;

function* facts() {
  for (let i = 0; i < ANIMALS; i++) {
    const animal = `animal${i}`;
    yield [animal, 'species', i % 100 === 0 ? 'pig' : `species${i % 100}`];
    yield [animal, 'mother', `animal${i >> 2}`];
    yield [animal, 'pen', `pen${i % 5000}`];
    yield [animal, 'colour', `colour${i % 12}`];
    yield [animal, 'eats', `food${i % 300}`];
  }
}

const ORDERS = {
  spo: [0, 1, 2],
  sop: [0, 2, 1],
  pso: [1, 0, 2],
  pos: [1, 2, 0],
  osp: [2, 0, 1],
  ops: [2, 1, 0],
};

/** Each holder gives `add`, and the four questions with their answers as lists. */
const HOLDERS = {
  'tercet/dataset'() {
    const held = dataset();
    return {
      add: (fact) => held.add(fact),
      questions: [
        (animal) => held.objects(animal, 'species'),
        () => held.subjects('species', 'pig'),
        (animal) => [...held.match(animal)],
        () => held.objects(null, 'species'),
      ],
    };
  },
  'six nested Maps'() {
    const maps = Object.fromEntries(Object.keys(ORDERS).map((order) => [order, new Map()]));
    const orders = Object.entries(ORDERS);
    const within = (map, key, Kind) => map.get(key) ?? map.set(key, new Kind()).get(key);
    return {
      add(fact) {
        for (const [order, [a, b, c]] of orders)
          within(within(maps[order], fact[a], Map), fact[b], Set).add(fact[c]);
      },
      questions: [
        (animal) => [...maps.spo.get(animal).get('species')],
        () => [...maps.pos.get('species').get('pig')],
        (animal) =>
          [...maps.spo.get(animal)].flatMap(([p, objects]) => [...objects].map((o) => [animal, p, o])),
        () => [...maps.pos.get('species').keys()],
      ],
    };
  },
  'N3.Store'() {
    const store = new Store();
    const name = (text) => DataFactory.namedNode(`urn:tercet:${text}`);
    return {
      add: (fact) => store.addQuad(...fact.map(name)),
      questions: [
        (animal) => store.getObjects(name(animal), name('species')),
        () => store.getSubjects(name('species'), name('pig')),
        (animal) => store.getQuads(name(animal)),
        () => store.getObjects(null, name('species')),
      ],
    };
  },
};

let holder;

/** Up to the first answer, so that work which is put off counts too. */
export function fill(name) {
  holder = HOLDERS[name]();
  return timed(() => {
    for (const fact of facts()) holder.add(fact);
    holder.questions[0]('animal0');
  });
}

/** The mean time of each question over half a second. */
export function ask() {
  return holder.questions.map((question) => {
    const start = performance.now();
    let turns = 0;
    while (performance.now() - start < 500) {
      for (let i = 0; i < 10; i++) question(`animal${(turns++ * 7919) % ANIMALS}`);
    }
    return { milliseconds: (performance.now() - start) / turns, count: question('animal7').length };
  });
}
