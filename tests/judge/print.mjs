// Writes a tree as Squiggle source, with only the parentheses that the grammar needs.
// A node's `variant` picks among spellings that mean the same.

const LEVELS = [
  "try throw error require",
  "|>",
  "??",
  "or",
  "and",
  "not",
  "< <= > >= == != is has instanceof",
  "..< ..=",
  "++ ~ ..",
  "+ -",
  "* / %",
  "negate await typeof",
  "**",
];
const LEVEL = new Map(LEVELS.flatMap((row, level) => row.split(" ").map((word) => [word, level])));
const WHOLE = 0;
const POSTFIX = LEVELS.length;

const isWord = (text) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
const indent = (text) => text.replaceAll("\n", "\n  ");
// Stands for a line end inside a string until all indenting is done.
const KEPT_LINE_END = "\uffff";

function escaped(text) {
  return text.replace(/["\\]|[^ -~]/gu, (character) =>
    '"\\'.includes(character) ? `\\${character}` : `\\u{${character.codePointAt(0).toString(16)}}`,
  );
}

function literal({ value, spelling }) {
  if (spelling) return spelling.replaceAll("\n", KEPT_LINE_END);
  return typeof value === "string" ? `"${escaped(value)}"` : String(value);
}

function list(parts, { variant }) {
  return variant && parts.length > 0 ? `${indent(`\n${parts.join(",\n")}`)},\n` : parts.join(", ");
}

const item = (node) => (node.kind === "spread" ? `...${whole(node.value)}` : whole(node));
const items = (node) => list(node.items.map(item), node);

function entry({ key, value }, printValue) {
  if (typeof key !== "string") return `(${whole(key)}): ${printValue(value)}`;
  if (value.name === key && value.kind !== "function") return key;
  return `${isWord(key) || /^\d$/.test(key) ? key : literal({ value: key })}: ${printValue(value)}`;
}

function pattern(node) {
  switch (node.kind) {
    case "ignore":
      return "_";
    case "bind":
      return node.name;
    case "items":
      return `[${withRest(node.items, node.rest).join(", ")}]`;
    case "keys":
      return `{${node.entries.map((part) => entry(part, pattern)).join(", ")}}`;
    default: {
      const { value } = node;
      const isNegative = value.operator === "negate" && Number.isFinite(value.operand.value);
      return value.kind === "literal" || isNegative ? whole(value) : `(${whole(value)})`;
    }
  }
}

const withRest = (patterns, rest) => [...patterns.map(pattern), ...(rest ? [`...${rest.name ?? ""}`] : [])];

function signature(word, node) {
  const receiver = node.receiver ? [`@${node.receiver.name}`] : [];
  const parameters = [...receiver, ...withRest(node.parameters, node.rest)].join(", ");
  return `${node.isAsync ? "async " : ""}${word}${node.name ? ` ${node.name}` : ""}(${parameters})`;
}

function link(node) {
  const mark = node.optional ? "?." : "";
  switch (node.kind) {
    case "property":
      if (typeof node.key !== "string") return `${mark}{${whole(node.key)}}`;
      return isWord(node.key) ? `${mark || "."}${node.key}` : `${mark}{${literal({ value: node.key })}}`;
    case "index": {
      const isRange = LEVEL.get(node.position.operator) === LEVEL.get("..<");
      return `${mark}[${isRange ? `(${whole(node.position)})` : whole(node.position)}]`;
    }
    case "slice": {
      const level = LEVEL.get("++");
      return `[${operand(node.from, level)} ${node.operator} ${operand(node.to, level)}]`;
    }
    default:
      return `(${items(node)})`;
  }
}

function base(node) {
  const needsParentheses = node.kind === "chain" || node.spelling?.endsWith(".");
  return needsParentheses ? `(${whole(node)})` : operand(node, POSTFIX);
}

function statement(node) {
  const mark = node.exported ? "export " : "";
  switch (node.kind) {
    case "let":
      return `${mark}let ${pattern(node.pattern)} = ${whole(node.value)}`;
    case "def":
      return `${mark}${signature("def", node.definition)} do${body(node.definition.body)}end`;
    case "verbatim":
      return node.text;
    case "export":
      return `export ${node.value.name} as ${node.alias}`;
    case "import": {
      const names = node.entries.map(({ key, value }) => (key === value.name ? key : `${key} as ${value.name}`));
      return `import {${names.join(", ")}} from "./library"`;
    }
    case "importWhole":
      return `import ${node.isDefault ? "" : "* as "}${node.pattern.name} from "./library.sqg"`;
    default:
      return whole(node);
  }
}

function lines(texts, variant) {
  return texts.reduce((all, text) => {
    // After a line end, `- -x` would go on subtracting.
    if (text.startsWith("- ")) return `${all}; ${text}`;
    return `${all}${variant ? `${all.length % 2 ? ";" : " # a comment\n"} ` : "\n"}${text}`;
  });
}

/** A block's inside, with the space around it. */
function body(node) {
  if (node.kind !== "block") return ` ${whole(node)} `;
  return `${indent(`\n${lines([...node.statements, node.value].map(statement), node.variant)}`)}\n`;
}

function conditional(node) {
  const branches = node.branches.map((part) => `${whole(part.condition)} then${body(part.body)}`);
  const text = `if ${branches.join("elseif ")}else${body(node.otherwise)}`;
  const isSimple = branches.length === 1 && ![node.branches[0].body, node.otherwise].some((part) => part.statements);
  return node.variant && isSimple ? `(${text.trimEnd()})` : `${text}end`;
}

function match(node) {
  const cases = node.cases.map(
    (part) => `case ${pattern(part.pattern)}${part.guard ? ` when ${whole(part.guard)}` : ""} then${body(part.body)}`,
  );
  const otherwise = node.otherwise ? [`else${body(node.otherwise)}`] : [];
  return [`match ${whole(node.subject)}`, ...cases, ...otherwise, "end"].map((text) => text.trimEnd()).join("\n");
}

function block(node) {
  const isOld = node.variant && node.statements.length > 0 && node.statements.every(({ kind }) => kind === "let");
  return isOld ? `(${node.statements.map(statement).join("\n")}\nin ${whole(node.value)})` : `do${body(node)}end`;
}

function binary(node, isLast) {
  const level = LEVEL.get(node.operator);
  const [left, right] = node.operator === "**" ? [POSTFIX, LEVEL.get("negate")] : [level, level + 1];
  // `2 ** -1` is legal; the manual does not promise that of the other prefix operators.
  const isPrefixed = node.operator === "**" && ["await", "typeof"].includes(node.right.operator);
  const rightText = operand(node.right, isPrefixed ? POSTFIX : right, isLast);
  const [before, after] = node.variant ? (level % 2 ? ["\n  ", " "] : [" ", "\n  "]) : [" ", " "];
  return `${operand(node.left, left)}${before}${node.operator}${after}${rightText}`;
}

function unary(node, isLast) {
  if (node.operator === "import") return `import(${whole(node.operand)})`;
  const text = operand(node.operand, LEVEL.get(node.operator), isLast);
  if (node.operator !== "negate") return `${node.operator} ${text}`;
  return text.startsWith("-") ? `- ${text}` : `-${text}`;
}

const PRINTERS = {
  literal,
  match,
  block,
  binary,
  unary,
  if: conditional,
  name: (node) => node.name,
  global: () => "global",
  group: (node) => `(${whole(node.inner)})`,
  template: (node) =>
    `"${node.parts.map((part) => (typeof part === "string" ? escaped(part) : `\\(${whole(part)})`)).join("")}"`,
  array: (node) => `${node.frozen ? "" : "&"}[${items(node)}]`,
  object: (node) =>
    `${node.frozen ? "" : "&"}{${list(
      node.entries.map((part) => entry(part, whole)),
      node,
    )}}`,
  function: (node) => `${signature("fn", node)} ${whole(node.body)}`,
  chain: (node) => base(node.base) + node.links.map(link).join(""),
  new: (node) => `new ${node.callee.kind === "name" ? node.callee.name : `(${whole(node.callee)})`}(${items(node)})`,
  assign: (node) => `${base(node.target)}${link(node.place)} = ${whole(node.value)}`,
};

/** Prints `node` where an operator of `level` or tighter may stand. `isLast`: nothing follows it. */
function operand(node, level, isLast = false) {
  const own = node.kind === "function" || node.kind === "assign" ? WHOLE : (LEVEL.get(node.operator) ?? POSTFIX);
  const reachesToEnd = own === WHOLE && node.kind !== "assign" && isLast;
  return own >= level || reachesToEnd ? PRINTERS[node.kind](node, isLast) : `(${whole(node)})`;
}

const whole = (node) => operand(node, WHOLE, true);

/** The source of a file that exports each program under its label: as a value if it is a module,
 * which must be alone in the file, and otherwise as a function. */
export function printFile(labelled) {
  const parts = labelled.map(([label, { body: root, isModule, isAsync }]) =>
    isModule
      ? lines([...root.statements.map(statement), `export let ${label} = [${whole(root.value)}]`], root.variant)
      : `export ${isAsync ? "async " : ""}def ${label}() do${body(root)}end`,
  );
  return `declare note; declare hide; declare watched\n${parts.join("\n")}\n`.replaceAll(KEPT_LINE_END, "\n");
}
