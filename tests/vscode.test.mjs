// The VS Code extension: its grammar, under the engine that VS Code uses, and its package.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { test } from "node:test";

import { unzipSync } from "fflate";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

import { project, repository } from "./support/project.mjs";

const extension = join(repository, "crates/squiggle-lsp/vscode");
const require = createRequire(import.meta.url);

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(join(extension, "squiggle.tmLanguage.json"), "utf8")),
}).loadGrammar("source.squiggle");

/** Each token that is not blank, with its innermost scope. */
function tokenize(source) {
  let state = textmate.INITIAL;
  const tokens = source.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scope: scopes.at(-1),
    }));
  });
  return { tokens: tokens.filter(({ text }) => text), isClosed: state.depth === 1 };
}

/** Checks which tokens have a scope that starts with `scope`. */
function check(source, scope, expected) {
  const { tokens, isClosed } = tokenize(source);
  assert.deepEqual(tokens.filter((token) => token.scope.startsWith(scope)).map(({ text }) => text), expected);
  assert.ok(isClosed);
}

test("every reserved word is highlighted, but not as a key or inside a name", () => {
  const guide = readFileSync(join(repository, "docs/language.md"), "utf8");
  const words = /```text\n(and await[^`]*)```/.exec(guide)[1].trim().split(/\s+/);
  for (const word of words) {
    assert.match(tokenize(word).tokens[0].scope, /^(keyword|storage|constant|variable\.language)/, word);
    check(`a.${word}; a?.${word}; {${word}: 1}`, "variable.other.property", [word, word, word]);
    check(`${word}é é${word} ${word}_1`, "variable.other.squiggle", [`${word}é`, `é${word}`, `${word}_1`]);
  }
});

test("other words are keywords only in their place", () => {
  const imports = 'import a, {\n  end as b, # c\n} from "d"\nimport * as from from "e"';
  check(imports, "keyword.control", ["import", "as", "from", "import", "as", "from"]);
  check("export a as end\nexport default 1", "keyword", ["export", "as", "export default"]);
  check("case n when n then let a = 1 in [a]", "keyword.control", ["case", "when", "then", "in"]);
  check("async fn() async", "storage", ["async", "fn"]);
  check("[as, async, default, from, in - 1, when]", "keyword.control", []);
});

test("numbers end where the compiler ends them", () => {
  const numbers = ["1_000", "2.5e-3", ".5", "5.", "0xFF_ff", "0b10", "0o17"];
  check(numbers.join(" "), "constant.numeric", numbers);
  check("1..2; 3..<4; 5.toFixed(); a6; 7px", "constant.numeric", ["1", "2", "3", "4", "5"]);
});

test("operators", () => {
  const operators = "|> ?? <= >= == != < > ..< ..= ++ ~ .. + - * / % ** = ...".split(" ");
  check(operators.join(" a "), "keyword.operator", operators);
  check("&[1]; &{}", "storage.modifier", ["&", "&"]);
});

test("strings, escapes and comments", () => {
  const escapes = ["\\n", '\\"', "\\\\", "\\0", "\\x61", "\\141", "\\u00e9", "\\u{1F680}", "\\U0001F680"];
  check(`"${escapes.join(" ")}"`, "constant.character.escape", escapes);
  check('"\\q \\\\(a)"', "invalid", ["\\q"]);
  check('"a # b\nc" d # "e', "string", ["a # b", "c"]);
  check('"a" # "e', "comment", ['"e']);
  check('"""a\\(b) "c"\n\\""" d', "string", ['a\\(b) "c"', "\\"]);
});

test("an interpolation holds code, to any depth", () => {
  const source = '"a \\(f(1, ")") .. "b \\((2))") c"';
  check(source, "constant.numeric", ["1", "2"]);
  check(source, "string", ["a", ")", "b", "c"]);
});

test("functions", () => {
  check("def a(@self) do b(c).d(fn e() 1) end", "entity.name.function", ["a", "b", "d", "e"]);
  check("fn(@self) 1", "variable.language", ["@self"]);
});

test("the examples end outside any string or bracket, with nothing marked invalid", () => {
  const examples = join(repository, "docs/examples");
  const names = readdirSync(examples, { recursive: true }).filter((name) => name.endsWith(".sqg"));
  assert.ok(names.length > 0);
  for (const name of names) check(readFileSync(join(examples, name), "utf8"), "invalid", []);
});

test("the extension packs to a .vsix with all that it loads", (context) => {
  const folder = project(context);
  cpSync(extension, folder.root, { recursive: true, filter: (path) => basename(path) !== "node_modules" });
  for (const command of [["ci"], ["run", "package"]]) {
    const { status, stderr } = folder.run("npm", command);
    assert.equal(status, 0, stderr);
  }

  const installed = project(context, unzipSync(readFileSync(folder.path("squiggle.vsix"))));
  const { main, contributes } = JSON.parse(installed.read("extension/package.json"));
  assert.equal(JSON.parse(installed.read(`extension/${contributes.grammars[0].path}`)).scopeName, "source.squiggle");
  assert.ok(JSON.parse(installed.read(`extension/${contributes.languages[0].configuration}`)).comments);
  const fromMain = createRequire(installed.path(`extension/${main}`));
  assert.equal(installed.node(["--check", `extension/${main}`]).status, 0);
  assert.ok(fromMain.resolve("vscode-languageclient/node").startsWith(installed.root));
  assert.ok(fromMain("vscode-languageserver-protocol").InitializeRequest);
});
