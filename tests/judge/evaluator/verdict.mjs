/** The manual does not say what this program does, or it runs too long. It is left out. */
export class NoVerdict extends Error {}

let reason;

/** Also remembers the reason, since a promise or a `try` may swallow what is thrown. */
export function giveUp(why) {
  reason ??= why;
  throw new NoVerdict(why);
}

/** Gives the reason of the first `giveUp` since the last call. */
export function takeReason() {
  const taken = reason;
  reason = undefined;
  return taken;
}

const NO_TEXT = { value: () => giveUp("the text of a function or error") };

/** Marks a value whose text is the compiler's choice, so that no verdict rests on that text. */
export function withoutText(value) {
  return Object.defineProperty(value, "toString", NO_TEXT);
}

export function fail(Type = TypeError) {
  throw withoutText(new Type("a check failed"));
}
