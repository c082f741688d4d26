import { mk5control } from "../mark5/mk5control.js";
import { runProgram } from "../program.js";

void runProgram("mk5control", mk5control);
