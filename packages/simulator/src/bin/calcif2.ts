import { calcif2 } from "../model/programs.js";
import { runProgram } from "../program.js";

void runProgram("calcif2", calcif2);
