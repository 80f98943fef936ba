import { itemAt } from "../arrays.ts";

/** Repeatable choices. Shared links depend on the sequence, so it must never change. */
export class Random {
  #state = 0x811c9dc5;

  constructor(seed: string) {
    for (const character of seed) this.#state = Math.imul(this.#state ^ character.charCodeAt(0), 0x01000193);
  }

  /** From 0 up to but not including 1: a counter, scrambled. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = this.#state;
    for (const multiplier of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), multiplier);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  shuffled<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, place: this.fraction() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
  }

  pick<T>(items: readonly T[]): T {
    return itemAt(items, this.between(0, items.length - 1));
  }
}
