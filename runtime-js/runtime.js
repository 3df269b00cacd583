// The helpers that compiled Squiggle calls.
//
// The compiler copies single helpers into self-contained output. So each is a function declaration
// whose name starts with `$`, and whose closing brace stands alone in the first column.

/**
 * Makes an error whose stack starts in the user's code.
 * @param {new (message: string) => Error} Class
 * @param {Function} helper The helper that the user's code called.
 * @param {string} message
 */
function $error(Class, helper, message) {
  const error = new Class(message);
  Error.captureStackTrace?.(error, helper);
  return error;
}

/**
 * @param {Function} helper
 * @param {string} operation
 * @param {string} wanted
 * @param {unknown} value
 */
function $wanted(helper, operation, wanted, value, hint = "") {
  return $error(TypeError, helper, `\`${operation}\` needs ${wanted}, but got ${$describe(value)}${hint}`);
}

/**
 * Writes an array or an object as a literal.
 * @param {object} value
 * @param {string[]} keys
 * @param {(key: string) => string} showProperty
 */
function $literal(value, keys, showProperty, more = "") {
  if (Array.isArray(value)) return `[${keys.map(showProperty).join(", ")}${more}]`;
  const entries = keys.map(
    (key) => `${/^[\p{IDS}_$][\p{IDC}$]*$/u.test(key) ? key : JSON.stringify(key)}: ${showProperty(key)}`,
  );
  return `{${entries.join(", ")}${more}}`;
}

/**
 * A short text for a message. It runs no getter, `toString` or, in Node, proxy trap.
 * @param {any} value
 * @returns {string}
 */
function $describe(value, depth = 0) {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60)) + (value[60] ? "..." : "");
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || !value) return String(value);
  try {
    if (depth > 2) return "...";
    if (globalThis.process?.getBuiltinModule?.("util").types.isProxy(value)) return "an object";
    if (value instanceof Promise) return "a promise";
    const keys = Object.keys(value);
    const describeProperty = (/** @type {string} */ key) => {
      const property = Object.getOwnPropertyDescriptor(value, key);
      return property?.get ? "..." : $describe(property?.value, depth + 1);
    };
    return $literal(value, keys.slice(0, 6), describeProperty, keys.length > 6 ? ", ..." : "");
  } catch {
    return "an object";
  }
}

/**
 * Writes a value as a Squiggle literal, or by its own `toString`.
 * @param {any} value
 * @param {unknown[]} [holders] The arrays and objects around it. Without them a string gets no quotes.
 * @returns {string}
 */
export function $show(value, holders) {
  if (typeof value === "string") return holders ? JSON.stringify(value) : value;
  if (typeof value === "function") return `<fn${value.name && ` ${value.name}`}>`;
  if (typeof value !== "object" || !value) return String(value);
  holders ??= [];
  if (holders.includes(value)) return "...";
  if (!Array.isArray(value) && typeof value.toString === "function" && value.toString !== Object.prototype.toString) {
    return String(value.toString());
  }
  const keys = Object.keys(Array.isArray(value) ? [...value] : value);
  return $literal(value, keys, (key) => $show(value[key], [...holders, value]));
}

/**
 * @param {ArrayLike<unknown>} given
 * @param {number | string} count A number, or as in `"2+"` the least.
 */
export function $arity(given, count, name = "fn") {
  const wanted = typeof count === "string" ? `at least ${count.slice(0, -1)}` : count;
  const hint = given.length > +count ? "; add `...` to take more" : "";
  return $error(TypeError, $arity, `wrong number of arguments: \`${name}\` takes ${wanted}, but got ${given.length}${hint}`);
}

/**
 * @param {string} operator
 * @param {unknown[]} operands
 */
export function $notNumber(operator, ...operands) {
  const value = operands.find((operand) => typeof operand !== "number");
  const hint = operator === "+" && typeof value === "string" ? "; join strings with `..`" : "";
  return $wanted($notNumber, operator, "numbers", value, hint);
}

