// Programs at the limits, as `{name, source, result}`. Each exports `result`.

const PRELUDE = "def same(x) do x end\nlet o = {a: 1, m: same}\nlet xs = [0, 1]\nlet cell = &{}\n";

const program = (name, source, result) => ({ name, source: `${PRELUDE}${source}\n`, result });

/** Each way to nest. `levels` counts the forms that one round opens. `read` makes the result. */
const NESTINGS = {
  parentheses: { open: "(", close: ")" },
  array: { open: "[", close: "][0]" },
  mutableArray: { open: "&[", close: "][0]" },
  spread: { open: "[...", close: "]", core: "xs", result: [0, 1] },
  object: { open: "{a: ", close: "}.a" },
  computedKey: { open: "{(", close: '): "a"}.a', core: '"a"', result: "a", levels: 2 },
  call: { open: "same(", close: ")" },
  method: { open: "o.m(", close: ")" },
  optionalCall: { open: "o?.m(", close: ")" },
  index: { open: "xs[", close: "]" },
  key: { open: '{a: "a"}{', close: "}", core: '"a"', result: "a" },
  construction: { open: "new Number(", close: ").valueOf()" },
  interpolation: { open: '"\\(', close: ')"', result: "1" },
  do: { open: "do ", close: " end" },
  let: { open: "do let x = ", close: "; x end" },
  def: { open: "do def f() do ", close: " end; f() end", levels: 2 },
  fn: { open: "fn() ", read: "typeof value", result: "function" },
  asyncFn: { open: "async fn() await ", read: "typeof value", result: "function", levels: 2 },
  then: { open: "if o.a == 1 then ", close: " else 0 end" },
  else: { open: "if o.a == 0 then 0 else ", close: " end" },
  condition: { open: "if ", close: " then true else false end", core: "o.a == 1", result: true },
  subject: { open: "match ", close: " case 0 then 0 case x then x end" },
  case: { open: "match o.a case 1 then ", close: " end" },
  guard: { open: "match 1 case x when ", close: " then true end", core: "o.a == 1", result: true },
  valuePattern: { open: "match 1 case (", close: ") then 1 end", levels: 2 },
  negation: { open: "- ", core: "o.a" },
  not: { open: "not ", core: "o.a == 1", result: true },
  typeof: { open: "typeof ", result: "string" },
  try: { open: "try ", read: "value[0]", result: "ok" },
  rightOperand: { open: "o.a * (", close: ")" },
  rightOfOr: { open: "o.a == 0 or (", close: ")", core: "true", result: true },
  assignment: { open: "cell.a = ", read: "typeof value", result: "undefined" },
  loop: { open: "(fn f(n, s) if n == 0 then s.a else f(n - 1, s ~ {a: ", close: "}) end)(1, o)", levels: 5 },
  mutualLoop: {
    open: "do def f(n) do g(n) end; def g(n) do if n > 0 then f(n - 1) else ",
    close: " end end; f(1) end",
    levels: 4,
  },
  matchTry: { open: "match try ", close: ' case ["ok", x] then x end', levels: 2 },
  matchPair: { open: "match [0, ", close: "] case [1, _] then 0 case [_, x] then x end", levels: 2 },
  pipe: { open: "1 |> fn(_) ", levels: 2 },
  callback: { open: "xs[1 ..= 1].map(fn(x, ...) ", close: ")[0]", levels: 2 },
  slice: { open: "xs[1 ..= ", close: "][0]" },
  oldLet: { open: "let x = 1 in " },
};

/** Each form nested `depth` deep. `mistake` takes the place of the innermost form, and with
 * `unclosed` nothing is closed. */
export function nested(depth, { mistake, unclosed } = {}) {
  const wrap = (open, core, close, rounds) =>
    open.repeat(rounds) + (mistake ?? core) + (unclosed ? "" : close.repeat(rounds));
  const forms = Object.entries(NESTINGS).map(([name, form]) => {
    const { open, close = "", core = "1", read = "value", result = 1, levels = 1 } = form;
    return program(name, `let value = ${wrap(open, core, close, depth / levels)}\nexport let result = ${read}`, result);
  });
  const patterns = [
    ["arrayPattern", "[", "]"],
    ["objectPattern", "{a: ", "}"],
  ].map(([name, open, close]) =>
    program(name, `export let ${wrap(open, "result", close, depth)} = ${wrap(open, "1", close, depth)}`, 1),
  );
  return [...forms, ...patterns];
}

