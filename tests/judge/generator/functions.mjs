// Functions, and the ways to call them.
import * as tree from "../tree.mjs";
import { blockOrValue, expression, keyFor, varied } from "./expressions.mjs";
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
  const inner = context
    .bind({ name: ownName })
    .bind(...writer.bound)
    .with({ canAwait: more.isAsync ?? false });
  const body = blockOrValue(inner, (last) => expression(last, result));
  return tree.lambda(patterns, body, { ...more, name: ownName, receiver: self, rest });
}

/** A `def`, or a `let` of a function. */
export const definition = (context, type, text, more) =>
  context.random.chance(0.6)
    ? tree.def(closure(context, type, { ...more, name: text }))
    : define(bind(text), closure(context.bind({ name: text }), type, more));

function someFunction(context, result) {
  return functionOf(
    context.random.several(0, 3, () => context.someType()),
    result,
  );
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
