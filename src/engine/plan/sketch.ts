import type { Prefixes } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import { Variable } from '../../rdf/terms.ts';
import { expressionText, pathText, patternTermText } from '../../sparql/index.ts';
import { orderFor, orderSorting } from '../../store/index.ts';
import type { Position } from '../../store/index.ts';
import type { PlanNode } from '../explanation.ts';
import type { Context } from '../runtime/context.ts';
import { childrenOf } from './logic.ts';
import type { Argument, Formula, Node, NodeOf } from './logic.ts';
import { has, listOf } from './slots.ts';
import type { Slots } from './slots.ts';
import { plansIn } from './steps.ts';
import type { Flow, Plan, Step } from './steps.ts';

type Label = Pick<PlanNode, 'operator' | 'detail' | 'index'>;

/** Draws plans for people. Steps that feed one another are the children of a `sequence`, in order. */
export class Sketch {
  constructor(
    readonly context: Context,
    readonly names: readonly string[],
    readonly prefixes: Prefixes,
    readonly measures?: ReadonlyMap<Step, { rows: number; milliseconds: number }>,
  ) {}

  plan({ steps, flow, cost }: Plan): PlanNode {
    const children = steps.map((step) => this.#step(step));
    if (children.length === 1) return children[0];
    const milliseconds = children.reduce((sum, child) => sum + (child.milliseconds ?? 0), 0);
    return {
      operator: children.length === 0 ? 'unit' : 'sequence',
      ...this.#figures(flow, cost),
      ...(this.measures && { actualRows: children.at(-1)?.actualRows ?? 1, milliseconds }),
      children,
    };
  }

  #step(step: Step): PlanNode {
    const measure = this.measures?.get(step);
    const rejected = step.rejected?.map(({ order, cost }) => ({
      order: order.map((part) => this.#pattern(part)),
      cost: Math.round(cost),
    }));
    return {
      ...this.#label(step),
      ...this.#figures(step.after, step.cost),
      ...(rejected && { rejected }),
      ...(measure && { actualRows: measure.rows, milliseconds: measure.milliseconds }),
      children: plansIn(step.action).map((plan) => this.plan(plan)),
    };
  }

  #figures({ maybe, rows }: Flow, cost: number) {
    const variables = listOf(maybe)
      .map((slot) => this.names[slot])
      .filter((name) => !name.startsWith('.'));
    return { variables, estimatedRows: Math.ceil(rows), cost: Math.round(cost) };
  }

  #label({ action, before }: Step): Label {
    switch (action.type) {
      case 'scan': {
        const operator = (action.node.maybe & before.maybe) === 0n ? 'scan' : 'probe';
        return {
          operator,
          detail: this.#pattern(action.node),
          index: this.#index(action.node, before.maybe),
        };
      }
      case 'intersect':
        return {
          operator: 'intersect',
          detail: action.nodes.map((node) => this.#pattern(node)).join(' . '),
          index: action.nodes.map((node) => this.#index(node, before.maybe, action.slot)).join(' '),
        };
      case 'tally':
        return {
          operator: 'index-count',
          detail: this.#pattern(action.quad),
          index: this.#index(action.quad, before.maybe, action.node.keys[0]),
        };
      case 'path':
      case 'graphs':
      case 'values':
      case 'service':
      case 'unpack':
        return { operator: action.type, detail: this.#pattern(action.node) };
      case 'filter':
        return { operator: 'filter', detail: this.#formula(action.formula) };
      case 'extend':
        return {
          operator: 'bind',
          detail: `${this.#formula(action.formula)} AS ${this.#terms([action.slot])}`,
        };
      case 'assume':
        return {
          operator: 'bind-equal',
          detail: `${this.#terms([action.slot])} = ${this.#terms([action.source])}`,
        };
      case 'hashJoin':
        return { operator: 'hash-join', detail: this.#terms(listOf(action.node.maybe & before.maybe)) };
      case 'union':
      case 'optional':
        return { operator: action.type };
      case 'exists':
        return {
          operator:
            action.outcome === 'keep' ? 'semi-join' : action.outcome === 'drop' ? 'anti-join' : 'exists',
        };
      case 'eachGraph':
        return { operator: 'each-graph', detail: this.#terms([action.node.slot]) };
      case 'group': {
        const results = action.node.aggregations.map(({ aggregate: { name, distinct }, formula }) => {
          return `${name.toUpperCase()}(${distinct ? 'DISTINCT ' : ''}${formula ? this.#formula(formula) : '*'})`;
        });
        return { operator: 'group', detail: [this.#terms(action.node.keys), ...results].join(' ').trim() };
      }
      case 'sort': {
        const keys = action.node.keys.map(({ formula, descending }) =>
          descending ? `DESC(${this.#formula(formula)})` : this.#formula(formula),
        );
        return action.limit === Infinity
          ? { operator: 'sort', detail: keys.join(' ') }
          : { operator: 'top-k', detail: `${action.limit} by ${keys.join(' ')}` };
      }
      case 'distinct':
        return { operator: 'distinct', detail: this.#terms(action.node.slots) };
      case 'slice': {
        const { offset, limit } = action.node;
        const parts = [offset > 0 ? `OFFSET ${offset}` : '', limit < Infinity ? `LIMIT ${limit}` : ''];
        return { operator: 'slice', detail: parts.join(' ').trim() };
      }
    }
  }

  #index(quad: NodeOf<'quad'>, bound: Slots, sortedBy?: Argument): string {
    const args = [...quad.triple, quad.graph];
    const pattern = this.context.patternOf(quad.triple, quad.graph).map((id, position) => {
      const argument = args[position];
      return typeof argument === 'number' ? Number(has(bound, argument)) : id;
    });
    const sorted =
      sortedBy === undefined ? undefined : orderSorting(pattern, args.indexOf(sortedBy) as Position);
    return (sorted ?? orderFor(pattern)).replace(/G$/, '');
  }

  #pattern(node: Node): string {
    switch (node.type) {
      case 'quad':
        return this.#inGraph(node.graph, this.#terms(node.triple));
      case 'path': {
        const path = pathText(node.path, this.prefixes);
        return this.#inGraph(
          node.graph,
          `${this.#terms([node.subject])} ${path} ${this.#terms([node.object])}`,
        );
      }
      case 'graphs':
        return this.#inGraph(node.graph, '');
      case 'values':
        return `VALUES (${this.#terms(node.slots)}) × ${node.rows.length}`;
      case 'service':
        return `SERVICE ${this.#terms([node.endpoint])}`;
      case 'unpack':
        return `${this.#terms([node.slot])} = <<( ${this.#terms(node.triple)} )>>`;
      default: {
        const [first] = childrenOf(node);
        return `${node.type} { ${first ? `${this.#pattern(first)} … ` : ''}}`;
      }
    }
  }

  #inGraph(graph: Argument, text: string): string {
    const isDefault = typeof graph !== 'number' && graph.termType === 'DefaultGraph';
    return isDefault ? text : `GRAPH ${this.#terms([graph])} { ${text} }`;
  }

  #formula({ expression }: Formula): string {
    return expressionText(expression, this.prefixes);
  }

  #terms(args: readonly Argument[]): string {
    const text = (it: Argument) =>
      typeof it === 'number' ? patternTermText(new Variable(this.names[it])) : termText(it, this.prefixes);
    return args.map(text).join(' ');
  }
}
