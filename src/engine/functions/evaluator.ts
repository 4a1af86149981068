import type { BlankNode } from '../../rdf/terms.ts';
import type { Value } from '../../rdf/values/index.ts';
import type { Expression } from '../../sparql/index.ts';
import type { CustomFunctions } from './custom.ts';

/**
 * The value of an expression in a row. `undefined` is an unbound variable or an error.
 * It throws only `LIMIT`, where an error would pass for an answer.
 */
export type Evaluator = (row: number) => Value | undefined;

/** What all the expressions of one evaluation share. */
export interface Environment {
  now: Date;
  functions: CustomFunctions;
  /** Leaves out the operators that SPARQL does not define: arithmetic on dates, and `<` on language strings. */
  strict: boolean;
  freshBlankNode: () => BlankNode;
  /** A number that only this row's solution has, for `BNODE(text)`. By default, the row. */
  solution?: (row: number) => number;
}

export interface Scope {
  variable(name: string): Evaluator;
  /** Is asked first about each part of an expression, and has to answer for EXISTS. `compile` does without it. */
  shortcut?(expression: Expression, compile: (part: Expression) => Evaluator): Evaluator | undefined;
  environment: Environment;
  baseIRI?: string;
}

/** Compiles a call, given its compiled arguments. */
export type Builder = (args: Evaluator[], scope: Scope) => Evaluator;
export type Library = Record<string, Builder>;

export function unary(apply: (a: Value) => Value | undefined): (args: Evaluator[]) => Evaluator {
  return ([first]) =>
    (row) => {
      const a = first(row);
      return a && apply(a);
    };
}

export function binary(apply: (a: Value, b: Value) => Value | undefined): (args: Evaluator[]) => Evaluator {
  return ([first, second]) =>
    (row) => {
      const a = first(row);
      const b = a && second(row);
      return a && b && apply(a, b);
    };
}

export function variadic(apply: (values: Value[]) => Value | undefined): (args: Evaluator[]) => Evaluator {
  return (args) => (row) => {
    const values: Value[] = [];
    for (const arg of args) {
      const value = arg(row);
      if (!value) return undefined;
      values.push(value);
    }
    return apply(values);
  };
}

const constants = new WeakSet<Evaluator>();

/** An evaluator that is the same for every row. It computes its value when first asked. */
export function constant(compute: Evaluator): Evaluator {
  let known = false;
  let value: Value | undefined;
  const evaluator: Evaluator = () => {
    if (!known) value = compute(0);
    known = true;
    return value;
  };
  constants.add(evaluator);
  return evaluator;
}

export function isConstant(evaluator: Evaluator): boolean {
  return constants.has(evaluator);
}