/**
 * @param {string} operator
 * @param {unknown} value
 */
export function $notBoolean(operator, value) {
  return $wanted($notBoolean, operator, "a boolean", value);
}

/**
 * @param {string} operation
 * @param {string} wanted
 * @param {unknown} value
 */
export function $needs(operation, wanted, value) {
  return $wanted($needs, operation, wanted, value);
}

/** @param {unknown[]} operands */
export function $notArray(...operands) {
  const value = operands.find((operand) => !Array.isArray(operand));
  return $wanted($notArray, "++", "arrays", value, typeof value === "string" ? "; join strings with `..`" : "");
}

/**
 * @param {unknown} object
 * @param {string} key
 */
export function $missing(object, key) {
  return $wanted($missing, `.${key}`, "a value with that key", object);
}

/**
 * @param {unknown} object
 * @param {string} key
 */
export function $notMethod(object, key) {
  return $wanted($notMethod, `.${key}()`, "a value with that method", object);
}

/**
 * @param {unknown} array
 * @param {unknown} index
 */
export function $badIndex(array, index) {
  if (!Array.isArray(array)) return $wanted($badIndex, "[index]", "an array", array);
  if (!Number.isInteger(index)) return $wanted($badIndex, "[index]", "an integer", index);
  return $error(RangeError, $badIndex, `index ${index} is out of range for length ${array.length}`);
}

/** @param {unknown} value */
export function $noMatch(value) {
  return $error(Error, $noMatch, `no case matches ${$describe(value)}`);
}

/**
 * @template T
 * @param {T} value
 */
export function $primitive(value, operator = "==") {
  if (typeof value === "object" ? value : typeof value === "function") {
    throw $wanted($primitive, operator, "primitive values", value, "; compare identity with `is`");
  }
  return value;
}

/** @param {unknown} value */
export function $text(value) {
  if (typeof value === "string") return value;
  if (typeof value === "object" ? value : typeof value === "function" || typeof value === "symbol") {
    throw $wanted($text, "..", "primitive values other than symbols", value);
  }
  return "" + value;
}

/**
 * @param {unknown} value
 * @param {Function} helper
 */
function $checkRecord(value, helper) {
  if (typeof value !== "object" || !value || Array.isArray(value)) {
    throw $wanted(helper, "~", "objects", value, Array.isArray(value) ? "; join arrays with `++`" : "");
  }
}

/**
 * `base ~ {…}` for a result that nothing can see yet, and so need not be frozen yet.
 * @param {object} base
 * @param {object} copy The properties of both. The caller spreads them, which keeps that monomorphic.
 * @param {Function} helper
 */
export function $draft(base, copy, helper = $draft) {
  $checkRecord(base, helper);
  const prototype = Object.getPrototypeOf(base);
  // An inherited getter would see the result.
  return prototype === Object.prototype ? copy : Object.freeze(Object.setPrototypeOf(copy, prototype));
}

/**
 * @param {object} base
 * @param {object} copy
 */
export function $update(base, copy) {
  return Object.freeze($draft(base, copy, $update));
}

/**
 * @param {object} base
 * @param {object} changes
 */
export function $merge(base, changes) {
  $checkRecord(base, $merge);
  $checkRecord(changes, $merge);
  return $update(base, { ...base, ...changes });
}

/**
 * An assignment through which a key from data might reach a prototype.
 * @param {any} object
 * @param {string} key
 * @param {unknown} value
 */
export function $setOwn(object, key, value) {
  // That of any plain property.
  const property = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor([value], 0));
  const isDone =
    Object(object) === object &&
    object.constructor?.prototype !== object &&
    (key === "__proto__" ? Reflect.defineProperty(object, key, property) : Reflect.set(object, key, value));
  if (!isDone) throw $wanted($setOwn, "=", "a mutable object that is no prototype", object);
}

