// Expressions of a wanted type: the forms that can give any type.
import { OWN_MESSAGE } from "../observer.mjs";
import * as tree from "../tree.mjs";
import { asynchronous, closure, constructed, invocation, methodCall } from "./functions.mjs";
import { narrowing, probe, witnessed } from "./inference.mjs";
import { anyLiteral, nullishLiteral } from "./literals.mjs";
import { loop } from "./loops.mjs";
import { matching } from "./patterns.mjs";
import { statements } from "./statements.mjs";
import { ANY, BOOLEAN, fits, listOf, NUMBER, recordOf, someKey } from "./types.mjs";
import { builtInCall } from "./methods.mjs";
import { newValue, plainValue } from "./values.mjs";

const { apply, array, binary, chain, index, literal, name, property, unary } = tree;

/** Sometimes picks the less usual spelling of a form. */
export const varied = ({ random }, node) => (random.chance(0.1) ? { ...node, variant: true } : node);

export function expression(context, wanted) {
  const { random, program } = context;
  program.budget--;
  if (random.chance(program.faultRate)) return suspect(context);
  if (context.isSpent || random.chance(0.2)) return variable(context, wanted) ?? plainValue(context, wanted);
  return varied(context, random.weighted(FORMS)(context.deeper, wanted) ?? newValue(context.deeper, wanted));
}

/** A value that may be of the wrong type, and often one that JavaScript would quietly convert. */
export function suspect(context) {
  const { random } = context;
  const value = random.weighted([
    [4, () => anyLiteral(random)],
    [2, () => literal("2")],
    [2, () => variable(context, ANY) ?? array([])],
    [1, () => plainValue(context, context.someType())],
  ])();
  return random.chance(0.3) ? apply("hide", value) : value;
}

/** A fixed key, or an expression that gives it. */
export function keyFor({ random }, key) {
  if (random.chance(0.85)) return key;
  const text = literal(random.chance(0.97) ? key : 1);
  return random.pick([text, apply("note", text), tree.block([apply("note", literal(0))], text)]);
}

/** The ways from a value of type `actual` to one of type `wanted`, each giving a list of links. */
function routes(context, actual, wanted, length) {
  const { random } = context;
  if (fits(actual, wanted)) return [() => []];
  const through = (type, link) => routes(context, type, wanted, length - 1).map((rest) => () => [link(), ...rest()]);
  switch (length > 0 && actual.kind) {
    case "record":
      return actual.fields.flatMap(([key, type]) =>
        through(type, () => property(keyFor(context, key), random.chance(0.1))),
      );
    case "tuple":
      return actual.items.flatMap((type, place) => through(type, () => index(literal(place))));
    case "list":
      return through(actual.item, () => index(random.chance(0.6) ? literal(0) : unary("negate", literal(1))));
    case "function":
      if (context.depth < 0) return [];
      return through(actual.result, () => tree.call(actual.parameters.map((type) => expression(context.deeper, type))));
    default:
      return [];
  }
}

/** Reads a binding, or a part of one, if there is one of that type. */
export function variable(context, wanted) {
  const { random, bindings } = context;
  const choices = bindings.flatMap(({ name: text, type }) =>
    type ? routes(context, type, wanted, 2).map((links) => [text, links]) : [],
  );
  if (choices.length === 0 || random.chance(0.1)) return undefined;
  const [text, makeLinks] = random.pickLate(choices);
  const links = makeLinks();
  return links.length > 0 ? chain(name(text), ...links) : name(text);
}

// In the forms below, `body` writes each part that gives the value; loops put their calls there.

export function sequence(context, body) {
  const [list, inner] = statements(context, context.random.between(1, 3));
  return tree.block(list, body(inner));
}

export const blockOrValue = (context, body) =>
  context.isSpent || context.random.chance(0.75) ? body(context) : varied(context, sequence(context, body));

export function conditional(context, body) {
  const branches = context.random.several(1, context.random.pick([1, 1, 3]), () =>
    tree.branch(expression(context, BOOLEAN), blockOrValue(context, body)),
  );
  return tree.conditional(branches, blockOrValue(context, body));
}

function failure(context) {
  const { random } = context;
  return random.weighted([
    [3, () => unary("error", binary(literal(OWN_MESSAGE), "..", expression(context, NUMBER)))],
    [3, () => unary("throw", expression(context, ANY))],
    [1, () => name("missing")],
  ])();
}

