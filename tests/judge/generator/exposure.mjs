// Frozen values with only a use or two, some of which look like mere reads but hand the value on.
import * as tree from "../tree.mjs";
import { expression } from "./expressions.mjs";
import { NUMBER } from "./types.mjs";

const { apply, array, binary, bind, call, chain, ignore, index, lambda, literal, method, name, property } = tree;

const noted = (text) => apply("note", name(text));
const ignored = (count) => Array.from({ length: count }, ignore);

/** Each takes the expression for the value. */
function arrayUses({ random }) {
  const visit = () => random.pick(["map", "forEach", "flatMap", "find", "findLast", "findIndex"]);
  const blind = () => lambda([bind("item")], name("item"), { rest: ignore() });
  const seeing = (before) => lambda([...ignored(before), bind("all")], noted("all"));
  return [
    (value) => chain(value, index(literal(0))),
    (value) => chain(value, tree.slice(literal(0), "..=", tree.unary("negate", literal(1)))),
    (value) => array([tree.spread(value)]),
    (value) => binary(array([literal(1)]), "++", value),
    (value) => binary(value, "++", binary(literal(0), "..<", literal(random.pick([2, 20])))),
    (value) => method(value, visit(), blind()),
    (value) => method(value, visit(), seeing(2)),
    (value) => method(value, visit(), apply("hide", seeing(2))),
    (value) => method(value, visit(), tree.spread(array([seeing(2)]))),
    (value) => method(value, visit(), lambda(ignored(random.between(0, 2)), noted("more"), { rest: bind("more") })),
    (value) => method(value, visit(), lambda(ignored(random.between(0, 4)), literal(0))),
    (value) => method(value, random.pick(["reduce", "reduceRight"]), seeing(3), literal(0)),
    (value) => binary(seeing(2), "|>", method(value, visit(), blind())),
    (value) => binary(seeing(2), "|>", chain(value, property(visit()))),
    (value) => method(value, random.pick(["reverse", "sort", "pop", "concat", "flat", "slice", "toSorted"])),
    (value) => method(value, random.pick(["push", "fill", "unshift", "at"]), literal(0)),
    (value) => tree.assign(value, index(literal(0)), literal(9)),
  ];
}

const RECORD_USES = [
  (value) => method(value, "self"),
  (value) => chain(value, property("self", true), call([])),
  (value) => chain(value, property(literal("self")), call([])),
  (value) => binary(literal(0), "|>", chain(value, property("self"))),
  (value) => binary(value, "~", tree.object([])),
  (value) => binary(tree.object([]), "~", value),
  (value) => tree.assign(value, property("length"), literal(9)),
];

const COMMON_USES = [
  (value) => chain(value, property("length")),
  (value) => method(value, "valueOf"),
  (value) => binary(value, "??", literal(0)),
  (value) => binary(value, "has", literal("length")),
  (value) => tree.template([value]),
  (value) => tree.match(value, [tree.arm(bind("whole"), name("whole"))]),
  (value) => chain(array([value]), index(literal(0))),
  (value) => chain(lambda([], value), call([])),
];

export function exposure(context) {
  const { random } = context;
  const number = () => expression(context.with({ depth: 1, canAwait: false }), NUMBER);
  const items = () => array([number(), number()]);
  const showsSelf = (result) => lambda([], tree.block([noted("me")], result), { receiver: bind("me"), rest: ignore() });
  const record = () =>
    tree.object([
      tree.entry("length", number()),
      tree.entry("self", showsSelf(literal(0))),
      tree.entry("toString", showsSelf(literal("text"))),
    ]);
  const isArray = random.chance(0.7);
  const value = random.pick(
    isArray
      ? [
          items,
          items,
          () => binary(literal(0), "..<", literal(2)),
          () => chain(items(), tree.slice(literal(0), "..<", literal(2))),
        ]
      : [record, () => binary(record(), "~", tree.object([tree.entry("a", number())]))],
  )();
  const use = (subject) => random.pick([...COMMON_USES, ...(isArray ? arrayUses(context) : RECORD_USES)])(subject);
  const held = context.uniqueName();
  const uses = () => array(random.several(1, 2, () => tree.attempt(use(name(held)))));
  const rest = () => tree.itemsPattern(ignored(random.between(0, 1)), bind(held));
  return random.weighted([
    [3, () => use(value)],
    [3, () => tree.block([tree.define(bind(held), value)], uses())],
    [1, () => tree.match(value, [tree.arm(isArray ? rest() : bind(held), uses())])],
    [isArray ? 1 : 0, () => tree.block([tree.define(rest(), value)], uses())],
    [isArray ? 1 : 0, () => chain(lambda([], uses(), { rest: bind(held) }), call([tree.spread(value)]))],
  ])();
}
