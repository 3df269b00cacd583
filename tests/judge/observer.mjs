// What a program can be seen to do. The evaluator and the compiled code are watched in one way.

/** Starts the message of every error that a program makes itself. Other messages are not compared. */
export const OWN_MESSAGE = "boom";

// Describing a deeper value would overflow the small stack on which compiled programs run.
const MOST_OBJECTS = 100;

const PROTOTYPES = new Map(
  [Object, Array, Error, TypeError, RangeError, ReferenceError, SyntaxError, Map, Set, Promise].map((type) => [
    type.prototype,
    type.name,
  ]),
);

export class Observer {
  events = [];
  #numbers = new Map();

  /** The globals that programs call. `hide` is `note` without the record: a value of unknown type. */
  globals = Object.freeze({
    note: Object.freeze((value) => {
      this.events.push(this.describe(value));
      return value;
    }),
    hide: Object.freeze((value) => value),
    watched: Object.freeze((first, second) => this.#watched(first, second)),
  });

  /** A frozen object whose getters record each read, and give from `first` and `second` in turn. */
  #watched(first, second) {
    const result = {};
    for (const key of Object.keys(first)) {
      let reads = 0;
      const get = () => {
        this.events.push(`get ${key}`);
        return (reads++ % 2 === 0 ? first : second)[key];
      };
      Object.defineProperty(result, key, { get, enumerable: true });
    }
    return Object.freeze(result);
  }

  /** Objects are numbered as they are first seen, so the text also shows which are the same one. */
  describe(value, open = new Set()) {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    if (value === globalThis) return "global";
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size);
    const label = `#${this.#numbers.get(value)}`;
    if (open.has(value) || open.size >= MOST_OBJECTS) return label;
    open.add(value);
    const parts = Object.keys(value).map((key) => {
      const { get, value: inner } = Object.getOwnPropertyDescriptor(value, key);
      return `${Array.isArray(value) ? "" : `${key}: `}${get ? "getter" : this.describe(inner, open)}`;
    });
    return `${Object.isFrozen(value) ? "" : "&"}${this.#kind(value, open)}${label}(${parts.join(", ")})`;
  }

  #kind(value, open) {
    if (typeof value === "function") return `fn ${value.name}/${value.length}`;
    const prototype = Object.getPrototypeOf(value);
    const kind = PROTOTYPES.get(prototype) ?? `from ${this.describe(prototype, open)} `;
    const message = value instanceof Error && Object.getOwnPropertyDescriptor(value, "message")?.value;
    return typeof message === "string" && message.startsWith(OWN_MESSAGE) ? `${kind} ${message}` : kind;
  }

  hasSeen(value) {
    return this.#numbers.has(value);
  }

  /** Runs a program, and gives its effects and its outcome as lines of text. */
  async watch(start, isAsync) {
    try {
      const value = isAsync ? await start() : start();
      this.events.push(`gives ${this.describe(value)}`);
    } catch (thrown) {
      this.events.push(`throws ${this.describe(thrown)}`);
    }
    return this.events.join("\n");
  }
}

/** A module's exports as pairs, in an order that does not depend on the format. */
export const listExports = (exports) =>
  Object.keys(exports)
    .sort()
    .map((key) => [key.replace(/^program\d+$/, "program"), exports[key]]);
