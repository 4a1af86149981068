import { termKey } from '../../src/rdf/terms.ts';
import type { Quad, Term } from '../../src/rdf/terms.ts';

export type Tuple = readonly (Term | undefined)[];

/** A tuple with its blank nodes taken out, and their labels in order. */
interface Outline {
  shape: string;
  labels: string[];
}

export function tupleOf({ subject, predicate, object, graph }: Quad): Tuple {
  return [subject, predicate, object, graph];
}

/** Whether some one-to-one renaming of blank nodes makes two bags of tuples the same. */
export function isomorphic(left: readonly Tuple[], right: readonly Tuple[]): boolean {
  const [ours, theirs] = [left.map(outlineOf), right.map(outlineOf)];
  const shapes = (outlines: Outline[]) => JSON.stringify(outlines.map(({ shape }) => shape).sort());
  if (shapes(ours) !== shapes(theirs)) return false;
  const hasBlankNodes = ({ labels }: Outline) => labels.length > 0;
  return pairUp(ours.filter(hasBlankNodes), theirs.filter(hasBlankNodes), new Map());
}

/** Whether two lists of quads are the same dataset. A repeated quad counts once. */
export function sameDataset(left: Iterable<Quad>, right: Iterable<Quad>): boolean {
  const distinct = (quads: Iterable<Quad>) => [
    ...new Map(Array.from(quads, (quad) => [termKey(quad), tupleOf(quad)])).values(),
  ];
  return isomorphic(distinct(left), distinct(right));
}

function outlineOf(tuple: Tuple): Outline {
  const labels: string[] = [];
  const shapeOf = (term: Term | undefined): unknown => {
    if (term?.termType === 'Quad') return tupleOf(term).map(shapeOf);
    if (term?.termType !== 'BlankNode') return term && termKey(term);
    labels.push(term.value);
    return 0;
  };
  return { shape: JSON.stringify(tuple.map(shapeOf)), labels };
}

/** Backtracks, always from a tuple that the renaming already touches if there is one. */
function pairUp(ours: Outline[], theirs: Outline[], renaming: ReadonlyMap<string, string>): boolean {
  if (ours.length === 0) return true;
  const next = ours.find(({ labels }) => labels.some((label) => renaming.has(label))) ?? ours[0];
  const without = (outlines: Outline[], taken: Outline) => outlines.filter((outline) => outline !== taken);
  return theirs.some((candidate) => {
    const extended = candidate.shape === next.shape && extend(renaming, next.labels, candidate.labels);
    return extended && pairUp(without(ours, next), without(theirs, candidate), extended);
  });
}

function extend(renaming: ReadonlyMap<string, string>, from: string[], to: string[]) {
  const extended = new Map(renaming);
  for (const [index, label] of from.entries()) {
    if ((extended.get(label) ?? to[index]) !== to[index]) return undefined;
    extended.set(label, to[index]);
  }
  return new Set(extended.values()).size === extended.size ? extended : undefined;
}
