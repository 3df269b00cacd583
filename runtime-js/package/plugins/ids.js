// Module ids and paths, as bundlers spell them.

/** Ids that name a Squiggle file. One that starts with NUL belongs to another plugin. */
export const squiggleId = /^[^\0?][^?]*\.sqg(?:\?|#[^/\\]*$|$)/;

/** Ids that ask for the file itself and not for its module. */
export const assetId = /[?&](?:raw|url)(?:[&=#]|$)/;

export const filter = { id: { include: squiggleId, exclude: assetId } };

/**
 * Splits a query or a fragment off. A `#` can also be part of a folder's name.
 * @param {string} id
 * @returns {[path: string, suffix: string]}
 */
export function splitSuffix(id) {
  const start = id.search(/\?|(?<=\.sqg)#[^/\\]*$/);
  return start < 0 ? [id, ""] : [id.slice(0, start), id.slice(start)];
}

/**
 * What a path can mean if the host finds nothing there.
 * @param {string} specifier
 * @returns {string[]}
 */
export function completions(specifier) {
  const [path, suffix] = splitSuffix(specifier);
  if (path.endsWith(".sqg")) return [];
  const endings = path.endsWith("/") ? ["index.sqg"] : [".sqg", "/index.sqg"];
  return endings.map((ending) => path + ending + suffix);
}
