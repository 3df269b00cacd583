// Reads the files of tests/cases. Its README gives their format.
import { readFileSync } from "node:fs";

export function readCases(path) {
  const cases = [];
  let lines = [];
  for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
    if (lines.length === 0 && (line.trim() === "" || line.startsWith("//"))) continue;
    const ending = /^(.*?)\s*==> (.*)$/.exec(line);
    if (!ending) {
      lines.push(line);
      continue;
    }
    const source = [...lines, ending[1]].join("\n").replace(/\n$/, "");
    const [outcome, ...notes] = ending[2].trim().split(" ;; ");
    cases.push({ line: index + 1, source, files: filesOf(source), outcome, notes });
    lines = [];
  }
  return cases;
}

function filesOf(source) {
  const [main, ...others] = source.split(/^--- (\S+)\n/m);
  const files = { "main.sqg": /^export /m.test(main) ? `${main}\n` : `let result = do\n${main}\nend\nexport result\n` };
  for (let index = 0; index < others.length; index += 2) files[others[index]] = `${others[index + 1]}\n`;
  return files;
}
