// The reference evaluator: the manual's rules, read as directly as they can be.
// Each step is a generator, which yields what it awaits.
import { makeLibrary } from "../library.mjs";
import { listExports, Observer } from "../observer.mjs";
import { exportsOf, resolveNames } from "./names.mjs";
import * as operators from "./operators.mjs";
import { Matcher } from "./patterns.mjs";
import { fail, giveUp, NoVerdict, takeReason, withoutText } from "./verdict.mjs";

const { boolean, bounded, callable, isNullish, lookUp, placeOf, setOwn, string } = operators;
const MOST_STEPS = 400_000;
const MOST_EVENTS = 500;
const DEEPEST_CALL = 40;
const SKIP = Symbol("the rest of the chain is skipped");

class TailCall {
  mustBeBoolean = false;
  constructor(closure, values) {
    this.closure = closure;
    this.values = values;
  }
}

/** One run of a block, a call or a case. `closure` is the function that it is part of. */
const frameIn = (parent, closure = parent?.closure) => ({ parent, closure, values: new Map() });

async function drive(steps) {
  let step = steps.next();
  while (!step.done) {
    let resume;
    try {
      const value = await step.value;
      resume = () => steps.next(value);
    } catch (thrown) {
      resume = () => steps.throw(thrown);
    }
    step = resume();
  }
  return step.value;
}

class Machine {
  observer = new Observer();
  steps = 0;
  depth = 0;
  /** Counts what may have changed a value. */
  changes = 0;
  closures = new Map();
  /** The mutable objects that the program made. It may not change the judge's own. */
  owned = new Set();

  constructor(program, freezesFunctions) {
    this.meanings = resolveNames(program);
    this.freezesFunctions = freezesFunctions;
    this.library = makeLibrary(freezesFunctions);
  }

  /** In tail position the result may be a `TailCall`. `label` is the name that a `fn` takes. */
  *evaluate(node, frame, isTail = false, label = "") {
    if (++this.steps > MOST_STEPS || this.observer.events.length > MOST_EVENTS) giveUp("it runs too long");
    switch (node.kind) {
      case "literal":
        return node.value;
      case "global":
        return globalThis;
      case "name":
        return this.read(node, frame);
      case "group":
        return yield* this.evaluate(node.inner, frame, isTail, label);
      case "function":
        return this.close(node, frame, label);
      case "block":
        return yield* this.evaluate(node.value, yield* this.statements(node, frame), isTail);
      default:
        return yield* this[node.kind](node, frame, isTail);
    }
  }

  read(node, frame) {
    const binder = this.meanings.get(node);
    if (binder) return this.valueOf(binder, frame);
    return this.observer.globals[node.name] ?? globalThis[node.name] ?? fail(ReferenceError);
  }

  valueOf(binder, innermost) {
    for (let frame = innermost; frame; frame = frame.parent) {
      if (frame.values.has(binder)) return frame.values.get(binder);
    }
    return fail(ReferenceError);
  }

  *statements({ statements }, parent) {
    const frame = frameIn(parent);
    for (const { kind, definition, entries, pattern, isDefault } of statements) {
      if (kind === "def") frame.values.set(definition, this.close(definition, frame, "", frame));
      if (kind === "import") for (const { key, value } of entries) frame.values.set(value, this.library[key]);
      if (kind === "importWhole") frame.values.set(pattern, isDefault ? this.library.default : this.library);
    }
    for (const statement of statements) {
      if (statement.kind === "let") {
        const value = yield* this.evaluate(statement.value, frame, false, statement.pattern.name);
        yield* this.destructure(statement.pattern, value, frame);
      } else if (!["def", "import", "importWhole", "export", "verbatim"].includes(statement.kind)) {
        yield* this.evaluate(statement, frame);
      }
    }
    return frame;
  }

  /** `siblings` is the frame of the block, for a `def`. */
  close(node, parent, label, siblings) {
    const closure = { node, siblings, frame: frameIn(parent) };
    const machine = this;
    const value = node.isAsync
      ? async function (...values) {
          return drive(machine.enter(closure, this, values));
        }
      : function (...values) {
          return machine.invoke(closure, this, values);
        };
    Object.defineProperties(withoutText(value), {
      name: { value: node.name ?? label },
      length: { value: node.parameters.length },
    });
    closure.frame.values.set(node, value);
    this.closures.set(value, closure);
    this.owned.add(value);
    return this.freezesFunctions ? Object.freeze(value) : value;
  }

