/** Triple patterns and property paths, as quad patterns and closures. */
import type { Expression, Path, Pattern, PatternTerm, TriplePattern } from '../../sparql/index.ts';
import { node } from './logic.ts';
import type { Argument, Formula, Node } from './logic.ts';
import type { Naming } from './naming.ts';
import { plainJoin } from './rewrite.ts';
import { slotsIn } from './slots.ts';
import type { Slot } from './slots.ts';

/** Where in a query a pattern stands. */
export interface Place {
  naming: Naming;
  graph: Argument;
}

export function lowerTriple({ subject, predicate, object }: TriplePattern, place: Place): Node {
  return unpacking([subject, predicate, object], place, (triple) =>
    node({ type: 'quad', triple, graph: place.graph }),
  );
}

export function lowerPath({ subject, path, object }: Pattern & { type: 'path' }, place: Place): Node {
  return unpacking([subject, object], place, ([from, to]) => route(from, path, to, place));
}

/** A formula that the query does not spell out. `build` gets an expression for each argument. */
export function formulaOver(
  args: readonly Argument[],
  { naming }: Place,
  build: (names: Expression[]) => Expression,
): Formula {
  const variables = new Map<string, Argument>();
  const names = args.map((argument): Expression => {
    if (typeof argument !== 'number') return { type: 'term', term: argument };
    variables.set(naming.names[argument], argument);
    return { type: 'variable', name: naming.names[argument] };
  });
  return { expression: build(names), variables, probes: [], mentions: slotsIn(args), deterministic: true };
}

/** A triple term with variables in it is matched as a whole first, and then taken apart. */
function unpacking(terms: readonly PatternTerm[], place: Place, match: (args: Argument[]) => Node): Node {
  const packed: { slot: Slot; pattern: TriplePattern }[] = [];
  const argumentFor = (term: PatternTerm): Argument => {
    if (term.termType === 'Variable') return place.naming.argument(term.value);
    if (term.termType !== 'TriplePattern') return term;
    const slot = place.naming.fresh();
    packed.push({ slot, pattern: term });
    return slot;
  };
  let input = match(terms.map(argumentFor));
  for (const { slot, pattern } of packed) {
    const triple = [pattern.subject, pattern.predicate, pattern.object].map(argumentFor);
    input = node({ type: 'unpack', input, slot, triple });
  }
  return input;
}

/** Outside a closure a path counts its routes, as the joins and unions that it stands for do (§18.4). */
function route(subject: Argument, path: Path, object: Argument, place: Place): Node {
  const { graph, naming } = place;
  switch (path.type) {
    case 'link':
      return node({ type: 'quad', triple: [subject, path.iri, object], graph });
    case 'inverse':
      return route(object, path.path, subject, place);
    case 'alternative':
      return node({
        type: 'union',
        inputs: path.paths.map((choice) => route(subject, choice, object, place)),
      });
    case 'sequence': {
      const stops = [subject, ...path.paths.slice(1).map(() => naming.fresh()), object];
      return plainJoin(path.paths.map((leg, i) => route(stops[i], leg, stops[i + 1], place)));
    }
    case 'negated': {
      const predicate = naming.fresh();
      const other = formulaOver([predicate, ...path.iris], place, (args) => ({
        type: 'call',
        name: 'notin',
        args,
      }));
      return plainJoin([node({ type: 'quad', triple: [subject, predicate, object], graph })], [other]);
    }
    case 'zeroOrOne':
    case 'zeroOrMore':
    case 'oneOrMore':
      return node({ type: 'path', subject, path, object, graph });
  }
}
