// Each bundler's watch mode follows Squiggle files through an edit, an error and a new file.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { context as esbuildContext } from "esbuild";
import { watch } from "rollup";
import webpack from "webpack";
import { installPackage } from "../support/package.mjs";
import { project } from "../support/project.mjs";

/** Each starts to watch, calls `onError` for a failed build, and gives the function that stops it. */
const watchers = {
  async esbuild(folder, plugin, onError) {
    const reporter = { name: "reporter", setup: (build) => build.onEnd(({ errors }) => errors.forEach(onError)) };
    const watcher = await esbuildContext({
      entryPoints: [folder.path("src/main.sqg")],
      outfile: folder.path("dist/main.js"),
      bundle: true,
      logLevel: "silent",
      plugins: [plugin, reporter],
    });
    await watcher.watch();
    return () => watcher.dispose();
  },

  rollup(folder, plugin, onError) {
    const output = { file: folder.path("dist/main.js") };
    const watcher = watch({ input: folder.path("src/main.sqg"), output, plugins: [plugin] });
    watcher.on("event", ({ error }) => error && onError());
    return () => watcher.close();
  },

  webpack(folder, plugin, onError) {
    const output = { path: folder.path("dist") };
    const compiler = webpack({ entry: folder.path("src/main.sqg"), output, mode: "development", plugins: [plugin] });
    const watcher = compiler.watch({}, (_, result) => result.hasErrors() && onError());
    return () => new Promise((done) => watcher.close(done));
  },
};

for (const [name, start] of Object.entries(watchers)) {
  test(name, async (context) => {
    // Hooks run in order, and the watcher must stop before its folder goes.
    let stop = () => {};
    context.after(() => stop());
    const folder = installPackage(
      project(context, {
        "src/main.sqg": 'import {word} from "./word"\nconsole.log(word)',
        "src/word.sqg": 'export let word = "first"',
      }),
    );
    let failed = false;
    const plugin = createRequire(folder.path("main.js"))(`squigglec/${name}`)();
    stop = await start(folder, plugin, () => (failed = true));

    // A watcher can miss what happens just after a build, so the file is saved until it notices.
    async function save(file, source, noticed) {
      for (let tries = 0; !noticed(); tries++) {
        assert.ok(tries < 1200, `${name} did not notice ${source}`);
        if (tries % 30 === 0) folder.write(file, source);
        await setTimeout(100);
      }
    }
    const prints = (word) => () => existsSync(folder.path("dist/main.js")) && folder.read("dist/main.js").includes(word);

    await save("src/word.sqg", 'export let word = "first"', prints("first"));
    await save("src/word.sqg", 'export let word = "edited"', prints("edited"));
    failed = false;
    await save("src/word.sqg", 'import {late} from "./late.sqg"\nexport let word = late', () => failed);
    await save("src/late.sqg", 'export let late = "made later"', prints("made later"));
    assert.equal(folder.node(["dist/main.js"]).stdout, "made later\n");
  });
}
