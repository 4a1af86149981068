import {
  Type,
  add,
  castTo,
  floatingValue,
  integerValue,
  isNumeric,
  subtract,
} from '../../rdf/values/index.ts';
import type { Value } from '../../rdf/values/index.ts';
import { XSD } from '../../rdf/vocabulary.ts';
import { FloatingSum } from './floating-sum.ts';

const ZERO = integerValue(0);
const toInteger = castTo(`${XSD}integer`);

/** SUM. It is exact until the result is asked for, so the order is of no account and any value can be taken back. */
export class Sum {
  protected count = 0;
  #errors = 0;
  #decimals = 0;
  #floats = 0;
  #doubles = 0;
  /** Integers, for as long as a double holds their sum. */
  #small = 0;
  #exact = ZERO;
  #floating: FloatingSum | undefined;

  add(value: Value | undefined): void {
    this.#change(value, 1);
  }

  remove(value: Value | undefined): boolean {
    this.#change(value, -1);
    return true;
  }

  result(): Value | undefined {
    if (this.#errors > 0) return undefined;
    const exact = add(this.#exact, integerValue(this.#small));
    if (this.#floating && this.#floats + this.#doubles > 0) {
      return floatingValue(this.#doubles > 0 ? Type.double : Type.float, this.#floating.plus(exact.number));
    }
    return this.#decimals > 0 || exact.type === Type.integer ? exact : toInteger?.(exact);
  }

  #change(value: Value | undefined, sign: 1 | -1): void {
    this.count += sign;
    if (!value || !isNumeric(value)) {
      this.#errors += sign;
    } else if (value.type >= Type.float) {
      if (value.type === Type.float) this.#floats += sign;
      else this.#doubles += sign;
      (this.#floating ??= new FloatingSum()).change(value.number, sign);
    } else if (
      value.type === Type.integer &&
      !value.detail &&
      Number.isSafeInteger(this.#small + sign * value.number)
    ) {
      this.#small += sign * value.number;
    } else {
      if (value.type === Type.decimal) this.#decimals += sign;
      this.#exact = sign > 0 ? add(this.#exact, value) : subtract(this.#exact, value);
    }
  }
}
