/**
 * A pattern that brings one variable, followed by patterns that only check it, as at the closing of a cycle. Each
 * gives a sorted list of candidates, and intersecting those costs by the shortest list, not by the first.
 */
import type { Node, NodeOf } from './logic.ts';
import { has, listOf, only, within } from './slots.ts';
import type { Slot } from './slots.ts';
import type { Action, Plan, Step } from './steps.ts';

type Intersection = Action & { type: 'intersect' };

/** The one action that does what the step does and then joins the node, if there is one. */
export function intersectionOf({ action, before }: Step, node: Node): Intersection | undefined {
  if (node.type !== 'quad') return undefined;
  const listsOnly = (quad: NodeOf<'quad'>, slot: Slot) =>
    within(quad.maybe, before.certain | only(slot)) &&
    quad.graph !== slot &&
    quad.triple.filter((argument) => argument === slot).length === 1;

  if (action.type === 'intersect') {
    return listsOnly(node, action.slot) ? { ...action, nodes: [...action.nodes, node] } : undefined;
  }
  if (action.type !== 'scan') return undefined;
  const [slot] = listOf(action.node.maybe & ~before.certain);
  const fits = slot !== undefined && !has(before.maybe, slot) && listsOnly(action.node, slot);
  return fits && listsOnly(node, slot) ? { type: 'intersect', nodes: [action.node, node], slot } : undefined;
}

/** The plan with one action in place of its last two steps. */
export function withLastTwoAs(plan: Plan, action: Action): Plan {
  const [first, second] = plan.steps.slice(-2);
  const step = { action, before: first.before, after: second.after, cost: first.cost + second.cost };
  return { ...plan, steps: [...plan.steps.slice(0, -2), step] };
}
