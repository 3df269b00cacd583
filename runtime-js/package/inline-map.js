/**
 * The comment that carries a source map in the code.
 * @param {string} json
 */
export function inlineMap(json) {
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
}
