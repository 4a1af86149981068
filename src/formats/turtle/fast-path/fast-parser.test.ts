import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joined, mostly, words } from '../../testing/arbitraries.ts';
import { PROLOGUE, read, streamOf } from '../../testing/files.ts';

const RUNS = process.env.TERCET_LONG ? 200_000 : 3000;

test.each([
  [
    'turtle',
    ':a a :T ;\n  :p "x", "y"@en-GB , "1"^^xsd:int ; # why\r\n  :q -1, 2.50, 1e3, true, _:b ; .\n',
    9,
  ],
  ['turtle', ':a.b :p:q "say \\"hi\\"\\n\\u00e9 Zoë", "x"^^xsd:string, :c%41.\n', 3],
  ['trig', ':g {\n:a :p 1 .\n:a :p 2 .\n:a :p 3 .\n}\n', 2],
  ['turtle', ':a :p [ :q [], [:r 1;] ], (), (1 (:b) [ :q 2 ]) .\n[ :p 1 ] .\n[] :p 2 .\n', 17],
  ['turtle', ':a :p """x\r\n"y" ""z""\t\\n"""@en, """""" .\n<#b> <p> :Zoë, :東京 .\n', 4],
  ['turtle', ':a :p 1 .\n:a :p [ :q <../x> ] .\n( 1 ) :p 2 .\n:a :p [] .\n', 2],
  ['turtle', `:a :p ${'[ :p '.repeat(40)}1${' ]'.repeat(40)} .\n`, 0],
  ['nquads', '<urn:a> <urn:p> "x"@de <urn:g> .\n_:a <urn:p> <urn:é> .\n', 2],
])('skims the plain statements of %s: %j', async (format, body, addedAsIds) => {
  const text = format === 'nquads' ? body : `${PROLOGUE}\n${body}`;
  const options = { format, keepBlankNodeLabels: true };
  const found = await outcome(text, options);
  expect(found).toEqual({ ...(await outcome(text, { ...options, fastPath: false })), addedAsIds });
  expect(found.warnings).toEqual([]);
});

test('a prefix that is declared again means the new namespace from there on', async () => {
  const { quads } = await read(
    '@prefix x: <urn:one:> .\nx:a x:p 1 .\n@prefix x: <urn:two:> .\nx:a x:p 1 .\n',
  );
  expect(quads.map(({ subject }) => subject.value)).toEqual(['urn:one:a', 'urn:two:a']);
});

test('an odd term is reported at each of its lines', async () => {
  const { warnings } = await read(`${PROLOGUE}\n:a :p 1 .\n:a :p "x"^^xsd:int .\n\n:b :p "x"^^xsd:int .\n`);
  expect(warnings.map(({ line }) => line)).toEqual([3, 5]);
});

const IRIS = words('<urn:a> <http://example.org/b#c> <urn:é>');
const NAMES = words(':a xsd:int t: :a.b :1 :a:b :%41 x:y :é :aЖ.語 <a> <#é> <a#b..>');
const ODD_NODES = words(
  String.raw`<> <.> <..> <../b?c> <?a> <a/../b> <a_:b> <#a:b> <//a> <a%z> <./a:b> <1:a> <urn:%z> <urn:a{> <urn:\u0041> :a. :-a :.a :× :a· :·a :é. :é% :🍎 :a\,b :a% no:a _:a.b _: _:-a _:é [] () [ ] ( ) [;] [:p] [:p:a] (:a) (1(2)) (1,2) ("""") a true <urn:%z>a`,
);
const STRINGS = String.raw`"" "x" "é🍎" "a\"b\\" "\n\u00E9" "\u0041\u07ff\u0800\uffff\U0010FFFF\t\b\r\f\''" "x"@en "x"@EN-gb "1"^^<http://www.w3.org/2001/XMLSchema#int>`;
const SINGLE_QUOTED = `'' 'a"b' '''a'\nb"""'''`;
const BARE =
  '"""x""" """""" """a\n"b""\r\n\t#\\"\\u00e9"""@en "1"^^xsd:int "x"^^xsd:string "x"^^:unit 1 -1.5 +1E-3 true false';
const ODD_OBJECTS = [
  ...words(
    String.raw`"\/" "\u0000" "\U00110000" "\u00g0" "\x" 'x" '''x'''' "\u12" "\uD83C\uDF4E" "\uD83C" "\U0001F34E" 'x' """x"""" """"x""" """x\""" """x"" """\u12""" "\u1\"2" "x "x"@ "x"@1 "x"@en- "x"@en--ltr`,
  ),
  ...words(
    '"x"@abcdefghi "x"@version "x"^^xsd:int "x"^^rdf:langString "x"^ "x"^^ "x"^^_:a 1. .5 1.e0 1e - 1x truer',
  ),
  ...[
    '"a\tb"',
    '"""a .\n:b :c :d .\n"""',
    '"""a\rb"""',
    '"""\\\n"""',
    '"x" @en',
    '[ :p 1 ]',
    '<<( :a :p 1 )>>',
    `"${'x'.repeat(300)}"`,
    '"\0"',
  ],
];
const LINES = [
  ...[
    '',
    '# note',
    '\0',
    '\uFEFF',
    ':g {',
    'GRAPH _:g {',
    '{',
    '}',
    '@prefix x: <urn:other:> .',
    'PREFIX no: <urn:no:>',
  ],
  ...[
    '@base <http://example.org/c/> .',
    'BASE <http://example.org>',
    '@base <d/../e?f#g> .',
    '@base <urn:a:b> .',
    '@prefix : <urn:%z> .',
  ],
];

