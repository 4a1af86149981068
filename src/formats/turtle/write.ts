/** Turtle and TriG for people to read. The bytes follow from the data, not from its order or its blank node labels. */
import type { QuadSource } from '../../rdf/quad-source.ts';
import { isBare, prefixedName, quoted } from '../../rdf/term-text.ts';
import { XSD_STRING } from '../../rdf/terms.ts';
import type { BlankNode, Graph, QuadObject, Subject, Term } from '../../rdf/terms.ts';
import { RDF } from '../../rdf/vocabulary.ts';
import type { WriteOptions } from '../options.ts';
import { byPredicate, bySubject } from '../subjects.ts';
import { canonical, iriText } from './notation.ts';
import { survey } from './survey.ts';
import type { Survey } from './survey.ts';

const [TYPE, FIRST, REST, NIL] = ['type', 'first', 'rest', 'nil'].map((name) => RDF + name);
/** A blank node deeper than this gets a label. */
const MAX_NESTING = 32;
const LINE = 100;

export function* write(source: QuadSource, options: WriteOptions): Generator<string> {
  const found = yield* survey(source, options.prefixes ?? {});
  const declarations = Object.entries(found.prefixes).map(
    ([name, iri]) => `@prefix ${name}: ${iriText(iri)} .\n`,
  );
  yield declarations.join('');
  yield* new Writer(source, found, declarations.length > 0).document();
}

class Writer {
  /** Blank nodes get their labels in the order in which they are first written. */
  readonly #labels = new Map<string, number>();
  /** The current graph's blank subjects that are yet to be written. */
  #waiting = new Set<string>();
  /** Those of them that have been given a label meanwhile. */
  #called: BlankNode[] = [];
  #graph!: Graph;

  constructor(
    readonly source: QuadSource,
    readonly survey: Survey,
    private needsGap: boolean,
  ) {}

  *document(): Generator<string> {
    for (this.#graph of [...this.source.graphs()].sort(this.#order)) {
      const isNamed = this.#graph.termType !== 'DefaultGraph';
      if (isNamed) yield `${this.#gap()}${this.#term(this.#graph)} {\n`;
      this.needsGap &&= !isNamed;
      yield* this.#statements(isNamed ? '  ' : '');
      if (isNamed) yield '}\n';
    }
  }