/**
 * @param {Function} helper
 * @param {number} from
 * @param {number} to
 * @param {boolean} inclusive
 */
function $checkBounds(helper, from, to, inclusive) {
  for (const bound of [from, to]) {
    if (!Number.isInteger(bound)) throw $wanted(helper, inclusive ? "..=" : "..<", "integers", bound);
  }
}

/**
 * @param {number} from
 * @param {number} to
 */
export function $range(from, to, inclusive = false) {
  $checkBounds($range, from, to, inclusive);
  const length = to - from + +inclusive;
  // Well past this, V8 ends the process instead of throwing.
  if (length > 1e8) throw $error(RangeError, $range, "range too long");
  const items = [];
  for (let index = 0; index < length; index++) items.push(from + index);
  return items;
}

/**
 * A frozen array is slow to slice and to read, but quick to spread.
 * @param {readonly unknown[]} array
 * @param {number} start
 */
export function $rest(array, start, end = array.length) {
  if ((end - start) * 8 > array.length + 32) return [...array].slice(start, end);
  const items = [];
  while (start < end) items.push(array[start++]);
  return items;
}

/**
 * A copy of a frozen array, unless the spread may have made `undefined` of a hole.
 * @param {readonly unknown[]} array
 */
function $thawed(array) {
  const copy = Object.isFrozen(array) && [...array];
  return copy && !copy.includes(undefined) ? copy : array;
}

/**
 * As `concat`, which is slow on frozen and on short arrays.
 * @param {readonly unknown[]} first
 * @param {(readonly unknown[])[]} others
 */
export function $concat(first, ...others) {
  if (others.length === 1 && first.length < 256 && others[0].length < 16) {
    const items = [...first, ...others[0]];
    if (!items.includes(undefined)) return items;
  }
  return $thawed(first).concat(...others.map($thawed));
}

/**
 * @param {string | unknown[]} value
 * @param {number} from
 * @param {number} to
 */
export function $slice(value, from, to, inclusive = false) {
  if (typeof value !== "string" && !Array.isArray(value)) throw $wanted($slice, "[range]", "an array or a string", value);
  $checkBounds($slice, from, to, inclusive);
  const { length } = value;
  const start = from < 0 ? from + length : from;
  const end = (to < 0 ? to + length : to) + +inclusive;
  if (start < 0 || start > length || to < -length || end > length) {
    throw $error(RangeError, $slice, `${from} ${inclusive ? "..=" : "..<"} ${to} is out of range for length ${length}`);
  }
  return typeof value === "string" ? value.slice(start, end) : Object.freeze($rest(value, start, end));
}

/**
 * What `import * as` would give for what `require` gave.
 * @param {any} loaded
 * @param {boolean} [mayBeCopy] Whether `import` would have found an ES module, of which this is a copy.
 */
export function $namespace(loaded, mayBeCopy) {
  const isModule = loaded?.[Symbol.toStringTag] === "Module" && !Object.getPrototypeOf(loaded);
  return isModule || (mayBeCopy && loaded?.__esModule) ? loaded : { ...loaded, default: loaded };
}

/**
 * Fails as an ES module does when an imported name is missing.
 * @template T
 * @param {T} loaded
 * @param {string[]} names
 */
export function $imports(loaded, ...names) {
  for (const name of names) {
    if (!(name in Object(loaded))) throw $error(SyntaxError, $imports, `the module has no export \`${name}\``);
  }
  return loaded;
}

/**
 * The compiled file, if a computed path leads to a Squiggle module.
 * @param {unknown} path
 * @param {string} extension
 * @param {boolean} orBare Whether a path with no extension counts.
 */
export function $path(path, extension, orBare) {
  if (typeof path !== "string" || !/^\.\.?\//.test(path)) return path;
  return path.replace(orBare ? /\.sqg$|(?<=\/[^./]+)$/ : /\.sqg$/, `.${extension}`);
}
