// What stands in for MPI: lines of text between mpirun and each rank, on a socket at this descriptor.
// Rank 0 does the whole job's work. The others only answer a roll call, which is enough for a frozen
// one to hold the job up, and they are shell scripts because starting Node for each would cost far more.
export const CONTROL_FD = 3;

/** Set by mpirun for each rank: the host that its line of the host file names. */
export const HOST_VARIABLE = "DIFX_SIMULATE_RANK_HOST";

/** How long ranks outlive an mpirun that is killed. */
export const ORPHAN_SECONDS = 2;

/** From a rank to mpirun. All but the first two come only from rank 0. */
export type Request =
  /** This rank is an MPI program, so it must not end before `finalize`. */
  | "init"
  /** The answer to a roll call. */
  | "here"
  /** Call the roll. Once all have answered, mpirun replies with the host of each rank. */
  | "barrier"
  /** Let the other ranks exit with this code. */
  | `finalize ${number}`
  | "abort"
  /** Send this signal to a rank, or to mpirun itself if the rank is -1. */
  | `signal ${number} ${NodeJS.Signals}`;

export const ROLL_CALL = "roll";

/** The line that ends an idle rank. */
export const exitLine = (code: number): string => `exit ${code}`;

export const greeting = (host: string): string => `About to run MPIInit on node ${host}`;

/** The start of the mpifxcorr launcher: all that a rank other than 0 does. */
export const IDLE_RANK_SCRIPT: string = `if [ -n "$${HOST_VARIABLE}" ] && [ "$OMPI_COMM_WORLD_RANK" != 0 ]; then
  trap '' PIPE
  printf '${greeting("%s")}\\n' "$${HOST_VARIABLE}"
  echo init >&${CONTROL_FD}
  while read -r word code <&${CONTROL_FD}; do
    [ "$word" = ${ROLL_CALL} ] || exit "$code"
    echo here >&${CONTROL_FD}
  done
  sleep ${ORPHAN_SECONDS}
  exit 1
fi`;
