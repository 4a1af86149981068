import { COMMON_PREFIXES } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import { isHttp } from './address.ts';
import { Exchange } from './exchange.ts';
import type { DiscoverOptions } from './options.ts';
import { ACCEPT_RDF } from './protocol.ts';
import { quadBatches } from './quad-batches.ts';
import { Target } from './target.ts';

const ENDPOINT_RELATION = 'http://ontologi.es/sparql#endpoint';
const SPARQL_ENDPOINT = `${COMMON_PREFIXES.void}sparqlEndpoint`;
const IN_DATASET = `${COMMON_PREFIXES.void}inDataset`;

// RFC 8288 §3.
const LINK = /<([^<>]*)>((?:[^,"]|"(?:[^"\\]|\\.)*")*)/g;
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

export async function discoverEndpoint(resource: URL, options: DiscoverOptions): Promise<string | undefined> {
  const exchange = new Exchange(new Target(resource, options), options);
  try {
    await exchange.send({ url: exchange.target.url, accept: ACCEPT_RDF });
    const linked = firstHttp(linkedEndpoints(exchange.response.headers.link ?? ''), exchange.url);
    if (linked || /html|^(?:image|audio|video)\/|pdf/i.test(exchange.mediaType)) return linked;
    const names = [resource.href, exchange.target.url.href, exchange.url];
    return firstHttp(describedEndpoints(await voidQuads(exchange), names), exchange.url);
  } finally {
    exchange.end();
  }
}

function linkedEndpoints(header: string): string[] {
  const links = [...header.matchAll(LINK)].filter(([, , parameters]) => {
    const [, , quoted, bare] =
      [...parameters.matchAll(PARAMETER)].find(([, name]) => /^rel$/i.test(name)) ?? [];
    return (quoted ?? bare ?? '').toLowerCase().split(/\s+/).includes(ENDPOINT_RELATION);
  });
  return links.map(([, address]) => address);
}

async function voidQuads(exchange: Exchange): Promise<Quad[]> {
  const found: Quad[] = [];
  for await (const quads of exchange.reading(quadBatches(exchange))) {
    for (const quad of quads)
      if ([SPARQL_ENDPOINT, IN_DATASET].includes(quad.predicate.value)) found.push(quad);
  }
  return found;
}

/** A document may describe several datasets. The resource's own endpoint, or its dataset's, comes first. */
function describedEndpoints(quads: Quad[], names: string[]): string[] {
  const having = (iri: string) => quads.filter(({ predicate }) => predicate.value === iri);
  const datasets = having(IN_DATASET).filter(({ subject }) => names.includes(subject.value));
  const own = new Set([...names, ...datasets.map(({ object }) => object.value)]);
  const all = having(SPARQL_ENDPOINT).filter(({ object }) => object.termType !== 'BlankNode');
  return [...all.filter(({ subject }) => own.has(subject.value)), ...all].map(({ object }) => object.value);
}

function firstHttp(addresses: string[], base: string): string | undefined {
  const urls = addresses.filter((it) => it && URL.canParse(it, base)).map((it) => new URL(it, base));
  return urls.find(isHttp)?.href;
}
