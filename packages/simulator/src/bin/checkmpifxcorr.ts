import { checkmpifxcorr } from "../correlator/checkmpifxcorr.js";
import { runProgram } from "../program.js";

await runProgram("checkmpifxcorr", checkmpifxcorr);
