import { expect, test } from 'vitest';
import { BatchBuffer } from './batch.ts';

test('a buffer of any size gives back its rows, unbound where a batch had no column', () => {
  const buffer = new BatchBuffer([0, 1]);
  const expected = [[], []];
  for (let turn = 0; turn < 300; turn++) {
    const columns = [turn % 100 < 3, turn > 150].map((has) =>
      has ? new Uint32Array(2000).fill(turn + 1) : undefined,
    );
    buffer.add({ size: 2000, columns });
    columns.forEach((column, slot) => expected[slot].push(...(column ?? new Uint32Array(2000))));
  }
  const { size, columns } = buffer.take();
  expect(size).toBe(600_000);
  expect(columns.map((column, slot) => column.join() === expected[slot].join())).toEqual([true, true]);
  expect(buffer.take()).toEqual({ size: 0, columns: [] });
});
