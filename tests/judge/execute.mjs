// Runs compiled programs in a process of their own, and writes a line of JSON for each.
// Usage: execute.mjs JOBS RESULTS. JOBS holds a list of `{path, labels, isModule}`, where a label is `[name, isAsync]`.
import { openSync, readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { listExports, Observer } from "./observer.mjs";

const require = createRequire(import.meta.url);
const load = async (path) => (path.endsWith(".cjs") ? require(path) : { ...(await import(pathToFileURL(path))) });

Error.stackTraceLimit = 0;
// A program may leave a failed promise behind.
process.on("unhandledRejection", () => {});

function observe(start, isAsync) {
  const observer = new Observer();
  Object.assign(globalThis, observer.globals);
  return observer.watch(start, isAsync);
}

const files = JSON.parse(readFileSync(process.argv[2], "utf8"));
const results = openSync(process.argv[3], "w");
// Written at once, so that the line is there even if the next program never ends.
const report = (label, seen) => writeSync(results, `${JSON.stringify([label, seen])}\n`);

for (const { path, labels, isModule } of files) {
  if (isModule) {
    report(labels[0][0], await observe(async () => listExports(await load(path)), true));
    continue;
  }
  const exports = await load(path).catch((thrown) => {
    // In a file of several programs, the one at fault is not known yet.
    if (labels.length === 1) report(labels[0][0], `does not load: ${thrown}`);
  });
  if (exports) for (const [label, isAsync] of labels) report(label, await observe(exports[label], isAsync));
}
