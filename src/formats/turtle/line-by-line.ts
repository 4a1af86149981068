import type { Quad } from '../../rdf/terms.ts';
import type { Reading } from '../reading.ts';
import { n3Parser } from './n3-parser.ts';
import type { DocumentParser, Grammar } from './n3-parser.ts';

/** Reads each line of N-Triples or N-Quads as a document of its own, so that a bad one can be left out. */
export function lineByLine(grammar: Grammar, reading: Reading, emit: (quad: Quad) => void): DocumentParser {
  const quads: Quad[] = [];
  const parsers = n3Parser(grammar, reading, (quad) => quads.push(quad));
  let number = 0;
  let held = '';

  function read(line: string): void {
    try {
      const document = parsers.start(++number);
      document.write(line);
      document.end();
    } catch (error) {
      quads.length = 0;
      reading.reject(error);
    }
    for (const quad of quads.splice(0)) emit(quad);
  }

  return {
    write(text) {
      const lines = text.split(/\r\n?|\n/);
      lines[0] = held + lines[0];
      held = lines.pop() ?? '';
      lines.forEach(read);
      reading.limitPending(held.length, 'line', number + 1);
    },
    end: () => void (held && read(held)),
    context: () => (held ? undefined : parsers.context()),
    skip: (lines) => void (number += lines),
  };
}
