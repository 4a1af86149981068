import { termKey } from '../../src/rdf/terms.ts';
import type { Quad, Term } from '../../src/rdf/terms.ts';
import { RDF, RDFS } from '../../src/rdf/vocabulary.ts';
import { SUITES_IRI, parseQuads, suitesFolder, textOf } from './documents.ts';

const NAMESPACES: Record<string, string> = {
  rdf: RDF,
  rdfs: RDFS,
  mf: 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#',
  qt: 'http://www.w3.org/2001/sw/DataAccess/tests/test-query#',
  rs: 'http://www.w3.org/2001/sw/DataAccess/tests/result-set#',
  ut: 'http://www.w3.org/2009/sparql/tests/test-update#',
};

/** A node of a small graph, to walk from by properties such as `mf:action`. */
export class Resource {
  readonly term: Term;
  readonly #bySubject: Map<string, Quad[]>;

  private constructor(term: Term, bySubject: Map<string, Quad[]>) {
    this.term = term;
    this.#bySubject = bySubject;
  }

  /** The first node that has a type, such as `mf:Manifest`. */
  static ofType(type: string, quads: Quad[]): Resource | undefined {
    const bySubject = new Map<string, Quad[]>();
    for (const quad of quads) {
      const key = termKey(quad.subject);
      bySubject.set(key, [...(bySubject.get(key) ?? []), quad]);
    }
    const found = quads.find(
      (quad) => quad.predicate.value === `${RDF}type` && quad.object.value === expand(type),
    );
    return found && new Resource(found.subject, bySubject);
  }

  get value(): string {
    return this.term.value;
  }

  all(property: string): Resource[] {
    return (this.#bySubject.get(termKey(this.term)) ?? [])
      .filter(({ predicate }) => predicate.value === expand(property))
      .map(({ object }) => new Resource(object, this.#bySubject));
  }

  optional(property: string): Resource | undefined {
    return this.all(property)[0];
  }

  one(property: string): Resource {
    const found = this.optional(property);
    if (!found) throw new Error(`${this.value} has no ${property}.`);
    return found;
  }

  /** The members of the RDF lists that a property leads to. */
  list(property: string): Resource[] {
    const members: Resource[] = [];
    for (let cell of this.all(property)) {
      for (; cell.value !== `${RDF}nil`; cell = cell.one('rdf:rest')) members.push(cell.one('rdf:first'));
    }
    return members;
  }
}

function expand(name: string): string {
  const [prefix, local] = name.split(':');
  return prefix in NAMESPACES ? NAMESPACES[prefix] + local : name;
}

export interface ManifestEntry {
  /** The manifest's folder and the test's local name, as in `sparql/sparql11/bind/bind01`. */
  id: string;
  /** The local name of its class, as in `QueryEvaluationTest` or `TestTurtleEval`. */
  type: string;
  /** For `mf:action`, `mf:result` and the rest. A file's `value` is the IRI that `textOf` takes, and its base. */
  test: Resource;
}

/**
 * The tests of a manifest such as `sparql/sparql11/manifest.ttl`, and of those that it includes, but for
 * any whose IRI matches `except`. Without the suites there are none.
 */
export function readManifest(path: string, except?: RegExp): ManifestEntry[] {
  if (!suitesFolder) return [];
  const iri = SUITES_IRI + path;
  const manifest = Resource.ofType('mf:Manifest', parseQuads(textOf(iri), iri));
  if (!manifest) throw new Error(`${path} is not a manifest.`);
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const own = manifest.list('mf:entries').map((test) => ({
    id: folder + localName(test.value),
    type: localName(test.one('rdf:type').value),
    test,
  }));
  const included = manifest.list('mf:include').filter(({ value }) => !except?.test(value));
  return [...own, ...included.flatMap(({ value }) => readManifest(value.slice(SUITES_IRI.length), except))];
}

function localName(iri: string): string {
  return iri.replace(/^.*[#/]/, '');
}