function recovery(context, wanted) {
  const { random } = context;
  const [value, thrown] = [context.newName(), context.newName()];
  const fallible = random.chance(0.4)
    ? tree.either(expression(context, BOOLEAN), failure(context), expression(context, wanted))
    : expression(context, wanted);
  const pair = (tag, text) => tree.itemsPattern([tree.equals(literal(tag)), tree.bind(text)]);
  const cases = [
    tree.arm(
      pair("ok", value),
      random.chance(0.5) ? name(value) : expression(context.bind({ name: value, type: wanted }), wanted),
      random.chance(0.15) ? expression(context.bind({ name: value, type: wanted }), BOOLEAN) : undefined,
    ),
    tree.arm(
      random.chance(0.7) ? pair("fail", thrown) : tree.bind(thrown),
      tree.block([apply("note", name(thrown))], expression(context.bind({ name: thrown, type: ANY }), wanted)),
    ),
  ];
  if (random.chance(0.3)) cases.reverse();
  if (random.chance(0.1)) cases.pop();
  return tree.match(tree.attempt(fallible), cases, random.chance(0.3) ? expression(context, wanted) : undefined);
}

/** Builds a value only to take a part of it. */
function part(context, wanted) {
  const { random } = context;
  const key = someKey(random);
  const record = () => expression(context, recordOf([[key, wanted]]));
  const position = () => (random.chance(0.7) ? literal(random.between(0, 1)) : expression(context, NUMBER));
  const maybe = (make) => tree.either(expression(context, BOOLEAN), make(), nullishLiteral(random));
  const orElse = (value) => binary(value, "??", expression(context, wanted));
  const nested = () => expression(context, recordOf([["a", recordOf([[key, wanted]])]]));
  return random.weighted([
    [3, () => chain(record(), property(keyFor(context, key)))],
    [1, () => chain(array([expression(context, wanted), expression(context, wanted)]), index(position()))],
    [2, () => orElse(chain(expression(context, listOf(wanted)), index(position(), true)))],
    [
      1,
      () =>
        orElse(
          chain(
            maybe(() => expression(context, listOf(wanted))),
            index(position(), true),
          ),
        ),
    ],
    [2, () => orElse(chain(maybe(record), property(keyFor(context, random.chance(0.7) ? key : "z"), true)))],
    [1, () => orElse(chain(maybe(nested), property(random.pick(["a", "z"]), true), property(keyFor(context, key))))],
    [0.3, () => chain(tree.group(chain(maybe(nested), property("a", true))), property(key))],
    [1, () => orElse(maybe(() => expression(context, wanted)))],
  ])();
}

const giving = (wanted) => (inner) => expression(inner, wanted);
// The modules of the generator import each other, so each form is looked up only when it is used.
const FORMS = [
  [30, (context, wanted) => newValue(context, wanted)],
  [12, (context, wanted) => variable(context, wanted)],
  [8, (context, wanted) => apply("note", expression(context, wanted))],
  [3, (context, wanted) => tree.block([apply("note", literal(context.program.budget))], expression(context, wanted))],
  [2, (context, wanted) => apply("hide", expression(context, wanted))],
  [1, (context, wanted) => tree.group(expression(context, wanted))],
  [5, (context, wanted) => sequence(context, giving(wanted))],
  [5, (context, wanted) => conditional(context, giving(wanted))],
  [7, (context, wanted) => matching(context, giving(wanted))],
  [3, (context, wanted) => recovery(context, wanted)],
  [2, (context, wanted) => narrowing(context, wanted)],
  [5, (context, wanted) => witnessed(context, expression(context, wanted), wanted)],
  [4, (context, wanted) => builtInCall(context, wanted)],
  [4, (context, wanted) => part(context, wanted)],
  [4, (context, wanted) => invocation(context, wanted)],
  [2, (context, wanted) => methodCall(context, wanted)],
  [0.5, (context, wanted) => constructed(context, wanted)],
  [2, (context, wanted) => tree.block([apply("note", probe(context))], expression(context, wanted))],
  [6, (context, wanted) => loop(context, wanted)],
  [8, (context, wanted) => (context.canAwait ? asynchronous(context, wanted) : undefined)],
  [3, (context, wanted) => (wanted.kind === "function" ? closure(context, wanted) : undefined)],
  [0.3, (context) => failure(context)],
];
