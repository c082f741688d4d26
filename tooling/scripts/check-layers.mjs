import { join } from "node:path";
import { findLayerProblems } from "./layers.mjs";
import { readJson, root } from "./workspace.mjs";

const problems = findLayerProblems(root, readJson(join(root, "tooling/config/layers.json")));
for (const problem of problems) console.error(problem);
console.log(`layers: ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