function documents(allowsAbbreviations) {
  const nodes = [...IRIS, ...(allowsAbbreviations ? NAMES : [])];
  const node = mostly([...nodes, '_:a', '_:b-1'], [...ODD_NODES, ...NAMES]);
  const predicate = mostly([...nodes, ...(allowsAbbreviations ? ['a'] : [])], [...ODD_NODES, '_:a', '1']);
  const literals = words(allowsAbbreviations ? `${STRINGS} ${SINGLE_QUOTED} ${BARE}` : STRINGS);
  const term = fc.oneof(node, mostly(literals, [...ODD_OBJECTS, ...words(BARE)]));
  const gap = mostly(allowsAbbreviations ? [' ', '\t ', '\n  ', ' # a .\r\n'] : [' ', '\t'], [
    '',
    '\r',
    '\n',
    '#\r',
    '\f',
  ]);
  const pad = fc.oneof(fc.constant(''), gap);
  const { object, brackets } = fc.letrec((tie) => {
    const nested = (arbitrary) => ({ weight: 1, arbitrary });
    const items = fc.array(joined(tie('object'), gap), { maxLength: 2 }).map((texts) => texts.join(''));
    const property = joined(
      predicate,
      gap,
      tie('object'),
      mostly(['', '', ';', ' ; a :a'], [',', '.', ';;']),
    );
    return {
      brackets: joined(fc.constant('['), pad, property, pad, mostly([']'], [')', ''])),
      list: joined(fc.constant('('), pad, items, fc.oneof(term, pad), mostly([')'], [']', ''])),
      object: fc.oneof(
        { maxDepth: 3 },
        { weight: allowsAbbreviations ? 8 : 100, arbitrary: term },
        nested(tie('brackets')),
        nested(tie('list')),
      ),
    };
  });
  const more = fc.oneof(
    { weight: allowsAbbreviations ? 2 : 60, arbitrary: fc.constant('') },
    joined(mostly([',', ' ,'], [',,', ';']), gap, object),
    joined(mostly([';', ' ;'], [';;', '.']), gap, predicate, gap, object),
  );
  const graph = fc.oneof(
    { weight: allowsAbbreviations ? 30 : 3, arbitrary: fc.constant('') },
    joined(gap, node),
  );
  const stop = mostly([' .', '.', ' . # c'], ['', ' ; .', '..', '.#c', ' . :a :p 1 .', ' }']);
  const subject = fc.oneof({ weight: allowsAbbreviations ? 8 : 100, arbitrary: node }, brackets);
  const statement = joined(subject, gap, predicate, gap, object, more, more, graph, stop);
  const line = fc.oneof(
    { weight: 16, arbitrary: statement },
    { weight: 2, arbitrary: fc.constantFrom(...LINES) },
    joined(brackets, graph, stop),
  );
  return fc
    .array(joined(line, mostly(['\n', '\r\n'], ['\r', ''])), { maxLength: 6 })
    .map((lines) => (allowsAbbreviations ? `${PROLOGUE}@prefix x: <urn:x:> .\n` : '') + lines.join(''));
}

/** What a read gives, in order, and without the random stem in the labels of new blank nodes. */
async function outcome(source, options) {
  try {
    const { facts, format, prefixes, warnings, addedAsIds } = await read(source, options);
    return {
      facts: facts.map((fact) => fact.replace(/_:b\w{12}/g, '_:')).sort(),
      format,
      prefixes,
      warnings,
      addedAsIds,
    };
  } catch ({ code, message, line, column }) {
    return { code, message, line, column, addedAsIds: 0 };
  }
}

test.each([
  ['turtle', true],
  ['trig', true],
  ['ntriples', false],
  ['nquads', false],
  [undefined, false],
])(
  'gives what n3 alone gives for %s: the same quads, warnings and errors',
  { timeout: RUNS * 20 },
  async (format, allowsAbbreviations) => {
    const settings = fc.record({ strict: fc.boolean(), onError: fc.constantFrom('fail', 'skip') });
    let addedAsIds = 0;
    const agrees = async (text, given, size) => {
      const options = { ...given, format, keepBlankNodeLabels: true };
      const found = await outcome(streamOf(text, [size]), options);
      addedAsIds += found.addedAsIds;
      expect({ ...found, addedAsIds: 0 }).toEqual(
        await outcome(streamOf(text, [size]), { ...options, fastPath: false }),
      );
    };
    const property = fc.asyncProperty(
      documents(allowsAbbreviations),
      settings,
      fc.constantFrom(40, 1000, 1000),
      agrees,
    );
    await fc.assert(property, { seed: 8, numRuns: (RUNS / 3) | 0 });
    expect(addedAsIds).toBeGreaterThan(RUNS / 20);
  },
);
