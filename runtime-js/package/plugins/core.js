// The one plugin. The files in hosts/ add what differs between bundlers: how a module is found, and
// the shape of a message.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createUnplugin } from "unplugin";
import { addon } from "../native.cjs";
import { codeDefaults, readOptions } from "../options.cjs";
import { esbuildHooks } from "./hosts/esbuild.js";
import { rollupHooks } from "./hosts/rollup.js";
import { viteHooks } from "./hosts/vite.js";
import { webpackHooks } from "./hosts/webpack.js";
import { splitSuffix } from "./ids.js";

/**
 * @import { Diagnostic } from "../types/addon.cjs"
 * @import { PluginOptions, SourceMap } from "../types/api.cjs"
 *
 * @typedef {object} Compiled
 * @property {string} file
 * @property {{code: string, map: SourceMap} | undefined} output
 * @property {Diagnostic[]} errors
 * @property {Diagnostic[]} warnings
 * @property {string[]} dependsOn Files whose coming or going changes the result.
 *
 * @typedef {(source: string | Uint8Array, id: string, reportMissing?: boolean) => Compiled} Compile
 */

const installed = /[\\/]node_modules[\\/]/;

// A path and not `squigglec/runtime`, which a linked package or an `external` rule could lose.
const runtimePath = resolve(import.meta.dirname, "../../runtime.js").replaceAll("\\", "/");

/** @type {import("unplugin").UnpluginInstance<PluginOptions | undefined, false>} */
export const unplugin = createUnplugin((given, { framework }) => {
  const options = readOptions(given, codeDefaults);

  /** @type {Compile} */
  function compile(source, id, reportMissing = true) {
    const [file] = splitSuffix(id);
    const { code, map, diagnostics, dependsOn } = addon().compile(bytesOf(source, file), {
      ...options,
      commonjs: false,
      declarations: false,
      sourceUrl: file,
      runtimePath,
      host: { bundler: true, folder: dirname(file), reportMissing },
    });
    return {
      file,
      output: code === null || map === null ? undefined : { code, map: JSON.parse(map) },
      errors: diagnostics.filter(({ severity }) => severity === "error"),
      // The user cannot mend a package that they installed.
      warnings: installed.test(file) ? [] : diagnostics.filter(({ severity }) => severity === "warning"),
      dependsOn,
    };
  }

  const name = "squigglec";
  switch (framework) {
    case "esbuild":
      return { name, ...esbuildHooks(compile) };
    case "webpack":
      return { name, ...webpackHooks(compile) };
    case "vite":
      return { name, ...viteHooks(compile, unplugin, options) };
    default:
      return { name, ...rollupHooks(compile) };
  }
});

/**
 * Bundlers read every file as UTF-8. Where that went wrong, the compiler needs the real bytes, to
 * read UTF-16 or to name the encoding in its error.
 * @param {string | Uint8Array} source
 * @param {string} file
 */
function bytesOf(source, file) {
  if (typeof source !== "string") return source;
  if (source.includes("\ufffd")) {
    try {
      const bytes = readFileSync(file);
      if (bytes.toString() === source) return bytes;
    } catch {
      // Another plugin made this module up.
    }
  }
  return Buffer.from(source);
}
