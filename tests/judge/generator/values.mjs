// The literals and operators that give each type.
import { OWN_MESSAGE } from "../observer.mjs";
import * as tree from "../tree.mjs";
import { expression, keyFor, varied } from "./expressions.mjs";
import { closure } from "./functions.mjs";
import { anyLiteral, booleanLiteral, nullishLiteral, numberLiteral, stringLiteral, text } from "./literals.mjs";
import { ANY, BOOLEAN, functionOf, listOf, NUMBER, recordOf, someKey, someRecord, STRING } from "./types.mjs";

const { apply, array, binary, chain, literal, method, name, object, property, unary } = tree;

export const builtIn = (context, global) =>
  context.isFree(global) && context.random.chance(0.9) ? name(global) : chain({ kind: "global" }, property(global));

/** A literal of the type. */
export function plainValue(context, wanted) {
  const { random } = context;
  const inner = (type) => expression(context.deeper, type);
  switch (wanted.kind) {
    case "number":
      return numberLiteral(random);
    case "string":
      return stringLiteral(random);
    case "boolean":
      return booleanLiteral(random);
    case "any":
      return anyLiteral(random);
    case "list":
      return array(
        random.several(random.chance(0.9) ? 1 : 0, 3, () => inner(wanted.item)),
        !wanted.mutable && random.chance(0.9),
      );
    case "tuple":
      return array(wanted.items.map(inner), random.chance(0.9));
    case "record": {
      // Repeated keys, extra keys and another order give one type many shapes.
      const fields = random.chance(0.1) ? [[someKey(random), ANY], ...wanted.fields.toReversed()] : wanted.fields;
      return object(entries(context.deeper, fields), !wanted.mutable && random.chance(0.9));
    }
    default:
      return closure(context.deeper, wanted);
  }
}

export const entries = (context, fields) =>
  fields.map(([key, type]) => tree.entry(keyFor(context, key), expression(context, type)));

/** The right side of a `~` that keeps the type. */
export function changesTo(context, { fields }) {
  const { random } = context;
  const changed = fields.filter(() => random.chance(0.6));
  return object(entries(context, random.chance(0.1) ? [...changed, ["extra", NUMBER]] : changed));
}

/** One to three operations in a row, with no parentheses where the levels allow. */
function operations(context, operators, operand) {
  const { random } = context;
  let result = operand();
  for (let left = random.pick([1, 1, 2, 3]); left > 0; left--) {
    result = varied(context, binary(result, random.pick(operators), operand()));
  }
  return result;
}

function bound(context) {
  const { random } = context;
  if (random.chance(0.15)) return expression(context, NUMBER);
  return random.chance(0.25) ? unary("negate", literal(1)) : literal(random.pick([0, 0, 1, 1, 2]));
}

const rangeOperator = (random) => random.pick(["..<", "..="]);
const sliced = (context, value) =>
  chain(value, tree.slice(bound(context), rangeOperator(context.random), bound(context)));

const fromLibrary = (key) => chain(unary("require", literal("./library")), property(key));

const numberForms = (context, { of }) => [
  [12, () => operations(context, ["+", "+", "-", "*"], () => of(NUMBER))],
  [3, () => operations(context, ["/", "%", "**", "-"], () => of(NUMBER))],
  [2, () => operations(context, ["+", "-", "*", "/", "%", "**"], () => numberLiteral(context.random))],
  [2, () => unary("negate", of(NUMBER))],
  [2, () => chain(of(context.random.pick([STRING, listOf(NUMBER)])), property("length"))],
  [1, () => method(builtIn(context, "Math"), context.random.pick(["floor", "abs"]), of(NUMBER))],
  [1, () => method(builtIn(context, "Math"), "max", of(NUMBER), tree.spread(of(listOf(NUMBER))))],
  [0.1, () => fromLibrary("class")],
];

const stringForms = (context, { random, of }) => [
  [6, () => operations(context, [".."], () => of(random.pick([STRING, STRING, NUMBER, BOOLEAN])))],
  [2, () => operations(context, [".."], () => anyLiteral(random))],
  [5, () => tree.template(random.several(1, 3, () => [text(random), of(printable(context))]).flat())],
  [2, () => unary("typeof", random.chance(0.1) ? name("missing") : of(ANY))],
  [1, () => sliced(context, of(STRING))],
  [1, () => chain(of(functionOf([], NUMBER)), property("name"))],
  [0.3, () => tree.template([object([tree.entry("toString", closure(context, functionOf([], STRING)))])])],
];

