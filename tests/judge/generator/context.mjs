import { someType } from "./types.mjs";

const PLAIN_NAMES = ["a", "b", "c", "x", "y", "f", "tag"];
// Words that JavaScript reserves or that generated code may need, those of habits that get a hint,
// and what a renaming may give.
const HOSTILE_NAMES = `class class_ this arguments eval yield async from default when as in static var function return
  while switch const for of elif lambda pass None True self void delete catch finally break enum
  super with null_ x_ x_1 x1 x2 a_ _a _0 Object Array Error TypeError RangeError Symbol Number String Math
  Reflect JSON Promise globalThis exports module __proto__ __dirname constructor result value rest größe`.split(/\s+/);

/** Where the generator stands: the bindings in sight, and how much more it may write. */
export class Context {
  /** `program` is shared by all contexts of one program. */
  constructor(random, program, bindings = [], depth = 5, canAwait = false) {
    Object.assign(this, { random, program, bindings, depth, canAwait });
  }

  static start(random, canAwait) {
    const program = {
      budget: random.between(20, 110),
      uniqueNames: 0,
      /** How often a value is of the wrong type. */
      faultRate: random.pick([0, 0.005, 0.02, 0.05]),
      // Few names and few types, so that shadowing and reuse are common.
      names: random.several(4, 8, () => random.pick(random.chance(0.7) ? PLAIN_NAMES : HOSTILE_NAMES)),
      types: random.several(3, 5, () => someType(random)),
    };
    return new Context(random, program, [], 5, canAwait);
  }

  with({ bindings = this.bindings, depth = this.depth, canAwait = this.canAwait }) {
    return new Context(this.random, this.program, bindings, depth, canAwait);
  }

  get deeper() {
    return this.with({ depth: this.depth - 1 });
  }

  get isSpent() {
    return this.depth <= 0 || this.program.budget <= 0;
  }

  /** Takes `{name, type}`s. One with no type only hides older bindings. */
  bind(...added) {
    const kept = this.bindings.filter((old) => !added.some(({ name }) => name === old.name));
    return this.with({ bindings: [...kept, ...added] });
  }

  someType() {
    return this.random.chance(0.7) ? this.random.pick(this.program.types) : someType(this.random, 1);
  }

  /** A name that is not in the set `taken`, to which it is added. It may shadow another. */
  newName(taken = new Set()) {
    const wish = this.random.pick(this.program.names);
    const name = taken.has(wish) ? this.uniqueName() : wish;
    taken.add(name);
    return name;
  }

  /** A name that nothing shadows. */
  uniqueName(stem = "v") {
    return `${stem}${++this.program.uniqueNames}`;
  }

  /** Whether a global can be named here. */
  isFree(name) {
    return !this.program.names.includes(name);
  }
}
