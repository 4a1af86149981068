import { expect, test, vi } from 'vitest';
import { Backend } from './backend.ts';
import { rehearse } from './rehearsal.ts';

test('every query of a rehearsal runs, and finds rows to work on', async () => {
  const query = vi.spyOn(Backend.prototype, 'query');
  await rehearse(async () => {});
  const sizes = query.mock.settledResults.map(({ value }) => value.table.size);
  expect(sizes.length).toBeGreaterThan(1000);
  expect(sizes).not.toContain(0);
});
