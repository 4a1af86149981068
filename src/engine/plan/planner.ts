import type { Context } from '../runtime/context.ts';
import { equalitiesIn } from './equalities.ts';
import { Estimator, SELECTIVITY, joinedRows, narrow } from './estimates.ts';
import { intersectionOf, withLastTwoAs } from './intersections.ts';
import { PROBE_COST, orderJoin } from './join-order.ts';
import { formulasOf, isBlocking } from './logic.ts';
import type { Formula, Node, NodeOf } from './logic.ts';
import { NO_SLOTS, has, listOf, only, slotsIn, unionOf, within } from './slots.ts';
import type { Slot, Slots } from './slots.ts';
import { emptyPlan, withStep } from './steps.ts';
import type { Action, Flow, Plan } from './steps.ts';
import { tallyFor } from './tally.ts';

/** Below this cost, weighing another way takes longer than it could save. */
const NEGLIGIBLE = 500;
/** A SERVICE whose endpoint is not bound yet cannot run at all. */
const PROHIBITIVE = 1e30;

/** How many rows of a sorted result will be read. */
interface Demand {
  limit: number;
  distinct?: readonly Slot[];
}

/**
 * Turns logic into steps. A node is either fed the rows so far, so that its patterns become index probes,
 * or evaluated alone and hash-joined: the first where that is sound and cheaper.
 */
export class Planner {
  readonly #context: Context;
  readonly #estimator: Estimator;
  readonly #explaining: boolean;
  readonly #alone = new Map<Node, Plan>();
  #nextSlot: Slot;
  /** Fixed variables that some step reads from the seed, which only row-by-row evaluation can supply. */
  #seeded = NO_SLOTS;

  constructor(context: Context, slotCount: number, explaining = false) {
    this.#context = context;
    this.#estimator = new Estimator(context);
    this.#nextSlot = slotCount;
    this.#explaining = explaining;
  }

  plan(root: Node): Plan {
    return this.#feed(start(NO_SLOTS, NO_SLOTS), root);
  }

