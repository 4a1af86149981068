import { expect, test } from '../harness/fixtures.ts';
import { SAMPLES, outcomeOf } from './samples.ts';

test('every sample file gives in a browser what it should', async ({ library }) => {
  for (const sample of SAMPLES)
    expect(await library.evaluate(outcomeOf, sample), sample.name).toEqual(sample.expected);
});

test('every format is written and read back in a browser', async ({ library }) => {
  const outcomes = await library.evaluate(async () => {
    const store = await tercet.openStore();
    await store.add([
      ['Zoë', 'weight', 91.5],
      ['Zoë', 'motto', tercet.literal('Oink', 'en')],
    ]);
    const copies = [];
    for (const { name } of tercet.FORMATS) {
      const copy = await tercet.openStore();
      const { format } = await copy.load(store.dump({ format: name }), { format: name });
      copies.push([format, await copy.ask('ASK { :Zoë :weight 91.5 ; :motto "Oink"@en }')]);
      await copy.close();
    }
    return copies;
  });
  const formats = ['turtle', 'trig', 'ntriples', 'nquads', 'rdfxml', 'jsonld', 'csv-triples', 'csv-table'];
  expect(outcomes).toEqual(formats.map((format) => [format, true]));
});
