import type { QuadSource } from '../../rdf/quad-source.ts';
import type { WriteOptions } from '../options.ts';
import { canonical } from '../turtle/notation.ts';
import { nodeText, plainKind, plainName, rowText } from './spelling.ts';
import { valueOfCell } from './values.ts';

export function* write(source: QuadSource, { delimiter = ',' }: WriteOptions): Generator<string> {
  yield rowText(['subject', 'predicate', 'object'], delimiter);
  for (const { subject, predicate, object } of source.match()) {
    const name = plainName(object);
    const isName = name !== undefined && valueOfCell(name, { delimiter }).kind === 'text';
    const isValue = (plainKind(object, delimiter) ?? 'text') !== 'text';
    yield rowText(
      [nodeText(subject), nodeText(predicate), isName ? name : isValue ? object.value : canonical(object)],
      delimiter,
    );
  }
}
