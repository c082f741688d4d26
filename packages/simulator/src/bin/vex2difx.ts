import { runProgram } from "../program.js";
import { vex2difx } from "../vex2difx/program.js";

void runProgram("vex2difx", vex2difx);
