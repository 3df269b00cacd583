// Finds the binding that each name means, and turns down programs that break a rule of scope.
import { binders, children } from "../tree.mjs";
import { NoVerdict } from "./verdict.mjs";

/** The globals that a program may name. `missing` is bound nowhere. */
export const GLOBALS = new Set(
  "note hide watched missing Array BigInt Error Map Math Number Object Promise Set String Symbol TypeError".split(" "),
);

function madeBy(statement) {
  if (statement.kind === "def") return [statement.definition];
  if (statement.kind === "import") return statement.entries.map(({ value }) => value);
  return binders(statement.pattern);
}

function distinct(nodes) {
  const names = nodes.map((node) => node.name);
  if (new Set(names).size < names.length) throw new NoVerdict("a name is bound twice");
  return nodes;
}

const scopeOf = (parent, made, more) => ({ parent, made, later: [], canAwait: parent?.canAwait, ...more });

function find(text, innermost) {
  const named = (node) => node.name === text;
  let isInFunction = false;
  let later;
  let isOwn = false;
  let isEarly = false;
  for (let scope = innermost; scope; scope = scope.parent) {
    const next = scope.later.find(named);
    if (next && isInFunction) {
      later ??= next;
      isOwn ||= next.kind === "function" || scope.making.includes(next);
    } else if (next) isEarly = true;
    // The manual lets a function see itself and later `def`s, and also an older binding of the name.
    const made = scope.made.findLast(named);
    if (made && isOwn) throw new NoVerdict("a name has two readings");
    if (made) return made;
    isInFunction ||= scope.isFunction;
  }
  if (isEarly || !(later || GLOBALS.has(text))) throw new NoVerdict("a name is not bound");
  return later;
}

/** Gives a map from each `name` node to its `bind` or `function` node; a global has none. */
export function resolveNames({ body, isAsync, isModule }) {
  const meanings = new Map();

  function visitBlock(node, parent) {
    distinct(node.statements.filter(({ kind }) => kind === "def").flatMap(madeBy));
    const scope = scopeOf(parent, [], { later: node.statements.flatMap(madeBy) });
    for (const statement of node.statements) {
      const made = distinct(madeBy(statement));
      if (statement.kind === "def") scope.made.push(...scope.later.splice(0, 1));
      scope.making = statement.value?.kind === "function" || statement.value?.kind === "group" ? made : [];
      visit(statement, scope);
      if (statement.kind !== "def") scope.made.push(...scope.later.splice(0, made.length));
    }
    visit(node.value, scope);
  }

  function visitFunction(node, parent) {
    const outer = scopeOf(parent, node.name ? [node] : [], { isFunction: true, canAwait: false });
    for (const parameter of node.parameters) visit(parameter, outer);
    const parameters = distinct([node.receiver, ...node.parameters, node.rest].flatMap(binders));
    visit(node.body, scopeOf(outer, parameters, { canAwait: node.isAsync }));
  }

  function visit(node, scope) {
    if (node.kind === "name") meanings.set(node, find(node.name, scope));
    else if (node.kind === "block") visitBlock(node, scope);
    else if (node.kind === "function") visitFunction(node, scope);
    else if (node.kind === "case") {
      visit(node.pattern, scope);
      const inner = scopeOf(scope, distinct(binders(node.pattern)));
      if (node.guard) visit(node.guard, inner);
      visit(node.body, inner);
    } else if (node.operator === "await" && !scope.canAwait) throw new NoVerdict("a misplaced await");
    else for (const child of children(node)) visit(child, scope);
  }

  if (isModule) distinct(exportsOf(body));
  visit(body, scopeOf(undefined, [], { canAwait: isAsync }));
  return meanings;
}

/** The bindings that `export let` and `export def` make. */
export const exportsOf = (body) => body.statements.filter(({ exported }) => exported).flatMap(madeBy);
