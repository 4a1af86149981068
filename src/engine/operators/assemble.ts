import { formulasOf } from '../plan/logic.ts';
import type { Formula, NodeOf } from '../plan/logic.ts';
import { NO_SLOTS, listOf, only, slotsIn, unionOf } from '../plan/slots.ts';
import type { Slots } from '../plan/slots.ts';
import { plansIn } from '../plan/steps.ts';
import type { Plan, Step } from '../plan/steps.ts';
import type { Context } from '../runtime/context.ts';
import { distinct } from './distinct.ts';
import { exists } from './exists.ts';
import { assume, extend, unpack } from './extend.ts';
import { filter } from './filter.ts';
import { eachGraph, graphs } from './graphs.ts';
import { group } from './group.ts';
import { hashJoin } from './hash-join.ts';
import { intersect } from './scanning/intersect.ts';
import { pipeline } from './operator.ts';
import type { Operator, Site } from './operator.ts';
import { optional } from './optional.ts';
import { path } from './paths/path.ts';
import { scan } from './scanning/scan.ts';
import { service } from './service.ts';
import { slice } from './slice.ts';
import { sort } from './sorting/sort.ts';
import { tally } from './tally.ts';
import { union } from './union.ts';
import { values } from './values.ts';

/** What comes after a plan needs of it. */
export interface Need {
  slots: Slots;
  /** Row numbers of enclosing OPTIONALs and EXISTS. They ride along, and the planner knows nothing of them. */
  riders: Slots;
  existential: boolean;
}

/** An operator, and the variables that it needs of its input. */
type Built = [operator: Operator, reads: Slots];

/** Makes the operators of a plan. It goes backwards, so that each knows which columns are still needed. */
export class Assembler {
  constructor(
    readonly context: Context,
    /** Wraps each operator, to measure it. */
    readonly observe?: (step: Step, operator: Operator) => Operator,
  ) {}

  plan({ steps }: Plan, need: Need): Built {
    const operators: Operator[] = [];
    let { slots, existential } = need;
    existential &&= this.context.optimize;
    for (const step of steps.toReversed()) {
      const [operator, reads] = this.#step(step, {
        slots: slots & step.after.maybe,
        riders: need.riders,
        existential,
      });
      operators.push(this.observe?.(step, operator) ?? operator);
      slots = (slots | reads) & step.before.maybe;
      // A fresh value for each row makes it matter how many rows there are.
      existential &&= !drawsLots(step);
    }
    return [pipeline(operators.reverse()), slots];
  }

  #step({ action, before }: Step, need: Need): Built {
    const { context } = this;
    const site: Site = { context, keep: listOf(need.slots | need.riders), existential: need.existential };
    const shared = (node: { maybe: Slots }) => listOf(node.maybe & before.maybe);
    const source = (plan: Plan, slots: Slots, existential = false) =>
      this.plan(plan, { slots, riders: NO_SLOTS, existential });

    switch (action.type) {
      case 'scan':
        return [scan(action.node, site), action.node.mentions];
      case 'intersect':
        return [intersect(action, site), unionOf(action.nodes, (node) => node.mentions)];
      case 'path':
        return [path(action.node, action.fixed, site), action.node.mentions];
      case 'graphs':
        return [graphs(action.node, site), action.node.mentions];
      case 'values':
        return [values(action.node, shared(action.node), site), action.node.mentions];
      case 'service':
        return [service(action.node, shared(action.node), site), action.node.mentions];
      case 'unpack':
        return [unpack(action.node, site), slotsIn([action.node.slot, ...action.node.triple])];
      case 'filter':
        return [filter(action.formula, site), readBy([action.formula])];
      case 'extend':
        return [extend(action.slot, action.formula, site), readBy([action.formula]) | only(action.slot)];
      case 'assume':
        return [assume(action.slot, action.source, site), slotsIn([action.source])];
      case 'hashJoin': {
        const { node, seeded } = action;
        const gives = node.maybe & (need.slots | before.maybe);
        const [operator] = source(action.source, gives, need.existential);
        const slots = { shared: shared(node), seeded: listOf(seeded), gives: listOf(gives) };
        return [hashJoin(operator, slots, site), node.maybe | seeded];
      }
      case 'union': {
        const branches = action.branches.map((branch) => this.plan(branch, need));
        return [union(branches.map(([operator]) => operator)), unionOf(branches, ([, reads]) => reads)];
      }
      case 'optional': {
        const [branch, reads] = this.plan(action.branch, {
          ...need,
          riders: need.riders | only(action.rowSlot),
        });
        return [optional(branch, action.rowSlot, site), reads];
      }
      case 'exists': {
        const riders = action.rowByRow ? NO_SLOTS : only(action.rowSlot);
        const [branch, reads] = this.plan(action.branch, { slots: NO_SLOTS, riders, existential: true });
        const all = (reads | action.node.mentions) & before.maybe;
        return [exists(branch, action, listOf(all), site), all];
      }
      case 'eachGraph':
        return [
          eachGraph(source(action.source, need.slots, need.existential)[0], action.node, site),
          before.maybe,
        ];
      case 'tally':
        return [tally(action.node, action.quad, site), NO_SLOTS];
      case 'group': {
        const { node } = action;
        const visible = unionOf(node.aggregations, (aggregation) => slotsIn(aggregation.visible));
        const read = slotsIn(node.keys) | visible | readBy(formulasOf(node));
        return [group(source(action.source, read, ignoresRepeats(node))[0], node, site), before.maybe];
      }
      case 'sort': {
        const read = need.slots | readBy(formulasOf(action.node)) | slotsIn(action.distinct ?? []);
        const existential = need.existential && formulasOf(action.node).every((key) => key.deterministic);
        return [sort(source(action.source, read, existential)[0], action, site), before.maybe];
      }
      case 'distinct': {
        const [operator] = source(action.source, need.slots | slotsIn(action.node.slots), true);
        const slots = listOf(slotsIn(action.node.slots) & action.source.flow.maybe);
        return [distinct(operator, slots, site), before.maybe];
      }
      case 'slice':
        return [slice(source(action.source, need.slots)[0], action.node), before.maybe];
    }
  }
}

function readBy(formulas: readonly Formula[]): Slots {
  return unionOf(formulas, ({ variables, probes }) =>
    slotsIn([...variables.values(), ...probes.map(({ slot }) => slot)]),
  );
}

function ignoresRepeats({ aggregations }: NodeOf<'group'>): boolean {
  return aggregations.every(
    ({ aggregate, formula }) =>
      (aggregate.distinct || ['min', 'max', 'sample'].includes(aggregate.name)) &&
      formula?.deterministic !== false,
  );
}

/** Whether a step, or one inside it, has an expression that is not deterministic. */
function drawsLots({ action }: Step): boolean {
  if ('formula' in action) return !action.formula.deterministic;
  return plansIn(action).some((plan) => plan.steps.some(drawsLots));
}
