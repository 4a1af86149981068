/** IN and NOT IN, which mean a disjunction of `=`. The constants of a list are looked up, not tried in turn. */
import { termKey } from '../../rdf/terms.ts';
import { Type, areEqual, booleanValue, isNumeric, magnitudeOf, termOf } from '../../rdf/values/index.ts';
import type { Value } from '../../rdf/values/index.ts';
import { isConstant } from './evaluator.ts';
import type { Builder, Library } from './evaluator.ts';

export const MEMBERSHIP: Library = { in: membership(true), notin: membership(false) };

/** Values that are equal exactly when their keys are. */
interface Shelf {
  values: Value[];
  keys: Set<string | number>;
}

function membership(wanted: boolean): Builder {
  return ([subject, ...list]) => {
    if (list.length === 0) return () => booleanValue(!wanted);
    const varying = list.filter((item) => !isConstant(item));
    let constants: ValueSet | undefined;
    return (row) => {
      const value = subject(row);
      if (!value) return undefined;
      constants ??= new ValueSet(list.filter(isConstant).map((item) => item(row)));
      let found = constants.has(value);
      for (let index = 0; index < varying.length && !found; index++) {
        found = either(found, value, varying[index](row));
      }
      return found === undefined ? undefined : booleanValue(found === wanted);
    };
  };
}

/** `found || value = other`, where `found` is not yet true. */
function either(found: false | undefined, value: Value, other: Value | undefined): boolean | undefined {
  const equal = other && areEqual(value, other);
  return equal === false ? found : equal;
}

class ValueSet {
  readonly #shelves = new Map<number, Shelf>();
  readonly #unshelved: (Value | undefined)[] = [];

  constructor(values: (Value | undefined)[]) {
    for (const value of values) {
      const place = value && placeOf(value);
      if (!place) {
        this.#unshelved.push(value);
        continue;
      }
      const shelf = this.#shelves.get(place.shelf) ?? { values: [], keys: new Set() };
      this.#shelves.set(place.shelf, shelf);
      shelf.values.push(value);
      shelf.keys.add(place.key);
    }
  }

  /** `undefined` if no member is equal to the value, but one cannot be compared with it. */
  has(value: Value): boolean | undefined {
    const place = placeOf(value);
    const own = place && this.#shelves.get(place.shelf);
    if (place && own?.keys.has(place.key)) return true;
    let found: boolean | undefined = false;
    for (const shelf of this.#shelves.values()) {
      // Where none of a shelf can be equal, the first tells whether that is false or an error.
      const count = shelf !== own && areAkin(value, shelf.values[0]) ? shelf.values.length : 1;
      for (let index = 0; index < count && !found; index++) found = either(found, value, shelf.values[index]);
    }
    for (let index = 0; index < this.#unshelved.length && !found; index++) {
      found = either(found, value, this.#unshelved[index]);
    }
    return found;
  }
}

function placeOf(value: Value): { shelf: number; key: string | number } | undefined {
  const { type } = value;
  if (type === Type.iri || type === Type.string) return { shelf: -type, key: value.text };
  if (type === Type.tagged || type === Type.opaque) return { shelf: -type, key: termKey(termOf(value)) };
  const measured = magnitudeOf(value);
  return measured && { shelf: measured.scale, key: measured.magnitude };
}

function areAkin(a: Value, b: Value): boolean {
  return a.type === b.type || (isNumeric(a) && isNumeric(b));
}
