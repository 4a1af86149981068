export { absolute, add, ceiling, divide, floor, multiply, negate, round, subtract } from './arithmetic.ts';
export { castTo } from './casts.ts';
export { areEqual, compareCodePoints, compareOperands, sameTerm } from './comparison.ts';
export { isIllTyped, termOf, valueOf } from './conversion.ts';
export { addDurations, addToMoment, durationBetween, parseDuration, reversed } from './durations.ts';
export { hasPart, zoneText } from './moments.ts';
export type { Moment, Part } from './moments.ts';
export { floatingValue, integerValue, parseNumber } from './numbers.ts';
export { compareAsTerms, compareValues, magnitudeOf } from './order.ts';
export type { Magnitude } from './order.ts';
export {
  Type,
  booleanValue,
  durationOf,
  durationValue,
  effectiveBoolean,
  isLiteral,
  isNumeric,
  isString,
  momentOf,
  momentValue,
  stringValue,
} from './value.ts';
export type { Value } from './value.ts';
