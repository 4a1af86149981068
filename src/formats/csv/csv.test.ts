import { describe, expect, test } from 'vitest';
import { factsOf, read, write } from '../testing/files.ts';

const csv = (text, options = {}) => read(text, { name: 'farm.csv', ...options });
const plain = async (text, options = {}) =>
  (await csv(text, options)).facts.map((fact) => fact.replaceAll(/\bt:/g, '')).sort();

describe('facts', () => {
  test.each([
    'Porky,species,pig\nPorky,weight,91.5',
    'Porky;species;pig\r\nPorky;weight;91,5\r\n',
    'Porky\tspecies\tpig\rPorky\tweight\t91.5',
    'Porky|species|pig\nPorky|weight|91.5',
    ' "Porky" , species ,"pig"\n\n,,\nPorky,"weight", 91.5 ',
    'Porky,species,pig,,\nPorky,weight,91.5,,',
    'sep=;\nPorky;species;pig\nPorky;weight;91.5',
    'Farm facts, 2024\n\nsubject,predicate,object\nPorky,species,pig\nPorky,weight,91.5',
    'Value,Entity ID,attributeName\npig,Porky,species\n91.5,Porky,weight',
  ])('%j gives the clean triples, without a warning', async (text) => {
    expect(await plain(text)).toEqual(['Porky species pig', 'Porky weight 91.5']);
    expect(await csv(text)).toMatchObject({ format: 'csv-triples', warnings: [] });
  });

  test.each([
    ['007', '007'],
    ['-4', '-4'],
    ['1e3', '1e3'],
    ['TRUE', 'true'],
    ['"1,234.5"', '1234.5'],
    ['2020-03-01', '"2020-03-01"^^xsd:date'],
    ['2020-02-30', '2020-02-30'],
    ['2020-03-01 9:30', '"2020-03-01T09:30:00"^^xsd:dateTime'],
    ['31/01/2020', '"2020-01-31"^^xsd:date'],
    ['http://example.org/a', ':a'],
    ['"""Oink""@en"', '"Oink"@en'],
  ])('the object %s is %s', async (cell, term) => {
    expect(await plain(`a,is,${cell}`)).toEqual([`a is ${term}`]);
  });

  test.each([
    ['a,b,c\na,b\na,b,d', 2, 'has 2 cells, not 3'],
    ['a,b,"c\nc"\na,b,c\na,b,c,d', 4, 'Put quotes around'],
    ['a,b,c\na,,c\na,b,d', 2, 'has no predicate'],
    ['a,b,c\na,b,"c\na,b,d', 2, 'never closed'],
  ])('%j is an error on line %i', async (text, line, message) => {
    await expect(csv(text)).rejects.toMatchObject({
      code: 'SYNTAX',
      line,
      message: expect.stringContaining(message),
    });
  });

  test('bad rows can be skipped and listed', async () => {
    expect(await csv('a,b,c\na,b\na,b,d', { onError: 'skip' })).toMatchObject({
      facts: { length: 2 },
      warnings: [{ line: 2 }],
    });
  });
});

