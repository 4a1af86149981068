import { DEFAULT_GRAPH } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import { inScopeVariables } from '../../sparql/index.ts';
import type { Expression, Pattern } from '../../sparql/index.ts';
import { isDeterministic } from '../functions/index.ts';
import { UNIT, node } from './logic.ts';
import type { Argument, Formula, Node, Probe } from './logic.ts';
import { joinedOnKeys } from './computed-keys.ts';
import { formulaOver, lowerPath, lowerTriple } from './lower-triples.ts';
import type { Place } from './lower-triples.ts';
import { Naming } from './naming.ts';
import { conjoin, optional, plainJoin, restrict } from './rewrite.ts';
import { NO_SLOTS, slotsIn, unionOf } from './slots.ts';
import type { Slot } from './slots.ts';

type PatternOf<Type extends Pattern['type']> = Pattern & { type: Type };

export type Bindings = ReadonlyMap<string, Term>;

/** A query's pattern, ready to be planned. */
export interface Logic {
  root: Node;
  /** The outermost variables. */
  naming: Naming;
  /** Every expression in the query. */
  expressions: Expression[];
  /** Whether it rests on what a variable is bound to, as VALUES for that variable does. Else it only names the terms. */
  readsValues: boolean;
}

export function lower(pattern: Pattern, bindings: Bindings, optimize: boolean): Logic {
  const naming = new Naming(bindings);
  const lowering = new Lowering(optimize);
  const root = lowering.pattern(pattern, { naming, graph: DEFAULT_GRAPH });
  return { root, naming, expressions: lowering.expressions, readsValues: lowering.readsValues };
}

/** Inside GRAPH, every node that this makes has solutions only for graphs that exist, and binds the graph. */
class Lowering {
  readonly expressions: Expression[] = [];
  readsValues = false;

  constructor(readonly optimize: boolean) {}

