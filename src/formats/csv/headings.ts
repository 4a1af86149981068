/** A table's heading can say more than its predicate: `sister (link)`, `nickname (list)`, `friend (links)`. */
export interface Heading {
  name: string;
  /** Its cells name things. */
  isLink: boolean;
  /** A cell holds several values. */
  isList: boolean;
}

export const LIST_SEPARATOR = '|';

export function headingOf(text: string): Heading {
  const [, name = text, note] = /^(.+) \((link|links|list)\)$/s.exec(text) ?? [];
  return { name, isLink: note === 'link' || note === 'links', isList: note === 'links' || note === 'list' };
}

export function headingText({ name, isLink, isList }: Heading): string {
  return isLink || isList ? `${name} (${isLink ? (isList ? 'links' : 'link') : 'list'})` : name;
}
