// Functions that call themselves or each other, mostly in tail position.
import * as tree from "../tree.mjs";
import { conditional, expression, sequence, suspect } from "./expressions.mjs";
import { callWith } from "./functions.mjs";
import { witness } from "./inference.mjs";
import { matching, PatternWriter } from "./patterns.mjs";
import { ANY, BOOLEAN, functionOf, listOf, NUMBER, someRecord } from "./types.mjs";
import { changesTo, entries } from "./values.mjs";

const { apply, arm, array, binary, bind, block, equals, itemsPattern, literal, name, unary } = tree;

/** More calls than fit in the stack that compiled programs are given. */
const DEEP = 3000;
const CLOSURES = listOf(functionOf([], ANY));

/** Leads to `leaf` through forms that keep tail position. */
function inTailPosition(context, wanted, leaf, levels = 2) {
  const { random } = context;
  if (levels === 0 || random.chance(0.5)) return leaf(context);
  const inner = context.deeper;
  const body = (last) => inTailPosition(last, wanted, leaf, levels - 1);
  return random.weighted([
    [3, () => sequence(inner, body)],
    [3, () => conditional(inner, body)],
    [2, () => matching(inner, body)],
    [2, () => binary(apply("hide", literal(null)), "??", body(inner))],
    [wanted === BOOLEAN ? 5 : 0.5, () => binary(expression(inner, BOOLEAN), random.pick(["and", "or"]), body(inner))],
  ])();
}

/** The next value of a parameter that carries state. */
function nextState(context, type, current) {
  const { random } = context;
  const alike = context.bindings.filter((binding) => binding.type === type);
  if (alike.length > 0 && random.chance(0.25)) return name(random.pick(alike).name);
  if (random.chance(0.05)) return suspect(context);
  if (!current || context.depth < 0 || random.chance(0.25)) return expression(context, type);
  if (random.chance(0.15)) return name(current);
  switch (type.kind) {
    case "record":
      if (random.chance(0.4)) return tree.object(entries(context.deeper, type.fields));
      return binary(name(current), "~", changesTo(context.deeper, type));
    case "list": {
      const named = context.bindings.filter((binding) => binding.name && random.chance(0.5));
      const keeping = () => tree.lambda([], array(named.slice(-3).map((binding) => name(binding.name))));
      return binary(
        name(current),
        "++",
        array([type === CLOSURES ? keeping() : expression(context.deeper, type.item)]),
      );
    }
    case "number":
      return binary(name(current), random.pick(["+", "*"]), expression(context.deeper, type));
    default:
      return expression(context, type);
  }
}

/** Ends after a number of rounds. */
function countDown(context, wanted, rounds) {
  const counter = context.uniqueName("n");
  const isDone = () => binary(name(counter), "<=", literal(0));
  return {
    parameter: { name: counter, type: NUMBER },
    setUp: [],
    start: () => literal(rounds),
    body(inner, finish, step) {
      const again = () => step(inner, () => binary(name(counter), "-", literal(1)));
      return context.random.weighted([
        [3, () => tree.either(isDone(), finish(inner), again())],
        [2, () => tree.match(name(counter), [arm(equals(literal(0)), finish(inner))], again())],
        [wanted === BOOLEAN ? 3 : 0, () => binary(isDone(), "or", again())],
      ])();
    },
  };
}

/** Ends when an array is used up. */
function walk(context) {
  const { random } = context;
  const type = listOf(context.someType(), random.chance(0.25));
  const [source, all, rest] = ["source", "xs", "more"].map((stem) => context.uniqueName(stem));
  const items = array(
    random.several(2, 4, () => expression(context.deeper, type.item)),
    !type.mutable,
  );
  const changeSource = () =>
    tree.assign(name(source), tree.index(unary("negate", literal(1))), suspect(context.deeper));
  return {
    parameter: { name: all, type },
    setUp: [tree.define(bind(source), random.chance(0.6) ? items : expression(context, type))],
    start: () => name(source),
    body(inner, finish, step) {
      const taking = (count, refutable = true) => {
        const writer = new PatternWriter(inner, refutable);
        const items = random.several(count, count, () => writer.pattern(type.item, 0.85));
        const pattern = itemsPattern(items, writer.binder(random.chance(0.4) ? type : undefined, rest));
        const bound = inner.bind(...writer.bound);
        const guard = random.chance(0.15) ? expression(bound.deeper, BOOLEAN) : undefined;
        const effects = [
          ...(type.mutable && random.chance(0.6) ? [changeSource()] : []),
          ...writer.bound
            .slice(0, -1)
            .filter(() => random.chance(0.4))
            .map((item) => apply("note", name(item.name))),
          ...(random.chance(0.1) ? [apply("note", tree.chain(name(rest), tree.property("length")))] : []),
        ];
        return arm(
          pattern,
          block(
            effects,
            step(bound, () => name(rest)),
          ),
          guard,
        );
      };
      if (random.chance(0.2)) {
        const { pattern, body } = taking(1, false);
        const isEmpty = binary(tree.chain(name(all), tree.property("length")), "==", literal(0));
        return tree.either(isEmpty, finish(inner), block([tree.define(pattern, name(all))], body));
      }
      const cases = [...(random.chance(0.25) ? [taking(2)] : []), taking(1)];
      if (random.chance(0.6)) cases.unshift(arm(itemsPattern([]), finish(inner)));
      return tree.match(name(all), cases, random.chance(0.8) ? finish(inner) : undefined);
    },
  };
}

