// The types that steer the generator. They are hopes, not promises: some values are wrong on purpose.

const simple = (kind) => ({ kind, id: kind });
export const NUMBER = simple("number");
export const STRING = simple("string");
export const BOOLEAN = simple("boolean");
export const ANY = simple("any");

const ids = (types) => types.map(({ id }) => id).join();
export const listOf = (item, mutable = false) => ({ kind: "list", item, mutable, id: `${item.id}[]` });
export const tupleOf = (items) => ({ kind: "tuple", items, id: `[${ids(items)}]` });
export const functionOf = (parameters, result) => ({
  kind: "function",
  parameters,
  result,
  id: `(${ids(parameters)} => ${result.id})`,
});

/** `fields` holds `[key, type]` pairs. */
export const recordOf = (fields, mutable = false) => ({
  kind: "record",
  fields,
  mutable,
  id: `{${fields.map(([key, type]) => `${key}: ${type.id}`)}}`,
});

export const fits = (actual, wanted) =>
  wanted === ANY || (actual.id === wanted.id && (actual.mutable || !wanted.mutable));

const PLAIN_KEYS = ["a", "b", "c", "x", "tag"];
const ODD_KEYS = ["two words", "if", "end", "class", "__proto__", "constructor", "length", "$ref", "1", "é", '"', ""];

export const someKey = (random) => random.pick(random.chance(0.8) ? PLAIN_KEYS : ODD_KEYS);

export function someRecord(random, depth) {
  const keys = new Set(random.several(1, 3, () => someKey(random)));
  return recordOf(
    [...keys].map((key) => [key, someType(random, depth - 1)]),
    random.chance(0.3),
  );
}

export function someType(random, depth = 2) {
  if (depth <= 0 || random.chance(0.5))
    return random.pick([NUMBER, NUMBER, NUMBER, NUMBER, STRING, STRING, BOOLEAN, ANY]);
  const inner = () => someType(random, depth - 1);
  return random.weighted([
    [3, () => listOf(inner(), random.chance(0.3))],
    [1, () => tupleOf(random.several(1, 3, inner))],
    [3, () => someRecord(random, depth)],
    [2, () => functionOf(random.several(0, 2, inner), inner())],
  ])();
}
