import { mpirun } from "../mpi/mpirun.js";
import { runProgram } from "../program.js";

void runProgram("mpirun", mpirun);
