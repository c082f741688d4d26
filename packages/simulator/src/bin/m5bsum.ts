import { runProgram } from "../program.js";
import { m5bsum } from "../recordings/programs.js";

await runProgram("m5bsum", m5bsum);
