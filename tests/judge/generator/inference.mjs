// Forms that tempt the compiler to drop a check that is needed.
import * as tree from "../tree.mjs";
import { expression, suspect, variable } from "./expressions.mjs";
import { callWith } from "./functions.mjs";
import { anyLiteral, nullishLiteral } from "./literals.mjs";
import { ANY, BOOLEAN, listOf, NUMBER, recordOf, someKey, STRING } from "./types.mjs";
import { builtIn } from "./values.mjs";

const { apply, array, attempt, binary, bind, block, call, chain, define, index, literal, name, property, unary } = tree;

/** Tests a variable, then uses it as if the test held, now and then also where it did not. */
export function narrowing(context, wanted) {
  const { random } = context;
  const subject = context.uniqueName();
  const key = someKey(random);
  const typeIs = (type) => binary(unary("typeof", name(subject)), "==", literal(type.kind));
  const [type, test] = random.pick([
    [NUMBER, () => typeIs(NUMBER)],
    [NUMBER, () => typeIs(NUMBER)],
    [STRING, () => typeIs(STRING)],
    [BOOLEAN, () => typeIs(BOOLEAN)],
    [NUMBER, () => binary(name(subject), random.pick(["==", "is"]), literal(1))],
    [NUMBER, () => binary(name(subject), "!=", nullishLiteral(random))],
    [NUMBER, () => binary(name(subject), "<", literal(2))],
    [
      NUMBER,
      () => binary(unary("typeof", name(subject)), "!=", literal(random.pick(["string", "object", "undefined"]))),
    ],
    [
      NUMBER,
      () =>
        tree.match(
          name(subject),
          [tree.arm(tree.equals(anyLiteral(random)), literal(random.chance(0.5)))],
          literal(true),
        ),
    ],
    [recordOf([[key, NUMBER]]), () => binary(name(subject), "has", literal(key))],
    [recordOf([[key, NUMBER]]), () => binary(unary("typeof", name(subject)), "==", literal("object"))],
    [listOf(NUMBER), () => binary(name(subject), "instanceof", builtIn(context, "Array"))],
    [listOf(NUMBER), () => tree.method(builtIn(context, "Array"), "isArray", name(subject))],
  ]);
  const inner = context.bind({ name: subject, type });
  const other = () => expression(inner.deeper, BOOLEAN);
  const condition = random.weighted([
    [4, test],
    [1, () => unary("not", test())],
    [2, () => binary(test(), random.pick(["and", "or"]), other())],
    [1, () => unary("not", binary(other(), random.pick(["and", "or"]), test()))],
  ])();
  const value = random.chance(0.5) ? apply("hide", expression(context, type)) : suspect(context);
  const use = () => block([witness(inner, subject, type)], expression(inner, wanted));
  return tree.block([tree.define(tree.bind(subject), value)], tree.either(condition, use(), use()));
}

/** An operation that checks that the variable has the type. */
export function demandOn({ random }, variableName, type) {
  const subject = name(variableName);
  switch (type.kind) {
    case "number":
      return random.weighted([
        [4, () => binary(subject, random.pick(["+", "-", "*", "<", ">="]), literal(1))],
        [1, () => binary(literal(2), random.pick(["%", "**", "..<", "..="]), subject)],
        [1, () => unary("negate", subject)],
        [1, () => chain(array([literal(5), literal(6), literal(7)]), index(subject))],
      ])();
    case "boolean":
      return random.pick([unary("not", subject), binary(literal(true), "and", subject)]);
    case "string":
      return random.pick([binary(subject, "..", literal("!")), binary(array([]), "has", subject)]);
    case "record":
      return random.pick([chain(subject, property(type.fields[0]?.[0] ?? "a")), binary(subject, "~", tree.object([]))]);
    case "list":
    case "tuple":
      return random.pick([chain(subject, index(literal(0))), binary(subject, "++", array([]))]);
    default:
      return binary(subject, "==", literal(1));
  }
}

