/** A small seeded generator (SplitMix32), so that a seed always names the same program. */
export class Random {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x2c1b3c6d) ^ (seed >>> 7);
  }

  next() {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  chance(probability) {
    return this.next() < probability;
  }

  /** Both ends are included. */
  between(low, high) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** Like `pick`, but leans to the last choices. */
  pickLate(choices) {
    return choices[Math.floor(Math.sqrt(this.next()) * choices.length)];
  }

  /** Picks the value of a `[weight, value]` pair. */
  weighted(choices) {
    let left = this.next() * choices.reduce((total, [weight]) => total + weight, 0);
    return choices.find(([weight]) => (left -= weight) < 0)[1];
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, place) => make(place));
  }
}
