import { Byte } from '../../fast-path/bytes.ts';
import type { Interner } from '../../fast-path/interner.ts';
import type { Name, Names, SyntaxAttribute } from './names.ts';
import { Span } from './references.ts';
import type { References } from './references.ts';
import type { XmlCursor } from './xml-cursor.ts';

const MAX_PROPERTIES = 64;

/** The opening tag that was read last. In the common forms of RDF/XML, it has at most one syntax attribute. */
export class OpeningTag {
  name!: Name;
  /** Whether it ends in `/>`. */
  isEmpty = false;
  /** The id of the language that applies to the element, or 0 for none. */
  language = 0;
  syntax: SyntaxAttribute | undefined;
  readonly syntaxValue = new Span();
  /** The attributes that each state a triple. Only the first `propertyCount` are in use. */
  readonly properties: { name: Name; value: Span }[] = [];
  propertyCount = 0;
  readonly #xml: XmlCursor;
  readonly #names: Names;
  readonly #references: References;
  readonly #interner: Interner;
  readonly #languageValue = new Span();

  constructor(xml: XmlCursor, names: Names, references: References, interner: Interner) {
    this.#xml = xml;
    this.#names = names;
    this.#references = references;
    this.#interner = interner;
  }

  /** Reads the next tag, inside an element that has this language. Tells whether it could. */
  read(language: number): boolean {
    const xml = this.#xml;
    const name = xml.take(Byte.less) && this.#names.element();
    if (!name) return false;
    this.name = name;
    this.language = language;
    this.syntax = undefined;
    this.propertyCount = 0;
    this.#references.release();
    for (let hasLanguage = false; ;) {
      const isSpaced = xml.space();
      this.isEmpty = xml.take(Byte.slash);
      if (xml.take(Byte.greater)) return true;
      const attribute = isSpaced && !this.isEmpty && this.#names.attribute();
      if (!attribute || (hasLanguage && attribute.role === 'lang') || !this.#attribute(attribute))
        return false;
      hasLanguage ||= attribute.role === 'lang';
    }
  }

  #attribute(name: Name): boolean {
    switch (name.role) {
      case 'term':
      case 'type':
        return this.#property(name);
      case 'lang':
        return this.#language();
      case 'Description':
      case 'li':
        return false;
      default:
        if (this.syntax) return false;
        this.syntax = name.role;
        return this.#xml.attributeValue(this.syntaxValue);
    }
  }

  #property(name: Name): boolean {
    const { properties, propertyCount } = this;
    if (propertyCount === MAX_PROPERTIES) return false;
    for (let i = 0; i < propertyCount; i++) if (properties[i].name.id === name.id) return false;
    const property = (properties[this.propertyCount++] ??= { name, value: new Span() });
    property.name = name;
    return this.#xml.attributeValue(property.value);
  }

  #language(): boolean {
    const value = this.#languageValue;
    if (!this.#xml.attributeValue(value)) return false;
    const isNone = value.from === value.to;
    this.language = isNone ? 0 : this.#interner.languageOf(value.bytes, value.from, value.to);
    return isNone || this.language !== 0;
  }
}
