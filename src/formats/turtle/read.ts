import { DEFAULT_GRAPH } from '../../rdf/terms.ts';
import type { Quad } from '../../rdf/terms.ts';
import { linesOf } from '../intake/lines.ts';
import { claimedFormat } from '../intake/sniff.ts';
import type { Reading } from '../reading.ts';
import { n3Parser } from './n3-parser.ts';
import type { Grammar } from './n3-parser.ts';

/** Reads Turtle, TriG, N-Triples and N-Quads. */
export async function read(text: AsyncIterable<string>, reading: Reading): Promise<void> {
  const withGraphs = reading.format === 'turtle' || reading.format === 'trig' ? 'trig' : 'nquads';
  const emit = ({ subject, predicate, object, graph }: Quad) => {
    if (graph !== DEFAULT_GRAPH) reading.format = withGraphs;
    reading.emit(subject, predicate, object, graph);
  };
  if (reading.skips) return readEachLine(text, reading, emit);
  const document = n3Parser(grammarFor(reading), reading, emit)(1);
  for await (const piece of text) document.write(piece);
  document.end();
}

/** A format that was found from the head gets the wider grammar, since the rest may show more. */
function grammarFor(reading: Reading): Grammar {
  const { format, options } = reading;
  if (options.format !== undefined) return format as Grammar;
  if (format === 'turtle' || format === 'trig') return 'trig';
  return format === 'nquads' || reading.skips || claimedFormat(reading) === format ? 'nquads' : 'any';
}

async function readEachLine(
  text: AsyncIterable<string>,
  reading: Reading,
  emit: (quad: Quad) => void,
): Promise<void> {
  const quads: Quad[] = [];
  const start = n3Parser(grammarFor(reading), reading, (quad) => quads.push(quad));
  let number = 0;
  for await (const lines of linesOf(text)) {
    for (const line of lines) {
      try {
        const document = start(++number);
        document.write(line);
        document.end();
      } catch (error) {
        quads.length = 0;
        reading.reject(error);
      }
      for (const quad of quads.splice(0)) emit(quad);
    }
  }
}
