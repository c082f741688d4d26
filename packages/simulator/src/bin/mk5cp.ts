import { mk5cp } from "../mark5/mk5cp.js";
import { runProgram } from "../program.js";

void runProgram("mk5cp", mk5cp);
