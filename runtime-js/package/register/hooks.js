// The hooks of `squigglec run`, with the addon in place of a child process.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { cannotCompile, useCompiler } from "../../host/loader.js";
import { inlineMap } from "../inline-map.js";
import { addon } from "../native.cjs";
import { codeDefaults } from "../options.cjs";
import { render } from "../report.cjs";

export { load, resolve } from "../../host/loader.js";

const runtimeUrl = new URL("../../runtime.js", import.meta.url).href;

/**
 * Warnings are left out: the program's standard error is its own.
 * @type {import("../../host/loader.js").Compile}
 */
function compile(file, format) {
  const { code, map, diagnostics, imports } = addon().compile(readFileSync(file), {
    ...codeDefaults,
    commonjs: format === "commonjs",
    declarations: false,
    sourceUrl: pathToFileURL(file).href,
    runtimePath: format === "module" ? runtimeUrl : undefined,
    host: { bundler: false, folder: dirname(file), reportMissing: true },
  });
  if (code === null || map === null) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    throw cannotCompile(file, errors.map((error) => render(error, file)).join("\n\n"));
  }
  return { [file]: { code: code + inlineMap(map), imports: imports.map((path) => realpathSync(path)) } };
}

const program = process.argv[1] ?? "";
useCompiler(compile, program.endsWith(".sqg") && existsSync(program) ? realpathSync(program) : undefined);
