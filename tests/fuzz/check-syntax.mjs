// Answers each line `[code, isModule]` with `valid`, or with V8's syntax error. Nothing is run.
import { createInterface } from "node:readline";
import vm from "node:vm";

const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"];

for await (const line of createInterface(process.stdin)) {
  const [code, isModule] = JSON.parse(line);
  try {
    if (isModule) new vm.SourceTextModule(code);
    else vm.compileFunction(code, COMMONJS_NAMES);
    console.log("valid");
  } catch (error) {
    console.log(JSON.stringify(String(error)));
  }
}
