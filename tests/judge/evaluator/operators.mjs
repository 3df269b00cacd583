// What each operator does with values that are already evaluated.
import { OWN_MESSAGE } from "../observer.mjs";
import { fail, giveUp } from "./verdict.mjs";

const LONGEST = 2000;

export const isNullish = (value) => value === null || value === undefined;
const isPrimitive = (value) => Object(value) !== value;
const demand = (holds) => (value) => (holds(value) ? value : fail());

export const number = demand((value) => typeof value === "number");
export const boolean = demand((value) => typeof value === "boolean");
export const string = demand((value) => typeof value === "string");
export const callable = demand((value) => typeof value === "function");
export const iterable = demand((value) => typeof value?.[Symbol.iterator] === "function");
const integer = demand(Number.isInteger);
const realArray = demand(Array.isArray);
const primitive = demand(isPrimitive);
const present = demand((value) => !isNullish(value));
const joinable = demand((value) => isPrimitive(value) && typeof value !== "symbol");
const record = demand((value) => typeof value === "object" && value !== null && !Array.isArray(value));

export const bounded = (value) => (value.length > LONGEST ? giveUp("a value is too long") : value);

export function setOwn(target, key, value) {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The value under a key, or `undefined` if `target` lacks it. */
export function lookUp(target, key) {
  present(target);
  if (string(key) === "__proto__" && !Object.hasOwn(target, key)) giveUp("an inherited __proto__");
  return target[key];
}

/** The place that an index means, or `undefined` if it is out of range. */
export function placeOf(target, position) {
  const { length } = realArray(target);
  const place = integer(position) < 0 ? position + length : position;
  return place >= 0 && place < length ? place : undefined;
}

export function sliceOf(target, from, operator, to) {
  const { length } = typeof target === "string" ? target : realArray(target);
  const [start, last] = [integer(from), integer(to)].map((bound) => (bound < 0 ? bound + length : bound));
  const end = operator === "..=" ? last + 1 : last;
  if (start < 0 || start > length || end < 0 || end > length) fail(RangeError);
  if (operator === "..=" && (last < 0 || start === length)) giveUp("an empty inclusive slice at an edge");
  return Object.freeze(target.slice(start, end));
}

function range(from, to, extra) {
  const length = Math.max(0, integer(to) - integer(from) + extra);
  if (Object.is(from, -0) || !Number.isSafeInteger(from)) giveUp("a range from an odd start");
  return Object.freeze(Array.from(bounded({ length }), (_, step) => from + step));
}

function update(left, right) {
  const result = Object.create(Object.getPrototypeOf(record(left)));
  for (const source of [left, record(right)]) {
    for (const key of Object.keys(source)) setOwn(result, key, source[key]);
  }
  return Object.freeze(result);
}

export const BINARY = {
  "<": (a, b) => number(a) < number(b),
  "<=": (a, b) => number(a) <= number(b),
  ">": (a, b) => number(a) > number(b),
  ">=": (a, b) => number(a) >= number(b),
  "==": (a, b) => primitive(a) === primitive(b),
  "!=": (a, b) => primitive(a) !== primitive(b),
  is: Object.is,
  has: (a, b) => lookUp(a, b) !== undefined,
  instanceof: (a, b) => a instanceof callable(b),
  "..<": (a, b) => range(a, b, 0),
  "..=": (a, b) => range(a, b, 1),
  "++": (a, b) => bounded(realArray(a).concat(realArray(b))),
  "~": update,
  "..": (a, b) => bounded("" + joinable(a) + joinable(b)),
  "+": (a, b) => number(a) + number(b),
  "-": (a, b) => number(a) - number(b),
  "*": (a, b) => number(a) * number(b),
  "/": (a, b) => number(a) / number(b),
  "%": (a, b) => number(a) % number(b),
  "**": (a, b) => number(a) ** number(b),
};

/** How a value reads in `"\(…)"`. */
export function interpolated(value) {
  if (isPrimitive(value)) return String(value);
  if (value instanceof Error && String(value.message).startsWith(OWN_MESSAGE)) return String(value);
  const own = Object.getOwnPropertyDescriptor(value, "toString")?.value;
  if (typeof own !== "function") return asLiteral(value, []);
  const text = own.call(value);
  return isPrimitive(text) && typeof text !== "symbol" ? String(text) : giveUp("a toString that gives no text");
}

function asLiteral(value, open) {
  const unsure = () => giveUp("a literal's spelling");
  if (typeof value === "string") return /^[ -~é🚀]*$/u.test(value) ? JSON.stringify(value) : unsure();
  if (typeof value === "symbol" || typeof value === "bigint" || Object.is(value, -0)) unsure();
  if (isPrimitive(value)) return String(value);
  if (open.includes(value)) return "...";
  if (open.length > 20) giveUp("a value is too deep");
  const inner = (part) => asLiteral(part, [...open, value]);
  if (Array.isArray(value)) return bounded(`[${value.map(inner).join(", ")}]`);
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) unsure();
  const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, { get, value: part }]) => {
    if (get || key === "toString" || /^\d/.test(key)) unsure();
    return `${/^[\p{L}_$][\p{L}\w$]*$/u.test(key) ? key : inner(key)}: ${inner(part)}`;
  });
  return bounded(`{${entries.join(", ")}}`);
}
