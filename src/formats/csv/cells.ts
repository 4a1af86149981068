import { isAbsoluteIri } from '../../rdf/iri.ts';
import { nodeFor } from '../../rdf/names.ts';
import { isSubject } from '../../rdf/terms.ts';
import type { NamedNode, QuadObject, Subject } from '../../rdf/terms.ts';
import { excerpt } from '../reading.ts';
import type { Reading } from '../reading.ts';
import { tsvTerm } from '../results/tsv-term.ts';
import { TermFactory } from '../term-factory.ts';
import { valueOfCell } from './values.ts';
import type { CellValue, DateOrder, NumberStyle } from './values.ts';

/** The term that a cell spells out in N-Triples notation, which is how CSV holds what plain text cannot. */
export function spelledIn(text: string, blankNodes: Pick<TermFactory, 'blankNode'>): QuadObject | undefined {
  if (!/^(?:<.*>|_:\S+|".*"(?:@\S+|\^\^<.*>)?)$/s.test(text)) return undefined;
  try {
    const term = tsvTerm(text, blankNodes) as QuadObject;
    return term.termType === 'NamedNode' && !isAbsoluteIri(term.value) ? undefined : term;
  } catch {
    return undefined;
  }
}

/** Reads the cells of one file, and warns once of each kind of guess. */
export class Cells {
  /** Where the cells at hand are. */
  line = 1;
  readonly factory: TermFactory;
  readonly #reading: Reading;
  readonly #style: NumberStyle;
  readonly #warned = new Set<string>();

  constructor(reading: Reading, delimiter: string) {
    this.#reading = reading;
    this.#style = { decimal: reading.options.decimal, delimiter };
    this.factory = new TermFactory(reading, () => this.line);
  }

  spelled(text: string): QuadObject | undefined {
    return spelledIn(text, this.factory);
  }

  node(text: string): Subject {
    const term = this.spelled(text);
    return term && isSubject(term) ? term : this.#named(text);
  }

  predicate(text: string): NamedNode {
    const term = this.spelled(text);
    return term?.termType === 'NamedNode' ? term : this.#named(text);
  }

  value(text: string): CellValue {
    return valueOfCell(text, this.#style);
  }

  /** Call it for each value that is taken as a number. */
  accept(written: string, { text, assumedMark }: CellValue, line: number): void {
    if (!assumedMark) return;
    const other = assumedMark === '.' ? ',' : '.';
    this.warnOnce(
      'number',
      `${excerpt(written)} was read as ${text}; the option \`decimal: '${other}'\` reads it the other way`,
      line,
    );
  }

  /** How to read a column's dates, given the orders that its unambiguous ones prove and one that is in doubt. */
  dateOrder(proven: ReadonlySet<DateOrder | undefined>, written: string, line: number): DateOrder {
    const orders = [...proven].filter((order) => order !== undefined);
    const known = this.#reading.options.dateOrder ?? (orders.length === 1 ? orders[0] : undefined);
    if (known) return known;
    const [taken, other] =
      this.#style.delimiter === ';' ? ['day-first', 'month-first'] : ['month-first', 'day-first'];
    this.warnOnce(
      'date',
      `${excerpt(written)} was read as ${taken}; the option \`dateOrder: '${other}'\` reads it the other way`,
      line,
    );
    return taken as DateOrder;
  }

  warnOnce(topic: string, problem: string, line: number): void {
    if (!this.#warned.has(topic)) this.#reading.warn('ambiguous', problem, line);
    this.#warned.add(topic);
  }

  #named(text: string): NamedNode {
    const node = nodeFor(text);
    return node.value === text ? this.factory.namedNode(text) : node;
  }
}
