/** A variable's number, which is its column in a batch. */
export type Slot = number;

/** A set of slots, as bits. */
export type Slots = bigint;

export const NO_SLOTS: Slots = 0n;
export const ALL_SLOTS: Slots = -1n;

const singles: Slots[] = Array.from({ length: 64 }, (_, slot) => 1n << BigInt(slot));

export function only(slot: Slot): Slots {
  return singles[slot] ?? 1n << BigInt(slot);
}

export function has(slots: Slots, slot: Slot): boolean {
  return (slots & only(slot)) !== NO_SLOTS;
}

export function within(slots: Slots, others: Slots): boolean {
  return (slots & ~others) === NO_SLOTS;
}

/** The slots among `items`; anything else, such as a constant term, is passed over. */
export function slotsIn(items: Iterable<unknown>): Slots {
  let slots = NO_SLOTS;
  for (const item of items) if (typeof item === 'number') slots |= only(item);
  return slots;
}

export function unionOf<Item>(items: readonly Item[], slotsOf: (item: Item) => Slots): Slots {
  let slots = NO_SLOTS;
  for (const item of items) slots |= slotsOf(item);
  return slots;
}

export function listOf(slots: Slots): Slot[] {
  const list: Slot[] = [];
  for (let first = 0; slots > NO_SLOTS; slots >>= 30n, first += 30) {
    for (let bits = Number(slots & 0x3fffffffn); bits !== 0; bits &= bits - 1) {
      list.push(first + 31 - Math.clz32(bits & -bits));
    }
  }
  return list;
}