  invoke(closure, receiver, values) {
    if (this.depth >= DEEPEST_CALL) giveUp("it calls too deep");
    this.depth++;
    try {
      let mustBeBoolean = false;
      let result = this.enter(closure, receiver, values).next().value;
      while (result instanceof TailCall) {
        mustBeBoolean ||= result.mustBeBoolean;
        result = this.enter(result.closure, undefined, result.values).next().value;
      }
      return mustBeBoolean ? boolean(result) : result;
    } finally {
      this.depth--;
    }
  }

  *enter(closure, receiver, values) {
    const { parameters, rest, body, isAsync } = closure.node;
    if (rest ? values.length < parameters.length : values.length !== parameters.length) fail();
    const frame = frameIn(closure.frame, closure);
    frame.values.set(closure.node.receiver, receiver);
    frame.values.set(rest, Object.freeze(values.slice(parameters.length)));
    for (const [place, parameter] of parameters.entries()) yield* this.destructure(parameter, values[place], frame);
    return yield* this.evaluate(body, frame, !isAsync);
  }

  /** Only the calls that the manual promises to use no stack are left to the caller's loop. */
  callNamed(callee, values, frame, isTail) {
    const target = isTail && this.closures.get(callee);
    const { node, siblings } = frame.closure ?? {};
    const isLoop =
      target && !target.node.isAsync && (target.node === node || (siblings && target.siblings === siblings));
    return isLoop ? new TailCall(target, values) : this.callValue(callee, undefined, values);
  }

  callValue(callee, receiver, values) {
    if (Array.isArray(receiver) && !Object.isFrozen(receiver)) this.changes++;
    return Reflect.apply(callable(callee), receiver, values);
  }

  *items(nodes, frame) {
    const values = [];
    for (const node of nodes) {
      if (node.kind === "spread") values.push(...operators.iterable(yield* this.evaluate(node.value, frame)));
      else values.push(yield* this.evaluate(node, frame));
    }
    return bounded(values);
  }

  *key(key, frame) {
    return typeof key === "string" ? key : yield* this.evaluate(key, frame);
  }

  *template({ parts }, frame) {
    let text = "";
    for (const part of parts) text += operators.interpolated(yield* this.key(part, frame));
    return bounded(text);
  }

  *array({ items, frozen }, frame) {
    const values = yield* this.items(items, frame);
    return frozen ? Object.freeze(values) : values;
  }

  *object({ entries, frozen }, frame) {
    const result = {};
    for (const entry of entries) {
      const key = string(yield* this.key(entry.key, frame));
      setOwn(result, key, yield* this.evaluate(entry.value, frame, false, key));
    }
    this.owned.add(result);
    return frozen ? Object.freeze(result) : result;
  }

  *unary({ operator, operand }, frame) {
    if (operator === "try") {
      try {
        return Object.freeze(["ok", yield* this.evaluate(operand, frame)]);
      } catch (thrown) {
        if (thrown instanceof NoVerdict) throw thrown;
        return Object.freeze(["fail", thrown]);
      }
    }
    if (operator === "typeof") {
      let inner = operand;
      while (inner.kind === "group") inner = inner.inner;
      if (inner.kind === "name" && inner.name === "missing") return "undefined";
    }
    const value = yield* this.evaluate(operand, frame);
    switch (operator) {
      case "negate":
        return -operators.number(value);
      case "not":
        return !boolean(value);
      case "typeof":
        return typeof value;
      case "await":
        return yield value;
      case "throw":
        throw value;
      case "error":
        throw new Error(value);
      default:
        if (value !== "./library") giveUp("an unknown module");
        return operator === "import" ? Promise.resolve(this.library) : this.library;
    }
  }

  *binary({ left, operator, right }, frame, isTail) {
    const first = yield* this.evaluate(left, frame);
    if (operator === "??") return first ?? (yield* this.evaluate(right, frame, isTail));
    if (operator === "|>") {
      const { base, links } = right.kind === "chain" ? right : { base: right, links: [] };
      const call = links.at(-1)?.kind === "call" ? [] : [{ kind: "call", items: [] }];
      return yield* this.chain({ base, links: [...links, ...call] }, frame, isTail, [first]);
    }
    if (operator === "and" || operator === "or") {
      if (boolean(first) === (operator === "or")) return first;
      const second = yield* this.evaluate(right, frame, isTail);
      return second instanceof TailCall ? Object.assign(second, { mustBeBoolean: true }) : boolean(second);
    }
    return operators.BINARY[operator](first, yield* this.evaluate(right, frame));
  }

