import { mpirun } from "../mpi/mpirun.js";
import { runProgram } from "../program.js";

await runProgram("mpirun", mpirun);
