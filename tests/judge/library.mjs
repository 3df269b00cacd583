// The module that generated programs import, as source and as the values that it must export.

export const LIBRARY_SOURCE = `export let class = 7
export let {length: size} = "four"
export def receiver(@me) do typeof me end
export default "fallback"
`;

export function makeLibrary(freezesFunctions) {
  function receiver() {
    if (arguments.length !== 0) throw new TypeError("wrong number of arguments");
    return typeof this;
  }
  if (freezesFunctions) Object.freeze(receiver);
  return Object.freeze({ class: 7, size: 4, default: "fallback", receiver });
}