  /** `piped` goes before the arguments of the last call. */
  *chain({ base, links }, frame, isTail, piped = []) {
    let value = yield* this.evaluate(base, frame);
    let receiver;
    for (const [place, link] of links.entries()) {
      if (link.kind !== "call") {
        receiver = value;
        value = yield* this.access(value, link, frame);
        if (value === SKIP) return undefined;
        continue;
      }
      const isMethod = links[place - 1]?.kind === "property";
      if (isMethod) callable(value);
      const values = [...(place === links.length - 1 ? piped : []), ...(yield* this.items(link.items, frame))];
      if (links.length === 1 && base.kind === "name") return this.callNamed(value, values, frame, isTail);
      value = this.callValue(value, isMethod ? receiver : undefined, values);
    }
    return value;
  }

  *access(target, link, frame) {
    if (link.optional && isNullish(target)) return SKIP;
    if (link.kind === "property") {
      const value = lookUp(target, yield* this.key(link.key, frame));
      if (value !== undefined) return value;
      return link.optional ? SKIP : fail();
    }
    if (link.kind === "index") {
      const place = placeOf(target, yield* this.evaluate(link.position, frame));
      if (place !== undefined) return target[place];
      return link.optional ? SKIP : fail(RangeError);
    }
    const from = yield* this.evaluate(link.from, frame);
    return operators.sliceOf(target, from, link.operator, yield* this.evaluate(link.to, frame));
  }

  *new({ callee, items }, frame) {
    const type = yield* this.evaluate(callee, frame);
    const values = yield* this.items(items, frame);
    if (this.closures.get(type)?.node.isAsync) fail();
    if (!this.closures.has(type)) return Reflect.construct(callable(type), values);
    const instance = Object.create(type.prototype);
    this.owned.add(instance);
    const result = type.apply(instance, values);
    return Object(result) === result ? result : instance;
  }

  *assign(node, frame) {
    const target = yield* this.evaluate(node.target, frame);
    let key = yield* this.key(node.place.key ?? node.place.position, frame);
    const value = yield* this.evaluate(node.value, frame);
    if (node.place.kind === "index") {
      key = placeOf(target, key);
      if (key === undefined && Object.isFrozen(target)) giveUp("two checks fail at once");
      if (key === undefined) fail(RangeError);
    } else if (!this.owned.has(target) && !Object.isFrozen(target)) giveUp("a change to a foreign object");
    else string(key);
    if (Object.isFrozen(target)) fail();
    this.changes++;
    if (key === "__proto__") setOwn(target, key, value);
    else target[key] = value;
  }

  *if({ branches, otherwise }, frame, isTail) {
    for (const { condition, body } of branches) {
      if (boolean(yield* this.evaluate(condition, frame))) return yield* this.evaluate(body, frame, isTail);
    }
    return yield* this.evaluate(otherwise, frame, isTail);
  }

  *match({ subject, cases, otherwise }, frame, isTail) {
    const value = yield* this.evaluate(subject, frame);
    const matcher = new Matcher(this, frame);
    for (const { pattern, guard, body } of cases) {
      const inner = frameIn(frame);
      const fits =
        (yield* matcher.fits(pattern, value, inner.values)) && (!guard || boolean(yield* this.evaluate(guard, inner)));
      matcher.checkUnchanged();
      if (fits) return yield* this.evaluate(body, inner, isTail);
    }
    return otherwise ? yield* this.evaluate(otherwise, frame, isTail) : fail(Error);
  }

  *destructure(pattern, value, frame) {
    if (pattern.kind === "bind") return frame.values.set(pattern, value);
    const found = new Map();
    const matcher = new Matcher(this, frame);
    const fits = yield* matcher.fits(pattern, value, found);
    matcher.checkUnchanged();
    if (!fits) fail();
    for (const [binder, part] of found) frame.values.set(binder, part);
  }

  *module(body) {
    const frame = yield* this.statements(body, frameIn());
    const exports = { program0: Object.freeze([yield* this.evaluate(body.value, frame)]) };
    for (const binder of exportsOf(body)) setOwn(exports, binder.name, this.valueOf(binder, frame));
    for (const { kind, alias, value } of body.statements) {
      if (kind === "export") exports[alias] = this.read(value, frame);
    }
    return listExports(exports);
  }
}

/** Gives `{expected}`, the text that watching the program must give, or `{reason}` for having none. */
export async function evaluateProgram(program, { freezesFunctions }) {
  let machine;
  try {
    machine = new Machine(program, freezesFunctions);
  } catch (thrown) {
    if (thrown instanceof NoVerdict) return { reason: thrown.message };
    throw thrown;
  }
  const { body, isModule, isAsync } = program;
  const steps = isModule ? machine.module(body) : machine.evaluate(body, frameIn());
  const expected = await machine.observer.watch(() => (isAsync ? drive(steps) : steps.next().value), isAsync);
  const reason = takeReason() ?? (machine.observer.hasSeen(machine.library) && "a module as a value");
  return reason ? { reason } : { expected };
}
