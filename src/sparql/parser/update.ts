import { BlankNode } from '../../rdf/terms.ts';
import type { NamedNode } from '../../rdf/terms.ts';
import type { Operation, Pattern, QuadTemplate, Update } from '../algebra.ts';
import { requireBoundedDepth } from '../limits.ts';
import { readDataset } from './dataset.ts';
import { join } from './group-builder.ts';
import { PatternParser } from './patterns.ts';
import type { Scanner } from './scanner.ts';
import { TEMPLATE, quadsOf, readGraphBlocks } from './templates.ts';
import type { TermParser } from './terms.ts';
import type { TripleRules } from './triples.ts';

/** Reads the operations of an update. */
export class UpdateParser {
  readonly #terms: TermParser;
  readonly #scanner: Scanner;
  readonly #patterns: PatternParser;
  readonly #operations: Operation[] = [];
  /** The number of the INSERT DATA operation that each blank node label belongs to. */
  readonly #labelOwners = new Map<string, number>();

  constructor(terms: TermParser) {
    this.#terms = terms;
    this.#scanner = terms.scanner;
    this.#patterns = new PatternParser(terms);
  }

  /** Reads to the end of the text. */
  read(): Update {
    const scanner = this.#scanner;
    while (!scanner.at('end')) {
      this.#operations.push(this.#operation());
      if (!scanner.at('end')) scanner.expect(';', '";" or the end of the update');
      this.#terms.prologue.readDeclarations();
    }
    return { form: 'update', operations: this.#operations };
  }

  #operation(): Operation {
    const scanner = this.#scanner;
    if (scanner.accept('INSERT')) return scanner.accept('DATA') ? this.#insertData() : this.#modify('INSERT');
    if (scanner.accept('DELETE')) {
      if (scanner.accept('DATA')) return this.#deleteData();
      return scanner.accept('WHERE') ? this.#deleteWhere() : this.#modify('DELETE');
    }
    if (scanner.accept('WITH')) return this.#with();
    if (scanner.accept('LOAD')) return this.#load();
    if (scanner.accept('CREATE')) return { type: 'create', silent: this.#silent(), graph: this.#graph() };
    for (const type of ['clear', 'drop'] as const) {
      if (scanner.accept(type.toUpperCase())) return { type, silent: this.#silent(), target: this.#target() };
    }
    for (const type of ['add', 'copy', 'move'] as const) {
      if (scanner.accept(type.toUpperCase())) return this.#transfer(type);
    }
    return scanner.unexpected(
      this.#operations.length === 0
        ? 'SELECT, ASK, CONSTRUCT, DESCRIBE or an update such as INSERT'
        : 'an update such as INSERT or DELETE',
    );
  }

  #insertData(): Operation {
    const operation = this.#operations.length;
    const insert = this.#quads({
      ground: 'INSERT DATA',
      blankNode: (label, offset) => {
        if ((this.#labelOwners.get(label) ?? operation) !== operation) {
          this.#scanner.fail(
            `_:${label} is already used in an earlier INSERT DATA. Use another label`,
            offset,
          );
        }
        this.#labelOwners.set(label, operation);
        return new BlankNode(label);
      },
    });
    return { type: 'data', delete: [], insert };
  }

  #deleteData(): Operation {
    return { type: 'data', delete: this.#quads({ ...this.#deletion(), ground: 'DELETE DATA' }), insert: [] };
  }

  #deleteWhere(): Operation {
    const blocks = readGraphBlocks(this.#terms, this.#deletion());
    const parts = blocks.map(({ graph, triples }): Pattern => {
      const input: Pattern = { type: 'bgp', triples };
      return graph ? { type: 'graph', name: graph, input } : input;
    });
    return { type: 'modify', delete: quadsOf(blocks), insert: [], pattern: join(parts) };
  }

  #with(): Operation {
    const graph = this.#terms.iri();
    if (this.#scanner.accept('DELETE')) return this.#modify('DELETE', graph);
    this.#scanner.expect('INSERT', 'DELETE or INSERT');
    return this.#modify('INSERT', graph);
  }

  #modify(first: 'DELETE' | 'INSERT', graph?: NamedNode): Operation {
    const scanner = this.#scanner;
    const deleted = first === 'DELETE' ? this.#quads(this.#deletion(), graph) : [];
    const insert = first === 'INSERT' || scanner.accept('INSERT') ? this.#quads(TEMPLATE, graph) : [];
    const dataset = readDataset(this.#terms, 'USING');
    if (scanner.at('end')) scanner.unexpected(`WHERE (or DATA after ${first})`);
    scanner.expect('WHERE');
    const pattern = this.#patterns.group();
    requireBoundedDepth(pattern);
    const { baseIRI } = this.#terms.prologue;
    return { type: 'modify', delete: deleted, insert, with: graph, dataset, pattern, baseIRI };
  }

  #quads(rules: TripleRules, graph?: NamedNode): QuadTemplate[] {
    return quadsOf(readGraphBlocks(this.#terms, rules), graph);
  }

  #deletion(): TripleRules {
    return {
      blankNode: (_, offset) =>
        this.#scanner.fail('DELETE cannot name a blank node. Match it with a variable instead', offset),
    };
  }

  #load(): Operation {
    const silent = this.#silent();
    const source = this.#terms.iri();
    return { type: 'load', source, into: this.#scanner.accept('INTO') ? this.#graph() : undefined, silent };
  }

  #transfer(type: 'add' | 'copy' | 'move'): Operation {
    const silent = this.#silent();
    const from = this.#graphOrDefault();
    this.#scanner.expect('TO');
    return { type, from, to: this.#graphOrDefault(), silent };
  }

  #silent(): boolean {
    return this.#scanner.accept('SILENT');
  }

  #graph(expected?: string): NamedNode {
    this.#scanner.expect('GRAPH', expected);
    return this.#terms.iri();
  }

  #graphOrDefault(): NamedNode | 'default' {
    if (this.#scanner.accept('DEFAULT')) return 'default';
    return this.#terms.iri(this.#scanner.accept('GRAPH') ? 'an IRI' : 'DEFAULT or the IRI of a graph');
  }

  #target(): NamedNode | 'default' | 'named' | 'all' {
    const keyword = (['default', 'named', 'all'] as const).find((word) =>
      this.#scanner.accept(word.toUpperCase()),
    );
    return keyword ?? this.#graph('GRAPH, DEFAULT, NAMED or ALL');
  }
}
