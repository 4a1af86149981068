import { DEFAULT_GRAPH } from '../../rdf/terms.ts';
import type { Quad } from '../../rdf/terms.ts';
import { takeTurns } from '../fast-path/take-turns.ts';
import { claimedFormat } from '../input/sniff.ts';
import type { Reading } from '../reading.ts';
import { FastParser } from './fast-path/fast-parser.ts';
import { lineByLine } from './line-by-line.ts';
import { n3Parser } from './n3-parser.ts';
import type { Grammar } from './n3-parser.ts';

/** Reads Turtle, TriG, N-Triples and N-Quads. */
export async function read(blocks: AsyncIterable<Uint8Array>, reading: Reading): Promise<void> {
  const { collector } = reading;
  const grammar = grammarFor(reading);
  const withGraphs = reading.format === 'turtle' || reading.format === 'trig' ? 'trig' : 'nquads';
  const emit = ({ subject, predicate, object, graph }: Quad) => {
    if (graph !== DEFAULT_GRAPH) reading.format = withGraphs;
    if (!collector) return reading.emit(subject, predicate, object, graph);
    // n3 is made to give the same object for a value that repeats, so the collector's own cache pays here.
    reading.quads++;
    collector.add(subject, predicate, object, graph);
  };
  const document = reading.skipsBadLines
    ? lineByLine(grammar, reading, emit)
    : n3Parser(grammar, reading, emit).start(1);
  const fastParser =
    collector &&
    new FastParser(grammar, collector, (subject, predicate, object, graph) => {
      if (graph !== 0) reading.format = withGraphs;
      reading.quads++;
      collector.addIds(subject, predicate, object, graph);
    });
  await takeTurns(blocks, fastParser, document);
  document.end();
}

/** A format that was only guessed gets a wider grammar, since a file that starts like Turtle may turn out to be TriG. */
function grammarFor(reading: Reading): Grammar {
  const { format, options } = reading;
  if (options.format !== undefined) return format as Grammar;
  if (format === 'turtle' || format === 'trig') return 'trig';
  return format === 'nquads' || reading.skipsBadLines || claimedFormat(reading) === format ? 'nquads' : 'any';
}
