const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/**
 * A project's own compiler comes before a global one, so that the editor and the build agree.
 * @returns {import("vscode-languageclient/node").Executable}
 */
function server() {
  const isWindows = process.platform === "win32";
  const installed = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, "node_modules", ".bin", "squigglec"))
    .find((path) => existsSync(path));
  const path = workspace.getConfiguration("squiggle").get("path") || installed || "squigglec";
  // On Windows, npm installs a command as a batch file, which only a shell can find and start.
  const needsQuotes = isWindows && path !== "squigglec";
  return { command: needsQuotes ? `"${path}"` : path, args: ["lsp"], options: { shell: isWindows } };
}

/** @returns {Promise<void>} */
exports.activate = () => {
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "squiggle" }));
  client = new LanguageClient("squiggle", "Squiggle", server(), { documentSelector });
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
