"use strict";
// Diagnostics as plain text, for hosts that leave the drawing to us.

/** @import { Diagnostic, Place } from "./types/addon.cjs" */

/**
 * The lines of source that a diagnostic points at, with marks under them.
 * @param {Diagnostic} diagnostic
 */
function renderFrame({ place, related }) {
  const places = [place, ...related].sort((a, b) => a.start.line - b.start.line);
  const width = String(places[places.length - 1].start.line).length;
  const rendered = places.map((each) => renderPlace(each, width, each === place ? "^" : "-"));
  return rendered
    .flatMap(([line, marks], index) => (line === rendered[index - 1]?.[0] ? marks : [line, marks]))
    .join("\n");
}

/**
 * @param {Place} place
 * @param {number} width
 * @param {string} mark
 * @returns {[line: string, marks: string]}
 */
function renderPlace({ start, excerpt: { before, within, after }, label }, width, mark) {
  const indent = printable(before).replace(/[^\t]/gu, " ");
  const marks = mark.repeat([...within].length || 1);
  return [
    `${String(start.line).padStart(width)} | ${printable(before + within + after)}`,
    `${" ".repeat(width)} | ${indent}${marks}${label ? ` ${label}` : ""}`,
  ];
}

/**
 * Control characters in a source must not reach the terminal.
 * @param {string} text
 */
function printable(text) {
  return text.replace(/(?!\t)\p{Cc}/gu, "\ufffd");
}

/** @param {Diagnostic} diagnostic */
function renderHeadline({ message, code }) {
  return `${message} [${code}]`;
}

/**
 * All that follows the headline.
 * @param {Diagnostic} diagnostic
 */
function renderDetail(diagnostic) {
  return renderFrame(diagnostic) + (diagnostic.help ? `\nhelp: ${diagnostic.help}` : "");
}

/**
 * @param {Diagnostic} diagnostic
 * @param {string} file
 */
function render(diagnostic, file) {
  const { line, column } = diagnostic.place.start;
  const headline = `${diagnostic.severity}: ${renderHeadline(diagnostic)}`;
  return `${file}:${line}:${column + 1}: ${headline}\n${renderDetail(diagnostic)}`;
}

module.exports = { printable, render, renderDetail, renderFrame, renderHeadline };
