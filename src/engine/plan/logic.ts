/**
 * The algebra as the planner sees it: variables are slots, GRAPH is a fourth position of each pattern, and
 * every node knows what it does with its variables. It holds terms, not ids, so it outlasts any snapshot.
 */
import type { Term } from '../../rdf/terms.ts';
import type { Aggregate, Expression, Path, Service } from '../../sparql/index.ts';
import type { Batch } from '../runtime/batch.ts';
import { ALL_SLOTS, NO_SLOTS, only, slotsIn, unionOf } from './slots.ts';
import type { Slot, Slots } from './slots.ts';

/** A variable or a constant. As a graph, the `DefaultGraph` term means the dataset's default graph. */
export type Argument = Slot | Term;

/** An expression with its variables resolved. */
export interface Formula {
  expression: Expression;
  variables: ReadonlyMap<string, Argument>;
  /** Each EXISTS in the expression is answered beforehand, into a slot of its own. */
  probes: readonly Probe[];
  mentions: Slots;
  deterministic: boolean;
}

export interface Probe {
  expression: Expression;
  pattern: Node;
  slot: Slot;
}

export interface Aggregation {
  aggregate: Aggregate;
  slot: Slot;
  formula?: Formula;
  /** For `COUNT(DISTINCT *)`: the variables that tell solutions apart. */
  visible: readonly Slot[];
}

export interface SortKey {
  formula: Formula;
  descending: boolean;
}

export type Shape =
  | { type: 'quad'; triple: readonly Argument[]; graph: Argument }
  /** `path` is a closure: `?`, `*` or `+`. */
  | { type: 'path'; subject: Argument; path: Path; object: Argument; graph: Argument }
  /** One solution for each named graph. */
  | { type: 'graphs'; graph: Argument }
  | { type: 'values'; slots: readonly Slot[]; rows: readonly (readonly (Term | undefined)[])[] }
  | { type: 'table'; slots: readonly Slot[]; batch: Batch }
  | { type: 'service'; service: Service; endpoint: Argument; slots: readonly Slot[] }
  /** Also a filter (one input) and the empty pattern (none). */
  | { type: 'join'; inputs: readonly Node[]; conditions: readonly Formula[] }
  | { type: 'union'; inputs: readonly Node[] }
  /** `minus` drops a left row that has a compatible right row which meets the conditions. */
  | { type: 'optional' | 'minus'; input: Node; right: Node; conditions: readonly Formula[] }
  | { type: 'extend'; input: Node; slot: Slot; formula: Formula }
  /** Matches the triple term in `slot` against three arguments. */
  | { type: 'unpack'; input: Node; slot: Slot; triple: readonly Argument[] }
  /** Evaluates `input` once for each named graph, with `slot` fixed to it. */
  | { type: 'eachGraph'; input: Node; slot: Slot }
  | { type: 'group'; input: Node; keys: readonly Slot[]; aggregations: readonly Aggregation[] }
  | { type: 'order'; input: Node; keys: readonly SortKey[] }
  | { type: 'distinct'; input: Node; slots: readonly Slot[] }
  | { type: 'slice'; input: Node; offset: number; limit: number };

export interface Scope {
  /** Bound in every solution. */
  certain: Slots;
  /** Bound in some. */
  maybe: Slots;
  /** Read or bound anywhere below. */
  mentions: Slots;
  /**
   * Evaluating the node with one of these bound beforehand could differ from joining afterwards, because
   * the node itself looks at whether it is bound. Inputs answer for themselves.
   */
  sensitive: Slots;
}

export type Node = Shape & Scope;
export type NodeOf<Type extends Node['type']> = Node & { type: Type };

export function node<Made extends Shape>(shape: Made): Made & Scope {
  return Object.assign(shape, scopeOf(shape));
}

export const UNIT = node({ type: 'join', inputs: [], conditions: [] });

/** Whether the node needs all of its input at once, so that outer rows cannot be fed through it. */
export function isBlocking({ sensitive }: Node): boolean {
  return sensitive === ALL_SLOTS;
}

export function formulasOf(shape: Shape): readonly Formula[] {
  if ('conditions' in shape) return shape.conditions;
  if (shape.type === 'extend') return [shape.formula];
  if (shape.type === 'order') return shape.keys.map((key) => key.formula);
  return shape.type === 'group' ? shape.aggregations.flatMap(({ formula }) => formula ?? []) : [];
}

