export const RESULTS_MEDIA_TYPES = {
  json: 'application/sparql-results+json',
  xml: 'application/sparql-results+xml',
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  text: 'text/plain',
} as const;

export type ResultsFormat = keyof typeof RESULTS_MEDIA_TYPES;

const ALIASES = new Map<string, ResultsFormat>([
  ['application/json', 'json'],
  ['application/xml', 'xml'],
  ['text/xml', 'xml'],
  ['table', 'text'],
]);

/** The results format with this name or media type. Case and parameters are ignored. */
export function findResultsFormat(nameOrType: string): ResultsFormat | undefined {
  const wanted = String(nameOrType).split(';')[0].trim().toLowerCase();
  const names = Object.keys(RESULTS_MEDIA_TYPES) as ResultsFormat[];
  return names.find((name) => name === wanted || RESULTS_MEDIA_TYPES[name] === wanted) ?? ALIASES.get(wanted);
}
