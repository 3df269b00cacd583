import * as tree from "../tree.mjs";
import { blockOrValue, expression, keyFor } from "./expressions.mjs";
import { anyLiteral, booleanLiteral, numberLiteral, stringLiteral } from "./literals.mjs";
import { ANY, BOOLEAN, listOf, NUMBER, recordOf, STRING, tupleOf } from "./types.mjs";

const { equals, ignore, literal } = tree;
const LITERALS = { number: numberLiteral, string: stringLiteral, boolean: booleanLiteral, any: anyLiteral };

/** Writes the patterns of one `let`, `case` or parameter list, and gathers what they bind. */
export class PatternWriter {
  bound = [];
  #taken = new Set();

  /** Only the patterns of a `match` may be `refutable`. */
  constructor(context, refutable = false) {
    this.context = context;
    this.refutable = refutable;
  }

  binder(type, name = this.context.newName(this.#taken)) {
    this.#taken.add(name);
    this.bound.push({ name, type });
    return tree.bind(name);
  }

  /** `plain` is the chance that the value is not taken apart. */
  pattern(type, plain) {
    const { context, refutable } = this;
    const { random } = context;
    if (random.chance(plain)) return random.chance(0.85) ? this.binder(type) : ignore();
    if (refutable && random.chance(type === ANY ? 0.6 : 0.05)) return this.pattern(context.someType(), 0);
    const inner = (part) => this.pattern(part, 0.55);
    const rest = (item) => (random.chance(0.7) ? this.binder(listOf(item)) : ignore());
    switch (type.kind) {
      case "tuple":
        if (random.chance(0.8)) return tree.itemsPattern(type.items.map(inner));
        return tree.itemsPattern(type.items.slice(0, -1).map(inner), rest(type.items.at(-1)));
      case "list": {
        const items = random.several(0, refutable ? 2 : 1, () => inner(type.item));
        return tree.itemsPattern(items, !refutable || random.chance(0.6) ? rest(type.item) : undefined);
      }
      case "record":
        return tree.keysPattern(type.fields.filter(() => random.chance(0.75)).map((field) => this.#entry(...field)));
      default:
        if (!refutable || !LITERALS[type.kind]) return this.binder(type);
        return equals(random.chance(0.85) ? LITERALS[type.kind](random) : expression(context.deeper, type));
    }
  }

  #entry(key, type) {
    const isShorthand = /^[a-cx]$/.test(key) && !this.#taken.has(key) && this.context.random.chance(0.4);
    return tree.entry(keyFor(this.context, key), isShorthand ? this.binder(type, key) : this.pattern(type, 0.55));
  }
}

/** A `match`, of which `body` writes each result. */
export function matching(context, body) {
  const { random } = context;
  const [type, subject, leading] = random.weighted([
    [4, () => ofType(context, context.someType())],
    [2, () => ofType(context, random.pick([NUMBER, STRING, ANY]))],
    [3, () => literalTuple(context)],
    [2, () => tagged(context)],
  ])();
  const cases = random.several(1, random.pick([2, 3, 6]), (place) => {
    const writer = new PatternWriter(context, true);
    const pattern = leading?.(writer, place) ?? writer.pattern(type, 0.08);
    const inner = context.bind(...writer.bound);
    const guard = random.chance(0.2) ? expression(inner.deeper, BOOLEAN) : undefined;
    return tree.arm(pattern, blockOrValue(inner.deeper, body), guard);
  });
  return tree.match(subject, cases, random.chance(0.95) ? blockOrValue(context, body) : undefined);
}

const ofType = (context, type) => [type, expression(context, type)];

function literalTuple(context) {
  const types = context.random.several(1, 3, () => context.someType());
  return [tupleOf(types), tree.array(types.map((type) => expression(context, type)))];
}

/** A tagged value, as `["b", x]` or `{tag: "b", x}`, with cases that start by testing the tag. */
function tagged(context) {
  const { random } = context;
  const tags = random.pick([
    ["a", "b", "c", "d"],
    [0, 1, 2, NaN],
    [null, undefined, "1", 1],
  ]);
  const payload = context.someType();
  const isArray = random.chance(0.5);
  const shape = (make, tag, value) => make(isArray ? [tag, value] : [tree.entry("tag", tag), tree.entry("x", value)]);
  const value = shape(isArray ? tree.array : tree.object, literal(random.pick(tags)), expression(context, payload));
  const leading = (writer, place) => {
    if (random.chance(0.1)) return undefined;
    const tag = equals(literal(random.chance(0.7) ? tags[place % tags.length] : random.pick(tags)));
    return shape(isArray ? tree.itemsPattern : tree.keysPattern, tag, writer.pattern(payload, 0.6));
  };
  const type = isArray ? tupleOf([ANY, payload]) : recordOf([["x", payload]]);
  return [type, random.chance(0.6) ? tree.apply("hide", value) : value, leading];
}
