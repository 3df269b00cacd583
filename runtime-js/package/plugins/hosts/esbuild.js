import { readFile } from "node:fs/promises";
import { relative } from "node:path";
import { inlineMap } from "../../inline-map.js";
import { printable, renderHeadline } from "../../report.cjs";
import { assetId } from "../ids.js";

/** @import { Diagnostic, Place } from "../../types/addon.cjs" */

const defaultExtensions = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];

/**
 * @param {import("../core.js").Compile} compile
 * @returns {Partial<import("unplugin").UnpluginOptions>}
 */
export function esbuildHooks(compile) {
  return {
    esbuild: {
      config(options) {
        const extensions = options.resolveExtensions ?? defaultExtensions;
        if (!extensions.includes(".sqg")) options.resolveExtensions = [...extensions, ".sqg"];
      },
      // Not unplugin's `transform`, whose messages lose the line's text and the notes.
      setup(build) {
        const root = build.initialOptions.absWorkingDir ?? process.cwd();
        build.onLoad({ filter: /\.sqg$/, namespace: "file" }, load);

        /** @param {{path: string, suffix: string, with?: {type?: string}}} request */
        async function load({ path, suffix, with: attributes }) {
          if (assetId.test(suffix) || attributes?.type) return;
          const { output, errors, warnings, dependsOn } = compile(await readFile(path), path);
          const file = relative(root, path).replaceAll("\\", "/");
          return {
            contents: output && output.code + inlineMap(JSON.stringify(output.map)),
            errors: errors.map((error) => toMessage(error, file)),
            warnings: warnings.map((warning) => toMessage(warning, file)),
            watchFiles: [path, ...dependsOn],
          };
        }
      },
    },
  };
}

/**
 * @param {Diagnostic} diagnostic
 * @param {string} file
 */
function toMessage(diagnostic, file) {
  const { place, related, help } = diagnostic;
  const advice = [place.label, help].filter((text) => text !== undefined);
  return {
    text: renderHeadline(diagnostic),
    location: toLocation(place, file),
    notes: [
      ...related.map((other) => ({ text: other.label, location: toLocation(other, file) })),
      ...advice.map((text) => ({ text })),
    ],
  };
}

/**
 * esbuild counts bytes, and draws its mark at `column` in `lineText`. So blanks stand in for the
 * start of a long line, which the excerpt leaves out.
 * @param {Place} place
 * @param {string} file
 */
function toLocation({ start, excerpt }, file) {
  const before = printable(excerpt.before).padStart(start.column);
  const within = printable(excerpt.within);
  return {
    file,
    line: start.line,
    column: Buffer.byteLength(before),
    length: Buffer.byteLength(within),
    lineText: before + within + printable(excerpt.after),
  };
}
