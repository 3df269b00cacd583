import * as tree from "../tree.mjs";
import { Context } from "./context.mjs";
import { expression } from "./expressions.mjs";
import { Random } from "./random.mjs";
import { statements } from "./statements.mjs";
import { functionOf, NUMBER, STRING } from "./types.mjs";

/** Each module needs a file of its own, which costs as much as many programs in one file. */
const MODULE_SHARE = 0.03;

function imports(context) {
  const taken = new Set();
  const [constant, receiver, fallback] = [0, 1, 2].map(() => context.newName(taken));
  const namespace = context.uniqueName("library");
  const list = [
    {
      kind: "import",
      entries: [tree.entry("class", tree.bind(constant)), tree.entry("receiver", tree.bind(receiver))],
    },
    { kind: "importWhole", isDefault: true, pattern: tree.bind(fallback) },
    { kind: "importWhole", isDefault: false, pattern: tree.bind(namespace) },
    tree.apply("note", tree.array([tree.method(tree.name(namespace), "receiver"), tree.apply(receiver)])),
  ];
  const bound = [
    { name: constant, type: NUMBER },
    { name: receiver, type: functionOf([], STRING) },
    { name: fallback, type: STRING },
  ];
  return [list, context.bind(...bound)];
}

function exported(context, list) {
  const { random, bindings } = context;
  const aliases = bindings.filter(({ name, type }) => type && name && random.chance(0.2));
  return [
    ...list.map((statement) =>
      ["let", "def"].includes(statement.kind) && random.chance(0.3) ? { ...statement, exported: true } : statement,
    ),
    ...aliases.map(({ name }, place) => ({ kind: "export", value: tree.name(name), alias: `alias${place}` })),
  ];
}

/** The program that a seed names: the body of a function, or a whole module. */
export function generate(seed, { format }) {
  const random = new Random(seed);
  const isModule = random.chance(MODULE_SHARE);
  const isAsync = random.chance(0.15) && (!isModule || format === "esm");
  const start = Context.start(random, isAsync);
  const [opening, afterImports] = isModule && random.chance(0.5) ? imports(start) : [[], start];
  const [list, context] = statements(afterImports.with({ depth: 4 }), random.between(0, 4));
  // The results get their share however much the statements took.
  context.program.budget = Math.max(context.program.budget, 25);
  const results = random.several(1, 3, () => tree.attempt(expression(context, context.someType())));
  const body = tree.block([...opening, ...(isModule ? exported(context, list) : list)], tree.array(results));
  return { body, isModule, isAsync };
}
