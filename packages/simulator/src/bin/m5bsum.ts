import { runProgram } from "../program.js";
import { m5bsum } from "../recordings/programs.js";

void runProgram("m5bsum", m5bsum);
