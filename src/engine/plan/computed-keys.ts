/**
 * `FILTER(LCASE(?a) = LCASE(?b))` between patterns that share no variable would test every pair. If each side
 * binds its text to one new variable, they join on it.
 */
import type { Expression } from '../../sparql/index.ts';
import { node } from './logic.ts';
import type { Formula, Node } from './logic.ts';
import { plainJoin } from './rewrite.ts';
import { NO_SLOTS, unionOf, within } from './slots.ts';
import type { Slot } from './slots.ts';

/** These give strings, and a string is equal only to the same term. */
const TEXTUAL = new Set([
  'str',
  'lcase',
  'ucase',
  'concat',
  'substr',
  'replace',
  'strbefore',
  'strafter',
  'lang',
]);

/** The filter itself stays, for the rows whose key is an error. */
export function joinedOnKeys(
  join: Node,
  formulaOf: (expression: Expression) => Formula,
  freshSlot: () => Slot,
): Node {
  if (join.type !== 'join' || !join.conditions.every((it) => it.deterministic)) return join;
  for (const condition of join.conditions) {
    const { expression, probes } = condition;
    if (expression.type !== 'call' || expression.name !== '=' || probes.length > 0) continue;
    if (!expression.args.some((side) => side.type === 'call' && TEXTUAL.has(side.name))) continue;
    const keys = expression.args.map(formulaOf);
    if (keys.some((key) => key.mentions === NO_SLOTS)) continue;
    const islands = islandsOf(join.inputs);
    const sides = keys.map((key) => islands.find((island) => within(key.mentions, island.certain)));
    if (!sides[0] || !sides[1] || sides[0] === sides[1]) continue;

    const slot = freshSlot();
    const isOwn = (island: Node) => (it: Formula) =>
      it.mentions !== NO_SLOTS && within(it.mentions, island.certain);
    const inputs = islands.map((island) => {
      const input = plainJoin(island.inputs, join.conditions.filter(isOwn(island)));
      const formula = keys[sides.indexOf(island)] as Formula | undefined;
      return formula ? node({ type: 'extend', input, slot, formula }) : input;
    });
    return plainJoin(
      inputs,
      join.conditions.filter((it) => !islands.some((island) => isOwn(island)(it))),
    );
  }
  return join;
}

/** The inputs in groups, of which no two share a variable. */
function islandsOf(inputs: readonly Node[]) {
  let groups: Node[][] = [];
  for (const input of inputs) {
    const touches = (group: Node[]) => (unionOf(group, (it) => it.maybe) & input.maybe) !== NO_SLOTS;
    groups = [...groups.filter((group) => !touches(group)), [...groups.filter(touches).flat(), input]];
  }
  return groups.map((group) => node({ type: 'join', inputs: group, conditions: [] }));
}