/** The nodes directly below, the patterns of EXISTS included. */
export function childrenOf(shape: Shape): Node[] {
  const inputs = 'inputs' in shape ? shape.inputs : 'input' in shape ? [shape.input] : [];
  const probed = formulasOf(shape).flatMap(({ probes }) => probes.map((probe) => probe.pattern));
  return [...inputs, ...('right' in shape ? [shape.right] : []), ...probed];
}

/** The slot or constant that a formula just names, if that is all it does. */
export function argumentOf(
  { variables }: Pick<Formula, 'variables'>,
  expression: Expression,
): Argument | undefined {
  if (expression.type === 'term') return expression.term;
  return expression.type === 'variable' ? variables.get(expression.name) : undefined;
}

function scopeOf(shape: Shape): Scope {
  const read = unionOf(formulasOf(shape), (formula) => formula.mentions);
  switch (shape.type) {
    case 'quad':
      return leaf(slotsIn(shape.triple) | slotsIn([shape.graph]));
    case 'path':
      return leaf(slotsIn([shape.subject, shape.object, shape.graph]));
    case 'graphs':
      return leaf(slotsIn([shape.graph]));
    case 'values': {
      const full = shape.slots.filter((_, column) => shape.rows.every((row) => row[column]));
      return leaf(slotsIn(shape.slots), slotsIn(full));
    }
    case 'table': {
      const full = shape.slots.filter((slot) => shape.batch.columns[slot]?.includes(0) === false);
      return leaf(slotsIn(shape.slots), slotsIn(full));
    }
    case 'service':
      // Counting the endpoint among its variables keeps whatever binds it from being lifted above.
      return leaf(slotsIn([shape.endpoint, ...shape.slots]), NO_SLOTS);
    case 'join':
    case 'union': {
      const certain =
        shape.type === 'join'
          ? unionOf(shape.inputs, (input) => input.certain)
          : ~unionOf(shape.inputs, (input) => ~input.certain);
      const maybe = unionOf(shape.inputs, (input) => input.maybe);
      const mentions = read | unionOf(shape.inputs, (input) => input.mentions);
      return { certain, maybe, mentions, sensitive: read & ~certain };
    }
    case 'optional':
    case 'minus': {
      const { input, right } = shape;
      const maybe = shape.type === 'optional' ? input.maybe | right.maybe : input.maybe;
      const mentions = read | input.mentions | right.mentions;
      return { certain: input.certain, maybe, mentions, sensitive: (read | right.maybe) & ~input.certain };
    }
    case 'extend': {
      const { input, formula, slot } = shape;
      const copied = argumentOf(formula, formula.expression);
      const total = copied !== undefined && (slotsIn([copied]) & ~input.certain) === NO_SLOTS;
      return {
        certain: total ? input.certain | only(slot) : input.certain,
        maybe: input.maybe | only(slot),
        mentions: read | input.mentions | only(slot),
        // A fresh value belongs to a row of this group, not to each outer row that joins with it.
        sensitive: formula.deterministic ? read & ~input.certain : ALL_SLOTS,
      };
    }
    case 'unpack':
      return leaf(shape.input.maybe | slotsIn(shape.triple));
    case 'eachGraph':
      return blocking(shape.input, ALL_SLOTS, only(shape.slot), only(shape.slot));
    case 'group': {
      const results = slotsIn(shape.aggregations.map(({ slot }) => slot));
      return blocking(shape.input, slotsIn(shape.keys), read | slotsIn(shape.keys), NO_SLOTS, results);
    }
    case 'distinct':
      return blocking(shape.input, slotsIn(shape.slots), slotsIn(shape.slots));
    case 'order':
    case 'slice':
      return blocking(shape.input, ALL_SLOTS, read);
  }
}

function leaf(maybe: Slots, certain = maybe): Scope {
  return { certain, maybe, mentions: maybe, sensitive: NO_SLOTS };
}

function blocking(input: Node, kept: Slots, read: Slots, certain = NO_SLOTS, maybe = certain): Scope {
  return {
    certain: (input.certain & kept) | certain,
    maybe: (input.maybe & kept) | maybe,
    mentions: input.mentions | read | maybe,
    sensitive: ALL_SLOTS,
  };
}
