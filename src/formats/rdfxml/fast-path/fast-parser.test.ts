import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { sameDataset } from '../../../../e2e/conformance/isomorphism.ts';
import { RDF, XSD } from '../../../rdf/vocabulary.ts';
import { PendingTriples } from '../../fast-path/pending-triples.ts';
import { joined, mostly, words } from '../../testing/arbitraries.ts';
import { read, streamOf } from '../../testing/files.ts';

const RUNS = process.env.TERCET_LONG ? 300_000 : 3000;

const ENTITIES = `<!ENTITY xsd "${XSD}"><!ENTITY e "urn:e:"><!ENTITY both "&e;&#65;"><!ENTITY none "">
  <!ENTITY wide "é"><!ENTITY far SYSTEM "far.txt"><!ENTITY loop "&loop;">`;
const document = (body, root = '', version = '1.0') => `<?xml version="${version}"?>
<!DOCTYPE rdf:RDF [${ENTITIES}]>
<rdf:RDF xmlns:rdf="${RDF}" xmlns:r="${RDF}" xmlns:x="urn:x:" xmlns:bad="urn:%z" xmlns:rel="#"
  xmlns:its="http://www.w3.org/2005/11/its"${root}>${body}</rdf:RDF>`;

/** How many triples the fast path has read in this test. */
let fastTriples = 0;
beforeEach(() => {
  const { emit } = PendingTriples.prototype;
  fastTriples = 0;
  PendingTriples.prototype.emit = function (...args) {
    fastTriples += this.size;
    emit.apply(this, args);
  };
  return () => void (PendingTriples.prototype.emit = emit);
});

/** Reads a text with and without the fast path, and requires the same result. Gives what the fast path gave. */
async function readBothWays(text, options = {}, size = 1 << 20) {
  const outcome = (fastPath) =>
    read(streamOf(text, [size]), { ...options, name: 'a/b.rdf', keepBlankNodeLabels: true, fastPath }).catch(
      ({ code, message, line }) => ({ error: { code, message, line }, quads: [] }),
    );
  const [fast, full] = [await outcome(true), await outcome(false)];
  const summary = ({ error, warnings, prefixes, facts }) => ({
    error,
    warnings,
    prefixes,
    facts: facts?.map((fact) => fact.replace(/_:b\w{12,}/g, '_:')).sort(),
  });
  expect(summary(fast)).toEqual(summary(full));
  expect(sameDataset(fast.quads, full.quads)).toBe(true);
  return fast;
}

test.each([
  ['<x:T rdf:about="urn:a" x:p="1" r:type="#T"><x:q rdf:resource="b"/><x:q rdf:nodeID="n"></x:q></x:T>', 5],
  ['<x:T rdf:ID="a" xml:lang="en-GB"><x:p>é</x:p><x:p xml:lang="">b</x:p><x:p/></x:T>', 4],
  [`<x:T><x:p rdf:datatype="&xsd;int">1</x:p><x:p rdf:datatype='&xsd;string'>a</x:p></x:T>`, 3],
  ['\r\n<!-- a - b -->\r\n<x:T>\r\n<x:p>&lt;&#233;&#x1F34E;\r\n&both; ]] > ＃</x:p ><!----></x:T>', 2],
  ['<x:T><x:p>\n<x:U><x:q rdf:parseType="Resource"><x:r x:s="1"/></x:q></x:U>\n</x:p></x:T>', 6],
  ['<x:T><x:p rdf:parseType="Collection"><x:U/><rdf:Description rdf:about=""/></x:p></x:T>', 7],
  ['<rdf:Seq><rdf:li>a</rdf:li><rdf:li rdf:parseType="Collection"/></rdf:Seq>', 3],
  ['<T xmlns="urn:one:"/><T xmlns="urn:two:"><p xmlns="urn:three:">1</p></T>', 2],
  ['<x:T/><x:T><x:p><![CDATA[<a>]]></x:p></x:T><x:T/><?note a?><x:T/><x:T/>', 3],
  [`${'<x:T><x:p>'.repeat(40)}${'</x:p></x:T>'.repeat(40)}`, 0],
])('reads the plain nodes of %j', async (body, count) => {
  const { error, warnings } = await readBothWays(document(body));
  expect([error, warnings]).toEqual([undefined, []]);
  expect(fastTriples).toBe(count);
});

test.each([
  ['an attribute without a prefix', '<x:T p="1"/>'],
  ['a direction', '<x:T its:dir="rtl"/>'],
  ['a repeated attribute', '<x:T x:p="1" x:p="2"/>'],
  ['a reference in a language tag', '<x:T xml:lang="a&#13;b" x:p="1"/>'],
  ['an rdf:ID that one node repeats', '<x:T rdf:ID="a"><x:p><x:T rdf:ID="a"/></x:p></x:T>'],
  ['two hyphens in a comment', '<x:T><!-- -- --></x:T>'],
])('leaves %s to the full parser', async (_, body) => {
  await readBothWays(document(body, ' xmlns="urn:d:"'));
  expect(fastTriples).toBe(0);
});

