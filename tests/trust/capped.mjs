import { availableParallelism } from "node:os";

const CPU_SECONDS = 240;
// Each thread of the compiler reserves a deep stack, which counts although it is barely touched.
const MEMORY_KILOBYTES = (3072 + 256 * availableParallelism()) * 1024;

/** The command and arguments that run `command` under a cap on memory and on CPU time, which,
 * unlike time on the clock, does not grow on a busy machine. Work that is exponential, or
 * quadratic at these sizes, goes far past it. */
export const capped = (command, words) => [
  "sh",
  ["-c", `ulimit -t ${CPU_SECONDS}; ulimit -d ${MEMORY_KILOBYTES}; exec "$@"`, "sh", command, ...words],
];
