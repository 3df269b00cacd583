// Functions, and the ways to call them.
import * as tree from "../tree.mjs";
import { blockOrValue, demandOn, expression, keyFor, suspect, varied } from "./expressions.mjs";
import { nullishLiteral } from "./literals.mjs";
import { PatternWriter } from "./patterns.mjs";
import { ANY, BOOLEAN, functionOf, listOf, NUMBER, recordOf, someKey } from "./types.mjs";
import { builtIn } from "./values.mjs";

const { apply, array, attempt, binary, bind, block, call, chain, define, literal, name, property, unary } = tree;

/** A `fn` of the type. `receiver` is the type of its `@self`. */
export function closure(context, { parameters, result }, { ignoresMore, receiver, ...more } = {}) {
  const { random } = context;
  const ownName = more.name ?? (random.chance(0.1) ? context.uniqueName("own") : undefined);
  const writer = new PatternWriter(context);
  const self = receiver || random.chance(0.03) ? writer.binder(receiver ?? ANY) : undefined;
  const hasRest = ignoresMore || random.chance(0.1);
  const plain = hasRest && random.chance(0.3) ? parameters.slice(0, -1) : parameters;
  const patterns = plain.map((type) => writer.pattern(type, 0.8));
  const restOf = (item) => (ignoresMore && random.chance(0.9) ? tree.ignore() : writer.binder(listOf(item)));
  const rest = hasRest ? restOf(parameters[plain.length] ?? ANY) : undefined;
  const inner = context.bind({ name: ownName }).bind(...writer.bound).with({ canAwait: more.isAsync ?? false });
  const body = blockOrValue(inner, (last) => expression(last, result));
  return tree.lambda(patterns, body, { ...more, name: ownName, receiver: self, rest });
}

/** A `def`, or a `let` of a function. */
export const definition = (context, type, text, more) =>
  context.random.chance(0.6)
    ? tree.def(closure(context, type, { ...more, name: text }))
    : define(bind(text), closure(context.bind({ name: text }), type, more));

function someFunction(context, result) {
  return functionOf(context.random.several(0, 3, () => context.someType()), result);
}

/** Calls `callee` with the links that lead to the function: plainly, by a pipe, or with a spread. */
export function callWith(context, callee, values) {
  const { random } = context;
  if (random.chance(context.program.faultRate)) return chain(callee, call([...values, literal(0)]));
  if (values.length === 0 || random.chance(0.75)) return varied(context, chain(callee, call(values)));
  if (random.chance(0.3)) return chain(callee, call([values[0], tree.spread(array(values.slice(1)))]));
  const isBare = values.length === 1 && callee.links?.at(-1).kind !== "call" && random.chance(0.6);
  return varied(context, binary(values[0], "|>", isBare ? callee : chain(callee, call(values.slice(1)))));
}

const argumentsFor = (context, { parameters }) => parameters.map((type) => expression(context, type));

export function invocation(context, wanted) {
  const known = context.bindings.filter(({ type }) => type?.result?.id === wanted.id);
  const chosen = known.length > 0 ? context.random.pick(known) : undefined;
  const type = chosen?.type ?? someFunction(context, wanted);
  return callWith(context, chosen ? name(chosen.name) : expression(context, type), argumentsFor(context, type));
}

/** Calls a function that reads `@self`, in the ways that pass it and the ways that do not. */
export function methodCall(context, wanted) {
  const { random } = context;
  const type = someFunction(context, wanted);
  const key = someKey(random);
  const passesSelf = random.chance(0.75);
  const action = closure(context, type, { receiver: passesSelf ? recordOf([["own", NUMBER]]) : ANY });
  action.body = block([apply("note", name(action.receiver.name))], action.body);
  const holder = () => tree.object([tree.entry("own", expression(context, NUMBER)), tree.entry(key, action)]);
  const values = argumentsFor(context, type);
  const read = (target, optional) => chain(target, property(keyFor(context, key), optional));
  if (!passesSelf) {
    const callee = random.chance(0.5) ? tree.group(read(holder())) : chain(array([action]), tree.index(literal(0)));
    return callWith(context, callee, values);
  }
  const maybe = () => tree.either(expression(context, BOOLEAN), holder(), nullishLiteral(random));
  return random.weighted([
    [4, () => callWith(context, read(holder()), values)],
    [1, () => callWith(context, read(apply("watched", holder(), tree.object([]))), values)],
    [1, () => binary(chain(read(maybe(), true), call(values)), "??", expression(context, wanted))],
    [1, () => tree.method(action, "call", tree.object([tree.entry("own", literal(1))]), ...values)],
  ])();
}

export function constructed(context, wanted) {
  const [self, value] = [context.uniqueName(), context.uniqueName()];
  const body = tree.assign(name(self), property("made"), name(value));
  const maker = tree.lambda([bind(value)], body, { receiver: bind(self) });
  return chain(tree.construct(maker, [expression(context, wanted)]), property("made"));
}

/** Checks a variable where the check may not run, or its failure is caught, and then again. */
function uncertainDemand(context, subject, type) {
  const { random } = context;
  const demand = () => (random.chance(0.2) ? uncertainDemand(context, subject, type) : demandOn(context, subject, type));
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
    () => tree.match(flag(), [tree.arm(tree.equals(literal(true)), literal(0)), tree.arm(tree.equals(demand()), literal(1))], literal(2)),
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
    const target = random.chance(0.85) ? name(callee) : random.pick([apply("hide", name(callee)), chain(array([name(callee)]), tree.index(literal(0)))]);
    return attempt(callWith(context, target, [value, literal(random.chance(0.5))]));
  });
  return block([random.chance(0.6) ? tree.def({ ...action, name: callee }) : define(bind(callee), action)], array(calls));
}

/** Each promise is awaited before another is started, so that no order hangs on a count of ticks. */
export function asynchronous(context, wanted) {
  const { random } = context;
  const type = someFunction(context, wanted);
  const task = context.uniqueName("task");
  const started = (callee) => callWith(context, callee, argumentsFor(context, type));
  const settled = (how, value) => unary("await", tree.method(builtIn(context, "Promise"), how, value));
  const meanwhile = () => apply("note", attempt(expression(context.with({ canAwait: false }), ANY)));
  const asyncFunction = () => closure(context, type, { isAsync: true });
  return random.weighted([
    [4, () => unary("await", expression(context, wanted))],
    [2, () => settled("resolve", expression(context, wanted))],
    [0.2, () => settled("reject", expression(context, ANY))],
    [2, () => unary("await", started(asyncFunction()))],
    [2, () => block([definition(context, type, task, { isAsync: true })], unary("await", started(name(task))))],
    [2, () => block([define(bind(task), started(asyncFunction())), meanwhile()], unary("await", name(task)))],
    [wanted === NUMBER ? 0.2 : 0, () => chain(unary("await", unary("import", literal("./library"))), property("size"))],
  ])();
}
