import { countLineEnds } from '../intake/lines.ts';
import { unguardCell } from '../spreadsheet.ts';

export interface CsvRecord {
  /** Without their quotes and padding. */
  cells: string[];
  line: number;
}

/**
 * Splits CSV (RFC 4180) as people write it: with padding around quotes, a quote in the middle of a cell, and any
 * mix of line ends. Unlike a general parser, it knows the line of each record.
 */
export class RecordReader {
  #line = 1;
  #rest = '';
  readonly #delimiter: string;
  readonly #unquoted: RegExp;
  readonly #padding: RegExp;

  constructor(delimiter: string) {
    const escaped = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
    this.#delimiter = delimiter;
    this.#unquoted = new RegExp(`[^${escaped}\\r\\n]*`, 'uy');
    this.#padding = new RegExp(`[^\\S${escaped}\\r\\n]*`, 'uy');
  }

  /** After the last piece: the line of a record whose quote is never closed, if there is one. */
  get unfinished(): number | undefined {
    return this.#rest ? this.#line : undefined;
  }

  get held(): number {
    return this.#rest.length;
  }

  /** The records that this piece completes, but for those that are empty. */
  take(piece: string, isLast = false): CsvRecord[] {
    const text = this.#rest + piece;
    const records: CsvRecord[] = [];
    let start = 0;
    while (start < text.length) {
      const cells: string[] = [];
      const end = this.#record(text, start, cells);
      if (end < 0 || (end === text.length && !isLast)) break;
      const next = end + (text.startsWith('\r\n', end) ? 2 : 1);
      if (cells.some(Boolean)) records.push({ cells, line: this.#line });
      this.#line += countLineEnds(text.slice(start, next));
      start = next;
    }
    this.#rest = text.slice(start);
    return records;
  }

  /** Gives where the record ends, or -1 inside a quote. */
  #record(text: string, at: number, cells: string[]): number {
    for (; ; at += this.#delimiter.length) {
      let cell: string | undefined;
      const opening = endOf(this.#padding, text, at);
      if (text[opening] === '"') {
        let closing = text.indexOf('"', opening + 1);
        while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
        if (closing < 0) return -1;
        const after = endOf(this.#padding, text, closing + 1);
        if (endOf(this.#unquoted, text, after) === after) {
          cell = text
            .slice(opening + 1, closing)
            .replaceAll('""', '"')
            .replace(/\r\n?/g, '\n');
          at = after;
        }
      }
      cell ??= text.slice(at, (at = endOf(this.#unquoted, text, at)));
      cells.push(unguardCell(cell.trim()).trim());
      if (!text.startsWith(this.#delimiter, at)) return at;
    }
  }
}

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}
