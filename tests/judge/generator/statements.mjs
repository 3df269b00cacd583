import * as tree from "../tree.mjs";
import { exposure } from "./exposure.mjs";
import { expression, keyFor, suspect } from "./expressions.mjs";
import { closure, definition } from "./functions.mjs";
import { demandOn, someWitness, witnessed } from "./inference.mjs";
import { PatternWriter } from "./patterns.mjs";
import { ANY, functionOf, listOf, NUMBER, recordOf } from "./types.mjs";

const { apply, assign, attempt, bind, define, literal, name, unary } = tree;

// Each form gives its statements and the `{name, type}`s that they bind.

function binding(context) {
  const type = context.someType();
  const writer = new PatternWriter(context);
  const pattern = writer.pattern(type, 0.7);
  // A function could mean either itself or an older binding by its name, so it is given neither.
  const inner = type.kind === "function" ? context.bind({ name: pattern.name }) : context;
  return [[define(pattern, expression(inner, type))], writer.bound];
}

function localFunction(context, defined) {
  const type = functionOf(
    context.random.several(0, 3, () => context.someType()),
    context.someType(),
  );
  const text = context.random.chance(0.5) ? context.newName(defined) : context.uniqueName("f");
  return [[definition(context, type, text)], [{ name: text, type }]];
}

/** A function that reads a later binding, and may be called before that is made. */
function forwardReference(context) {
  const { random } = context;
  const [early, late] = [context.uniqueName("early"), context.uniqueName("late")];
  const isFunction = random.chance(0.5);
  const type = isFunction ? functionOf([NUMBER], NUMBER) : context.someType();
  const earlyType = functionOf([], context.someType());
  const reader = closure(context.bind({ name: late, type }), earlyType, { name: early });
  const use = isFunction
    ? apply(late, expression(context.with({ depth: 0, bindings: [] }), NUMBER))
    : demandOn(context, late, type);
  reader.body = tree.block([random.chance(0.5) ? use : name(late)], reader.body);
  const list = [
    tree.def(reader),
    ...(random.chance(0.4) ? [apply("note", attempt(apply(early)))] : []),
    isFunction ? definition(context, type, late) : define(bind(late), expression(context, type)),
    apply("note", attempt(apply(early))),
  ];
  return [
    list,
    [
      { name: early, type: earlyType },
      { name: late, type },
    ],
  ];
}

/** Changes a value, mostly one that can be changed. */
function mutation(context, wrongShare = 0.2) {
  const { random } = context;
  const targets = context.bindings.filter(
    ({ type }) => type?.mutable || (type?.mutable === false && random.chance(0.05)),
  );
  if (targets.length === 0) return undefined;
  const { name: text, type } = random.pickLate(targets);
  const value = (wanted) => (random.chance(wrongShare) ? suspect(context) : expression(context, wanted));
  if (type.kind === "record") {
    const [key, field] = random.pick(type.fields);
    return assign(name(text), tree.property(keyFor(context, key)), value(field));
  }
  const position = () => random.pick([literal(0), unary("negate", literal(1)), apply("note", literal(0))]);
  return random.weighted([
    [3, () => assign(name(text), tree.index(position()), value(type.item))],
    [3, () => tree.method(name(text), "push", value(type.item))],
    [1, () => tree.method(name(text), random.pick(["pop", "reverse"]))],
  ])();
}

/** Gives a statement that changes the value of a variable, by one of many roads. */
function changeThrough(context, { name: text, type }) {
  const alias = context.uniqueName();
  const change = (target) =>
    mutation(context.with({ bindings: [{ name: target, type }], depth: 1, canAwait: false }), 0.6);
  const through = (value) => tree.block([define(bind(alias), value)], change(alias));
  const first = (value) => tree.chain(value, tree.index(literal(0)));
  const ignored = () => tree.ignore();
  return context.random.pick([
    () => change(text),
    () => through(name(text)),
    () => through(apply("hide", name(text))),
    () => through(first(tree.array([name(text)]))),
    () => through(tree.binary(name(text), "??", literal(0))),
    () => tree.chain(tree.lambda([], change(text)), tree.call([])),
    () => tree.chain(tree.lambda([bind(alias)], change(alias)), tree.call([name(text)])),
    () => tree.match(name(text), [tree.arm(bind(alias), change(alias))]),
    () => (type.item ? through(tree.method(name(text), "reverse")) : change(text)),
    () =>
      type.item
        ? tree.method(
            name(text),
            "some",
            tree.lambda([ignored(), ignored(), bind(alias)], tree.block([change(alias)], literal(true))),
          )
        : change(text),
  ])();
}

/** Reads a mutable value before and after a change to it, within one expression. */
function readsAroundChange(context) {
  const { random } = context;
  const isList = random.chance(0.6);
  const item = random.chance(0.6) ? NUMBER : context.someType();
  const made = { name: context.uniqueName("cell"), type: isList ? listOf(item, true) : recordOf([["a", item]], true) };
  const cell = () => name(made.name);
  const change = (value) => {
    const steps = tree.block([changeThrough(context, made)], value);
    // Inside a call, the change needs no statement of its own in the output.
    return random.chance(0.5) ? steps : tree.chain(tree.lambda([], steps), tree.call([]));
  };
  const part = () =>
    tree.chain(
      cell(),
      isList ? tree.index(random.pick([literal(0), unary("negate", literal(1))])) : tree.property("a"),
    );
  const read = () => witnessed(context, part(), item);
  const each = context.uniqueName();
  const visitor = () =>
    tree.lambda([bind(each)], change(witnessed(context, name(each), item)), { rest: tree.ignore() });
  const whole = random.pick([
    () => tree.array([read(), change(read()), read()]),
    () => tree.array([part(), change(part()), read()]),
    () => tree.template([cell(), change(cell())]),
    () => tree.array([isList ? tree.spread(cell()) : read(), change(literal(8))]),
    () => (isList ? tree.method(cell(), "map", visitor()) : tree.binary(cell(), "~", change(cell()))),
    () =>
      isList
        ? tree.binary(tree.binary(cell(), "++", tree.array([change(literal(8))])), "++", change(cell()))
        : tree.binary(cell(), "~", tree.object([tree.entry("extra", change(literal(8)))])),
  ])();
  return [[define(bind(made.name), expression(context, made.type)), apply("note", attempt(whole))], [made]];
}

const effect = (statement) => [[statement], []];

/** Gives about `count` statements, and the context after them. */
export function statements(start, count) {
  const { random } = start;
  const defined = new Set();
  const list = [];
  let context = start;
  for (let left = count; left > 0; left--) {
    const inner = context.deeper;
    const [added, bound] = random.weighted([
      [10, () => binding(inner)],
      [3, () => localFunction(inner, defined)],
      [0.7, () => forwardReference(inner)],
      [1.5, () => readsAroundChange(inner)],
      [3, () => effect(mutation(inner) ?? apply("note", expression(inner, ANY)))],
      [3, () => effect(apply("note", attempt(expression(inner, context.someType()))))],
      [3, () => effect(someWitness(inner))],
      [2, () => effect(apply("note", attempt(exposure(inner))))],
      [1, () => effect(expression(inner, context.someType()))],
      [1, () => effect(attempt(expression(inner, context.someType())))],
      [0.1, () => effect({ kind: "verbatim", text: "debugger" })],
    ])();
    list.push(...added);
    context = context.bind(...bound);
  }
  return [list, context];
}
