import type { Path } from './algebra.ts';

/** Whether a path matches in no steps, so that it leads from a node to itself. */
export function mayBeEmpty(path: Path): boolean {
  if (path.type === 'alternative') return path.paths.some(mayBeEmpty);
  if (path.type === 'sequence') return path.paths.every(mayBeEmpty);
  if (path.type === 'inverse' || path.type === 'oneOrMore') return mayBeEmpty(path.path);
  return path.type === 'zeroOrOne' || path.type === 'zeroOrMore';
}
