import { BlankNode } from './terms.ts';

/**
 * Makes blank nodes that no other load, query, tab or visit will make again.
 * Their labels are a random 62-bit stem and a counter, in letters and digits that every syntax can write.
 */
export function blankNodeSource(): () => BlankNode {
  let stem: string | undefined;
  let count = 0;
  return () => new BlankNode((stem ??= randomStem()) + (count++).toString(36));
}

function randomStem(): string {
  const digits = crypto.getRandomValues(new Uint32Array(12));
  return `b${Array.from(digits, (digit) => (digit % 36).toString(36)).join('')}`;
}
