import { peek } from '../intake/chunks.ts';
import { HEAD } from '../intake/sniff.ts';
import type { Reading } from '../reading.ts';
import { Cells } from './cells.ts';
import { delimiterOf, layoutOf } from './layout.ts';
import { FactRows } from './read-facts.ts';
import { TableRows } from './read-table.ts';
import { RecordReader } from './records.ts';
import type { CsvRecord } from './records.ts';

/** A record longer than this is taken for a quote that is never closed. */
const MAX_RECORD = 1 << 22;

export async function read(text: AsyncIterable<string>, reading: Reading): Promise<void> {
  const { head, all } = await peek(
    text[Symbol.asyncIterator]() as AsyncGenerator<string>,
    (length) => length >= HEAD,
  );
  const start = head.join('');
  const delimiter = delimiterOf(start, reading);
  const layout = layoutOf(new RecordReader(delimiter).take(start, start.length < HEAD), delimiter, reading);
  const cells = new Cells(reading, delimiter);
  const rows =
    layout.kind === 'csv-table'
      ? new TableRows(layout, cells, reading)
      : new FactRows(layout, cells, reading);
  reading.format = layout.kind;
  reading.csv = {
    delimiter,
    columns: layout.header?.cells.slice(0, layout.width),
    ...('idColumn' in rows && { idColumn: rows.idColumn }),
  };

  let seen = 0;
  function take(records: readonly CsvRecord[]): void {
    for (const { cells: row, line } of records) {
      if (seen++ < layout.skipped) continue;
      cells.line = line;
      try {
        if (row.length < layout.width || row.findLastIndex(Boolean) >= layout.width) {
          const advice =
            row.length > layout.width
              ? `. Put quotes around a cell that holds ${JSON.stringify(delimiter)}`
              : '';
          throw reading.error(
            `this row has ${row.length} ${row.length === 1 ? 'cell' : 'cells'}, not ${layout.width}${advice}`,
            { line },
          );
        }
        rows.add(row, line);
      } catch (error) {
        reading.reject(error);
      }
    }
  }

  const records = new RecordReader(delimiter);
  for await (const piece of all) {
    take(records.take(piece));
    if (records.held > MAX_RECORD) break;
  }
  if (records.held <= MAX_RECORD) take(records.take('', true));
  if (records.unfinished)
    throw reading.error('a quote in the row that starts here is never closed', { line: records.unfinished });
  rows.finish();
}
