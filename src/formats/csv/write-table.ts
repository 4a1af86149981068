import type { QuadSource } from '../../rdf/quad-source.ts';
import { codeEscape } from '../../rdf/term-text.ts';
import { NamedNode } from '../../rdf/terms.ts';
import type { Term } from '../../rdf/terms.ts';
import type { WriteOptions } from '../options.ts';
import { byPredicate, bySubject } from '../subjects.ts';
import { canonical } from '../turtle/notation.ts';
import { LIST_SEPARATOR, headingOf, headingText } from './headings.ts';
import { nodeText, plainKind, plainName, rowText, tableNotation } from './spelling.ts';
import { valueOfCell } from './values.ts';
import type { Kind } from './values.ts';

type Sort = Kind | 'link';

interface Column {
  /** How many of its values could be written as plain cells of each sort. */
  counts: Map<Sort | undefined, number>;
  isList: boolean;
  /** Whether it has a string that is nothing else. Then the reader takes all its plain cells for strings. */
  hasText: boolean;
}

/** A row for each subject. The data is read twice: first for the columns, and the sort of value that each mostly has. */
export function* write(source: QuadSource, { delimiter = ',' }: WriteOptions): Generator<string> {
  const sortOf = (term: Term): Sort | undefined =>
    plainName(term) === undefined ? plainKind(term, delimiter) : 'link';
  const found = new Map<string, Column>();
  for (const quads of bySubject(source.match())) {
    for (const [predicate, objects] of byPredicate(quads)) {
      const column = found.get(predicate) ?? { counts: new Map(), isList: false, hasText: false };
      found.set(predicate, column).get(predicate)!.isList ||= objects.length > 1;
      for (const object of objects) {
        const sort = sortOf(object);
        column.counts.set(sort, (column.counts.get(sort) ?? 0) + 1);
        column.hasText ||= sort === 'text' && !object.value.includes(LIST_SEPARATOR);
      }
    }
    yield '';
  }

  const columns = [...found.keys()].sort().map((predicate) => {
    const { counts, ...column } = found.get(predicate)!;
    const [sort] = [...counts].filter(([it]) => it).sort((a, b) => b[1] - a[1])[0] ?? [];
    return { predicate, sort, ...column };
  });
  const headings = columns.map(({ predicate, sort, isList }) =>
    headingText({
      name: headingFor(new NamedNode(predicate), columns.length),
      isLink: sort === 'link',
      isList,
    }),
  );
  yield rowText(['id', ...headings], delimiter);

  function cellText(term: Term, { sort, isList, hasText }: (typeof columns)[number]): string {
    const text = sort === 'link' ? plainName(term) : term.value;
    const isCode = sort === 'text' && hasText && isPlainCode(term, delimiter);
    if ((isCode || (sort && sortOf(term) === sort)) && !(isList && text!.includes(LIST_SEPARATOR)))
      return text!;
    return isList ? tableNotation(term).replaceAll(LIST_SEPARATOR, codeEscape) : tableNotation(term);
  }

  for (const quads of bySubject(source.match())) {
    const said = byPredicate(quads);
    const cells = columns.map((column) =>
      (said.get(column.predicate) ?? [])
        .map((term) => cellText(term, column))
        .sort()
        .join(` ${LIST_SEPARATOR} `),
    );
    yield rowText([nodeText(quads[0].subject), ...cells], delimiter);
  }
}

/** A heading must not read as one with a note, nor make the header read as that of facts. */
function headingFor(predicate: NamedNode, columns: number): string {
  const text = nodeText(predicate);
  const mayBeRole = columns <= 3 && /(?:predicate|property|attribute|^p$)/i.test(text);
  return headingOf(text).name === text && !mayBeRole ? text : canonical(predicate);
}

/** A string that looks like a number or a date, such as a postcode. */
function isPlainCode(term: Term, delimiter: string): boolean {
  return canonical(term) === `"${term.value}"` && valueOfCell(term.value, { delimiter }).kind !== 'text';
}
