import type { Reading } from '../reading.ts';

/** A line longer than this is passed on in parts. */
const LONGEST_HELD = 1 << 20;

/** Text without its byte-order mark, cut at line ends and never inside a CRLF. */
export async function* atLineEnds(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let held: string | undefined;
  for await (let piece of pieces) {
    if (!piece) continue;
    if (held === undefined) piece = piece.replace(/^\uFEFF+/, '');
    held ??= '';
    let end = piece.lastIndexOf('\n') + 1 || piece.slice(0, -1).lastIndexOf('\r') + 1;
    if (end === 0 && held.length > LONGEST_HELD && !piece.endsWith('\r')) end = piece.length;
    if (end === 0) held += piece;
    else {
      // Joining makes a flat string, which parsers scan faster than the rope that `+` makes.
      yield [held, piece.slice(0, end)].join('');
      held = piece.slice(end);
    }
  }
  if (held) yield held;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text[at + 1] !== '\n') count++;
  }
  return count;
}

/** Rejects each line that holds what is not text. A line that is skipped becomes an empty one. */
export async function* wellFormed(pieces: AsyncIterable<string>, reading: Reading): AsyncGenerator<string> {
  const problem =
    'this line is not valid Unicode. The file may be cut off or mix encodings; the `encoding` option names one';
  let line = 1;
  const checked = (text: string) => {
    const good = text.isWellFormed();
    if (!good) reading.reject(reading.error(problem, { line }));
    line += countLineEnds(text);
    return good ? text : '\r\n';
  };
  for await (const piece of pieces) {
    if (piece.isWellFormed()) yield checked(piece);
    else for (const text of piece.split(/(?<=\n|\r(?!\n))/)) yield checked(text);
  }
}

/** Whole lines without their ends, a batch at a time. */
export async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let held = '';
  for await (const piece of pieces) {
    const lines = piece.split(/\r\n?|\n/);
    lines[0] = held + lines[0];
    held = lines.pop() ?? '';
    yield lines;
  }
  if (held) yield [held];
}
