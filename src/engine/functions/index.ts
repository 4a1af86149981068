export { accumulatorFor } from './aggregates.ts';
export type { Accumulator } from './aggregates.ts';
export { isDeterministic, isTimeless, preload } from './analysis.ts';
export { compileExpression } from './compile.ts';
export { loadFunctions } from './custom.ts';
export type { CustomFunction, CustomFunctions } from './custom.ts';
export type { Environment, Evaluator, Scope } from './evaluator.ts';
