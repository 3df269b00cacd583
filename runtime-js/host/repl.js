// Evaluates the REPL's entries. The command sends each as a line of JSON that holds an ES module,
// and waits for a line that says whether it ran to its end.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { Socket, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import vm from "node:vm";

/**
 * @typedef {object} Entry
 * @property {string} code Exports its value as `default`, and each binding with a `$` in front.
 * @property {string[]} awaited The bindings that functions of earlier entries read as globals.
 *
 * @typedef {(path: string, options: {with: any}) => Promise<any>} Importer
 */

/** The module from which an entry imports the bindings of earlier ones. */
const EARLIER = "squiggle:repl";
/** How many characters of a value a terminal is shown. */
const LONGEST_VALUE = 10_000;

/** @type {Record<string, unknown>} */
const bindings = {};
/** Gives up on the entry that is being waited for. @type {(reason: string) => void} */
let abandon = () => {};

/**
 * @param {number | string} channel A socket's descriptor, or on Windows the name of a pipe.
 * @param {string} runtimeUrl
 * @param {Importer} importer Resolves paths from the working folder.
 */
export async function serve(channel, runtimeUrl, importer) {
  const { $show } = await import(runtimeUrl);
  const show = (/** @type {unknown} */ value) => $show(value, []);
  [process.stdout, process.stderr].forEach(makeInterruptible);
  process.on("SIGINT", interrupt);
  process.on("uncaughtException", (thrown) => console.error(`Uncaught ${explain(thrown, show)}`));
  process.on("beforeExit", () => abandon("This waits for a promise that nothing will ever settle."));

  const socket = await connect(channel);
  // The command has gone, whether it closed the channel or was killed.
  socket.on("close", () => process.exit()).on("error", () => {});
  socket.write("ready\n");
  for await (const line of createInterface({ input: socket })) {
    // While the socket does not hold Node open, `beforeExit` notices an entry that cannot end.
    socket.unref();
    const isDone = await answer(JSON.parse(line), importer, show);
    socket.ref();
    socket.write(isDone ? "done\n" : "failed\n");
  }
}

/** @param {number | string} channel */
async function connect(channel) {
  if (typeof channel === "number") return new Socket({ fd: channel });
  const server = createServer().listen(channel);
  const [socket] = await once(server, "connection");
  server.close();
  return /** @type {Socket} */ (socket);
}

function interrupt() {
  abandon("Interrupted.");
}

/**
 * @param {Entry} entry
 * @param {Importer} importer
 * @param {(value: unknown) => string} show
 */
async function answer(entry, importer, show) {
  try {
    /** @type {Promise<string>} */
    const abandoned = new Promise((resolve) => (abandon = resolve));
    const exports = await Promise.race([evaluate(entry.code, importer), abandoned]);
    if (typeof exports === "string") {
      console.error(exports);
      return false;
    }
    if ("default" in exports) console.log(shorten(show(revealed(exports.default, show))));
    Object.assign(bindings, exports);
    for (const name of entry.awaited) {
      if (!(name in globalThis)) Reflect.set(globalThis, name, exports[`$${name}`]);
    }
    return true;
  } catch (thrown) {
    console.error(explain(thrown, show));
    return false;
  }
}

/**
 * @param {string} code
 * @param {Importer} importer
 * @returns {Promise<Record<string, unknown>>}
 */
async function evaluate(code, importer) {
  const filename = join(process.cwd(), "repl");
  const module = new vm.SourceTextModule(code, {
    identifier: "repl",
    initializeImportMeta(meta) {
      Object.assign(meta, { url: pathToFileURL(filename).href, filename, dirname: process.cwd() });
    },
    importModuleDynamically: (path, _, attributes) => importer(path, { with: attributes }),
  });
  await module.link(async (path, _, { attributes }) => {
    const exports = path === EARLIER ? bindings : await importer(path, { with: attributes });
    const names = Object.keys(exports);
    return new vm.SyntheticModule(names, function () {
      for (const name of names) this.setExport(name, exports[name]);
    });
  });
  const evaluation = module.evaluate({ breakOnSigint: true });
  // `breakOnSigint` leaves the signal with its default meaning, until a listener is added anew.
  process.off("SIGINT", interrupt).on("SIGINT", interrupt);
  await evaluation;
  // A copy has no `then`, and so is never taken for a promise.
  return { ...module.namespace };
}

/**
 * A stand-in for `value` in which what keeps its contents out of sight, such as a `Map`, has a
 * `toString` that shows them.
 * @param {any} value
 * @param {(value: unknown) => string} show
 * @param {unknown[]} holders
 * @returns {unknown}
 */
function revealed(value, show, holders = []) {
  const shownAs = (/** @type {string} */ text) => ({ toString: () => text });
  if (Object.is(value, -0)) return shownAs("-0");
  if (typeof value === "bigint") return shownAs(`BigInt("${value}")`);
  if (typeof value !== "object" || value === null) return value;
  if (holders.includes(value)) return shownAs("...");
  const inner = (/** @type {unknown} */ item) => revealed(item, show, [...holders, value]);
  if (Array.isArray(value)) return Array.from(value, inner);
  if (types.isMap(value)) return shownAs(`new Map(${show([...value].map(inner))})`);
  if (types.isSet(value)) return shownAs(`new Set(${show([...value].map(inner))})`);
  if (value instanceof Error) return value;
  const prototype = Object.getPrototypeOf(value);
  const isPlain = prototype === null || (prototype.constructor === Object && !(Symbol.toStringTag in value));
  if (!isPlain) return shownAs(inspect(value));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}

/** @param {string} text */
function shorten(text) {
  if (!process.stdout.isTTY || text.length <= LONGEST_VALUE) return text;
  return `${text.slice(0, LONGEST_VALUE)}... (${text.length - LONGEST_VALUE} more characters)`;
}

/**
 * An error's class and message, with those of its frames that are in `.sqg` files.
 * @param {unknown} thrown
 * @param {(value: unknown) => string} show
 */
function explain(thrown, show) {
  try {
    if (!(thrown instanceof Error)) return `Thrown: ${show(revealed(thrown, show))}`;
    if ("code" in thrown && thrown.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return "Interrupted.";
    const frames = thrown.stack?.match(/^ {4}at .*\.sqg:\d+:\d+\)?$/gm) ?? [];
    return [String(thrown), ...frames].join("\n");
  } catch {
    return "Thrown: a value that cannot be shown";
  }
}

/**
 * Ctrl-C can stop an entry in the middle of a write. Node's own `write` would then hold back all
 * later output for ever, waiting for that one to end. This one keeps no state.
 * @param {NodeJS.WriteStream & {fd: number}} stream
 */
function makeInterruptible(stream) {
  stream.write = (/** @type {string | Uint8Array} */ chunk, /** @type {any[]} */ ...rest) => {
    const encoding = typeof rest[0] === "function" ? undefined : rest[0];
    const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(stream.fd, bytes, written);
      } catch (error) {
        // A pipe that is full asks for patience. Otherwise nobody is reading any more.
        if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") process.exit();
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
    const done = rest.find((each) => typeof each === "function");
    done?.();
    return true;
  };
}

//# sourceURL=squigglec:repl
