import { takeTurns } from '../fast-path/take-turns.ts';
import type { Reading } from '../reading.ts';
import { DocumentParser } from './document-parser.ts';
import { FastParser } from './fast-path/fast-parser.ts';

export async function read(blocks: AsyncIterable<Uint8Array>, reading: Reading): Promise<void> {
  const { collector } = reading;
  const document = new DocumentParser(reading);
  const fastParser =
    collector &&
    new FastParser(document, collector, (subject, predicate, object, graph) => {
      reading.quads++;
      collector.addIds(subject, predicate, object, graph);
    });
  await takeTurns(blocks, fastParser, document);
  document.end();
}
