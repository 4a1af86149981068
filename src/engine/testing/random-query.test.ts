import { expect, test } from 'vitest';
import { Random, TooManySolutions, expectedLines, randomQuads, randomQuery } from './index.ts';

test('random queries are valid, often have rows, and do not depend on the order of the data', () => {
  let answered = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const [quads, query] = [randomQuads(random), randomQuery(random)];
    try {
      const lines = expectedLines(quads, query);
      expect(expectedLines(quads.toReversed(), query), query.text).toEqual(lines);
      if (lines.length > 0) answered++;
    } catch (error) {
      if (!(error instanceof TooManySolutions)) throw error;
    }
  }
  expect(answered).toBeGreaterThan(240);
});
