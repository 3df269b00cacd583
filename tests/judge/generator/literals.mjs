import { literal, unary } from "../tree.mjs";

const NUMBERS = [
  [0.5, ".5"],
  [5, "5."],
  [7, "007"],
  [1.5, "01.5"],
  [255, "0xff"],
  [5, "0b101"],
  [15, "0o17"],
  [1000, "1_000"],
  [0.001, "1e-3"],
  [1e21, "1E21"],
  [1e-7, "1e-7"],
  [5e-324, "5e-324"],
  [Infinity, "1e999"],
  [0.1],
  [2 ** 31],
  [2 ** 53],
  [123456789.125],
  [NaN],
  [Infinity],
];

const STRINGS = [
  ["é", '"\\xc3\\xa9"'],
  ["OK", '"\\117\\u004b"'],
  ["🚀", '"\\ud83d\\ude80"'],
  ["🚀é", '"🚀é"'],
  ["\0\x07\b\x1b\f\v", '"\\0\\a\\b\\e\\f\\v"'],
  ["\n\t\r", '"\\n\\t\\r"'],
  ["one\n two", '"one\n two"'],
  ['\\(raw) "\\n', '"""\\(raw) "\\n"""'],
  ["  kept", '"""\n  kept\n"""'],
  ["`${a}` \\"],
  ["$"],
  ["{"],
  ["\u2028"],
  ["</script>"],
  ["use strict"],
  ["# no comment"],
];

export function numberLiteral(random) {
  const size = random.chance(0.85) ? literal(random.between(0, 4)) : literal(...random.pick(NUMBERS));
  return random.chance(0.1) && Number.isFinite(size.value) ? unary("negate", size) : size;
}

export const text = (random) =>
  random.chance(0.8) ? random.pick(["", "a", "b", "1", "2", "ok"]) : random.pick(STRINGS)[0];
export const stringLiteral = (random) =>
  random.chance(0.9) ? literal(text(random)) : literal(...random.pick(STRINGS));
export const booleanLiteral = (random) => literal(random.chance(0.5));
export const nullishLiteral = (random) => literal(random.pick([null, undefined]));
export const anyLiteral = (random) =>
  random.pick([numberLiteral, stringLiteral, booleanLiteral, nullishLiteral])(random);
