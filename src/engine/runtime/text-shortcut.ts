import { XSD_STRING } from '../../rdf/terms.ts';
import { booleanValue } from '../../rdf/values/index.ts';
import type { Expression } from '../../sparql/index.ts';
import { Kind, NONE, TextSearch, isString } from '../../store/index.ts';
import type { Where } from '../../store/index.ts';
import type { Evaluator } from '../functions/index.ts';
import { LOCAL } from './query-terms.ts';
import type { QueryTerms } from './query-terms.ts';
import type { IdReader } from './shortcuts.ts';

const PLACES = new Map<string, Where>([
  ['contains', 'anywhere'],
  ['strstarts', 'start'],
  ['strends', 'end'],
]);

/** CONTAINS, STRSTARTS or STRENDS of `?v`, `STR(?v)` or their LCASE, on the stored bytes. */
export function textShortcutFor(
  call: Expression & { type: 'call' },
  idsOf: (operand: Expression) => IdReader | undefined,
  compile: (expression: Expression) => Evaluator,
  terms: QueryTerms,
): Evaluator | undefined {
  const where = PLACES.get(call.name);
  if (!where) return undefined;
  const lowered = within(call.args[0], 'lcase');
  const spelled = within(lowered ?? call.args[0], 'str');
  const [wholes, parts] = [spelled ?? lowered ?? call.args[0], call.args[1]].map(idsOf);
  if (!wholes || !parts) return undefined;

  const general = compile(call);
  const isText = (kind: Kind) => isString(kind) || (spelled && (kind === Kind.iri || kind === Kind.typed));
  let part = NONE;
  let search: TextSearch | undefined;
  // Only the first part that comes is prepared for, which serves a constant and a value that is bound once.
  const prepare = (id: number) => {
    const term = terms.term((part = id));
    if (term.termType !== 'Literal' || !term.datatype.equals(XSD_STRING)) return;
    search = new TextSearch(terms.dictionary.records, term.value, where, lowered !== undefined);
  };
  return (row) => {
    const whole = wholes(row);
    if (part === NONE && parts(row) !== NONE && terms.isLasting(parts(row))) prepare(parts(row));
    const isPlain =
      search && parts(row) === part && whole !== NONE && whole < LOCAL && isText(terms.kind(whole));
    const answer = isPlain ? search!.isIn(whole) : undefined;
    return answer === undefined ? general(row) : booleanValue(answer);
  };
}

/** The operand, if the expression is a call of this function. */
function within(expression: Expression, name: string): Expression | undefined {
  return expression.type === 'call' && expression.name === name ? expression.args[0] : undefined;
}
