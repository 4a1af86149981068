import { termText } from '../../client/index.ts';
import type { Store, Term } from '../../client/index.ts';
import { PLAIN, RDFS } from './vocabulary.ts';

/** The predicates that give a thing its label, best first. */
const LABELLING = [
  `${RDFS}label`,
  'http://www.w3.org/2004/02/skos/core#prefLabel',
  'http://schema.org/name',
  'https://schema.org/name',
  'http://xmlns.com/foaf/0.1/name',
  'http://purl.org/dc/terms/title',
  'http://purl.org/dc/elements/1.1/title',
  `${PLAIN}label`,
  `${PLAIN}name`,
];

/** Binds `?thing`, `?by` and `?label`. */
export const LABEL_PATTERN = `VALUES ?by { ${LABELLING.map((iri) => `<${iri}>`).join(' ')} } ?thing ?by ?label`;

/** By IRI. */
export type Labels = ReadonlyMap<string, string>;

/** The best label of each IRI among the terms: in the reader's language if there is one. */
export async function fetchLabels(
  store: Store,
  terms: readonly Term[],
  signal?: AbortSignal,
): Promise<Labels> {
  const iris = new Set(
    terms.filter(({ termType }) => termType === 'NamedNode').map((term) => termText(term)),
  );
  const rows = await store.select(
    `SELECT * { VALUES ?thing { ${[...iris].filter((iri) => /^<[a-z][\w+.-]*:/i.test(iri)).join(' ')} } ${LABEL_PATTERN} FILTER(isLiteral(?label)) } LIMIT 5000`,
    { unionDefaultGraph: true, signal },
  );
  const languages = [...(globalThis.navigator?.languages ?? []), '', 'en'].map((tag) =>
    tag.split('-')[0].toLowerCase(),
  );
  const rankOf = (by: Term, label: Term) => {
    const language = languages.indexOf(label.termType === 'Literal' ? label.language.split('-')[0] : '');
    return (language < 0 ? languages.length : language) * LABELLING.length + LABELLING.indexOf(by.value);
  };
  const worstFirst = rows.toArray().sort((a, b) => rankOf(b.by, b.label) - rankOf(a.by, a.label));
  return new Map(worstFirst.map(({ thing, label }) => [thing.value, label.value]));
}

export function labelOf(term: Term, labels: Labels | undefined): string | undefined {
  return term.termType === 'NamedNode' ? labels?.get(term.value) : undefined;
}
