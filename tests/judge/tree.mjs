// The judge's own syntax tree. No node may stand in two places, as names are resolved by node.

/** `spelling` is the source text, where it is not the plain one. */
export const literal = (value, spelling) => ({ kind: "literal", value, spelling });
export const name = (text) => ({ kind: "name", name: text });
export const group = (inner) => ({ kind: "group", inner });
export const template = (parts) => ({ kind: "template", parts });
export const array = (items, frozen = true) => ({ kind: "array", items, frozen });
export const object = (entries, frozen = true) => ({ kind: "object", entries, frozen });
export const unary = (operator, operand) => ({ kind: "unary", operator, operand });
export const binary = (left, operator, right) => ({ kind: "binary", left, operator, right });
export const construct = (callee, items) => ({ kind: "new", callee, items });
export const assign = (target, place, value) => ({ kind: "assign", target, place, value });
export const block = (statements, value) => ({ kind: "block", statements, value });
export const conditional = (branches, otherwise) => ({ kind: "if", branches, otherwise });
export const match = (subject, cases, otherwise) => ({ kind: "match", subject, cases, otherwise });

/** `more` may hold `name`, `isAsync`, and the patterns `receiver` and `rest`. */
export const lambda = (parameters, body, more) => ({ kind: "function", parameters, body, ...more });

/** Adds links to a chain. A chain that is the `base` of another stands in parentheses. */
export const chain = (base, ...links) =>
  base.kind === "chain" ? { ...base, links: [...base.links, ...links] } : { kind: "chain", base, links };

// Links. A key is a string, or the expression that computes it.
export const property = (key, optional = false) => ({ kind: "property", key, optional });
export const index = (position, optional = false) => ({ kind: "index", position, optional });
export const slice = (from, operator, to) => ({ kind: "slice", from, operator, to });
export const call = (items) => ({ kind: "call", items });

// Parts of expressions.
export const spread = (value) => ({ kind: "spread", value });
export const entry = (key, value) => ({ kind: "entry", key, value });
export const branch = (condition, body) => ({ kind: "branch", condition, body });
export const arm = (pattern, body, guard) => ({ kind: "case", pattern, guard, body });

// Statements. An expression is one too.
export const define = (pattern, value) => ({ kind: "let", pattern, value });
export const def = (definition) => ({ kind: "def", definition });

// Patterns.
export const ignore = () => ({ kind: "ignore" });
export const bind = (text) => ({ kind: "bind", name: text });
export const itemsPattern = (items, rest) => ({ kind: "items", items, rest });
export const keysPattern = (entries) => ({ kind: "keys", entries });
export const equals = (value) => ({ kind: "equals", value });

// Common shapes.
export const apply = (callee, ...items) => chain(name(callee), call(items));
export const method = (target, key, ...items) => chain(target, property(key), call(items));
export const either = (condition, yes, no) => conditional([branch(condition, yes)], no);
export const attempt = (operand) => unary("try", operand);

export const PATTERNS = new Set(["ignore", "bind", "items", "keys", "equals"]);
export const EXPRESSIONS = new Set(
  "literal name global group template array object unary binary new assign block if match function chain".split(" "),
);

export const isNode = (value) => typeof value === "object" && value !== null && "kind" in value;

/** The nodes directly inside `node`. */
export function children(node) {
  const found = [];
  for (const field in node) {
    const value = node[field];
    if (Array.isArray(value)) found.push(...value.filter(isNode));
    else if (isNode(value)) found.push(value);
  }
  return found;
}

/** The `bind` nodes of a pattern. */
export function binders(pattern) {
  switch (pattern?.kind) {
    case "bind":
      return [pattern];
    case "items":
      return [...pattern.items, pattern.rest].flatMap(binders);
    case "keys":
      return pattern.entries.flatMap(({ value }) => binders(value));
    default:
      return [];
  }
}
