// An editor on a scratch project. In a file's text, `‸` marks the cursor.
import { startEditor } from "../support/editor.mjs";
import { project, squigglec } from "../support/project.mjs";

const unmarked = (text) => text.replace("‸", "");

function positionOf(text) {
  const lines = text.slice(0, text.indexOf("‸")).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function offsetOf(text, { line, character }) {
  return text.split("\n", line).reduce((sum, earlier) => sum + earlier.length + 1, character);
}

export const textIn = (text, { start, end }) => text.slice(offsetOf(text, start), offsetOf(text, end));

export function edited(text, edits) {
  const spans = edits.map(({ range, newText }) => [offsetOf(text, range.start), offsetOf(text, range.end), newText]);
  spans.sort(([first], [second]) => second - first);
  return spans.reduce((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text);
}

export async function session(context, files = {}) {
  const folder = project(context, files);
  const editor = await startEditor(squigglec, folder.root);
  context.after(() => editor.server.kill());
  return {
    ...editor,
    folder,
    /** Opens a file and asks about the place of its cursor. */
    async at(method, text, more = {}, name = "main.sqg") {
      await editor.open(name, unmarked(text));
      return editor.ask(method, name, { position: positionOf(text), ...more });
    },
    /** A location as `file:line:column`, counted from 0. */
    place: ({ uri, range: { start } }) => `${decodeURI(uri.slice(editor.uri("").length))}:${start.line}:${start.character}`,
  };
}
