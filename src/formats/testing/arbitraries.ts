/** Small parts for generating documents that are mostly, but not always, well formed. */
import fc from 'fast-check';

export const mostly = (usual, rare, weight = 24) =>
  fc.oneof({ weight, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...rare));

/** Joins texts and arbitraries of texts. */
export const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

export const words = (text) => text.split(' ');
