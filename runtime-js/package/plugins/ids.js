/** Ids that name a Squiggle file. One that starts with NUL belongs to another plugin. */
export const squiggleId = /^[^\0?][^?]*\.sqg(?:\?|#[^/\\]*$|$)/;

/** Ids that ask for the file itself and not for its module. */
export const assetId = /[?&](?:raw|url)(?:[&=#]|$)/;

export const filter = { id: { include: squiggleId, exclude: assetId } };
