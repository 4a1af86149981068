import { TercetError } from '../rdf/error.ts';
import { FORMATS, findFormat } from './catalog.ts';
import type { Format } from './catalog.ts';

export function requireFormat(option: string): Format {
  const format = findFormat(String(option));
  if (format) return format;
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw new TercetError(
    'UNSUPPORTED',
    `${JSON.stringify(option)} is not a format. The formats are ${names}.`,
  );
}