describe('a table', () => {
  test('has one type to a column', async () => {
    expect(await plain('id,zip,kg,ok\na,01234,3,true\nb,98765,2.5,')).toEqual([
      'a kg "3"^^xsd:decimal',
      'a ok true',
      'a zip "01234"',
      'b kg 2.5',
      'b zip "98765"',
    ]);
  });

  test('takes its id and its links from options', async () => {
    const text = 'kg,name,sister,x\n1,Porky,May,';
    expect(await plain(text, { idColumn: 'Name', linkColumns: ['sister'] })).toEqual([
      'Porky kg 1',
      'Porky sister May',
    ]);
    expect((await csv(text, { idColumn: false })).quads[0].subject.termType).toBe('BlankNode');
    await expect(csv(text, { idColumn: 'nome' })).rejects.toThrow(
      'no column "nome". Its columns are "kg", "name"',
    );
  });

  test('reads a date by the others in its column', async () => {
    const text = 'id,born\na,01/02/2020\nb,13/02/2020';
    expect([(await plain(text))[0], (await csv(text)).warnings]).toEqual([
      'a born "2020-02-01"^^xsd:date',
      [],
    ]);
  });

  test('is written with a row for each subject, and its cells stay text', async () => {
    const facts =
      't:Porky t:species t:pig ; t:nick "=Ham", "a|b" ; t:kg 91 . t:May t:kg 2.5, 3 ; t:zip "01234" . t:Babe t:zip "98765" .';
    expect((await write(facts, { format: 'csv-table' })).split('\r\n')).toEqual([
      'id,kg (list),nick (list),species (link),zip',
      'Porky,91,"""a\\u007Cb""^^<http://www.w3.org/2001/XMLSchema#string> | =Ham",pig,',
      'May,"2.5 | 3",,,01234',
      'Babe,,,,98765',
      '',
    ]);
    for (const format of ['csv-table', 'csv-triples']) {
      const text = await write('<urn:tercet:=1+1> <urn:tercet:@p> <urn:tercet:-x> .', { format });
      expect(text).not.toMatch(/(?:^|,)"?[=@-]/m);
      expect(await factsOf(text, { format })).toEqual(['<urn:tercet:=1+1> <urn:tercet:@p> <urn:tercet:-x>']);
    }
  });
});

test.each([
  [
    'id,born\na,01/02/2020',
    'a born "2020-01-02"^^xsd:date',
    "read as month-first; the option `dateOrder: 'day-first'`",
    { dateOrder: 'day-first' },
    'a born "2020-02-01"^^xsd:date',
  ],
  ['a;kg;1.234', 'a kg 1.234', "the option `decimal: ','`", { decimal: ',' }, 'a kg 1234'],
  [
    'name,kg,pen\nPorky,91,north',
    'Porky kg 91',
    "a table under a header; the option `format: 'csv-triples'`",
    { format: 'csv-triples' },
    'Porky 91 north',
  ],
  [
    'pig,colour,pen\nPorky,pink,north',
    'Porky pink north',
    "the option `format: 'csv-table'`",
    { format: 'csv-table' },
    'Porky colour "pink"',
  ],
])(
  '%j warns of the reading that it takes, and an option changes it',
  async (text, first, warning, options, other) => {
    expect((await plain(text))[0]).toBe(first);
    expect((await csv(text)).warnings).toMatchObject([
      { kind: 'ambiguous', message: expect.stringContaining(warning) },
    ]);
    expect([(await plain(text, options))[0], (await csv(text, options)).warnings]).toEqual([other, []]);
  },
);

describe('what spreadsheets add', () => {
  test.each([
    ['14 Mar 2021', '"2021-03-14"^^xsd:date'],
    ['4-sept-2021', '"2021-09-04"^^xsd:date'],
    ['"March 14, 2021"', '"2021-03-14"^^xsd:date'],
    ['９１．５', '91.5'],
    ['30 Feb 2021', '30%20Feb%202021'],
  ])('%s reads as %s', async (cell, object) => {
    expect(await plain(`Porky,is,${cell}`)).toEqual([`Porky is ${object}`]);
  });

  test.each([
    [
      'id,kg,pen,age\na,1,x,1\nb,heavy,x,1\nc,3,x,1',
      /line 3: the column "kg" was read as text, because of "heavy"/,
    ],
    ['id,kg,pen,age\na,1,x,1\nTotal,1,,', /line 3: the row "Total" may be a sum/],
    ['kg,pen,age,pig\n90,x,1,Babe\n91.5,y,2,Porky', /line 3: .* names the rows, so the number "91.5" became/],
    ['kg;pen;age;pig\n91,5;y;2;Porky', /line 2: .* the number "91,5" became a name; the `idColumn`/],
    ['pig,species,Porky\n91.5,weight,Porky', /line 2: .* holds the subjects, .* `object,predicate,subject`/],
    ['id,kg,pen,joined\na,1,x,6696\nb,2,y,43891', /line 3: "43891" for "joined" .* a spreadsheet's date/],
    ['id,kg,,age\na,1,x,1', /line 2: column 3 has values but no heading/],
    [
      'subject,predicate,object,note\na,b,c,d',
      /line 1: .* read as a table; the option `format: 'csv-triples'`/,
    ],
  ])('%j is read with a warning', async (text, warning) => {
    expect((await csv(text)).warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(warning),
    ]);
  });

  test('asked for facts, other columns are left out', async () => {
    expect(await plain('note,subject,predicate,object\nd,a,b,c', { format: 'csv-triples' })).toEqual([
      'a b c',
    ]);
  });
});
