// Calls of the standard methods of arrays, strings and numbers, whose results the compiler predicts.
import * as tree from "../tree.mjs";
import { expression, suspect } from "./expressions.mjs";
import { closure } from "./functions.mjs";
import { witness } from "./inference.mjs";
import { anyLiteral } from "./literals.mjs";
import { ANY, BOOLEAN, functionOf, listOf, NUMBER, STRING } from "./types.mjs";

const { literal, method } = tree;

/** A function for a method that passes it these arguments. It may name only the first few. */
function callback(context, passed, result) {
  const { random } = context;
  const count = random.chance(0.6) ? Math.max(1, passed.length - 2) : random.between(0, passed.length);
  const ignoresMore = random.chance(count < passed.length ? 0.97 : 0.3);
  const made = closure(context, functionOf(passed.slice(0, count), result), { ignoresMore });
  const first = made.parameters[0]?.name;
  return first && random.chance(0.4)
    ? { ...made, body: tree.block([witness(context, first, passed[0])], made.body) }
    : made;
}

/** A callback that changes the array that it is called for, and then meets the new item. */
function meddling(context, list, type) {
  const [item, all] = [context.uniqueName(), context.uniqueName()];
  const change = tree.assign(tree.name(all), tree.index(tree.unary("negate", literal(1))), anyLiteral(context.random));
  const body = tree.block([witness(context, item, type), change], literal(true));
  const visitor = tree.lambda([tree.bind(item), tree.ignore(), tree.bind(all)], body);
  const fresh = context.random.chance(0.5) ? list : tree.binary(tree.array([expression(context, type)]), "++", list);
  return method(fresh, context.random.pick(["map", "filter", "every", "forEach"]), visitor);
}

export function builtInCall(context, wanted) {
  const { random } = context;
  const of = (type) => expression(context, type);
  const loose = (type) => (random.chance(0.2) ? suspect(context) : of(type));
  const small = () => literal(random.between(0, 2));
  const other = context.someType();
  const visiting = (item, key, result) =>
    method(of(listOf(item)), key, callback(context, [item, NUMBER, listOf(item, true)], result));
  const reducing = (item, ...start) => {
    const step = callback(context, [wanted, item, NUMBER, listOf(item)], random.chance(0.8) ? wanted : ANY);
    return method(of(listOf(item)), random.pick(["reduce", "reduceRight"]), step, ...start);
  };
  const forAny = [
    () => tree.block([tree.attempt(meddling(context, of(listOf(other, true)), other))], of(wanted)),
    () => reducing(other, loose(wanted)),
    () => reducing(wanted),
    () => method(of(listOf(wanted)), "at", literal(0)),
    () => tree.binary(visiting(wanted, "find", BOOLEAN), "??", of(wanted)),
  ];
  const { item } = wanted;
  const byKind = {
    number: [
      () => method(of(listOf(other)), "indexOf", of(other)),
      () => visiting(other, "findIndex", BOOLEAN),
      () => method(of(STRING), random.pick(["charCodeAt", "codePointAt"]), literal(0)),
    ],
    string: [
      () => method(of(STRING), random.pick(["toUpperCase", "trim"])),
      () => method(of(STRING), random.pick(["at", "slice", "repeat"]), small()),
      () => method(of(STRING), "replace", literal("a"), of(STRING)),
      () => method(loose(NUMBER), random.pick(["toString", "toFixed"])),
      () => method(of(listOf(NUMBER)), "join", literal("-")),
    ],
    boolean: [
      () => visiting(other, random.pick(["some", "every"]), BOOLEAN),
      () => method(of(listOf(other)), "includes", of(other)),
    ],
    any: [() => visiting(other, "forEach", ANY), () => method(loose(STRING), "valueOf")],
    list: [
      () => visiting(other, "map", item),
      () => visiting(other, "map", item),
      () => visiting(item, "filter", BOOLEAN),
      () => visiting(other, "flatMap", wanted),
      () => method(of(listOf(item)), "slice", small()),
      () => method(of(listOf(item)), "toReversed"),
      () => method(of(listOf(item)), "concat", loose(wanted)),
      () => method(of(listOf(item)), "with", literal(0), loose(item)),
      () => method(of(listOf(item)), "toSorted", callback(context, [item, item], NUMBER)),
      () => (item === STRING ? method(of(STRING), "split", literal("")) : method(of(listOf(wanted)), "flat")),
    ],
  };
  return random.pick(random.chance(0.7) ? (byKind[wanted.kind] ?? forAny) : forAny)();
}