  pattern(pattern: Pattern, place: Place): Node {
    if (pattern.type === 'values' || pattern.type === 'service') {
      this.readsValues ||= pattern.variables.some((name) => place.naming.bindings.has(name));
    }
    switch (pattern.type) {
      case 'bgp':
        if (pattern.triples.length === 0) return anchor(place);
        return this.#join(pattern.triples.map((triple) => lowerTriple(triple, place)));
      case 'path':
        return lowerPath(pattern, place);
      case 'values':
        return this.#join([values(pattern.variables, pattern.rows, place), anchor(place)]);
      case 'service':
        return this.#service(pattern, place);
      case 'join':
        return this.#join(
          pattern.inputs
            .toSorted((a, b) => Number(needsEndpoint(a)) - Number(needsEndpoint(b)))
            .map((input) => this.pattern(input, place)),
        );
      case 'union':
        return node({ type: 'union', inputs: pattern.inputs.map((input) => this.pattern(input, place)) });
      case 'leftJoin': {
        const input = this.pattern(pattern.left, place);
        const right = this.pattern(pattern.right, place);
        const conditions = pattern.condition ? this.#conditions(pattern.condition, place) : [];
        return this.optimize
          ? optional(input, right, conditions)
          : node({ type: 'optional', input, right, conditions });
      }
      case 'minus':
        return this.#minus(pattern, place);
      case 'filter':
        return this.#filter(
          this.pattern(pattern.input, place),
          this.#conditions(pattern.condition, place),
          place,
        );
      case 'extend':
        return this.#extend(pattern, place);
      case 'graph':
        return this.#graph(pattern, place);
      case 'group':
      case 'order':
      case 'distinct':
      case 'slice':
        return this.#blocking(pattern, place);
      case 'project':
        return this.pattern(pattern.input, { ...place, naming: place.naming.subquery(pattern.variables) });
    }
  }

  #join(inputs: Node[]): Node {
    return this.optimize ? conjoin(inputs) : plainJoin(inputs);
  }

  #filter(input: Node, conditions: Formula[], place: Place): Node {
    if (!this.optimize) return plainJoin([input], conditions);
    const formulaOf = (expression: Expression) => this.#formula(expression, place);
    return joinedOnKeys(restrict(input, conditions), formulaOf, () => place.naming.fresh());
  }

  #minus({ left, right }: PatternOf<'minus'>, place: Place): Node {
    const kept = this.pattern(left, place);
    const taken = this.pattern(right, place);
    const onTheLeft = new Set(inScopeVariables(left));
    const shared = inScopeVariables(right).filter((name) => onTheLeft.has(name));
    // With no variable in common, MINUS removes nothing (SPARQL 1.1 §18.5).
    if (shared.length === 0) return kept;

    const slots = shared.map((name) => place.naming.argument(name));
    const overlaps = slots.some((slot) => (slotsIn([slot]) & ~(kept.certain & taken.certain)) === NO_SLOTS);
    if (overlaps) return node({ type: 'minus', input: kept, right: taken, conditions: [] });

    // Otherwise each side keeps a copy of what it bound, and some variable must have both copies.
    const copies = slots.map(() => [place.naming.fresh(), place.naming.fresh()]);
    const copying = (input: Node, side: number) =>
      slots.reduce<Node>((below, slot, i) => copy(below, slot, copies[i][side], place), input);
    const bothBound = formulaOver(copies.flat(), place, (names) => {
      const tests = names.map((name): Expression => ({ type: 'call', name: 'bound', args: [name] }));
      const pairs = copies.map((_, i): Expression => ({
        type: 'call',
        name: '&&',
        args: tests.slice(2 * i, 2 * i + 2),
      }));
      return pairs.length === 1 ? pairs[0] : { type: 'call', name: '||', args: pairs };
    });
    return node({
      type: 'minus',
      input: copying(kept, 0),
      right: copying(taken, 1),
      conditions: [bothBound],
    });
  }

  #extend({ input, variable, expression }: PatternOf<'extend'>, place: Place): Node {
    const below = this.pattern(input, place);
    const given = place.naming.bindings.get(variable);
    const slot = given ? place.naming.fresh(variable) : place.naming.slot(variable);
    const extended = node({ type: 'extend', input: below, slot, formula: this.#formula(expression, place) });
    return given ? copy(extended, given, slot, place) : extended;
  }

  #graph({ name, input }: PatternOf<'graph'>, place: Place): Node {
    const graph = name.termType === 'Variable' ? place.naming.argument(name.value) : name;
    if (typeof graph !== 'number' || !mentionsName(input, name.value)) {
      return this.#join([this.pattern(input, { ...place, graph }), anchor(place)]);
    }
    // The pattern has a use of its own for the variable, and must not see it bound (SPARQL 1.1 §18.6).
    const hidden = place.naming.fresh();
    return this.#join([
      copy(this.pattern(input, { ...place, graph: hidden }), hidden, graph, place),
      anchor(place),
    ]);
  }

  #service(service: PatternOf<'service'>, place: Place): Node {
    const { naming } = place;
    const endpoint =
      service.endpoint.termType === 'Variable' ? naming.argument(service.endpoint.value) : service.endpoint;
    const slots = service.variables.map((name) =>
      naming.bindings.has(name) ? naming.fresh(name) : naming.slot(name),
    );
    const given = node({
      type: 'values',
      slots,
      rows: [service.variables.map((name) => naming.bindings.get(name))],
    });
    const call = node({ type: 'service', service, endpoint, slots });
    return this.#join([...(given.certain === NO_SLOTS ? [] : [given]), call, anchor(place)]);
  }

  #blocking(pattern: PatternOf<'group' | 'order' | 'distinct' | 'slice'>, place: Place): Node {
    const below = this.pattern(pattern.input, place);
    const modified = this.#modifier(pattern, below, place);
    if (typeof place.graph === 'number')
      return node({ type: 'eachGraph', input: modified, slot: place.graph });
    return pattern.type === 'group' ? this.#join([modified, anchor(place)]) : modified;
  }

  #modifier(pattern: PatternOf<'group' | 'order' | 'distinct' | 'slice'>, input: Node, place: Place): Node {
    const slotsOf = (names: readonly string[]) => names.map((name) => place.naming.slot(name));
    switch (pattern.type) {
      case 'group': {
        const aggregations = pattern.aggregates.map((aggregate) => ({
          aggregate,
          slot: place.naming.slot(aggregate.variable),
          formula: aggregate.expression && this.#formula(aggregate.expression, place),
          visible:
            aggregate.expression || !aggregate.distinct ? [] : slotsOf(inScopeVariables(pattern.input)),
        }));
        return node({ type: 'group', input, keys: slotsOf(pattern.keys), aggregations });
      }
      case 'order': {
        const keys = pattern.keys.map(({ expression, descending }) => ({
          formula: this.#formula(expression, place),
          descending,
        }));
        return node({ type: 'order', input, keys });
      }
      case 'distinct':
        return node({ type: 'distinct', input, slots: slotsOf(inScopeVariables(pattern.input)) });
      case 'slice':
        return node({ type: 'slice', input, offset: pattern.offset, limit: pattern.limit ?? Infinity });
    }
  }

  #conditions(condition: Expression, place: Place): Formula[] {
    if (!this.optimize || condition.type !== 'call' || condition.name !== '&&')
      return [this.#formula(condition, place)];
    return condition.args.flatMap((part) => this.#conditions(part, place));
  }

  #formula(expression: Expression, place: Place): Formula {
    const variables = new Map<string, Argument>();
    const probes: Probe[] = [];
    const visit = (part: Expression): void => {
      if (part.type === 'variable') variables.set(part.name, place.naming.argument(part.name));
      else if ('args' in part) part.args.forEach(visit);
      else if (part.type === 'exists') {
        probes.push({
          expression: part,
          pattern: this.pattern(part.pattern, place),
          slot: place.naming.fresh(),
        });
      }
    };
    visit(expression);
    this.expressions.push(expression);
    const mentions = slotsIn(variables.values()) | unionOf(probes, ({ pattern }) => pattern.mentions);
    return { expression, variables, probes, mentions, deterministic: isDeterministic(expression) };
  }
}

/** The empty pattern: one solution in the default graph, and one for each named graph that fits. */
function anchor({ graph }: Place): Node {
  return graph === DEFAULT_GRAPH ? UNIT : node({ type: 'graphs', graph });
}

/** Such a pattern has to come after the one that binds its variable. */
function needsEndpoint(pattern: Pattern): boolean {
  return pattern.type === 'service' && pattern.endpoint.termType === 'Variable';
}

function values(names: string[], rows: (Term | undefined)[][], { naming }: Place): Node {
  const given = names.map((name) => naming.bindings.get(name));
  const agrees = (row: (Term | undefined)[]) =>
    row.every((term, i) => !term || !given[i] || term.equals(given[i]));
  const slots = names.map((name) => naming.slot(name));
  return node({ type: 'values', slots, rows: given.some(Boolean) ? rows.filter(agrees) : rows });
}

/** Binds `slot` to `source`. Where it is bound already, the two must agree. */
function copy(input: Node, source: Argument, slot: Slot, place: Place): Node {
  return node({ type: 'extend', input, slot, formula: formulaOver([source], place, ([name]) => name) });
}

/** Errs towards yes: any text in the algebra that equals the name counts. */
function mentionsName(algebra: unknown, name: string): boolean {
  if (typeof algebra !== 'object' || algebra === null) return algebra === name;
  return Object.values(algebra).some((part) => mentionsName(part, name));
}
