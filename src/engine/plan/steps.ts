import type { Domains } from './estimates.ts';
import type { Argument, Formula, Node, NodeOf } from './logic.ts';
import type { Slot, Slots } from './slots.ts';

/**
 * What one operator does to the rows that reach it. A plan is a list of these, each feeding the next.
 * A `source` is a plan that starts from the seed alone; a `branch` is one that is fed the incoming rows.
 */
export type Action =
  | { type: 'scan'; node: NodeOf<'quad'> }
  /** Patterns in which `slot` is the only variable that is not certainly bound. */
  | { type: 'intersect'; nodes: NodeOf<'quad'>[]; slot: Slot }
  /** `fixed` holds the variables that EXISTS has made constants. */
  | { type: 'path'; node: NodeOf<'path'>; fixed: Slots }
  | { type: 'graphs'; node: NodeOf<'graphs'> }
  | { type: 'values'; node: NodeOf<'values' | 'table'> }
  | { type: 'service'; node: NodeOf<'service'> }
  | { type: 'unpack'; node: NodeOf<'unpack'> }
  | { type: 'filter'; formula: Formula }
  | { type: 'extend'; slot: Slot; formula: Formula }
  /** Binds `slot` ahead of a filter `slot = source`, in the rows where only the same term can be equal. */
  | { type: 'assume'; slot: Slot; source: Argument }
  /** `seeded` holds the fixed variables that the source reads. */
  | { type: 'hashJoin'; source: Plan; node: Node; seeded: Slots }
  | { type: 'union'; branches: Plan[] }
  | { type: 'optional'; branch: Plan; rowSlot: Slot }
  /** Keeps the rows with a match, or those without, or notes in a slot which they are. */
  | {
      type: 'exists';
      branch: Plan;
      rowSlot: Slot;
      outcome: 'keep' | 'drop' | Slot;
      rowByRow: boolean;
      node: Node;
    }
  | { type: 'eachGraph'; source: Plan; node: NodeOf<'eachGraph'> }
  | { type: 'group'; source: Plan; node: NodeOf<'group'> }
  /** Counts that an index can give without its rows being read. */
  | { type: 'tally'; node: NodeOf<'group'>; quad: NodeOf<'quad'> }
  /** Only the first `limit` rows are wanted, after DISTINCT on `distinct` if that is given. */
  | { type: 'sort'; source: Plan; node: NodeOf<'order'>; limit: number; distinct?: readonly Slot[] }
  | { type: 'distinct'; source: Plan; node: NodeOf<'distinct'> }
  | { type: 'slice'; source: Plan; node: NodeOf<'slice'> };

/** What is known of the rows at some point in a plan. */
export interface Flow {
  certain: Slots;
  maybe: Slots;
  /** The variables of the outer row, which stand fixed throughout an EXISTS or one graph's evaluation. */
  fixed: Slots;
  /** Those of `fixed` that are certainly bound. */
  constant: Slots;
  /** What the pattern itself has bound so far. */
  own: Slots;
  /** Whether the rows are just the seed: one row, which binds only what is fixed. */
  fresh: boolean;
  rows: number;
  domains: Domains;
}

export interface Step {
  action: Action;
  before: Flow;
  after: Flow;
  /** Of this step alone, with the plans inside it. */
  cost: number;
  /** On the first step of a join, when a plan is explained. */
  rejected?: { order: Node[]; cost: number }[];
}

export interface Plan {
  steps: readonly Step[];
  /** The rows that come out. */
  flow: Flow;
  cost: number;
}

export function emptyPlan(flow: Flow): Plan {
  return { steps: [], flow, cost: 0 };
}

export function withStep(plan: Plan, action: Action, change: Partial<Flow>, cost: number): Plan {
  const after = { ...plan.flow, fresh: false, ...change };
  const step = { action, before: plan.flow, after, cost };
  return { steps: [...plan.steps, step], flow: after, cost: plan.cost + cost };
}

export function plansIn(action: Action): Plan[] {
  if (action.type === 'union') return action.branches;
  if ('branch' in action) return [action.branch];
  return 'source' in action && action.type !== 'assume' ? [action.source] : [];
}
