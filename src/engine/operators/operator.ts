import type { Slot } from '../plan/slots.ts';
import type { Batch } from '../runtime/batch.ts';
import type { Context } from '../runtime/context.ts';

/**
 * Turns one batch of incoming solutions, which is never empty, into outgoing ones.
 *
 * It does a bounded amount of work between yields, and yields `PAUSE` when it has no rows to show for it.
 * A variable that an incoming row has bound constrains the operator; which ones those are may differ by row.
 * `seed` is the one row that the plan started from: the outer row of an EXISTS, or else the empty solution.
 * An operator that needs all of its input at once runs a plan of its own, and is only ever fed the seed.
 */
export type Operator = (input: Batch, seed: Batch) => Generator<Batch, void>;

/** Where in a plan an operator stands. */
export interface Site {
  context: Context;
  /** The columns that later operators read. Others may be left out. */
  keep: readonly Slot[];
  /** Whether all that matters later is which rows occur, not how often. */
  existential: boolean;
}

/** Each operator feeds the next. It keeps a stack of its own, so a plan may have any number of steps. */
export function pipeline(operators: readonly Operator[]): Operator {
  if (operators.length === 1) return operators[0];
  return function* (input, seed) {
    if (operators.length === 0) return yield input;
    const running = [operators[0](input, seed)];
    try {
      while (running.length > 0) {
        const step = running[running.length - 1].next();
        if (step.done) running.pop();
        else if (step.value.size === 0 || running.length === operators.length) yield step.value;
        else running.push(operators[running.length](step.value, seed));
      }
    } finally {
      for (const unfinished of running) unfinished.return();
    }
  };
}
