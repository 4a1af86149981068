/** What the Turtle writer must know of all the data before it writes any. */
import type { Prefixes } from '../../rdf/prefixes.ts';
import type { QuadSource } from '../../rdf/quad-source.ts';
import { isBare, prefixedName } from '../../rdf/term-text.ts';
import { XSD_STRING, termKey } from '../../rdf/terms.ts';
import type { Graph, Quad, Term } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';

export interface BlankInfo {
  /** How often it is an object. */
  uses: number;
  /** Whether it needs a label anyway: it names a graph, is in a triple term, or is in two graphs. */
  pinned: boolean;
  graph: Graph;
  /** Follows from what is said of it, and not from its label. */
  colour: number;
}

export interface Survey {
  prefixes: Prefixes;
  blanks: Map<string, BlankInfo>;
}

/** Turtle has other ways to write these. */
const SUGARED = new Set(['type', 'first', 'rest', 'nil'].map((name) => RDF + name));
const MAX_ROUNDS = 24;

export function* survey(source: QuadSource, offered: Prefixes): Generator<string, Survey> {
  const sorted = Object.fromEntries(Object.entries(offered).sort(([a], [b]) => (a < b ? -1 : 1)));
  const used = new Set<string | undefined>();
  const blanks = new Map<string, BlankInfo>();
  const mentions: Mention[] = [];

  /** Gives the term's text, with its blank nodes left out and added to `found`. */
  function visit(term: Term, graph: Graph, pinned: boolean, found: BlankInfo[]): string {
    if (term.termType === 'Quad') {
      return `(${[term.subject, term.predicate, term.object].map((part) => visit(part, graph, true, found)).join(' ')})`;
    }
    if (term.termType === 'BlankNode') {
      const info = blanks.get(term.value) ?? { uses: 0, pinned, graph, colour: 0 };
      info.pinned ||= pinned || !graph.equals(info.graph);
      found.push(blanks.set(term.value, info).get(term.value)!);
      return '_';
    }
    const isTyped =
      term.termType === 'Literal' && !term.language && !term.datatype.equals(XSD_STRING) && !isBare(term);
    const iri = isTyped ? term.datatype.value : term.termType === 'NamedNode' ? term.value : '';
    if (iri && !SUGARED.has(iri)) used.add(prefixedName(iri, sorted)?.split(':', 1)[0]);
    return termKey(term);
  }

  for (const quad of source.match()) {
    const nodes: BlankInfo[] = [];
    const texts = termsOf(quad).map((term, position) => visit(term, quad.graph, position === 3, nodes));
    if (quad.object.termType === 'BlankNode') blanks.get(quad.object.value)!.uses++;
    if (nodes.length > 0) mentions.push({ hash: hashOf(texts.join(' ')), nodes });
    yield '';
  }
  yield* colour([...blanks.values()], mentions);
  return { prefixes: Object.fromEntries(Object.entries(sorted).filter(([name]) => used.has(name))), blanks };
}

/** A quad that has blank nodes: the hash of the rest of it, and those nodes in order. */
interface Mention {
  hash: number;
  nodes: BlankInfo[];
}

/** Colour refinement: each round, a node takes in the colours of the nodes that it shares a quad with. */
function* colour(nodes: readonly BlankInfo[], mentions: readonly Mention[]): Generator<string> {
  for (let round = 0, distinct = 0; round < MAX_ROUNDS; round++) {
    const hashes = mentions.map(({ hash, nodes }) =>
      nodes.reduce((sum, node) => mix(sum, node.colour), hash),
    );
    for (const node of nodes) node.colour = mix(node.colour, round);
    for (let i = 0; i < mentions.length; i++) {
      mentions[i].nodes.forEach((node, place) => (node.colour = (node.colour + mix(hashes[i], place)) | 0));
      yield '';
    }
    const colours = new Set(nodes.map((node) => node.colour)).size;
    if (colours <= distinct) return;
    distinct = colours;
  }
}

function termsOf({ subject, predicate, object, graph }: Quad): Term[] {
  return [subject, predicate, object, graph];
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

function mix(hash: number, word: number): number {
  hash = Math.imul((Math.imul(hash, 31) + 1) ^ word, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
