import { TercetError } from '../../rdf/error.ts';
import type { NodeOf } from '../plan/logic.ts';
import type { Slot } from '../plan/slots.ts';
import type { Operator, Site } from './operator.ts';

/** Joins with the answer of a remote endpoint. `shared` holds the variables that may be bound already. */
export function service(_node: NodeOf<'service'>, _shared: readonly Slot[], _site: Site): Operator {
  throw new TercetError('UNSUPPORTED', 'SERVICE is not supported.');
}
