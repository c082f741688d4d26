import { mpifxcorr } from "../correlator/mpifxcorr.js";
import { runProgram } from "../program.js";

await runProgram("mpifxcorr", mpifxcorr);
