// The real language server, behind the client library that VS Code uses.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";

/** Starts `command lsp` for the folder `root`. */
export async function startEditor(command, root) {
  const server = spawn(command, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const waiting = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => waiting.get(uri)?.(diagnostics));
  connection.onClose(() => connection.dispose());
  connection.listen();
  const rootUri = pathToFileURL(root).href;
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});

  let version = 0;
  const uri = (name) => (name.startsWith("untitled:") ? name : `${rootUri}/${encodeURI(name)}`);
  const ended = exited.then(() => Promise.reject(new Error("the server ended")));
  ended.catch(() => {});
  /** The next diagnostics that are published for a file. */
  const diagnostics = (name) => Promise.race([new Promise((resolve) => waiting.set(uri(name), resolve)), ended]);
  const notify = (method, name, fields, more) => {
    const published = diagnostics(name);
    const textDocument = { uri: uri(name), version: ++version, ...fields };
    connection.sendNotification(`textDocument/${method}`, { textDocument, ...more });
    return published;
  };
  return {
    server,
    connection,
    exited,
    uri,
    diagnostics,
    open: (name, text) => notify("didOpen", name, { languageId: "squiggle", text }),
    change: (name, ...contentChanges) => notify("didChange", name, {}, { contentChanges }),
    close: (name) => notify("didClose", name),
    ask: (method, name, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...more }),
  };
}
