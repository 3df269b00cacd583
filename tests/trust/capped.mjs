import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename } from "node:path";

const CPU_SECONDS = 240;
// Each thread of the compiler reserves a deep stack, which counts although it is barely touched.
const MEMORY_KILOBYTES = (3072 + 256 * availableParallelism()) * 1024;

/** Writes a script in the project that runs `command` under a cap on memory and on CPU time, which,
 * unlike time on the clock, does not grow on a busy machine. Gives the script's path. */
export function capped(folder, command) {
  const path = folder.path(`capped-${basename(command)}`);
  const quoted = `'${command.replaceAll("'", "'\\''")}'`;
  const script = `#!/bin/sh\nulimit -t ${CPU_SECONDS}\nulimit -d ${MEMORY_KILOBYTES}\nexec ${quoted} "$@"\n`;
  writeFileSync(path, script, { mode: 0o755 });
  return path;
}
