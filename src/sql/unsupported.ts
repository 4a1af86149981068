import { TercetError } from '../rdf/error.ts';
import type { Dialect } from './dialect.ts';

/** Refuses a feature by name: in one dialect, or without one in any. */
export function unsupported(feature: string, dialect?: Dialect, advice = ''): never {
  const message = `${feature} cannot be translated to ${dialect?.title ?? 'SQL'}. ${advice}`;
  throw new TercetError('UNSUPPORTED', message.trimEnd());
}