  /** Joins the node to the rows so far. */
  #join(plan: Plan, node: Node): Plan {
    if (!('input' in node || 'inputs' in node)) return this.#feed(plan, node);
    const { flow } = plan;
    if (!canFeed(flow, node)) return this.#hashJoin(plan, node);
    if (!flow.fresh && !this.#context.optimize) {
      const hashed = this.#hashJoin(plan, node);
      if (hashed.cost < PROHIBITIVE) return hashed;
    }
    const fed = this.#feed(plan, node);
    if (flow.fresh || fed.cost - plan.cost < NEGLIGIBLE || (node.mentions & flow.fixed) !== NO_SLOTS)
      return fed;
    const hashed = this.#hashJoin(plan, node);
    return hashed.cost < fed.cost ? hashed : fed;
  }

  #hashJoin(plan: Plan, node: Node): Plan {
    const { fixed, constant, rows } = plan.flow;
    const seeded = node.mentions & fixed;
    this.#seeded |= seeded;
    let source = seeded === NO_SLOTS ? this.#alone.get(node) : undefined;
    source ??= this.#feed(start(seeded, seeded & constant), node);
    if (seeded === NO_SLOTS) this.#alone.set(node, source);
    return this.#binding(
      plan,
      node,
      { type: 'hashJoin', source, node, seeded },
      source.cost + source.flow.rows + rows,
    );
  }

  #feed(plan: Plan, node: Node, demand?: Demand): Plan {
    const { flow } = plan;
    const probing = flow.rows * PROBE_COST;
    switch (node.type) {
      case 'quad':
        return this.#binding(plan, node, { type: 'scan', node }, probing);
      case 'path':
        this.#seeded |= node.mentions & flow.fixed & ~flow.constant;
        return this.#binding(plan, node, { type: 'path', node, fixed: flow.constant }, probing * 4);
      case 'graphs':
        return this.#binding(plan, node, { type: 'graphs', node }, probing);
      case 'values':
      case 'table':
        return this.#binding(plan, node, { type: 'values', node }, flow.rows);
      case 'service': {
        const reachable = within(slotsIn([node.endpoint]), flow.maybe);
        return this.#binding(plan, node, { type: 'service', node }, reachable ? probing : PROHIBITIVE);
      }
      case 'join':
        return this.#joinAll(plan, node.inputs, node.conditions);
      case 'union': {
        const branches = node.inputs.map((input) => this.#join(emptyPlan(flow), input));
        const cost = branches.reduce((sum, branch) => sum + branch.cost, 0);
        return this.#binding(plan, node, { type: 'union', branches }, cost);
      }
      case 'optional':
      case 'minus':
        return this.#leftJoin(this.#under(plan, node), node);
      case 'extend': {
        const below = this.#probed(this.#under(plan, node), [node.formula]);
        return this.#adding(below, node, { type: 'extend', slot: node.slot, formula: node.formula });
      }
      case 'unpack':
        return this.#adding(this.#under(plan, node), node, { type: 'unpack', node });
      default:
        return this.#blocking(plan, node, demand);
    }
  }

  /** The input of a node that is being fed. */
  #under(plan: Plan, { input }: { input: Node }): Plan {
    return canFeed(plan.flow, input) ? this.#feed(plan, input) : this.#hashJoin(plan, input);
  }

  #joinAll(plan: Plan, inputs: readonly Node[], conditions: readonly Formula[]): Plan {
    if (!this.#context.optimize) {
      const joined = inputs.reduce((soFar, input) => this.#join(soFar, input), plan);
      return conditions.reduce((soFar, condition) => this.#filter(soFar, condition), joined);
    }
    let equalities = equalitiesIn(
      conditions,
      unionOf(inputs, (input) => input.certain),
      this.#context.terms,
    );
    const assuming = (soFar: Plan): Plan => {
      const due = equalities.filter(({ source }) => within(slotsIn([source]), soFar.flow.maybe));
      equalities = equalities.filter((it) => !due.includes(it));
      return due.reduce(
        (before, it) => (has(before.flow.maybe, it.slot) ? before : assume(before, it)),
        soFar,
      );
    };
    plan = assuming(plan);

    const pairs = equalities.flatMap(({ slot, source }) =>
      typeof source === 'number' ? [[source, slot] as const] : [],
    );
    const [{ order }, ...losers] = this.#order(plan.flow, inputs, conditions, pairs);
    const toCome = order.map((index) => inputs[index].maybe);
    for (let i = toCome.length - 2; i >= 0; i--) toCome[i] |= toCome[i + 1];

    const firstStep = plan.steps.length;
    let waiting = conditions.toSorted((a, b) => a.probes.length - b.probes.length);
    order.forEach((index, place) => {
      const intersection = plan.steps.length > firstStep && intersectionOf(plan.steps.at(-1)!, inputs[index]);
      if (intersection) return void (plan = withLastTwoAs(this.#feed(plan, inputs[index]), intersection));
      // A condition is due once no part still to come can change a variable that it reads.
      const open = toCome[place] & ~plan.flow.certain;
      const due = plan.flow.fresh
        ? []
        : waiting.filter((it) => it.deterministic && (it.mentions & open) === NO_SLOTS);
      if (due.length > 0) waiting = waiting.filter((it) => !due.includes(it));
      plan = due.reduce((soFar, condition) => this.#filter(soFar, condition), plan);
      plan = this.#join(equalities.length > 0 ? assuming(plan) : plan, inputs[index]);
    });
    if (losers.length > 0 && firstStep < plan.steps.length) {
      plan.steps[firstStep].rejected = losers.map((it) => ({
        ...it,
        order: it.order.map((index) => inputs[index]),
      }));
    }
    return waiting.reduce((soFar, condition) => this.#filter(soFar, condition), plan);
  }

  #order(
    flow: Flow,
    inputs: readonly Node[],
    conditions: readonly Formula[],
    equalities: (readonly [Slot, Slot])[],
  ) {
    if (inputs.length < 2) return [{ order: inputs.map(() => 0), cost: 0 }];
    const bindable = unionOf(inputs, (input) => input.maybe);
    const parts = inputs.map((input) => ({
      estimate: this.#estimator.of(input),
      standsAlone: isBlocking(input),
      needs: input.type === 'service' && typeof input.endpoint === 'number' ? input.endpoint : undefined,
    }));
    const filters = conditions.map(({ mentions }) => listOf(mentions & bindable));
    return orderJoin(
      { parts, rows: flow.rows, domains: flow.domains, filters, equalities },
      this.#explaining,
    );
  }

  #leftJoin(plan: Plan, { type, right, conditions }: NodeOf<'optional' | 'minus'>): Plan {
    const { flow } = plan;
    const branch = this.#joinAll(emptyPlan({ ...flow, fresh: false }), [right], conditions);
    const rowSlot = this.#nextSlot++;
    if (type === 'minus') {
      const action = {
        type: 'exists',
        branch,
        rowSlot,
        outcome: 'drop',
        rowByRow: false,
        node: right,
      } as const;
      return withStep(plan, action, { rows: flow.rows / 2 }, branch.cost + flow.rows);
    }
    const rows = Math.max(flow.rows, branch.flow.rows);
    const after = { ...branch.flow, certain: flow.certain, rows };
    return withStep(plan, { type: 'optional', branch, rowSlot }, after, branch.cost + rows);
  }

  #filter(plan: Plan, formula: Formula): Plan {
    const { expression, probes } = formula;
    if (expression.type === 'exists')
      return this.#exists(plan, probes[0].pattern, expression.negated ? 'drop' : 'keep');
    const { rows } = plan.flow;
    return withStep(
      this.#probed(plan, [formula]),
      { type: 'filter', formula },
      { rows: rows * SELECTIVITY },
      rows,
    );
  }

  /** Answers each EXISTS in the formulas. */
  #probed(plan: Plan, formulas: readonly Formula[]): Plan {
    const probes = formulas.flatMap((formula) => formula.probes);
    return probes.reduce((soFar, { pattern, slot }) => this.#exists(soFar, pattern, slot), plan);
  }

  #exists(plan: Plan, pattern: Node, outcome: 'keep' | 'drop' | Slot): Plan {
    const { flow } = plan;
    const fixed = flow.maybe & pattern.mentions;
    const inner = { ...flow, fixed, constant: fixed & flow.certain, own: NO_SLOTS, fresh: false };
    const outerSeeded = this.#seeded;
    this.#seeded = NO_SLOTS;
    // With nothing fixed, one evaluation answers for all rows.
    const branch = fixed === NO_SLOTS ? this.plan(pattern) : this.#join(emptyPlan(inner), pattern);
    const rowByRow = fixed === NO_SLOTS || (this.#seeded & fixed) !== NO_SLOTS;
    this.#seeded = outerSeeded;

    const action = {
      type: 'exists',
      branch,
      rowSlot: this.#nextSlot++,
      outcome,
      rowByRow,
      node: pattern,
    } as const;
    const after =
      typeof outcome === 'number' ? { maybe: flow.maybe | only(outcome) } : { rows: flow.rows / 2 };
    return withStep(plan, action, after, branch.cost + flow.rows);
  }

  #blocking(
    plan: Plan,
    node: NodeOf<'eachGraph' | 'group' | 'order' | 'distinct' | 'slice'>,
    demand?: Demand,
  ): Plan {
    const finish = (action: Action, source: Plan) =>
      this.#binding(plan, node, action, source.cost + source.flow.rows);
    const below = (wanted?: Demand, seed = plan.flow) =>
      this.#probed(this.#feed(emptyPlan(seed), node.input, wanted), formulasOf(node));
    const { optimize } = this.#context;
    switch (node.type) {
      case 'eachGraph': {
        const { fixed, constant } = plan.flow;
        const outerSeeded = this.#seeded;
        const source = below(undefined, start(fixed | only(node.slot), constant | only(node.slot)).flow);
        this.#seeded = outerSeeded;
        return finish({ type: 'eachGraph', source, node }, source);
      }
      case 'group': {
        const quad = optimize && plan.flow.fixed === NO_SLOTS ? tallyFor(node, this.#context) : undefined;
        if (quad) return this.#binding(plan, node, { type: 'tally', node, quad }, 0);
        const source = below();
        return finish({ type: 'group', source, node }, source);
      }
      case 'order': {
        const source = below();
        return finish({ type: 'sort', source, node, limit: Infinity, ...demand }, source);
      }
      case 'distinct': {
        const source = below(demand && !demand.distinct ? { ...demand, distinct: node.slots } : undefined);
        return finish({ type: 'distinct', source, node }, source);
      }
      case 'slice': {
        const source = below(optimize ? { limit: node.offset + node.limit } : undefined);
        return finish({ type: 'slice', source, node }, source);
      }
    }
  }

  /** A step that joins the node's solutions to the rows so far. */
  #binding(plan: Plan, node: Node, action: Action, cost: number): Plan {
    const estimate = this.#estimator.of(node);
    const rows = Math.min(joinedRows(plan.flow.rows, plan.flow.domains, estimate), Number.MAX_SAFE_INTEGER);
    const domains = plan.flow.domains.slice();
    narrow(domains, estimate);
    return withStep(plan, action, { ...bound(plan.flow, node), rows, domains }, cost + rows);
  }

  /** A step that adds variables to each row. */
  #adding(plan: Plan, node: Node, action: Action): Plan {
    const { rows } = plan.flow;
    const domains = plan.flow.domains.slice();
    for (const slot of listOf(node.maybe & ~plan.flow.maybe)) domains[slot] = rows;
    return withStep(plan, action, { ...bound(plan.flow, node), domains }, rows);
  }
}

function start(fixed: Slots, constant: Slots): Plan {
  const domains: number[] = [];
  for (const slot of listOf(fixed)) domains[slot] = 1;
  return emptyPlan({
    certain: constant,
    maybe: fixed,
    fixed,
    constant,
    own: NO_SLOTS,
    fresh: true,
    rows: 1,
    domains,
  });
}

function canFeed({ fresh, own, constant }: Flow, node: Node): boolean {
  return fresh || (!isBlocking(node) && (node.sensitive & own & ~constant) === NO_SLOTS);
}

function bound(flow: Flow, { certain, maybe }: Node): Partial<Flow> {
  return { certain: flow.certain | certain, maybe: flow.maybe | maybe, own: flow.own | maybe };
}

function assume(plan: Plan, { slot, source }: ReturnType<typeof equalitiesIn>[number]): Plan {
  const { maybe, own, rows } = plan.flow;
  const domains = plan.flow.domains.slice();
  domains[slot] = typeof source === 'number' ? domains[source] : 1;
  return withStep(
    plan,
    { type: 'assume', slot, source },
    { maybe: maybe | only(slot), own: own | only(slot), domains },
    rows,
  );
}
