"use strict";

/** The options that the API and the plugins share. */
const codeDefaults = { freezeFunctions: false, optimize: true };

/**
 * Fills in the defaults. A misspelled option is refused, as it would otherwise do nothing.
 * @template {Record<string, unknown>} Options
 * @param {Partial<Options> | undefined} given
 * @param {Options} defaults
 * @returns {Options}
 */
function readOptions(given = {}, defaults) {
  if (typeof given !== "object" || given === null) {
    throw new TypeError("squigglec: the options must be an object");
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(defaults, name)) {
      const known = Object.keys(defaults).join(", ");
      throw new TypeError(`squigglec: there is no option "${name}"; the options are ${known}`);
    }
    if (typeof value !== typeof defaults[name]) {
      throw new TypeError(`squigglec: the option "${name}" must be a ${typeof defaults[name]}`);
    }
  }
  return { ...defaults, ...Object.fromEntries(entries) };
}

module.exports = { codeDefaults, readOptions };
