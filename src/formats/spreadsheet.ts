// A spreadsheet runs a cell that starts with one of these signs, some of them after dropping white space.
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20])/;
const NUMBER = /^[+-](?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Puts an apostrophe before text that a spreadsheet would take for a formula. A signed number is left alone.
 * Text that already looks guarded gets one more, so that `unguardCell` is an exact inverse.
 */
function guardCell(text: string): string {
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

export function unguardCell(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** A guarded cell of a CSV file (RFC 4180), quoted if any common separator or padding could split or alter it. */
export function csvCell(text: string, delimiter = ','): string {
  const cell = guardCell(text);
  return /[",;|\t\r\n]|^\s|\s$/.test(cell) || cell.includes(delimiter)
    ? `"${cell.replaceAll('"', '""')}"`
    : cell;
}