const series = (count, make, separator) => Array.from({ length: count }, (_, place) => make(place)).join(separator);
const giving = (name, expression, result) => program(name, `export let result = ${expression}`, result);
const inFunction = (name, body, argument, result) =>
  program(name, `def f(x) do\n${body}\nend\nexport let result = [f][0](${argument})`, result);

/** Chains of `count` terms, branches or links. */
export function chains(count) {
  const last = count - 1;
  const terms = (name, term, operator, argument, result, after = "") =>
    inFunction(name, `(${series(count, () => term, ` ${operator} `)})${after}`, argument, result);
  return [
    terms("sum", "x", "+", 1, count),
    terms("sumOfCalls", "same(x)", "+", 1, count),
    terms("product", "x", "*", 1, 1),
    terms("power", "x", "**", 1, 1),
    terms("join", "x", "..", 1, count, ".length"),
    terms("concatenation", "x", "++", "[1]", count, ".length"),
    terms("update", "x", "~", "{a: 1}", 1, ".a"),
    terms("equality", "x", "==", true, true),
    terms("and", "x", "and", true, true),
    terms("orOfBlocks", "do let y = same(x); y end", "or", false, false),
    terms("coalescing", "x", "??", null, null),
    inFunction("pipe", `x${" |> same".repeat(count)}`, 1, 1),
    inFunction("properties", `x.a = x\nx${".a".repeat(count)} is x`, "&{}", true),
    inFunction("optionalProperties", `x.a = x\nx${"?.a".repeat(count)} is x`, "&{}", true),
    inFunction("methods", `x${".trim()".repeat(count)}`, '" a"', "a"),
    inFunction("calls", `x${"()".repeat(count)} is x`, "fn again() again", true),
    inFunction("interpolations", `"${"\\(x)".repeat(count)}".length`, 1, count),
    inFunction("elseif", `if ${series(count, (n) => `x == ${n} then ${n}`, "\nelseif ")} else -1 end`, last, last),
    inFunction(
      "elseifOfReads",
      `1 * if ${series(count, (n) => `x.a == ${n} then ${n}`, "\nelseif ")} else -1 end`,
      `{a: ${last}}`,
      last,
    ),
    inFunction("cases", `match x\n${series(count, (n) => `case ${n} then ${n}`, "\n")}\nend`, last, last),
    inFunction(
      "casesWithGuards",
      `1 * match x\n${series(count, (n) => `case {a: [n]} when n == ${n} then n`, "\n")}\nend`,
      `{a: [${last}]}`,
      last,
    ),
    program(
      "defsInARow",
      `${series(count, (n) => `def f${n}(x) do f${n + 1}(x + 1) end`, "\n")}\ndef f${count}(x) do x end\nexport let result = f0(0)`,
      count,
    ),
    program(
      "arraysOfTheLast",
      `let a0 = 1\n${series(count, (n) => `let a${n + 1} = [a${n}, a${n}]`, "\n")}\nexport a${count}\nexport let result = a${count}.length`,
      2,
    ),
    program(
      "stringsOfTheLast",
      `def _f() do\nlet s = "ab"\n${"let s = s .. s\n".repeat(count)}s end\nexport let result = 1`,
      1,
    ),
    inFunction("parameters", `(fn(${series(count, (n) => `p${n}`, ", ")}) p${last})(...(0 ..< x))`, count, last),
    program(
      "defsInARing",
      `${series(count, (n) => `def f${n}(x) do if x == 0 then ${n} else f${(n + 1) % count}(x - 1) end end`, "\n")}\nexport let result = f0(${last})`,
      last,
    ),
  ];
}

/** Lists of `count` items or statements. */
export function lists(count) {
  const last = count - 1;
  return [
    giving("items", `[${series(count, String, ", ")}].length`, count),
    inFunction("computedItems", `[${series(count, () => "x.a + 1", ", ")}].length`, "o", count),
    giving("entries", `{${series(count, (n) => `k${n}: ${n}`, ", ")}}.k${last}`, last),
    giving("arguments", `(fn(...all) all.length)(${series(count, String, ", ")})`, count),
    program("statements", `${series(count, (n) => `cell.a = ${n}`, "\n")}\nexport let result = cell.a`, last),
    program(
      "lets",
      `let v0 = 0\n${series(count, (n) => `let v${n + 1} = v${n} + o.a`, "\n")}\nexport let result = v${count}`,
      count,
    ),
    inFunction("shadowingLets", `${series(count, () => "let x = x + 1", "\n")}\nx`, 0, count),
    program("patternItems", `let [${series(count, () => "_", ", ")}, result] = 0 ..= ${count}\nexport result`, count),
  ];
}
