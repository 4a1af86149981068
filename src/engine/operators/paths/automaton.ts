import type { Path } from '../../../sparql/index.ts';
import { NONE } from '../../../store/index.ts';
import type { QueryTerms } from '../../runtime/query-terms.ts';

/** One step of a path. Taking it leads to the state that it is. */
export interface Move {
  state: number;
  forward: boolean;
  /** `NONE` for any but those in `except`. */
  predicate: number;
  except: readonly number[];
  /** Whether the path may end after it. */
  final: boolean;
  next: Set<Move>;
}

/** A path as a position automaton, after Glushkov: a state for each step, and no empty moves. */
export interface Automaton {
  moves: Move[];
  first: Move[];
  /** Whether the path of length zero matches. */
  nullable: boolean;
}

interface Fragment extends Omit<Automaton, 'moves'> {
  last: Move[];
}

/** With `forward` false, for the path read from its object to its subject. */
export function automatonOf(whole: Path, forward: boolean, terms: QueryTerms): Automaton {
  const moves: Move[] = [];

  function build(path: Path, forward: boolean): Fragment {
    switch (path.type) {
      case 'link':
      case 'negated': {
        const predicate = path.type === 'link' ? terms.constant(path.iri) : NONE;
        const except = path.type === 'link' ? [] : path.iris.map((iri) => terms.constant(iri));
        const move = { state: moves.length, forward, predicate, except, final: false, next: new Set<Move>() };
        moves.push(move);
        return { first: [move], last: [move], nullable: false };
      }
      case 'inverse':
        return build(path.path, !forward);
      case 'alternative': {
        const parts = path.paths.map((part) => build(part, forward));
        return {
          first: parts.flatMap((part) => part.first),
          last: parts.flatMap((part) => part.last),
          nullable: parts.some((part) => part.nullable),
        };
      }
      case 'sequence':
        return (forward ? path.paths : path.paths.toReversed())
          .map((leg) => build(leg, forward))
          .reduce(followed);
      default: {
        const inner = build(path.path, forward);
        if (path.type !== 'zeroOrOne') link(inner, inner);
        return { ...inner, nullable: inner.nullable || path.type !== 'oneOrMore' };
      }
    }
  }

  const { first, last, nullable } = build(whole, forward);
  for (const move of last) move.final = true;
  return { moves, first, nullable };
}

function followed(before: Fragment, after: Fragment): Fragment {
  link(before, after);
  return {
    first: before.nullable ? [...before.first, ...after.first] : before.first,
    last: after.nullable ? [...before.last, ...after.last] : after.last,
    nullable: before.nullable && after.nullable,
  };
}

function link(before: Fragment, after: Fragment): void {
  for (const from of before.last) for (const to of after.first) from.next.add(to);
}
