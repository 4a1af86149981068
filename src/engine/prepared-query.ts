import { NamedNode } from '../rdf/terms.ts';
import type { Term } from '../rdf/terms.ts';
import type { Query } from '../sparql/index.ts';
import { childrenOf } from './plan/logic.ts';
import type { Node, NodeOf } from './plan/logic.ts';
import { lower } from './plan/lower.ts';
import type { Bindings, Logic } from './plan/lower.ts';
import { Planner } from './plan/planner.ts';
import type { Plan } from './plan/steps.ts';
import type { Context } from './runtime/context.ts';

/** The most outlines that a query keeps, and the most plans that an outline does. */
const KEPT = 64;

/** The logic for one choice of bound variables, with a stand-in for each value. */
interface Outline {
  logic: Logic;
  standIns: Map<string, Term>;
  quads: NodeOf<'quad'>[];
  plans: Map<string, Plan>;
}

/**
 * A query that keeps its plans from run to run; no result is kept. A plan is used again only where each pattern has
 * about as many matches as it was made for, so a rare value and a common one get a plan each.
 */
export class PreparedQuery {
  readonly #outlines = new Map<string, Outline>();

  constructor(readonly query: Query) {}

  /** Tells the context what the stand-ins mean. Gives nothing where the logic depends on the values themselves. */
  recall(bindings: Bindings, context: Context): { logic: Logic; plan: Plan } | undefined {
    const choice = JSON.stringify([context.optimize, ...bindings.keys()]);
    const outline = kept(this.#outlines, choice, () => this.#outline(bindings, context.optimize));
    const { logic, standIns, plans } = outline;
    if (logic.readsValues) return undefined;
    for (const [name, term] of bindings) {
      if (term.termType === 'DefaultGraph') return undefined;
      context.terms.alias(standIns.get(name)!, term);
    }
    const makePlan = () => new Planner(context, logic.naming.names.length).plan(logic.root);
    return { logic, plan: kept(plans, circumstances(outline, context), makePlan) };
  }

  #outline(bindings: Bindings, optimize: boolean): Outline {
    const standIns = new Map(Array.from(bindings.keys(), (name) => [name, new NamedNode(`?${name}`)]));
    const logic = lower(this.query.pattern, standIns, optimize);
    return { logic, standIns, quads: quadsIn(logic.root), plans: new Map() };
  }
}

/** All that the planner asks of a context, with each count rounded to a power of four. */
function circumstances({ standIns, quads }: Outline, context: Context): string {
  const { snapshot, dataset, terms } = context;
  const rounded = (count: number) => (33 - Math.clz32(count)) >> 1;
  const facts = [rounded(snapshot.size), Number(dataset.default.merged), Number(dataset.default.id > 0)];
  for (const standIn of standIns.values())
    facts.push(Number(terms.equalsOnlyItself(terms.constant(standIn))));
  for (const { triple, graph } of quads)
    facts.push(rounded(snapshot.count(context.patternOf(triple, graph))));
  return facts.join();
}

function quadsIn(node: Node): NodeOf<'quad'>[] {
  return node.type === 'quad' ? [node] : childrenOf(node).flatMap(quadsIn);
}

function kept<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) {
    if (known.size === KEPT) known.clear();
    known.set(key, (value = make()));
  }
  return value;
}