function printable(context) {
  const type = context.someType();
  return type.id.includes("=>") ? NUMBER : type;
}

const booleanForms = (context, { random, of, other: type }) => [
  [7, () => binary(of(NUMBER), random.pick(["<", "<=", ">", ">=", "==", "!="]), of(NUMBER))],
  [2, () => binary(of(STRING), random.pick(["==", "!="]), of(random.pick([STRING, STRING, NUMBER])))],
  [1, () => binary(anyLiteral(random), random.pick(["==", "!=", "is"]), anyLiteral(random))],
  [5, () => operations(context, ["and", "or"], () => of(BOOLEAN))],
  [2, () => unary("not", of(BOOLEAN))],
  [2, () => binary(of(type), "is", of(type))],
  [2, () => binary(of(type), "has", random.chance(0.8) ? literal(someKey(random)) : of(STRING))],
  [1, () => binary(of(ANY), "instanceof", builtIn(context, random.pick(["Array", "Object", "Error", "TypeError"])))],
  [1, () => method(builtIn(context, "Object"), "isFrozen", of(type))],
];

const anyForms = (context, { random, of }) => [
  [12, () => of(context.someType())],
  [3, () => tree.attempt(of(context.someType()))],
  [1, () => nullishLiteral(random)],
  [0.5, () => chain(builtIn(context, random.pick(["Symbol", "BigInt"])), tree.call([literal("1")]))],
  [0.5, () => tree.construct(builtIn(context, random.pick(["Error", "TypeError"])), [literal(OWN_MESSAGE)])],
  [0.5, () => method(builtIn(context, "Object"), "keys", of(someRecord(random, 1)))],
];

function listForms(context, { random, of, wanted }) {
  const { item, mutable } = wanted;
  const piece = () => (random.chance(0.5) ? of(listOf(item)) : array(random.several(0, 2, () => of(item))));
  const spreadOrItem = () => (random.chance(0.5) ? tree.spread(of(listOf(item))) : of(item));
  return [
    [6, () => operations(context, ["++"], piece)],
    [3, () => array(random.several(1, 3, spreadOrItem), !mutable)],
    [0.5, () => array([tree.spread(tree.construct(builtIn(context, "Set"), [of(listOf(item))]))], !mutable)],
    [mutable ? 0 : 2, () => sliced(context, of(wanted))],
    [item === NUMBER && !mutable ? 3 : 0, () => binary(bound(context), rangeOperator(random), bound(context))],
    [item === STRING ? 1 : 0, () => array([tree.spread(of(STRING))], !mutable)],
  ];
}

function recordForms(context, { random, of, wanted }) {
  if (wanted.mutable) return [];
  const create = (prototype) => method(builtIn(context, "Object"), "create", prototype);
  const whole = () => object(entries(context, wanted.fields));
  const wrong = () => object(wanted.fields.map(([key]) => tree.entry(key, anyLiteral(random))));
  return [
    [6, () => binary(of(wanted), "~", changesTo(context, wanted))],
    [2, () => binary(binary(of(wanted), "~", changesTo(context, wanted)), "~", changesTo(context, wanted))],
    [2, () => binary(of(recordOf(wanted.fields.slice(1))), "~", of(wanted))],
    [1, () => binary(create(of(wanted)), "~", changesTo(context, wanted))],
    [0.5, () => binary(create(literal(null)), "~", of(wanted))],
    [2, () => apply("watched", whole(), random.chance(0.5) ? whole() : wrong())],
  ];
}

const FORMS = {
  number: numberForms,
  string: stringForms,
  boolean: booleanForms,
  any: anyForms,
  list: listForms,
  record: recordForms,
};

/** A literal or an operation that gives the type. */
export function newValue(context, wanted) {
  const of = (type) => expression(context, type);
  const forms = FORMS[wanted.kind]?.(context, { random: context.random, of, wanted, other: context.someType() }) ?? [];
  const isCompound = wanted.kind === "list" || wanted.kind === "record";
  return context.random.weighted([[isCompound ? 10 : 1, () => plainValue(context, wanted)], ...forms])();
}
