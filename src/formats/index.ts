export { FORMATS, findFormat, formatOfFile } from './catalog.ts';
export type { Format, FormatName } from './catalog.ts';
export type {
  QuadSink,
  ReadContext,
  ReadOptions,
  ReadProgress,
  ReadResult,
  ReadSource,
  ReadWarning,
  WriteOptions,
} from './options.ts';
