export { Evaluation, type Bindings, type IdTable } from './evaluation.ts';
export { explainQuery, explainUpdate } from './explain.ts';
export type { PlanNode, PlanTree } from './explanation.ts';
export { loadFunctions, type CustomFunctions } from './functions/index.ts';
export { Arena, enlarged, lastingColumn } from './runtime/arena.ts';
export type { Settings } from './runtime/context.ts';
export { LOCAL, type QueryTerms } from './runtime/query-terms.ts';
export { evaluateUpdate } from './update.ts';