  *#statements(indent: string): Generator<string> {
    const subjects: Subject[] = [];
    for (const [{ subject }] of bySubject(this.source.match(undefined, undefined, undefined, this.#graph))) {
      subjects.push(subject);
      yield '';
    }
    const blanks = subjects.filter((it) => it.termType === 'BlankNode').sort(this.#order);
    const isInlined = (node: BlankNode) => this.#isInlined(node);
    this.#waiting = new Set(blanks.map(({ value }) => value));
    this.#called = [];

    const named = subjects.filter((it) => it.termType === 'NamedNode').sort(this.#order);
    for (const subject of named) yield* this.#statement(subject, indent);
    // One that could be inlined but is still waiting at the end is part of a cycle.
    for (const next of [...blanks.filter((it) => !isInlined(it)), ...blanks.filter(isInlined)]) {
      while (this.#called.length > 0)
        for (const node of this.#called.splice(0)) yield* this.#statement(node, indent);
      yield* this.#statement(next, indent);
    }
  }

  *#statement(subject: Subject, indent: string): Generator<string> {
    if (subject.termType === 'BlankNode' && !this.#waiting.delete(subject.value)) return;
    const info = subject.termType === 'BlankNode' ? this.survey.blanks.get(subject.value) : undefined;
    yield `${this.#gap()}${indent}${info?.uses === 0 && !info.pinned ? '[]' : this.#term(subject)} `;
    yield* this.#properties(subject, `${indent}  `, 0);
    yield ' .\n';
  }

  *#properties(subject: Subject, indent: string, depth: number): Generator<string> {
    const groups = [...this.#said(subject)].sort(([a], [b]) =>
      a === TYPE || (b !== TYPE && a < b) ? -1 : 1,
    );
    for (const [index, [predicate, objects]] of groups.entries()) {
      yield `${index > 0 ? ` ;\n${indent}` : ''}${predicate === TYPE ? 'a' : this.#iri(predicate)} `;
      const texts = objects.sort(this.#order).map((object) => this.#object(object, indent, depth));
      const separator = texts.reduce((sum, { length }) => sum + length, 0) > LINE ? `,\n${indent}  ` : ', ';
      for (const [i, text] of texts.entries()) yield i > 0 ? separator + text : text;
    }
  }

  #object(object: QuadObject, indent: string, depth: number): string {
    if (object.termType === 'NamedNode' && object.value === NIL) return '()';
    if (object.termType !== 'BlankNode' || !this.#isInlined(object) || depth >= MAX_NESTING)
      return this.#term(object);
    const members = this.#listFrom(object);
    if (members) return `( ${members.map((member) => this.#object(member, indent, depth + 1)).join(' ')} )`;
    if (!this.#waiting.delete(object.value)) return '[]';
    const inner = [...this.#properties(object, `${indent}  `, depth + 1)].join('');
    return inner.includes('\n') ? `[\n${indent}  ${inner}\n${indent}]` : `[ ${inner} ]`;
  }

  /** The members, if the node starts a list of which nothing else is said. Its cells then count as written. */
  #listFrom(start: BlankNode): QuadObject[] | undefined {
    const members: QuadObject[] = [];
    const cells: string[] = [];
    let cell: QuadObject = start;
    while (cell.termType === 'BlankNode' && this.#isInlined(cell)) {
      const said = this.#said(cell);
      const [first, rest] = [said.get(FIRST), said.get(REST)];
      if (said.size !== 2 || first?.length !== 1 || rest?.length !== 1) return undefined;
      cells.push(cell.value);
      members.push(first[0]);
      cell = rest[0];
    }
    if (cell.termType !== 'NamedNode' || cell.value !== NIL) return undefined;
    for (const label of cells) this.#waiting.delete(label);
    return members;
  }

  #term(term: Term): string {
    switch (term.termType) {
      case 'NamedNode':
        return this.#iri(term.value);
      case 'BlankNode':
        if (!this.#labels.has(term.value)) {
          this.#labels.set(term.value, this.#labels.size + 1);
          this.#called.push(term);
        }
        return `_:b${this.#labels.get(term.value)}`;
      case 'Quad':
        return `<<( ${[term.subject, term.predicate, term.object].map((part) => this.#term(part)).join(' ')} )>>`;
      case 'Literal':
        if (isBare(term)) return term.value;
        if (term.language || term.datatype.equals(XSD_STRING)) return canonical(term);
        return `${quoted(term.value)}^^${this.#iri(term.datatype.value)}`;
      case 'DefaultGraph':
        return '';
    }
  }

  #iri(iri: string): string {
    return prefixedName(iri, this.survey.prefixes) ?? iriText(iri);
  }

  #said(subject: Subject): Map<string, QuadObject[]> {
    return byPredicate(this.source.match(subject, undefined, undefined, this.#graph));
  }

  #isInlined({ value }: BlankNode): boolean {
    const { uses, pinned } = this.survey.blanks.get(value)!;
    return uses === 1 && !pinned && !this.#labels.has(value);
  }

  #gap(): string {
    const gap = this.needsGap ? '\n' : '';
    this.needsGap = true;
    return gap;
  }

  readonly #order = (a: Term, b: Term): number => {
    const [left, right] = [this.#sortKey(a), this.#sortKey(b)];
    return left < right ? -1 : left > right ? 1 : 0;
  };

  #sortKey(term: Term): string {
    if (term.termType === 'NamedNode' || term.termType === 'DefaultGraph') return term.value;
    if (term.termType === 'Literal')
      return `~${term.value}\0${term.language} ${term.direction} ${term.datatype.value}`;
    if (term.termType === 'Quad')
      return `~~${[term.subject, term.predicate, term.object].map((it) => this.#sortKey(it))}`;
    return `~~~${this.survey.blanks.get(term.value)!.colour} ${this.#labels.get(term.value) ?? '~'}`;
  }
}
