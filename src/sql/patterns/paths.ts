/** Property paths (SPARQL 1.1 §18.4). A closure is a recursive query, whose UNION also ends each cycle. */
import { Variable } from '../../rdf/terms.ts';
import { mayBeEmpty } from '../../sparql/index.ts';
import type { Path, PatternTerm } from '../../sparql/index.ts';
import type { Sql } from '../dialect.ts';
import { choose } from '../operands/blend.ts';
import { constant } from '../operands/constant.ts';
import { Kinds } from '../operands/facets.ts';
import type { Operand } from '../operands/operand.ts';
import { stored } from '../operands/stored.ts';
import { TRUE, cast, compare, isIn, not, or } from '../text/syntax.ts';
import { unsupported } from '../unsupported.ts';
import { anchor, inGraph, match, matchId, triple } from './leaves.ts';
import { freshVariable, graphVariables } from './place.ts';
import type { Place } from './place.ts';
import { UNIT, binding, join, restricted } from './relation.ts';
import type { Relation } from './relation.ts';
import { union } from './subquery.ts';

type Closure = Path & { type: 'zeroOrOne' | 'zeroOrMore' | 'oneOrMore' };

/**
 * Outside a closure a path counts its routes, as the joins and unions that it stands for do.
 * `known` is what the result will be joined with, so a closure need only start from what that binds.
 */
export function route(from: PatternTerm, path: Path, to: PatternTerm, place: Place, known = UNIT): Relation {
  switch (path.type) {
    case 'link':
      return triple({ subject: from, predicate: path.iri, object: to }, place);
    case 'inverse':
      return route(to, path.path, from, place, known);
    case 'alternative':
      return union(
        place,
        path.paths.map((choice) => route(from, choice, to, place, known)),
      );
    case 'sequence': {
      const stops = [from, ...path.paths.slice(1).map(() => fresh(place, 'stop')), to];
      return path.paths.reduce(
        (legs, leg, i) => join(legs, route(stops[i], leg, stops[i + 1], place, i > 0 ? legs : known)),
        UNIT,
      );
    }
    case 'negated': {
      const predicate = fresh(place, 'predicate');
      const step = triple({ subject: from, predicate, object: to }, place);
      const excluded = path.iris.map((iri) => place.compilation.schema.id(iri));
      return restricted(step, not(isIn(idOf(step, predicate), excluded)));
    }
    default: {
      const promise = (end: PatternTerm) =>
        end.termType !== 'Variable' ? 2 : startsFor(end, place, known) ? 1 : 0;
      return promise(to) > promise(from)
        ? closure(to, { ...path, path: { type: 'inverse', path: path.path } }, from, place, known)
        : closure(from, path, to, place, known);
    }
  }
}

function closure(from: PatternTerm, path: Closure, to: PatternTerm, place: Place, known: Relation): Relation {
  const { compilation } = place;
  const name = compilation.names.fresh('path');
  const graph = graphVariables(place);
  const [origin, here, next] = ['origin', 'here', 'next'].map((hint) => fresh(place, hint));
  const inner = { ...place, given: UNIT.bindings };
  const reached = (alias: Sql, ends: Variable[]) => {
    const table: Relation = { ...UNIT, from: [{ source: name, alias }] };
    const found = graph.length > 0 ? inGraph(table, `${alias}.Context`, inner) : table;
    return ['Origin', 'Reached'].reduce(
      (row, column, i) => matchId(row, ends[i], `${alias}.${column}`, Kinds.any, inner),
      found,
    );
  };
  const pairs = (relation: Relation, ...ends: Variable[]) => {
    const ids = [...ends.map(({ value }) => value), ...graph].map((variable) =>
      relation.bindings.get(variable)!.get('id'),
    );
    const columns = ids.map((id) => cast(compilation.resolve(id), compilation.dialect.types.id));
    return compilation.select({ ...relation, columns });
  };

  const starts = startsFor(from, place, known);
  const first = starts ? binding(starts.relation, here.value, starts.node) : UNIT;
  const step = route(here, path.path, next, inner);
  const arms: Sql[] = [];
  if (mayBeEmpty(path)) {
    // A variable only stands for a node of the graph, whereas a constant reaches itself anywhere.
    const isConstant = from.termType !== 'Variable';
    const nodes = isConstant
      ? [first]
      : starts
        ? [restricted(first, isNode(first, here, inner))]
        : touching(here, inner);
    arms.push(...nodes.map((relation) => pairs(relation, here, here)));
  }
  if (path.type === 'zeroOrOne' || !mayBeEmpty(path)) arms.push(pairs(join(first, step), here, next));
  if (path.type !== 'zeroOrOne') arms.push(pairs(join(reached('found', [origin, here]), step), origin, next));
  const columns = ['Origin', 'Reached', ...graph.map(() => 'Context')];
  place.definitions.push(() => `${name}(${columns.join(', ')}) AS (${arms.join(' UNION ')})`);

  const found = reached(name, [origin, next]);
  const [start, end] = [origin, next].map(({ value }) => found.bindings.get(value)!);
  if (from.termType === 'Variable') return match(match(found, from, start, place), to, end, place);
  return match(found, to, mayBeEmpty(path) ? orStart(end, starts!.node, to) : end, place);
}

/** The nodes that a closure has to start from, unless that is all of them. */
function startsFor(
  end: PatternTerm,
  place: Place,
  known: Relation,
): { relation: Relation; node: Operand } | undefined {
  if (end.termType === 'TriplePattern') unsupported('A triple term');
  if (end.termType !== 'Variable') return { relation: anchor(place), node: constant(place.compilation, end) };
  const isUsable = (node?: Operand): node is Operand => node?.id !== undefined && node.certain;
  const [outer, joined] = [place.given, known.bindings].map((bindings) => bindings.get(end.value));
  if (isUsable(outer)) return { relation: anchor(place), node: outer };
  return isUsable(joined) ? { relation: known, node: joined } : undefined;
}

/** The term tables may lack the constant that a path of no steps ends at. */
function orStart(end: Operand, start: Operand, to: PatternTerm): Operand {
  if (to.termType !== 'Variable') return end;
  const id = () => end.get('id');
  const elsewhere = stored(end.compilation, id, { kinds: end.kinds, certain: true, hint: to.value });
  return choose(
    [
      [compare(id(), '=', start.get('id')), start],
      [TRUE, elsewhere],
    ],
    true,
  );
}

/** The triples that have a node as subject, and those that have it as object. */
function touching(node: Variable, place: Place): Relation[] {
  const [predicate, other] = [fresh(place, 'predicate'), fresh(place, 'other')];
  return [
    triple({ subject: node, predicate, object: other }, place),
    triple({ subject: other, predicate, object: node }, place),
  ];
}

function isNode(relation: Relation, node: Variable, place: Place): Sql {
  const bindings = new Map(
    [...relation.bindings].filter(([name]) => [node.value, ...graphVariables(place)].includes(name)),
  );
  const tests = touching(node, place).map((triples) =>
    place.compilation.select(join({ ...UNIT, bindings }, triples)),
  );
  return or(...tests.map((query) => `EXISTS (${query})`));
}

function idOf(relation: Relation, { value }: Variable): Sql {
  return relation.bindings.get(value)!.get('id');
}

function fresh(place: Place, hint: string): Variable {
  return new Variable(freshVariable(place, hint));
}
