/** A node object of a document, as text. */
export interface Element {
  text: string;
  line: number;
}

const STRUCTURE = /["\\[\]{},\n\r]/g;
const GRAPH_KEY = /"@graph"\s*:\s*$/;

/**
 * Takes the elements out of a document's outermost array, or of its outermost `@graph`, so that they can be read
 * one at a time. It follows brackets and strings only: whether the text is JSON shows when it is parsed.
 */
export class Splitter {
  /** The document with that array empty. Its line ends are kept, so that lines count as in the file. */
  shell = '';
  /** The shell up to that array, once it has begun. */
  head: string | undefined;
  #line = 1;
  #depth = 0;
  /** The depth of the elements, while the array is open. */
  #inside: number | undefined;
  #inString = false;
  #escaped = false;
  #element = '';
  #elementLine = 1;
  #arrayLine = 1;
  #count = 0;

  get line(): number {
    return this.#line;
  }

  get isInsideArray(): boolean {
    return this.#inside !== undefined;
  }

  /** The elements that this piece completes. */
  take(piece: string): Element[] {
    const elements: Element[] = [];
    let from = 0;
    STRUCTURE.lastIndex = this.#escaped ? 1 : 0;
    this.#escaped = false;
    for (let found; (found = STRUCTURE.exec(piece));) {
      const { 0: mark, index } = found;
      if (mark === '\n' || mark === '\r') this.#line += mark === '\r' && piece[index + 1] === '\n' ? 0 : 1;
      else if (mark === '\\') this.#escaped = ++STRUCTURE.lastIndex > piece.length;
      else if (mark === '"') this.#inString = !this.#inString;
      else if (this.#inString) continue;
      else if (this.#depth === this.#inside && mark !== '[' && mark !== '{') {
        const text = this.#element + piece.slice(from, index);
        if (mark === ',' || this.#count > 0 || text.trim()) elements.push({ text, line: this.#elementLine });
        this.#count++;
        this.#startElement();
        from = mark === ',' ? index + 1 : index;
        if (mark !== ',') this.#closeArray();
      } else if (mark !== ',') {
        this.#depth += mark === '[' || mark === '{' ? 1 : -1;
        if (mark !== '[' || this.head !== undefined || this.#depth > 2) continue;
        this.shell += piece.slice(from, index);
        from = index;
        if (this.#depth === 2 && !GRAPH_KEY.test(this.shell.slice(-200))) continue;
        this.head = this.shell += '[';
        this.#inside = this.#depth;
        this.#arrayLine = this.#line;
        this.#startElement();
        from++;
      }
    }
    if (this.#inside === undefined) this.shell += piece.slice(from);
    else this.#element += piece.slice(from);
    return elements;
  }

  #startElement(): void {
    this.#element = '';
    this.#elementLine = this.#line;
  }

  #closeArray(): void {
    this.shell += '\n'.repeat(this.#line - this.#arrayLine);
    this.#inside = undefined;
    this.#depth--;
  }
}
