import { difxcalc } from "../model/programs.js";
import { runProgram } from "../program.js";

void runProgram("difxcalc", difxcalc);
