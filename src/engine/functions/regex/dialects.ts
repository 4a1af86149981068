/** Writes a pattern for an engine. Every set is spelled out, so neither engine's idea of `\w` or of case matters. */
import { difference } from './ranges.ts';
import type { Ranges } from './ranges.ts';
import type { Node } from './syntax.ts';

export interface Dialect {
  /** The letter of the escape for a code point. */
  escape: string;
  emptySet: string;
  lineStart: string;
  lineEnd: string;
}

/** They are not characters, so no set has them. */
const SURROGATES: Ranges = [[0xd800, 0xdfff]];

// In XPath a line ends only at U+000A, and no line follows a final one.
export const JAVASCRIPT: Dialect = {
  escape: 'u',
  emptySet: '[]',
  lineStart: String.raw`(?:^|(?<=\n)(?!$))`,
  lineEnd: String.raw`(?:(?=\n)|$(?<!\n))`,
};

export const RE2: Dialect = {
  escape: 'x',
  emptySet: String.raw`[^\x{0}-\x{10ffff}]`,
  lineStart: '(?m:^)',
  lineEnd: '(?m:$)',
};

export function sourceOf(root: Node, dialect: Dialect): string {
  const character = (point: number) => `\\${dialect.escape}{${point.toString(16)}}`;
  const range = ([first, last]: readonly number[]) =>
    first === last ? character(first) : `${character(first)}-${character(last)}`;

  function write(node: Node): string {
    switch (node.type) {
      case 'set': {
        const ranges = difference(node.ranges, SURROGATES);
        if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return range(ranges[0]);
        return ranges.length === 0 ? dialect.emptySet : `[${ranges.map(range).join('')}]`;
      }
      case 'anchor':
        return node.at === 'start' ? '^' : node.at === 'end' ? '$' : dialect[node.at];
      case 'sequence':
        return node.items.map(write).join('');
      case 'choice':
        return `(?:${node.items.map(write).join('|')})`;
      case 'capture':
        return `(${write(node.body)})`;
      case 'repeat':
        return `(?:${write(node.body)}){${node.least},${node.most === Infinity ? '' : node.most}}${node.reluctant ? '?' : ''}`;
      case 'reference':
        return `\\${node.group}`;
    }
  }

  return write(root);
}
