/** Letters and digits that no one else will pick. `crypto.randomUUID` is missing on plain HTTP. */
export function randomName(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
}
