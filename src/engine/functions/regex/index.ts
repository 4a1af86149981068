export { loadLinearEngine } from './linear-engine.ts';
export { compileRegex } from './regex.ts';
export type { Regex } from './regex.ts';
