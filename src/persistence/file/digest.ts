/** The length and the FNV-1a hash of the bytes so far, however they were cut into pieces. */
export class Digest {
  constructor(
    public size = 0,
    public hash = 0x811c9dc5,
  ) {}

  static async of(content: AsyncIterable<Uint8Array>): Promise<Digest> {
    const digest = new Digest();
    for await (const bytes of content) digest.add(bytes);
    return digest;
  }

  add(bytes: Uint8Array): this {
    let hash = this.hash;
    for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    this.hash = hash >>> 0;
    this.size += bytes.length;
    return this;
  }

  /** Adds the bytes as they go by. */
  async *watch(content: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const bytes of content) {
      this.add(bytes);
      yield bytes;
    }
  }

  copy(): Digest {
    return new Digest(this.size, this.hash);
  }

  equals(other: Digest): boolean {
    return this.size === other.size && this.hash === other.hash;
  }
}
