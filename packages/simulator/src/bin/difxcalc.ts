import { difxcalc } from "../model/programs.js";
import { runProgram } from "../program.js";

await runProgram("difxcalc", difxcalc);
