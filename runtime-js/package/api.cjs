"use strict";
// CommonJS, so that it also loads under a `require` that cannot take ES modules, such as Jest's.
const { isUint8Array } = require("node:util/types");
const { addon } = require("./native.cjs");
const { codeDefaults, readOptions } = require("./options.cjs");
const { renderFrame } = require("./report.cjs");

const defaults = {
  filename: "input.sqg",
  format: "esm",
  sourceMap: true,
  declarations: false,
  runtime: "",
  ...codeDefaults,
};

/** @type {typeof import("./types/api.cjs").compile} */
function compile(source, options) {
  if (typeof source !== "string" && !isUint8Array(source)) {
    throw new TypeError("squigglec: the source must be a string or a Uint8Array");
  }
  const { filename, format, sourceMap, runtime, ...rest } = readOptions(options, defaults);
  if (format !== "esm" && format !== "cjs") {
    throw new TypeError('squigglec: the option "format" must be "esm" or "cjs"');
  }
  const response = addon().compile(typeof source === "string" ? Buffer.from(source) : source, {
    ...rest,
    commonjs: format === "cjs",
    sourceUrl: sourceMap ? filename : undefined,
    runtimePath: runtime || undefined,
  });
  return {
    code: response.code,
    map: response.map === null ? null : JSON.parse(response.map),
    declarations: response.declarations,
    diagnostics: response.diagnostics.map((diagnostic) => toPublic(diagnostic, filename)),
  };
}

/**
 * The shape of the command's `--message-format json`, and a frame.
 * @param {import("./types/addon.cjs").Diagnostic} diagnostic
 * @param {string} file
 * @returns {import("./types/api.cjs").Diagnostic}
 */
function toPublic(diagnostic, file) {
  const { severity, code, message, place, related, help, fix } = diagnostic;
  return {
    file,
    severity,
    code,
    message,
    ...toRange(place),
    label: place.label ?? null,
    help: help ?? null,
    related: related.map((other) => ({ message: other.label ?? "", ...toRange(other) })),
    fix: fix ? { title: fix.title, replacement: fix.replacement, ...toRange(fix) } : null,
    frame: renderFrame(diagnostic),
  };
}

/** @param {import("./types/addon.cjs").Span} span */
function toRange({ start, end }) {
  return { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 };
}

module.exports = { compile };
