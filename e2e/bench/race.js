/** Tercet against its peers: loading, memory, reopening and queries. */
import { geometricMean, mb, median, ms, printTable, times } from './report.js';
import { templateOf } from './templates.js';

const TITLES = { tercet: 'Tercet', oxigraph: 'Oxigraph', comunica: 'Comunica' };
const CAP = 20_000;
const TURNS = 3;
const ROUNDS = 5;
/** After this long on one question, no more rounds of it are begun. */
const PATIENCE = 5000;

/** The contenders take turns, so that a slow minute of the machine does not fall on one alone. */
export async function race(arena, workload, peers) {
  const { type, questions } = workload;
  const turns = new Map(['tercet', ...peers].map((name) => [name, []]));
  for (let turn = 1; turn <= TURNS; turn++) {
    // Short queries are the ones that vary, and a peer may take minutes over the others.
    const asked = questions.filter(({ set }) => set === 'explore' || turn === TURNS);
    for (const [name, taken] of turns) {
      taken.push(await arena.inBrowser((tab) => compete(tab, name, type, asked, questions[0])));
    }
  }
  const results = Array.from(turns, ([name, taken]) => ({ name, ...mediansOf(taken, questions) }));
  const doubts = check(questions, results);
  print(questions, results);
  for (const doubt of doubts) console.log(doubt);
}

async function compete(tab, name, type, asked, opening) {
  await tab.call('race.fetchData');
  const before = await tab.megabytes();
  const load = await tab.call('race.load', name, type);
  const size = (await tab.megabytes()) - before;
  const answers = new Map();
  for (const question of asked) answers.set(question, await answer(tab, name, type, question));
  if (name !== 'tercet') return { load, size, answers, reopening: load };
  await tab.reload();
  return { load, size, answers, reopening: await tab.call('race.reopen', opening.queries[0].text) };
}

function mediansOf(turns, questions) {
  const of = (records, fields) =>
    Object.fromEntries(fields.map((field) => [field, median(records.map((record) => record[field]))]));
  const combined = (question) => {
    const all = turns.flatMap(({ answers }) => answers.get(question) ?? []);
    const failed = all.find(({ failure }) => failure);
    if (failed) return failed;
    if (all.some(({ rows }) => `${rows}` !== `${all[0].rows}`)) return { failure: 'other rows' };
    return { ...all[0], ...of(all, all[0].prepared ? ['first', 'time', 'prepared'] : ['first', 'time']) };
  };
  return {
    ...of(turns, ['load', 'size', 'reopening']),
    answers: new Map(questions.map((question) => [question, combined(question)])),
  };
}

/** The first round is checked and reported apart. Each later one has a comment that makes its texts new. */
async function answer(tab, name, type, { set, queries }) {
  const texts = queries.map(({ text }) => text);
  const start = Date.now();
  const first = await tab.call('race.ask', texts, { cap: CAP, digest: true });
  if (first.failure) {
    // A worker that is stuck can only be ended.
    await tab.call('race.load', name, type);
    return first;
  }
  const rounds = [];
  while (rounds.length < ROUNDS && Date.now() - start < PATIENCE) {
    const fresh = texts.map((text) => `${text}\n# round ${rounds.length}`);
    rounds.push((await tab.call('race.ask', fresh, {})).milliseconds);
  }
  const template = name === 'tercet' && set === 'explore' && templateOf(texts);
  const prepared = template && (await tab.call('race.askPrepared', template, ROUNDS));
  if (prepared && `${prepared.digests}` !== `${first.digests}`)
    throw new Error(`Prepared, ${texts[0]} differs.`);
  return {
    ...first,
    first: median(first.milliseconds),
    time: median(rounds.length > 0 ? rounds.flat() : first.milliseconds),
    prepared: prepared && median(prepared.milliseconds),
  };
}

/** A time counts only if the rows are as many as listed or, with no list, as the others give. */
function check(questions, [ours, ...peers]) {
  const doubts = [];
  for (const question of questions) {
    const own = ours.answers.get(question);
    const finished = peers.filter(({ answers }) => !answers.get(question).failure);
    const judge = finished[0]?.answers.get(question) ?? own;
    const expected = question.queries.map(({ rows }, i) => rows ?? judge.rows?.[i]);
    if (own.failure || `${own.rows}` !== `${expected}`) {
      throw new Error(`${question.name}: Tercet gave ${own.failure ?? own.rows} for ${expected} rows.`);
    }
    for (const { name, answers } of finished) {
      const theirs = answers.get(question);
      if (`${theirs.rows}` !== `${expected}`) theirs.failure = 'other rows';
      else if (`${theirs.digests}` !== `${own.digests}`) {
        doubts.push(`${question.name}: ${TITLES[name]} gave as many rows as Tercet, with other values.`);
      }
    }
  }
  return doubts;
}

function print(questions, [ours, ...peers]) {
  const row = (title, own, theirs, unit = ms) => [
    title,
    unit(own),
    ...peers
      .map(theirs)
      .flatMap((value) => (typeof value === 'number' ? [unit(value), times(value / own)] : [value, ''])),
  ];
  const timeOf = ({ answers }, question, field) => {
    const { failure, [field]: time } = answers.get(question);
    return failure === 'over the cap' ? CAP : (failure ?? time);
  };
  // A peer's mean leaves out what it got wrong, and takes the cap for what it did not finish.
  const mean = (title, chosen, field, theirField = field) => {
    const of = (result, name) =>
      geometricMean(chosen.map((it) => timeOf(result, it, name)).filter(Number.isFinite));
    return chosen.length > 0 ? [row(title, of(ours, field), (peer) => of(peer, theirField))] : [];
  };
  const explore = questions.filter(({ set }) => set === 'explore');
  const others = questions.filter(({ set }) => set !== 'explore');
  const othersTitle = [...new Set(others.map(({ set }) => set))].join(' and ');
  const headings = ['', 'Tercet', ...peers.flatMap(({ name }) => [TITLES[name], 'ratio'])];

  printTable(headings, [
    row('Load', ours.load, ({ load }) => load),
    row('Reopen to first answer', ours.reopening, ({ reopening }) => reopening),
    row('Memory', ours.size, ({ size }) => size, mb),
    ...mean('explore, new text', explore, 'time'),
    ...mean('explore, first run', explore, 'first'),
    ...mean(
      'explore, prepared',
      explore.filter((it) => ours.answers.get(it).prepared),
      'prepared',
      'time',
    ),
    ...mean(othersTitle, others, 'time'),
    ...mean(`${othersTitle}, first run`, others, 'first'),
  ]);
  printTable(
    [...headings, 'first run', 'prepared'],
    questions.map((question) => {
      const { time, first, prepared } = ours.answers.get(question);
      const theirs = ({ answers }) => answers.get(question).failure ?? answers.get(question).time;
      return [...row(question.name, time, theirs), ms(first), prepared ? ms(prepared) : ''];
    }),
  );
}
