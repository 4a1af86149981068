import { timed, timedEach } from './clock.js';
import * as contenders from './contenders.js';

let data;
let contender;
let characters = 0;
const read = (value) => (characters += value.length);

export async function fetchData() {
  data = await (await fetch('/data')).blob();
}

/** From starting the worker until the data can be queried. */
export async function load(name, type, source = data) {
  await contender?.close();
  return timed(async () => {
    contender = await contenders[name]();
    await contender.load(source, type);
  });
}

export const loadFrom = (path, type) => load('tercet', type, new URL(path, location.href));

export function reopen(text) {
  return timed(async () => {
    contender = await contenders.tercet();
    await contender.query(text, read);
  });
}

export async function ask(texts, { cap, digest }) {
  const answer = { milliseconds: [], rows: [], digests: [] };
  for (const text of texts) {
    const values = [];
    const asking = () => contender.query(text, digest ? (value) => values.push(value) : read);
    try {
      answer.milliseconds.push(await timed(async () => answer.rows.push(await capped(asking(), cap))));
    } catch (error) {
      return { failure: error === OVER_THE_CAP ? error : `failed: ${error.message.slice(0, 30)}` };
    }
    answer.digests.push(digestOf(values));
  }
  return answer;
}

export async function askPrepared({ text, values }, rounds) {
  const { store } = contender;
  const prepared = await store.prepare(text);
  const prologue = text.match(/^\s*PREFIX.*$/gim)?.join('\n') ?? '';
  const answer = { milliseconds: [], digests: [] };
  const instances = [];
  for (const given of values) {
    const columns = Object.entries(given).map(([name, term]) => `(${term} AS ?${name})`);
    const bindings =
      columns.length > 0 ? await store.first(`${prologue} SELECT ${columns.join(' ')} {}`) : {};
    const found = [];
    contenders.readResult(await prepared.query({ bindings }), (value) => found.push(value));
    answer.digests.push(digestOf(found));
    instances.push(bindings);
  }
  answer.milliseconds = await timedEach(rounds * instances.length, async (turn) =>
    contenders.readResult(await prepared.query({ bindings: instances[turn % instances.length] }), read),
  );
  return answer;
}

export async function commitSingly() {
  const quads = await contender.store.count();
  return {
    quads,
    milliseconds: await timedEach(200, (turn) => contender.store.add([['Porky', 'day', turn]])),
  };
}

const OVER_THE_CAP = 'over the cap';

function capped(promise, cap) {
  if (!cap) return promise;
  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(reject, cap, OVER_THE_CAP)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** The same for the same values in any order. Engines spell and round numbers differently, so five digits count. */
function digestOf(values) {
  let sum = 0;
  for (const value of values) {
    const text = Number.isFinite(Number(value)) ? Number(value).toPrecision(5) : value;
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    sum = (sum + hash) | 0;
  }
  return sum;
}
