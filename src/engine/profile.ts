import type { Operator } from './operators/operator.ts';
import type { Plan, Step } from './plan/steps.ts';

export interface Measure {
  rows: number;
  milliseconds: number;
}

/** Records the plans of one request, and what each step of them gave and took. */
export class Profile {
  readonly plans: Plan[] = [];
  readonly measures = new Map<Step, Measure>();

  readonly observe = (step: Step, operator: Operator): Operator => {
    const measure = { rows: 0, milliseconds: 0 };
    this.measures.set(step, measure);
    return function* (input, seed) {
      let start = performance.now();
      for (const batch of operator(input, seed)) {
        measure.milliseconds += performance.now() - start;
        measure.rows += batch.size;
        yield batch;
        start = performance.now();
      }
      measure.milliseconds += performance.now() - start;
    };
  };
}
