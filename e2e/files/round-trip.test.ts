/** Random awkward datasets go out through every format, and come back in pieces cut at random bytes. */
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS, blankNode, defaultGraph, literal, namedNode, quad } from '../../src/client/index.ts';
import { PREFIXES, read, streamOf, write } from '../../src/formats/testing/files.ts';
import { RDF, XSD } from '../../src/rdf/vocabulary.ts';
import { expectDataset } from '../conformance/compare.ts';

const RUNS = process.env.TERCET_LONG ? 5000 : 150;
const PIECES = [
  ...'aé😀 \t\n\r"\'\\<>&,;|=+-@#:_.%{}[]1\u00a0\ufeff\u2028',
  '007',
  '91,5',
  '1.234',
  'true',
  '2020-03-01',
  '01/02/2020',
  '_:x',
  '<urn:a>',
  ' (link)',
  ']]>',
  '\\u0041',
  'http://example.org/',
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));

function datasetsFor({ name, namedGraphs }) {
  const local = fc.constantFrom('a', 'b', 'a.b', 'é', 'x/y', 'value', 'property');
  const iri = fc
    .tuple(fc.constantFrom(...Object.values(PREFIXES), 'mailto:', 'xsd:'), local)
    .map((parts) => namedNode(parts.join('')));
  const node = fc.oneof(
    iri,
    fc.constantFrom('m', 'n', 'o', 'p q', '1').map(blankNode),
    text.filter((it) => !it.startsWith('http')),
  );
  const predicate = fc.oneof(
    iri,
    fc.constantFrom('type', 'first', 'rest').map((it) => namedNode(RDF + it)),
  );
  const kind = fc.constantFrom(
    undefined,
    'en',
    'ar--rtl',
    ...['integer', 'decimal', 'double', 'boolean', 'date'].map((it) => namedNode(XSD + it)),
  );
  const atom = fc.oneof(
    node,
    fc.tuple(text, kind).map((parts) => literal(...parts)),
    fc.constantFrom(1, 2.5, true, 1e30, namedNode(`${RDF}nil`)),
  );
  const object =
    name === 'jsonld'
      ? atom
      : fc.oneof(
          { arbitrary: atom, weight: 8 },
          fc.tuple(node, predicate, atom).map((parts) => quad(...parts)),
        );
  const graph = namedGraphs
    ? fc.constantFrom(defaultGraph(), defaultGraph(), 'g', blankNode('m'))
    : fc.constant(defaultGraph());
  return fc.array(
    fc.tuple(node, predicate, object, graph).map((parts) => quad(...parts)),
    { maxLength: 12, size: 'max' },
  );
}

test.each(FORMATS)('$label reads back what it wrote', { timeout: 0 }, async (format) => {
  const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const property = fc.asyncProperty(datasetsFor(format), cuts, fc.boolean(), async (quads, sizes, zipped) => {
    const written = await write(quads, { format: format.name, prefixes: PREFIXES });
    const options =
      format.name === 'csv-table' ? { format: format.name } : { name: `data.${format.extensions[0]}` };
    expectDataset((await read(streamOf(zipped ? gzipSync(written) : written, sizes), options)).quads, quads);
  });
  await fc.assert(property, { seed: 3, numRuns: RUNS });
});

test('TriG has the same bytes whatever the order of the data and its labels', { timeout: 0 }, async () => {
  const options = { format: 'trig', prefixes: PREFIXES };
  const property = fc.asyncProperty(datasetsFor(FORMATS[1]), async (quads) => {
    const relabelled = (await read(await write(quads, { format: 'nquads' }))).quads;
    expect(await write(relabelled.toReversed(), options)).toBe(await write(quads, options));
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS * 2 });
});
