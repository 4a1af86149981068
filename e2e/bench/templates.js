const TOKEN = /<[^<>\s]*>|"(?:[^"\\]|\\.)*"|[\w:.-]*\w|\s+|[^]/g;

/**
 * The one query of which the texts are instances, with a variable wherever they differ, and each text's values for
 * those variables as SPARQL. Nothing if they differ in more than their terms, or if `*` would select those variables.
 */
export function templateOf(texts) {
  const instances = texts.map((text) => text.match(TOKEN));
  if (instances.some(({ length }) => length !== instances[0].length)) return undefined;
  if (/\bSELECT\s+(?:DISTINCT\s+)?\*/i.test(texts[0])) return undefined;
  const names = new Map();
  const values = texts.map(() => ({}));
  const tokens = instances[0].map((token, at) => {
    const column = instances.map((instance) => instance[at]);
    if (column.every((other) => other === token)) return token;
    const key = JSON.stringify(column);
    if (!names.has(key)) names.set(key, `given${names.size}`);
    column.forEach((value, i) => (values[i][names.get(key)] = value));
    return `?${names.get(key)}`;
  });
  return { text: tokens.join(''), values };
}
