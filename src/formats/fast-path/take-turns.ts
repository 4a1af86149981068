/**
 * Most of a large file is plain statements, and a full parser spends most of its time on making strings and objects
 * for them. A fast path reads those from bytes straight into ids. It reports nothing itself: at a rare spelling, or at
 * anything that needs a warning or an error, it stops before the statement and leaves that to the full parser.
 */
import { ByteQueue } from '../input/byte-queue.ts';
import { textOf } from '../input/utf8.ts';

/** A statement that a block's end cuts off is parsed again with the next block, unless it is longer than this. */
const LONGEST_RETRIED = 32 * 1024;
/** Each time in a row that the fast path reads nothing, the full parser's turn doubles, up to this many bytes. */
const LONGEST_TURN = 16 * 1024;

export interface FastParseResult {
  /** The position just after the last statement that was read. */
  end: number;
  /** How many line ends were read up to `end`. */
  lines: number;
  /** The position at which the next statement could not be read any further. */
  reached: number;
}

export interface FastPath<Context> {
  /** Reads from `at` on. The bytes are UTF-8, followed by a few zeros. */
  parse(bytes: Uint8Array, at: number, context: Context): FastParseResult;
  /**
   * The first position from `least` on at which a statement probably ends, or else `length`. The full parser has read
   * up to `at`. A wrong guess costs only time.
   */
  likelyStatementEnd(bytes: Uint8Array, at: number, least: number, length: number): number;
}

export interface FullParser<Context> {
  write(text: string): void;
  /** What the fast path needs to know, if all that was written so far ends between two statements. */
  context(): Context | undefined;
  /** Moves past whole statements that the fast path has read. */
  skip(lines: number, bytes: number): void;
}

/**
 * The fast path reads as far as it can. Then the full parser reads on, until it is between two statements. A read
 * whose receiver takes no ids has no fast path.
 */
export async function takeTurns<Context>(
  blocks: AsyncIterable<Uint8Array>,
  fastPath: FastPath<Context> | undefined,
  parser: FullParser<Context>,
): Promise<void> {
  if (!fastPath) {
    for await (const block of blocks) parser.write(textOf(block));
    return;
  }
  const queue = new ByteQueue();
  let turn = 1;
  for await (const block of blocks) {
    queue.append(block);
    const { bytes, length } = queue;
    let at = 0;
    while (at < length) {
      const context = parser.context();
      if (context) {
        const { end, lines, reached } = fastPath.parse(bytes, at, context);
        if (end > at) parser.skip(lines, end - at);
        turn = end > at ? 1 : Math.min(2 * turn, LONGEST_TURN);
        at = end;
        if (reached >= length && length - at < LONGEST_RETRIED) break;
      }
      const end = fastPath.likelyStatementEnd(bytes, at, at + turn, length);
      parser.write(textOf(bytes.subarray(at, end)));
      at = end;
    }
    queue.drop(at);
  }
  parser.write(textOf(queue.bytes.subarray(0, queue.length)));
}
