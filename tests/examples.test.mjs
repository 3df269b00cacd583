import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { launchChromium, skipWithoutChromium } from "./support/browser.mjs";
import { project, repository } from "./support/project.mjs";

const examples = join(repository, "docs/examples");

function built(t, files) {
  const folder = project(t, files);
  const { status, stderr } = folder.squigglec(["build", examples, "-o", "dist", "--deny-warnings"]);
  assert.equal(status, 0, stderr);
  return folder;
}

const outcome = ({ status, stdout, stderr }) => [status, stdout + stderr];

test("the examples are formatted", (t) => {
  const { status, stdout, stderr } = project(t).squigglec(["fmt", "--check", examples]);
  assert.equal(status, 0, stdout + stderr);
});

for (const type of ["module", "commonjs"]) {
  test(`the commands work as ${type} output`, async (t) => {
    const folder = built(t, {
      "package.json": JSON.stringify({ type }),
      "one.txt": "The cat's café, the DOG.",
      "two.txt": "the dog\n",
    });
    const run = (name, ...words) => outcome(folder.node([`dist/${name}.js`, ...words]));

    await t.test("hello", () => {
      assert.deepEqual(run("hello"), [0, "Hello, world!\n"]);
      assert.deepEqual(run("hello", "A"), [0, "Hello, A!\n"]);
      assert.deepEqual(run("hello", "A", "B", "C"), [0, "Hello, A, B and C!\n"]);
    });

    await t.test("word-count", () => {
      const top = "      3  the\n      2  dog\n      1  café\n";
      assert.deepEqual(run("word-count", "one.txt", "--top", "3", "two.txt"), [0, top]);
      assert.deepEqual(run("word-count", "three.txt"), [1, "three.txt: no such file\n"]);
      assert.deepEqual(run("word-count", "--top", "many"), [1, "usage: word-count [--top COUNT] FILE...\n"]);
    });

    await t.test("calculator", () => {
      assert.deepEqual(run("calculator", "2 * (3 + 4) ^ 2"), [0, "98\n"]);
      assert.deepEqual(run("calculator", "10 - 3 - 2 ^ 1 ^ 2 / -0.5"), [0, "11\n"]);
      assert.deepEqual(run("calculator", "(1 + 2"), [1, "a ( is never closed\n"]);
      assert.deepEqual(run("calculator", "1 2"), [1, "expected an operator, found 2\n"]);
    });
  });
}

test("the notes service answers over HTTP", async (t) => {
  const service = spawn(process.execPath, [built(t).path("dist/notes-service/main.js")], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.after(() => service.kill());
  const { value: greeting } = await createInterface(service.stdout)[Symbol.asyncIterator]().next();
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(greeting);
  const ask = async (method, path, body) => {
    const response = await fetch(origin + path, { method, body });
    assert.equal(response.headers.get("content-type"), "application/json");
    return [response.status, await response.json()];
  };

  const [status, { id }] = await ask("POST", "/notes", '{"text": "milk 🥛"}');
  assert.equal(status, 201);
  assert.deepEqual(await ask("GET", "/notes"), [200, [{ id, text: "milk 🥛" }]]);
  assert.deepEqual(await ask("PUT", `/notes/${id}`, '{"text": "tea"}'), [200, { id, text: "tea" }]);
  assert.deepEqual(await ask("GET", `/notes/${id}`), [200, { id, text: "tea" }]);
  assert.deepEqual(await ask("DELETE", `/notes/${id}`), [200, { deleted: true }]);
  assert.deepEqual(await ask("GET", `/notes/${id}`), [404, { error: `there is no note ${id}` }]);
  assert.deepEqual(await ask("POST", "/notes", "{"), [400, { error: "the body is not JSON" }]);
  assert.deepEqual(await ask("POST", "/notes", '{"text": 1}'), [422, { error: "a note needs a text" }]);
  assert.deepEqual(await ask("PATCH", "/notes"), [404, { error: "cannot PATCH /notes" }]);
});

test("the to-do page works in a browser", skipWithoutChromium, async (t) => {
  const folder = built(t);
  const server = createServer(({ url }, response) => {
    if (!existsSync(folder.path(`dist${url}`))) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": extname(url) === ".html" ? "text/html" : "text/javascript" });
    response.end(folder.read(`dist${url}`));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const shown = async () => [await page.locator("li").allTextContents(), await page.textContent("output")];

  await page.goto(`http://127.0.0.1:${server.address().port}/todo-page/index.html`);
  assert.deepEqual(await shown(), [[], "Nothing to do"]);
  for (const title of ["Buy milk", "  ", "<b>Call</b>"]) {
    await page.getByLabel("New task").fill(title);
    await page.getByRole("button", { name: "Add" }).click();
  }
  assert.deepEqual(await shown(), [["Buy milk", "<b>Call</b>"], "2 tasks left"]);
  await page.getByLabel("Buy milk").click();
  await page.getByRole("button", { name: "Clear finished" }).click();
  await page.reload();
  assert.deepEqual(await shown(), [["<b>Call</b>"], "1 task left"]);
  assert.deepEqual(errors, []);
});
