/** What the head of a CSV file shows: its separator, its header, and whether it holds facts or a table. */
import { TercetError } from '../../rdf/error.ts';
import type { Reading } from '../reading.ts';
import { RecordReader } from './records.ts';
import type { CsvRecord } from './records.ts';
import { valueOfCell } from './values.ts';

export interface Layout {
  kind: 'csv-triples' | 'csv-table';
  width: number;
  /** How many records come before the data: titles, and the header. */
  skipped: number;
  header?: CsvRecord;
  /** For facts: the columns of the subject, the predicate, the object and perhaps the graph. */
  roles: number[];
}

const DELIMITERS = ['\t', ';', '|', ','];
/** The last word of a heading, by role. */
const ROLES = [
  /^(?:subject|entity|id|s)$/,
  /^(?:predicate|property|attribute|p)$/,
  /^(?:object|value|o)$/,
  /^(?:graph|context|g)$/,
];
/** The header is looked for among this many records. */
const TITLE_ROWS = 10;

/** The one that parts most rows into the same number of cells. A first line such as `sep=;` settles it. */
export function delimiterOf(head: string, { options: { delimiter } }: Reading): string {
  if (delimiter !== undefined && !/^[^"\r\n]$/u.test(delimiter)) {
    throw new TercetError(
      'INVALID',
      `The \`delimiter\` option is one character, not ${JSON.stringify(delimiter)}.`,
    );
  }
  const scores = DELIMITERS.map((candidate) => {
    const { width, rows } = usualWidth(new RecordReader(candidate).take(head, true));
    return width > 1 ? rows * 1000 + width : 0;
  });
  const best = Math.max(...scores);
  return (
    delimiter ??
    /^"?sep=(.)"?$/m.exec(head.slice(0, 9))?.[1] ??
    (best > 0 ? DELIMITERS[scores.indexOf(best)] : ',')
  );
}

export function layoutOf(records: readonly CsvRecord[], delimiter: string, reading: Reading): Layout {
  const { format, header: hasHeader } = reading.options;
  const asked = /^csv-(?:triples|table)$/i.test(format ?? '') ? reading.format : undefined;
  let named = records.slice(0, TITLE_ROWS).findIndex(({ cells }) => rolesIn(cells));
  if (
    named >= 0 &&
    asked !== 'csv-triples' &&
    filled(records[named]) > rolesIn(records[named].cells)!.length
  ) {
    const problem =
      'the header names the roles of facts and other columns too, so the file was read as a table';
    const way = "the option `format: 'csv-triples'` reads facts, and leaves the other columns out";
    if (!asked) reading.warn('ambiguous', `${problem}; ${way}`, records[named].line);
    named = -1;
  }
  if (
    named >= 0 &&
    asked !== 'csv-table' &&
    hasHeader !== false &&
    records.slice(0, named).every((it) => filled(it) < 3)
  ) {
    const header = records[named];
    return {
      kind: 'csv-triples',
      width: reach(header),
      skipped: named + 1,
      header,
      roles: rolesIn(header.cells)!,
    };
  }

  const usual = usualWidth(records).width;
  const isTitle = (record: CsvRecord) => usual > 1 && (filled(record) === 1 || record.cells.length < usual);
  let start = 0;
  while (start < Math.min(TITLE_ROWS, records.length - 1) && isTitle(records[start])) start++;
  const rows = records.slice(start);
  const first = rows.at(0);
  // A spreadsheet may save empty columns beside the data.
  const width = Math.min(usual, Math.max(0, ...rows.map(reach)));
  const kind =
    asked ?? (!first ? 'csv-triples' : width === 3 ? kindOfThree(rows, delimiter, reading) : 'csv-table');
  if (kind === 'csv-table')
    return {
      kind,
      width: first ? Math.max(width, reach(first)) : 0,
      skipped: start + 1,
      header: first,
      roles: [],
    };

  // With no header below it, a short row may be a broken fact as well as a title.
  const skipped = hasHeader ? start + 1 : records.findIndex((record, i) => i === start || filled(record) > 1);
  for (const { line, cells } of hasHeader ? [] : records.slice(0, Math.max(skipped, 0))) {
    if (!cells[0].startsWith('sep='))
      reading.warn('format', 'this line was taken for a title and passed over', line);
  }
  return {
    kind: 'csv-triples',
    width: 3,
    skipped: Math.max(skipped, 0),
    header: hasHeader ? first : undefined,
    roles: [0, 1, 2],
  };
}

function kindOfThree(
  [first, ...rest]: readonly CsvRecord[],
  delimiter: string,
  reading: Reading,
): Layout['kind'] {
  const isText = (cell = '') => valueOfCell(cell, { delimiter }).kind === 'text';
  const recurs = first.cells.some((cell, column) => cell && rest.some(({ cells }) => cells[column] === cell));
  if (reading.options.header === false || rest.length === 0 || recurs || !first.cells.every(isText))
    return 'csv-triples';
  const isTable =
    /^(?:id|name|key|code)$/i.test(first.cells[0]) ||
    rest.filter(({ cells }) => !isText(cells[1])).length * 2 > rest.length;
  const [taken, other] = isTable
    ? ['a table under a header', 'csv-triples']
    : ['facts, one to a row', 'csv-table'];
  reading.warn(
    'ambiguous',
    `its three columns were read as ${taken}; the option \`format: '${other}'\` reads them the other way`,
  );
  return isTable ? 'csv-table' : 'csv-triples';
}

/** `attribute_name` and `Entity ID` name roles by their first word, and `attribute_value` by its last. */
function rolesIn(cells: readonly string[]): number[] | undefined {
  const named = cells.map((cell) => {
    const words = cell
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .split(/[^a-z]+/)
      .filter(Boolean);
    const isQualified = words.length === 2 && ['name', 'id', 'iri', 'uri'].includes(words[1]);
    const [first, last] = [words[0], words.at(-1)].map((word = '') =>
      ROLES.findIndex((role) => role.test(word)),
    );
    return words.length > 2 ? -1 : isQualified && first >= 0 ? first : last;
  });
  const roles = ROLES.map((_, role) => named.indexOf(role)).filter((column, role) => role < 3 || column >= 0);
  return roles.includes(-1) ? undefined : roles;
}

/** Of equally common widths, the first. */
function usualWidth(records: readonly CsvRecord[]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records)
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, rows] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, records.length];
  return { width, rows };
}

const filled = ({ cells }: CsvRecord) => cells.filter(Boolean).length;
const reach = ({ cells }: CsvRecord) => cells.findLastIndex(Boolean) + 1;