test('a warning names its line after nodes that the fast path has read', async () => {
  const odd = '<x:T rdf:about="a b"/>';
  const { warnings } = await readBothWays(
    document(`\r\n<x:T>\n<x:p>\r\n</x:p></x:T>${odd}\n<!--\n--><x:T/>\n${odd}`),
  );
  expect(warnings.map(({ line }) => line)).toEqual([8, 11]);
});

test('an rdf:ID is noticed as repeated, whichever parser met it first', async () => {
  const slow = (id) => `<x:T rdf:ID="${id}"><?note?></x:T>`;
  const fast = (id) => `<x:T rdf:ID="${id}"/>`;
  const { warnings } = await readBothWays(
    document(slow('a') + fast('a') + fast('b') + slow('b') + fast('b')),
  );
  expect(warnings).toHaveLength(3);
});

test('short entities count towards the limit on expansion', async () => {
  const entity = `<!ENTITY s "${'s'.repeat(256)}">`;
  const text = document('<x:T x:p="&s;"/>'.repeat(110_000)).replace(']>', `${entity}]>`);
  await expect(read(text)).rejects.toMatchObject({ code: 'LIMIT' });
  expect(fastTriples).toBeGreaterThan(0);
});

const RARITY = 90;
const usually = (usual, rare) => mostly(usual, rare, RARITY);
const ODD_NAMES = [
  ...words('rdf:RDF rdf:li rdf:Description rdf:about rdf:bagID rdf:version rdf:annotation rdf:_1 its:dir'),
  ...words('p no:p bad:p x:é x:1 x: :p x:p:q xml:lang xml:base xmlns:p X:p x:-p'),
];
const DECLARATIONS = [
  ...['xmlns="urn:d:"', 'xmlns="urn:other:"', 'xmlns:y="urn:y:"', 'xmlns:y="urn:z:"', 'xmlns:x="urn:x:"'],
  ...[
    'xmlns:x="urn:other:"',
    'xmlns=""',
    'xmlns:y=""',
    `xmlns:y="${RDF}"`,
    'xmlns:y="&e;"',
    "xmlns='urn:d:'",
  ],
];
const ODD_TEXTS = [
  ...words(
    '& &; &# &no; &far; &loop; &wide; &#0; &#xD800; &#xFFFE; &#x110000; &#X41; &#x; &#1a; &#0065; &amp',
  ),
  ...words('< ]]> ]]&gt; &#93;]> " \' \uFFFE \uFFFF \uFFFD \0 \x01 \x7F \x85 \u2028 \r \t \n \r\n &#13;'),
  ...['<![CDATA[a]]>', '<!-- a -->', '<?a?>', 'x'.repeat(300)],
];
const iri = usually(
  ['urn:a', 'http://example.org/b#c', '#d', '', 'e', '../f?g', '&e;h', 'urn:é', 'urn:a?b&amp;c', '&none;#i'],
  [...ODD_TEXTS, 'a b', 'urn:%z', '1:a', '#a#b', '//a', ':a', '&none;', ' urn:a'],
);
const label = usually(words('a b c d e f g h i j _k l.m-1 &#110;'), [
  '',
  '1',
  'é',
  'a:b',
  'a b',
  '-a',
  '&none;',
]);
const text = fc
  .array(usually(['1', '2', 'a', ' ', 'é🍎', '&lt;', '&both;', '&#x41;', '>', ']'], ODD_TEXTS), {
    maxLength: 3,
  })
  .map((parts) => parts.join(''));
const space = usually([' ', ' ', '\n  ', '\r\n\t'], ['', '\r', '\xA0']);
const gap = usually(
  ['', '\n', '\r\n  ', '<!-- a - é\n-->', ' <!---->\n'],
  [
    'a',
    '\r',
    '&#32;',
    '\xA0',
    '<!-- -- -->',
    '<!--->',
    '<!-- <a> -->',
    '<!--\uFFFF-->',
    '<!--\r-->',
    '<?a?>',
  ],
);

const attribute = (name, value) =>
  fc
    .tuple(space, joined(name), usually(['=', '=', ' = '], ['', '==']), fc.constantFrom('"', "'"), value)
    .map(([before, key, equals, quote, content]) => before + key + equals + quote + content + quote);
