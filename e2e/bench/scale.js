/** Ten times the data, and stores of awkward shapes. */
import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { geometricMean, mb, median, ms, printTable, times } from './report.js';

const COPIES = 10;

export async function scale(arena, { data, type, questions }) {
  writeCopies(arena, data);
  const lookups = questions.filter(({ set }) => set === 'explore');
  const measure = (path) =>
    arena.inBrowser(async (tab) => {
      const before = await tab.megabytes();
      const load = await tab.call('race.loadFrom', path, type);
      const memory = (await tab.megabytes()) - before;
      await tab.reload();
      const reopen = await tab.call('race.reopen', lookups[0].queries[0].text);
      const medians = [];
      for (const { name, queries } of lookups) {
        const texts = queries.map(({ text }) => text);
        const { rows } = await tab.call('race.ask', texts, {});
        if (queries.some((query, i) => rows[i] !== (query.rows ?? rows[i])))
          throw new Error(`${name} is wrong.`);
        medians.push(median((await tab.call('race.ask', [...texts, ...texts, ...texts], {})).milliseconds));
      }
      const { quads, milliseconds } = await tab.call('race.commitSingly');
      return { quads, load, memory, reopen, lookup: geometricMean(medians), commit: median(milliseconds) };
    });
  const [one, ten] = [await measure('/data'), await measure('/copies/data')];
  const row = (title, field, unit = ms) => [
    title,
    unit(one[field]),
    unit(ten[field]),
    times(ten[field] / one[field]),
  ];
  printTable(
    ['', `${one.quads.toLocaleString('en')} quads`, `${ten.quads.toLocaleString('en')} quads`, 'ratio'],
    [
      row('Load and save', 'load'),
      row('Memory', 'memory', mb),
      row('Reopen to first answer', 'reopen'),
      row('explore', 'lookup'),
      row('One-triple commit', 'commit'),
    ],
  );
}

/** Every copy but the first has other hosts in its IRIs, except for those of the W3C. Literals are shared. */
function writeCopies({ site, scratch }, data) {
  const folder = join(scratch, 'copies');
  mkdirSync(folder);
  const file = openSync(join(folder, 'data'), 'w');
  const text = data.toString('latin1');
  for (let copy = 0; copy < COPIES; copy++) {
    writeSync(
      file,
      copy ? text.replace(/<https?:\/\/(?!www\.w3\.org)/g, `$&c${copy}.`) : text,
      null,
      'latin1',
    );
  }
  closeSync(file);
  site.routes['/copies/'] = { folder };
}

export async function shapes(arena) {
  const rows = [];
  for (const shape of ['100,000 named graphs', 'One subject, a million values', '100,000 single commits']) {
    await arena.inBrowser(async (tab) => {
      const before = await tab.megabytes();
      const build = await tab.call('shapes.build', shape);
      const memory = (await tab.megabytes()) - before;
      await tab.reload();
      const { reopen, lookup, summary, commit } = await tab.call('shapes.use', shape);
      rows.push([shape, ms(build), mb(memory), ms(reopen), ...[lookup, summary, commit].map(median).map(ms)]);
    });
  }
  printTable(['', 'Build', 'Memory', 'Reopen', 'Lookup', 'Summary', 'Commit'], rows);
}
