/** `tercet/dataset` against six nested Maps and N3.Store, on a million plain facts. */
import { mb, ms, printTable } from './report.js';

export async function plainFacts(arena) {
  const rows = [];
  let expected;
  for (const holder of ['tercet/dataset', 'six nested Maps', 'N3.Store']) {
    await arena.inBrowser(async (tab) => {
      const before = await tab.megabytes();
      const filling = await tab.call('facts.fill', holder);
      const size = (await tab.megabytes()) - before;
      const answers = await tab.call('facts.ask');
      const counts = answers.map(({ count }) => count).join();
      if (counts !== (expected ??= counts)) throw new Error(`${holder} gave ${counts} for ${expected}.`);
      rows.push([holder, mb(size), ms(filling), ...answers.map(({ milliseconds }) => ms(milliseconds))]);
    });
  }
  printTable(
    ['1M facts', 'Memory', 'Fill', "One's species", 'Every pig', 'All about one', 'Every species'],
    rows,
  );
}
