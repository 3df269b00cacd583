import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { inlineMap } from "../inline-map.js";
import { addon } from "../native.cjs";
import { codeDefaults } from "../options.cjs";
import { render } from "../report.cjs";

const runtimeUrl = new URL("../../runtime.js", import.meta.url).href;

/**
 * Warnings are left out: the program's standard error is its own.
 * @param {string} file
 * @param {"esm" | "cjs"} format
 */
export function compileFile(file, format) {
  const { code, map, diagnostics } = addon().compile(readFileSync(file), {
    ...codeDefaults,
    commonjs: format === "cjs",
    declarations: false,
    sourceUrl: pathToFileURL(file).href,
    runtimePath: format === "esm" ? runtimeUrl : undefined,
    host: { bundler: false, folder: dirname(file), reportMissing: true },
  });
  if (code !== null && map !== null) return code + inlineMap(map);

  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const error = new SyntaxError(errors.map((each) => render(each, file)).join("\n\n"));
  // The frames would be the loader's, and say nothing about the mistake.
  error.stack = `${error.name}: ${error.message}`;
  throw error;
}
