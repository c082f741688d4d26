import { mpifxcorr } from "../correlator/mpifxcorr.js";
import { runProgram } from "../program.js";

void runProgram("mpifxcorr", mpifxcorr);
