import { checkmpifxcorr } from "../correlator/checkmpifxcorr.js";
import { runProgram } from "../program.js";

void runProgram("checkmpifxcorr", checkmpifxcorr);
