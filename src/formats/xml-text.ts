/** XML 1.0 has no way to write these, not even as references (§2.2). */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (odd: string) => ENTITIES[odd] ?? `&#x${odd.charCodeAt(0).toString(16).toUpperCase()};`;

export function isXmlText(text: string): boolean {
  return !NOT_XML.test(text);
}

/** A parser would turn a bare carriage return into a line feed. */
export function xmlContent(text: string): string {
  return text.replace(/[&<>\r]/g, escape);
}

/** With its quotes. A parser would turn any bare white space into a space. */
export function xmlAttribute(text: string): string {
  return `"${text.replace(/[&<"\t\n\r]/g, escape)}"`;
}
