import { mk5dir } from "../mark5/mk5dir.js";
import { runProgram } from "../program.js";

void runProgram("mk5dir", mk5dir);
