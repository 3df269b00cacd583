// The Vite example in a real browser.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { build, createServer, preview } from "vite";
import { launchChromium, skipWithoutChromium } from "../support/browser.mjs";
import { installPackage } from "../support/package.mjs";
import { project, repository } from "../support/project.mjs";

describe("Vite in Chromium", skipWithoutChromium, () => {
  let browser;
  before(async () => {
    browser = await launchChromium();
  });
  after(() => browser?.close());

  /** Serves a copy of the example, with `files` written over it, and opens its page. */
  async function open(context, serve, files = {}) {
    // Hooks run in order, and the server must stop writing before its folder goes.
    const running = [];
    context.after(() => Promise.all(running.map((each) => each.close())));
    const folder = project(context);
    const filter = (path) => !["node_modules", "dist"].includes(basename(path));
    cpSync(join(repository, "docs/examples/vite"), folder.root, { recursive: true, filter });
    installPackage(folder, ["vite", "ms"]);
    for (const [name, content] of Object.entries(files)) folder.write(name, content);

    const address = { host: "127.0.0.1", port: 0 };
    const server = await serve({ root: folder.root, logLevel: "silent", server: address, preview: address });
    const page = await browser.newPage();
    running.push(page, server);
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => context.diagnostic(`in the page: ${error.message}`));
    // An edit made before the page has connected to the server would never reach it.
    const connected = serve === develop && page.waitForEvent("console", (line) => line.text().includes("connected"));
    const url = server.resolvedUrls.local[0];
    await page.goto(url);
    await connected;
    return { folder, page, url, shows: (text) => page.locator("#share").getByText(text).waitFor() };
  }

  const develop = async (configuration) => (await createServer(configuration)).listen();
  const buildAndPreview = (configuration) => build(configuration).then(() => preview(configuration));

  test("click, edit, break and mend under the dev server", async (context) => {
    const { folder, page, shows } = await open(context, develop);
    await shows("2 people pay 30.00 each");
    await page.click("#more");
    await shows("3 people pay 20.00 each");

    const source = folder.read("src/bill.sqg");
    folder.write("src/bill.sqg", source.replace("people pay", "friends owe"));
    await shows("2 friends owe 30.00 each");

    folder.write("src/bill.sqg", `# Broken\nlet _ = "\\q"\n${source}`);
    const overlay = page.locator("vite-error-overlay");
    await overlay.locator(".frame").getByText('let _ = "\\q"').waitFor();
    assert.match(await overlay.locator(".file").innerText(), /src\/bill\.sqg:2:9/);

    folder.write("src/bill.sqg", source.replace("people pay", "guests give"));
    await shows("2 guests give 30.00 each");
    assert.equal(await overlay.count(), 0);
  });

  test("a missing module is shown at its import, until it is made", async (context) => {
    const main = '# Greets\n\n\nimport {word} from "./word.sqg"\ndocument.querySelector("#share").textContent = word';
    const { folder, page, shows } = await open(context, develop);
    folder.write("src/main.sqg", main);
    assert.match(await page.locator("vite-error-overlay .file").innerText(), /src\/main\.sqg:4:/);
    folder.write("src/word.sqg", 'export let word = "made"');
    await shows("made");
  });

  test("the built page works", async (context) => {
    const { page, shows } = await open(context, buildAndPreview);
    await page.fill("#total", "99");
    await page.click("#fewer");
    await shows("You pay 99.00");
  });

  const withWorkers = {
    "src/main.sqg": `
      import ms from "ms"
      import Doubler from "./double.sqg?worker"
      let first = new Doubler()
      let second = new Worker(new URL("./double.sqg", import.meta.url), {type: "module"})
      first.onmessage = fn({data}) second.postMessage(data)
      second.onmessage = fn({data}) document.querySelector("#share").textContent = "got \\(data)"
      first.postMessage(ms("1s"))`,
    "src/double.sqg": "global.onmessage = fn({data}) global.postMessage(data * 2)",
  };

  test("workers and packages, under the dev server", async (context) => {
    let scanned;
    async function developAndScan(configuration) {
      const server = await develop(configuration);
      const optimizer = server.environments.client.depsOptimizer;
      await optimizer.scanProcessing;
      scanned = optimizer.metadata.depInfoList.map(({ id }) => id);
      return server;
    }
    const { shows } = await open(context, developAndScan, withWorkers);
    assert.deepEqual(scanned, ["ms"], "packages are found before the page asks for them");
    await shows("got 4000");
  });

  test("workers and packages, built", async (context) => {
    const { shows } = await open(context, buildAndPreview, withWorkers);
    await shows("got 4000");
  });

  for (const serve of [develop, buildAndPreview]) {
    test(`import.meta.env, glob, hot and asset URLs work with ${serve.name}`, async (context) => {
      const { shows } = await open(context, serve, {
        ".env": "VITE_WORD=setting",
        "src/note.txt": "asset",
        "src/main.sqg": `
          import.meta?.hot?.accept()
          let found = import.meta.glob(["./bill.sqg"], {eager: true}){"./bill.sqg"}
          let note = await (await fetch(new URL("./note.txt", import.meta.url))).text()
          document.querySelector("#share").textContent = "\\(import.meta.env.VITE_WORD) \\(found.start.total) \\(note)"`,
      });
      await shows("setting 60 asset");
    });
  }

  test("the entry is served to a browser that sends no Sec-Fetch-Dest", async (context) => {
    const { page, url } = await open(context, develop);
    const response = await fetch(new URL(await page.getAttribute('script[src*=".sqg"]', "src"), url));
    assert.match(response.headers.get("content-type"), /javascript/);
  });
});
