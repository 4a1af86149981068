/** The SPARQL tests of the W3C suites, as plain cases that any runner can use. */
import { NamedNode, Quad } from '../../src/rdf/terms.ts';
import { parse } from '../../src/sparql/index.ts';
import { quadsOf, textOf } from './documents.ts';
import { readManifest } from './manifest.ts';
import type { ManifestEntry, Resource } from './manifest.ts';

/** A file, and the named graph that it goes into, if any. */
export interface DataFile {
  iri: string;
  graph?: string;
}

interface Case {
  id: string;
  text: string;
  baseIRI: string;
}

export interface SyntaxCase extends Case {
  kind: 'syntax';
  valid: boolean;
}

export interface QueryCase extends Case {
  kind: 'query';
  /** Also the files that the query names with FROM. */
  data: DataFile[];
  /** What SERVICE finds at each endpoint. */
  services: { endpoint: string; data: DataFile[] }[];
  /** The file of the expected answer, for `answerOf`. */
  result: string;
  /** Under REDUCED, how often a row repeats is open. */
  laxCardinality: boolean;
}

export interface UpdateCase extends Case {
  kind: 'update';
  data: DataFile[];
  result: DataFile[];
}

export type SparqlCase = SyntaxCase | QueryCase | UpdateCase;

/** Every test that needs no network. The tests of SERVICE are in `sparql11/service/manifest.ttl`. */
const LOCAL_MANIFESTS = [
  'sparql10/manifest.ttl',
  'sparql11/manifest.ttl',
  'sparql11/syntax-fed/manifest.ttl',
  'sparql12/manifest.ttl',
];

export function sparqlCases(manifests = LOCAL_MANIFESTS): SparqlCase[] {
  return manifests.flatMap((path) => readManifest(`sparql/${path}`)).map(caseOf);
}

export async function datasetOf(files: DataFile[]): Promise<Quad[]> {
  const read = async ({ iri, graph }: DataFile) => {
    const quads = await quadsOf(iri);
    if (graph === undefined) return quads;
    return quads.map(
      ({ subject, predicate, object }) => new Quad(subject, predicate, object, new NamedNode(graph)),
    );
  };
  return (await Promise.all(files.map(read))).flat();
}

function caseOf({ id, type, test }: ManifestEntry): SparqlCase {
  const action = test.one('mf:action');
  const request = ({ value }: Resource) => ({
    id: id.replace('sparql/', ''),
    text: textOf(value),
    baseIRI: value,
  });
  if (type.includes('Syntax'))
    return { kind: 'syntax', ...request(action), valid: type.startsWith('Positive') };
  if (type === 'UpdateEvaluationTest') {
    const [data, result] = [action, test.one('mf:result')].map(graphStore);
    return { kind: 'update', ...request(action.one('ut:request')), data, result };
  }
  const query = request(action.one('qt:query'));
  const named = new Set([...action.all('qt:graphData').map(({ value }) => value), ...graphsNamedIn(query)]);
  return {
    kind: 'query',
    ...query,
    data: [...files(action, 'qt:data'), ...[...named].map((iri) => ({ iri, graph: iri }))],
    services: action
      .all('qt:serviceData')
      .map((service) => ({ endpoint: service.one('qt:endpoint').value, data: files(service, 'qt:data') })),
    result: test.one('mf:result').value,
    laxCardinality: test.optional('mf:resultCardinality') !== undefined,
  };
}

function files(owner: Resource, property: string): DataFile[] {
  return owner.all(property).map(({ value }) => ({ iri: value }));
}

function graphStore(state: Resource): DataFile[] {
  const named = state
    .all('ut:graphData')
    .map((entry) => ({ iri: entry.one('ut:graph').value, graph: entry.one('rdfs:label').value }));
  return [...files(state, 'ut:data'), ...named];
}

function graphsNamedIn({ text, baseIRI }: Case): string[] {
  const request = parse(text, { baseIRI });
  if (request.form === 'update' || !request.dataset) return [];
  return [...request.dataset.default, ...request.dataset.named].map(({ value }) => value);
}