function stateType(context) {
  const { random } = context;
  return random.weighted([
    [3, () => NUMBER],
    [3, () => ({ ...someRecord(random, 1), mutable: false })],
    [2, () => CLOSURES],
    [3, () => context.someType()],
  ])();
}

export function loop(outer, wanted) {
  const { random } = outer;
  // A loop needs room to be of interest.
  outer.program.budget += 10;
  const isDeep = random.chance(0.03);
  const isAsync = outer.canAwait && !isDeep && random.chance(0.2);
  const context = outer.with({ depth: isDeep ? 0 : Math.max(outer.depth, 2), canAwait: isAsync });
  const driver =
    isDeep || random.chance(0.5) ? countDown(context, wanted, isDeep ? DEEP : random.between(1, 4)) : walk(context);
  // Parameters of one type can change places, or be given the same value.
  const kinds = [driver.parameter.type, stateType(context), stateType(context)];
  const shared = random.several(0, 3, () => (isDeep ? NUMBER : random.pick(kinds)));
  const members = random.several(1, random.pick([1, 1, 2, 3]), () => ({
    name: context.uniqueName("loop"),
    types: random.chance(0.8) ? shared : shared.slice(0, -1),
  }));

  function define(member) {
    const writer = new PatternWriter(context);
    const patterns = member.types.map((type) => writer.pattern(type, 0.9));
    const receiver = random.chance(0.1) ? writer.binder(ANY) : undefined;
    const rest = random.chance(0.05) ? writer.binder(listOf(ANY)) : undefined;
    // A parameter that nothing else reads is one that the compiler may carry in another form.
    const first = random.chance(0.5) ? driver.parameter : { name: driver.parameter.name };
    const inner = context.bind(first, ...writer.bound);
    const finish = (last) => {
      const all = [driver.parameter, ...patterns, receiver, rest];
      const seen = all.filter((pattern) => pattern?.name && random.chance(0.6));
      return block(
        seen.map((pattern) => shown(last, pattern.name)),
        expression(last, wanted),
      );
    };
    const step = (start, next) =>
      inTailPosition(start, wanted, (last) => {
        if (!isDeep && random.chance(0.1)) return finish(last);
        const target = random.pick(members);
        const state = target.types.map((type, place) =>
          type === driver.parameter.type && random.chance(0.4) ? next() : nextState(last, type, patterns[place]?.name),
        );
        const again = callWith(last, name(target.name), [next(), ...state]);
        if (isDeep || random.chance(0.9)) return again;
        const result = isAsync ? unary("await", again) : again;
        return random.pick([apply("note", result), tree.chain(tree.attempt(result), tree.index(literal(1)))]);
      });
    const body = driver.body(inner, finish, step);
    return tree.lambda([bind(driver.parameter.name), ...patterns], body, {
      name: member.name,
      isAsync,
      receiver,
      rest,
    });
  }

  const definitions = members.map(define).map((definition) => {
    if (members.length > 1 || random.chance(0.7)) return tree.def(definition);
    return tree.define(bind(definition.name), random.chance(0.5) ? definition : { ...definition, name: undefined });
  });
  const start = () => {
    const { name: first, types } = random.pick(members);
    const plain = context.with({ depth: 1, canAwait: false });
    const values = [driver.start(), ...types.map((type) => expression(plain, type))];
    const result = random.chance(0.85)
      ? apply(first, ...values)
      : tree.method(name(first), "call", literal("self"), ...values);
    return isAsync ? unary("await", result) : result;
  };
  const extra = random.weighted([
    [8, () => []],
    [1, () => [apply("note", tree.attempt(start()))]],
    [isAsync ? 0 : 1, () => [apply("note", name(random.pick(members).name))]],
  ])();
  return block([...driver.setUp, ...definitions, ...extra], start());
}

/** Records a parameter. Closures that were gathered in a loop are called. */
function shown(context, parameter) {
  const { type } = context.bindings.find((binding) => binding.name === parameter);
  if (type && context.random.chance(0.3)) return witness(context, parameter, type);
  if (type !== CLOSURES) return apply("note", name(parameter));
  const each = context.uniqueName();
  return apply(
    "note",
    tree.method(name(parameter), "map", tree.lambda([bind(each)], apply(each), { rest: tree.ignore() })),
  );
}
