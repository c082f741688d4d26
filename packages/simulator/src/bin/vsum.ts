import { runProgram } from "../program.js";
import { vsum } from "../recordings/programs.js";

await runProgram("vsum", vsum);
