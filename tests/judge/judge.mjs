// Compares the reference evaluator with the compiler, on generated programs.
import { runCompiled } from "./compiled.mjs";
import { evaluateProgram } from "./evaluator/evaluate.mjs";
import { generate } from "./generator/program.mjs";
import { printFile } from "./print.mjs";
import { shrink } from "./shrink.mjs";

/** This many seeds in a row share their settings, and are compiled together. */
export const BATCH = 1000;

function settingsFor(seed) {
  const batch = Math.floor(seed / BATCH);
  return { format: batch % 2 === 0 ? "esm" : "cjs", freezesFunctions: batch % 7 === 3 };
}

/** Adds `expected` or `reason` to each `{program}`. */
async function evaluateAll(trials, settings) {
  const { stackTraceLimit } = Error;
  const forgive = () => {};
  // Programs throw often, and may leave a failed promise behind.
  Error.stackTraceLimit = 0;
  process.on("unhandledRejection", forgive);
  try {
    for (const trial of trials) Object.assign(trial, await evaluateProgram(trial.program, settings));
    await new Promise(setImmediate);
    return trials;
  } finally {
    process.off("unhandledRejection", forgive);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A program that fails in several ways is reported for the first. */
function faultsAmong(trials, ways, settings) {
  const seen = runCompiled(
    trials.map(({ program }) => program),
    ways,
    settings,
  );
  return trials.flatMap((trial, place) => {
    const wrong = seen.findIndex((results) => results[place] !== trial.expected);
    return wrong < 0 ? [] : { ...trial, settings, way: ways[wrong], actual: seen[wrong][place] };
  });
}

/** Judges the seeds from `first` up to `end`, which must lie in one batch. */
export async function judgeBatch(first, end, ways) {
  const settings = settingsFor(first);
  const seeds = Array.from({ length: end - first }, (_, step) => first + step);
  const trials = await evaluateAll(
    seeds.map((seed) => ({ seed, program: generate(seed, settings) })),
    settings,
  );
  const judged = trials.filter(({ reason }) => !reason);
  return {
    judged: judged.length,
    reasons: trials.flatMap(({ reason }) => reason ?? []),
    faults: faultsAmong(judged, ways, settings),
  };
}

/** Shrinks a fault, and tells it as text. */
export async function explain(fault) {
  const { seed, way, settings } = fault;
  const failsToRun = ({ actual }) => actual.startsWith("does not");
  const firstFault = async (programs) => {
    const trials = await evaluateAll(
      programs.map((program) => ({ program })),
      settings,
    );
    const faults = faultsAmong(
      trials.filter(({ reason }) => !reason),
      [way],
      settings,
    );
    return faults.find((other) => failsToRun(other) === failsToRun(fault));
  };
  // Each try at a program that hangs would take minutes.
  const { program, expected, actual } = fault.actual === "does not end" ? fault : await shrink(fault, firstFault);
  const flags = `${settings.format}${settings.freezesFunctions ? ", frozen functions" : ""}`;
  const source = printFile([["program0", program]]).replace(/^(declare .*\n)+/, "");
  return `Seed ${seed}, ${way} (${flags}):\n${source}--- expected\n${expected}\n--- actual\n${actual}\n`;
}