const sometimes = (arbitrary, weight) => fc.oneof({ weight, arbitrary: fc.constant('') }, arbitrary);
const SYNTAX = {
  about: attribute(fc.constantFrom('rdf:about', 'r:about'), iri),
  ID: attribute('rdf:ID', label),
  nodeID: attribute('rdf:nodeID', label),
  resource: attribute('rdf:resource', iri),
  datatype: attribute(
    'rdf:datatype',
    usually(
      [`${XSD}string`, '&xsd;string', 'urn:unit', '#unit', '&xsd;token'],
      ['&xsd;int', `${RDF}langString`, '%'],
    ),
  ),
  parseType: attribute('rdf:parseType', fc.constantFrom('Resource', 'Collection', 'Literal', 'Triple', '')),
};
const language = attribute(
  'xml:lang',
  usually(['en', 'EN-gb', ''], ['en_GB', 'version', 'a&#13;b', '1', 'en--ltr']),
);
const propertyAttribute = fc.oneof(
  attribute(usually(words('x:p x:q x:r x:s rel:t'), [...ODD_NAMES, 'about', 'y:p']), text),
  attribute('rdf:type', iri),
);
const anyAttribute = fc.oneof(language, propertyAttribute, ...Object.values(SYNTAX));

function element(names, attributes, content) {
  const name = fc.oneof(
    { weight: 8, arbitrary: usually(names, ODD_NAMES).map((it) => [it, '']) },
    { weight: 2, arbitrary: fc.constantFrom(['p', ' xmlns="urn:d:"'], ['y:p', ' xmlns:y="urn:y:"']) },
    fc.tuple(fc.constantFrom('p', 'y:p', 'x:p'), fc.constantFrom(...DECLARATIONS.map((it) => ` ${it}`))),
  );
  const allAttributes = joined(attributes, sometimes(language, 5), sometimes(anyAttribute, 40));
  const close = usually(['>', '>', ' \n>'], ['', 'x>', '/>']);
  return fc
    .tuple(name, allAttributes, usually(['', ' '], ['/', '/ ']), content, fc.boolean(), close)
    .map(([[qualified, declaration], given, pad, inside, isShort, end]) => {
      const start = `<${qualified}${declaration}${given}${pad}`;
      return !inside && isShort ? `${start}/>` : `${start}>${inside}</${qualified}${end}`;
    });
}

const several = (arbitrary, maxLength) =>
  joined(
    fc.array(joined(gap, arbitrary), { maxLength }).map((parts) => parts.join('')),
    gap,
  );
const PROPERTIES = words('x:p x:q rel:r rdf:type rdf:li');
const { node } = fc.letrec((tie) => ({
  node: element(
    words('rdf:Description r:Description x:T rdf:Bag'),
    joined(
      fc.oneof(fc.constant(''), SYNTAX.about, SYNTAX.about, SYNTAX.nodeID, SYNTAX.ID),
      sometimes(propertyAttribute, 3),
    ),
    several(tie('property'), 2),
  ),
  property: fc.oneof(
    { maxDepth: 2 },
    { weight: 3, arbitrary: element(PROPERTIES, sometimes(SYNTAX.datatype, 1), text) },
    element(PROPERTIES, fc.oneof(SYNTAX.resource, SYNTAX.nodeID, propertyAttribute), sometimes(gap, 2)),
    element(PROPERTIES, joined(SYNTAX.resource, propertyAttribute), sometimes(text, 9)),
    element(PROPERTIES, '', joined(gap, tie('node'), gap, sometimes(tie('node'), 20))),
    element(PROPERTIES, ' rdf:parseType="Resource"', several(tie('property'), 2)),
    element(PROPERTIES, ' rdf:parseType="Collection"', several(tie('node'), 2)),
  ),
}));
const root = mostly(
  [
    '',
    '',
    ' xml:lang="DE"',
    ' xml:base="http://example.org/c/d?e#f"',
    ' xmlns="urn:d:"',
    ' xml:base="urn:a:b"',
  ],
  [' xml:lang="version"', ' xml:lang="en_GB"', ' xml:lang="ar" its:dir="rtl" rdf:version="1.2"', ' xmlns=""'],
);

test(
  'gives what saxes alone gives: the same quads, warnings and errors',
  { timeout: RUNS * 30 },
  async () => {
    const documents = fc
      .tuple(several(node, 4), root, usually(['1.0'], ['1.1']), usually([0], [9, 20, 60]))
      .map(([body, attributes, version, cut]) =>
        document(body, attributes, version).slice(0, -cut || undefined),
      );
    const agrees = async (text, strict, size) => void (await readBothWays(text, { strict }, size));
    const property = fc.asyncProperty(
      documents,
      mostly([false], [true], 3),
      fc.constantFrom(40, 5000),
      agrees,
    );
    await fc.assert(property, { seed: 14, numRuns: RUNS });
    expect(fastTriples).toBeGreaterThan(RUNS);
  },
);
