/** Tercet against its peers: loading, memory, reopening and queries. */
import { geometricMean, mb, median, ms, printTable, times } from './report.js';
import { templateOf } from './templates.js';

const TITLES = { tercet: 'Tercet', oxigraph: 'Oxigraph', comunica: 'Comunica' };
const CAP = 20_000;
const LOADS = 3;
const ROUNDS = 5;
/** After this long on one question, no more rounds of it are begun. */
const PATIENCE = 5000;

export async function race(arena, workload, peers) {
  const results = [];
  for (const name of ['tercet', ...peers]) results.push(await compete(arena, workload, name));
  const doubts = check(workload.questions, results);
  print(workload.questions, results);
  for (const doubt of doubts) console.log(doubt);
}

async function compete(arena, { type, questions }, name) {
  const result = { name, loads: [], sizes: [], reopenings: [], answers: new Map() };
  for (let turn = 1; turn <= LOADS; turn++) {
    await arena.inBrowser(async (tab) => {
      await tab.call('race.fetchData');
      const before = await tab.megabytes();
      result.loads.push(await tab.call('race.load', name, type));
      result.sizes.push((await tab.megabytes()) - before);
      if (turn === LOADS) {
        for (const question of questions)
          result.answers.set(question, await answer(tab, name, type, question));
      }
      if (name !== 'tercet') return;
      await tab.reload();
      result.reopenings.push(await tab.call('race.reopen', questions[0].queries[0].text));
    });
  }
  return result;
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
    row('Load', median(ours.loads), ({ loads }) => median(loads)),
    row('Reopen to first answer', median(ours.reopenings), ({ loads }) => median(loads)),
    row('Memory', median(ours.sizes), ({ sizes }) => median(sizes), mb),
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
