import type { Quad, Term } from '../../rdf/terms.ts';
import type { Path } from '../../sparql/index.ts';
import { distinctBy } from './solutions.ts';

type Pair = [start: Term, end: Term];

/** The pairs that a path connects (§18.4), with their multiplicities. An end that is not given is a variable. */
export function pathPairs(graph: Quad[], path: Path, start?: Term, end?: Term): Pair[] {
  const fits = ([from, to]: Pair) => (!start || start.equals(from)) && (!end || end.equals(to));
  const edges = (allowed: (predicate: Term) => boolean) =>
    graph
      .filter(({ predicate }) => allowed(predicate))
      .map(({ subject, object }): Pair => [subject, object])
      .filter(fits);
  switch (path.type) {
    case 'link':
      return edges((predicate) => predicate.equals(path.iri));
    case 'negated':
      return edges((predicate) => !path.iris.some((iri) => iri.equals(predicate)));
    case 'inverse':
      return pathPairs(graph, path.path, end, start).map(([from, to]) => [to, from]);
    case 'alternative':
      return path.paths.flatMap((branch) => pathPairs(graph, branch, start, end));
    case 'sequence': {
      // The steps are joined on fresh variables.
      const last = path.paths.length - 1;
      return path.paths
        .map((step, index) =>
          pathPairs(graph, step, index === 0 ? start : undefined, index === last ? end : undefined),
        )
        .reduce((before, after) =>
          before.flatMap(([from, via]) =>
            after.filter(([next]) => next.equals(via)).map(([, to]): Pair => [from, to]),
          ),
        );
    }
    default: {
      if (end && !start) {
        const backwards: Path = { type: path.type, path: { type: 'inverse', path: path.path } };
        return pathPairs(graph, backwards, end).map(([from, to]) => [to, from]);
      }
      const step = (from: Term) => pathPairs(graph, path.path, from).map(([, to]) => to);
      const origins = start ? [start] : distinct(graph.flatMap(({ subject, object }) => [subject, object]));
      return origins
        .flatMap((from) => reached(path.type, from, step).map((to): Pair => [from, to]))
        .filter(fits);
    }
  }
}

function reached(type: Path['type'], origin: Term, step: (from: Term) => Term[]): Term[] {
  if (type === 'zeroOrOne') return distinct([origin, ...step(origin)]);
  const found = type === 'zeroOrMore' ? [origin] : distinct(step(origin));
  for (const node of found) {
    for (const next of step(node)) if (!found.some((known) => known.equals(next))) found.push(next);
  }
  return found;
}

function distinct(terms: Term[]): Term[] {
  return distinctBy(terms, (term) => [term]);
}
