import type { Quad, Store, Term } from '../../client/index.ts';
import { countFacts, pageOfFacts, tally } from '../facts/pattern.ts';
import type { Pattern } from '../facts/pattern.ts';
import { fetchLabels } from '../terms/labels.ts';
import type { Labels } from '../terms/labels.ts';
import { RDF, RDFS } from '../terms/vocabulary.ts';

/** The facts that share a predicate. Of many, only the first are here. */
export interface Group {
  predicate: Term;
  count: number;
  facts: Quad[];
}

export interface Side {
  count: number;
  groups: Group[];
}

export interface Description {
  term: Term;
  outgoing: Side;
  incoming: Side;
  /** How many facts have it as their predicate, and as their graph. */
  uses: { predicate: number; graph: number };
  labels: Labels;
}

const MOST_PREDICATES = 60;
const FACTS_PER_PREDICATE = 12;
const LEADING = [`${RDF}type`, `${RDFS}label`, `${RDFS}comment`];

/** What a resource's page shows. It stays small however many facts the resource is in. */
export async function describe(store: Store, term: Term, signal?: AbortSignal): Promise<Description> {
  const side = async (pattern: Pattern): Promise<Side> => {
    const predicates = await tally(store, pattern, 'predicate', { limit: MOST_PREDICATES, signal });
    const groups = await Promise.all(
      predicates.map(async ({ term: predicate, count }) => ({
        predicate,
        count,
        facts: await pageOfFacts(store, { ...pattern, predicate }, 0, FACTS_PER_PREDICATE, signal),
      })),
    );
    return { count: await countFacts(store, pattern), groups: groups.sort(inReadingOrder) };
  };
  const [outgoing, incoming, predicate, graph] = await Promise.all([
    side({ subject: term }),
    side({ object: term }),
    countFacts(store, { predicate: term }),
    countFacts(store, { graph: term }),
  ]);
  const terms = factsOf(outgoing, incoming).flatMap((fact) => [fact.subject, fact.predicate, fact.object]);
  return {
    term,
    outgoing,
    incoming,
    uses: { predicate, graph },
    labels: await fetchLabels(store, terms, signal),
  };
}

function inReadingOrder({ predicate: a }: Group, { predicate: b }: Group): number {
  const rankOf = ({ value }: Term) => (LEADING.includes(value) ? LEADING.indexOf(value) : LEADING.length);
  return rankOf(a) - rankOf(b) || a.value.localeCompare(b.value);
}

export function factsOf(...sides: Side[]): Quad[] {
  return sides.flatMap(({ groups }) => groups.flatMap(({ facts }) => facts));
}
