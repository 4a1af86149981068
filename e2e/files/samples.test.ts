import { expect, test } from 'vitest';
import * as tercet from '../../src/client/index.ts';
import { SAMPLES, outcomeOf } from './samples.ts';

test.each(SAMPLES)('$name', async (sample) => {
  expect(await outcomeOf(sample, tercet)).toEqual(sample.expected);
});
