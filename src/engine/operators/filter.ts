import type { Formula } from '../plan/logic.ts';
import { select } from '../runtime/batch.ts';
import { Program } from '../runtime/program.ts';
import { mapping } from './operator.ts';
import type { Operator, Site } from './operator.ts';

export function filter(formula: Formula, { context, keep }: Site): Operator {
  const program = new Program(formula, context);
  return mapping((input) => {
    const rows = program.trueRows(input);
    return select(input, keep, rows, rows.length);
  });
}
