/** The functions on terms (SPARQL 1.1 §17.4.2), and the parts of a date. */
import { RDF, XSD } from '../../rdf/vocabulary.ts';
import type { Sql } from '../dialect.ts';
import { boolean, integer, textual } from '../operands/computed.ts';
import { Kind, Kinds, TYPES } from '../operands/facets.ts';
import type { Operand } from '../operands/operand.ts';
import { and, cases, cast, compare, infix, not, notNull, strict, when } from '../text/syntax.ts';
import { unsupported } from '../unsupported.ts';
import type { Library } from './library.ts';

const asking =
  (test: (operand: Operand) => Sql): Library[string] =>
  ([a], compilation) =>
    boolean(compilation, when(a.bound, test(a)));
const isLiteral = (operand: Operand) => and(operand.bound, not(operand.is(Kinds.resource)));

export const TERMS: Library = {
  isiri: asking((a) => a.is(Kind.iri)),
  isblank: asking((a) => a.is(Kind.blank)),
  isliteral: asking(isLiteral),
  isnumeric: asking((a) => notNull(a.get('rank'))),
  haslang: asking((a) => a.is(Kind.tagged)),
  str: ([a], compilation) => textual(compilation, when(not(a.is(Kind.blank)), a.get('text'))),
  lang: ([a], compilation) =>
    textual(
      compilation,
      when(isLiteral(a), when(a.is(Kind.tagged), strict('substr', a.get('type'), 2), "''")),
    ),
  datatype([a], compilation) {
    const iri = cases(
      [
        [a.is(Kind.string), `'${XSD}string'`],
        [a.is(Kind.tagged), `'${RDF}langString'`],
      ],
      a.get('type'),
    );
    return textual(compilation, when(isLiteral(a), iri), `'${TYPES.iri}'`, Kind.iri);
  },
  strdt([a, datatype], compilation) {
    const iri =
      datatype.constant?.termType === 'NamedNode'
        ? datatype.constant.value
        : unsupported('STRDT() with a computed datatype');
    if (iri.startsWith(RDF) && iri.endsWith('angString'))
      unsupported('STRDT() with the datatype of tagged strings');
    if (iri === `${XSD}string`) return textual(compilation, a.textIf(Kind.string));
    // A constant text would be cast, and so be refused, while the statement is planned.
    const text = `(SELECT ${a.textIf(Kind.string)})`;
    return textual(compilation, text, compilation.dialect.quote(iri), Kinds.literal & ~Kinds.text);
  },
  strlang([a, language], compilation) {
    const tag = language.only(Kind.string) ? language.constant?.value : undefined;
    if (!/^[a-z]+(?:-[a-z\d]+)*$/i.test(tag ?? ''))
      unsupported('STRLANG() with anything but a plain language tag');
    return textual(compilation, a.textIf(Kind.string), `'@${tag!.toLowerCase()}'`, Kind.tagged);
  },
  year: ([a]) => datePart(a, 1, 4),
  month: ([a]) => datePart(a, 6, 2),
  day: ([a]) => datePart(a, 9, 2),
};

function datePart(operand: Operand, from: number, length: number): Operand {
  const { compilation } = operand;
  const text = compilation.share(when(notNull(operand.get('timeline')), operand.get('text')));
  // 24:00 is the start of the next day.
  const refusal = compilation.dialect.fail(
    infix('||', "'Tercet cannot read the date in SQL: '", text),
    'INTEGER',
  );
  return integer(
    compilation,
    when(
      compare(strict('substr', text, 11, 3), '=', "'T24'"),
      refusal,
      cast(strict('substr', text, from, length), 'INTEGER'),
    ),
  );
}