/** Records which checks a variable passes. A wrong belief about its type lets one through. */
export function witness(context, variableName, type) {
  const others = [NUMBER, NUMBER, BOOLEAN, STRING, ANY, listOf(ANY), recordOf([["a", ANY]])];
  const types = [type, context.random.pick(others)];
  return apply("note", array(types.map((tried) => attempt(demandOn(context, variableName, tried)))));
}

/** Gives the value, after a `witness` of it. */
export function witnessed(context, value, type) {
  const held = context.uniqueName();
  return block([define(bind(held), value), witness(context, held, type)], name(held));
}

/** A `witness` of something in sight, or of a value that may be of two types. */
export function someWitness(context) {
  const type = context.someType();
  const mixed = () => tree.either(expression(context, BOOLEAN), suspect(context), expression(context, type));
  return attempt(witnessed(context, variable(context, type) ?? mixed(), type));
}

/** Checks a variable where the check may not run, or its failure is caught, and then again. */
function uncertainDemand(context, subject, type) {
  const { random } = context;
  const demand = () =>
    random.chance(0.2) ? uncertainDemand(context, subject, type) : demandOn(context, subject, type);
  const flag = () => expression(context.with({ depth: 1 }), BOOLEAN);
  const asBoolean = () => block([demand()], flag());
  const later = context.uniqueName("later");
  return random.pick([
    () => attempt(demand()),
    () => tree.either(flag(), demand(), literal(0)),
    () => tree.either(flag(), literal(0), demand()),
    () => tree.conditional([tree.branch(flag(), literal(0)), tree.branch(asBoolean(), literal(1))], literal(2)),
    () => binary(flag(), random.pick(["and", "or"]), asBoolean()),
    () => binary(random.pick([literal(0), apply("hide", literal(0)), literal(null)]), "??", demand()),
    () => tree.lambda([], demand()),
    () => block([tree.def(tree.lambda([], demand(), { name: later }))], name(later)),
    () => tree.match(flag(), [tree.arm(tree.equals(literal(true)), literal(0), asBoolean())], literal(1)),
    () =>
      tree.match(
        flag(),
        [tree.arm(tree.equals(literal(true)), literal(0)), tree.arm(tree.equals(demand()), literal(1))],
        literal(2),
      ),
    () => tree.match(attempt(demand()), [tree.arm(tree.ignore(), literal(0))]),
    () => chain(apply("hide", literal(null)), property("a", true), call([demand()])),
    () => tree.method(array([]), "map", tree.lambda([], demand(), { rest: tree.ignore() })),
    () => apply("note", literal(0)),
    demand,
  ])();
}

/** Calls one local function several times, with right arguments and wrong ones. */
export function probe(context) {
  const { random } = context;
  const [callee, subject, flag] = ["probe", "v", "v"].map((stem) => context.uniqueName(stem));
  const type = random.chance(0.5) ? NUMBER : context.someType();
  const inner = context.bind({ name: subject, type }, { name: flag, type: BOOLEAN }).with({ canAwait: false });
  const steps = random.several(0, 2, () => uncertainDemand(inner, subject, type));
  const body = block([...steps, apply("note", demandOn(inner, subject, type))], expression(inner.deeper, ANY));
  const action = tree.lambda([bind(subject), bind(flag)], body);
  const calls = random.several(1, 4, (place) => {
    const value = place === 0 || random.chance(0.3) ? expression(context.deeper, type) : suspect(context);
    // A function that escapes can be called with anything.
    const target = random.chance(0.85)
      ? name(callee)
      : random.pick([apply("hide", name(callee)), chain(array([name(callee)]), tree.index(literal(0)))]);
    return attempt(callWith(context, target, [value, literal(random.chance(0.5))]));
  });
  return block(
    [random.chance(0.6) ? tree.def({ ...action, name: callee }) : define(bind(callee), action)],
    array(calls),
  );
}
