export type {
  Aggregate,
  Dataset,
  Expression,
  Operation,
  OrderKey,
  Path,
  Pattern,
  PatternTerm,
  QuadTemplate,
  Query,
  Request,
  Service,
  TriplePattern,
  Update,
} from './algebra.ts';
export { MAX_DEPTH, MAX_NESTING, childrenOf } from './limits.ts';
export { expressionText, pathText, patternTermText, tripleText } from './notation.ts';
export { mayBeEmpty } from './empty-paths.ts';
export { parse, warmUp } from './parse.ts';
export type { ParseOptions } from './parser/prologue.ts';
export { inScopeVariables } from './scope.ts';
