import assert from "node:assert/strict";
import { test } from "node:test";
import * as runtime from "../../runtime-js/runtime.js";

const described = (value) => runtime.$noMatch(value).message.replace("no case matches ", "");

test("a message shows a value briefly", () => {
  assert.equal(described({ a: [1, "b"], "c d": null }), '{a: [1, "b"], "c d": null}');
  assert.equal(described([1, 2, 3, 4, 5, 6, 7]), "[1, 2, 3, 4, 5, 6, ...]");
  assert.equal(described([[[[1]]]]), "[[[...]]]");
  assert.equal(described("x".repeat(61)), `"${"x".repeat(60)}"...`);
  assert.equal(described([5n, Symbol("s"), () => 1, undefined]), "[5n, Symbol(s), a function, undefined]");
});

test("describing a value runs none of its code", () => {
  const fail = () => assert.fail("it ran");
  assert.equal(described(Object.defineProperty({}, "a", { get: fail, enumerable: true })), "{a: ...}");
  assert.equal(described({ toString: fail }), "{toString: a function}");
  assert.equal(described([new Proxy({}, new Proxy({}, { get: fail }))]), "[an object]");
});

test("a value that occurs twice is no cycle", () => {
  const shared = [1];
  const cyclic = { shared, again: shared };
  cyclic.self = cyclic;
  assert.equal(runtime.$show(cyclic), "{shared: [1], again: [1], self: ...}");
});

test("the stack of a failed check starts at its caller", () => {
  const failures = [() => runtime.$text([]), () => runtime.$update([], {}), () => runtime.$merge({}, 1), () => runtime.$slice([], 0.5, 1)];
  for (const failure of failures) {
    assert.throws(failure, (error) => error.stack.split("\n")[1].includes("runtime.test.mjs"));
  }
});

test("only a relative path to Squiggle gets the compiled extension", () => {
  const paths = ["./a.sqg", "../a", "./a.json", "a.sqg", "lodash", "./"];
  const compiled = paths.map((path) => runtime.$path(path, "mjs", true));
  assert.deepEqual(compiled, ["./a.mjs", "../a.mjs", "./a.json", "a.sqg", "lodash", "./"]);
});
