const RULE = "-".repeat(74);

/** Lines between two rules, as Open MPI prints its complaints. */
export function boxed(...lines: string[]): string {
  return `${[RULE, ...lines, RULE].join("\n")}\n`;
}

/** A reason for mpirun to start nothing. The message is all that it prints on stderr. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}
