import { isNullish, lookUp, string } from "./operators.mjs";
import { giveUp } from "./verdict.mjs";

/** Tries the patterns of one `match` or `let`. These may read a property of the subject once, or
 * once for each case, so there is no verdict on a program that could tell which. */
export class Matcher {
  #readsMutable = false;
  #getters = new Set();

  constructor(machine, frame) {
    this.machine = machine;
    this.frame = frame;
    this.changesBefore = machine.changes;
  }

  checkUnchanged() {
    if (this.#readsMutable && this.changesBefore !== this.machine.changes) giveUp("a subject may change in a match");
  }

  /** Puts what the pattern binds into `found`. */
  *fits(pattern, value, found) {
    if (pattern.kind === "bind") found.set(pattern, value);
    if (pattern.kind === "bind" || pattern.kind === "ignore") return true;
    // `includes` compares as `===` does, except that NaN fits NaN.
    if (pattern.kind === "equals") return [value].includes(yield* this.machine.evaluate(pattern.value, this.frame));
    this.#readsMutable ||= !Object.isFrozen(value);
    return yield* pattern.kind === "items" ? this.#items(pattern, value, found) : this.#keys(pattern, value, found);
  }

  *#items({ items, rest }, value, found) {
    if (!Array.isArray(value) || (rest ? value.length < items.length : value.length !== items.length)) return false;
    for (const [place, item] of items.entries()) {
      if (!(yield* this.fits(item, value[place], found))) return false;
    }
    if (rest) found.set(rest, Object.freeze(value.slice(items.length)));
    return true;
  }

  *#keys({ entries }, value, found) {
    if (isNullish(value)) return false;
    const getterOf = (key) => typeof key === "string" && Object.getOwnPropertyDescriptor(value, key)?.get;
    for (const [place, entry] of entries.entries()) {
      const key = string(yield* this.machine.key(entry.key, this.frame));
      const getter = getterOf(key);
      if (this.#getters.has(getter)) giveUp("patterns read a getter twice");
      if (getter) this.#getters.add(getter);
      const part = lookUp(value, key);
      // Neighbouring keys may be read together, before any is tested.
      const skipsGetter = part === undefined && entries.slice(place + 1).some((next) => getterOf(next.key));
      if (skipsGetter) giveUp("a getter after a missing key");
      if (part === undefined || !(yield* this.fits(entry.value, part, found))) return false;
    }
    return true;
  }
}
