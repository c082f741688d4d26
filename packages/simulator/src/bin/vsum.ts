import { runProgram } from "../program.js";
import { vsum } from "../recordings/programs.js";

void runProgram("vsum", vsum);
