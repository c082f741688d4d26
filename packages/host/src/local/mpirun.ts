import { hostname, networkInterfaces } from "node:os";
import { type Environment, findProgram, notInstalled, runProgram, splitWords } from "./programs.js";

export interface Mpi {
  /** Where the launcher is. */
  readonly path: string;
  /** `hydra` is the launcher of MPICH and Intel MPI. One that does not say is taken for Open MPI 4. */
  readonly family: "open-mpi" | "hydra";
  readonly version: string | undefined;
}

const VERSION_TIMEOUT_MS = 60_000;

/** Asks an MPI launcher what it is. */
export async function inspectMpi(mpirun: string, env: Environment): Promise<Mpi> {
  const path = findProgram(mpirun, env);
  if (!path) throw notInstalled(mpirun);
  const { output } = await runProgram([path, "--version"], {
    env,
    signal: AbortSignal.timeout(VERSION_TIMEOUT_MS),
  });
  const text = output.map((line) => line.text).join("\n");
  const family = /HYDRA|Intel\(R\) MPI/.test(text) ? "hydra" : "open-mpi";
  return { path, family, version: /\d+\.\d+[\w.]*/.exec(text)?.[0] };
}

/**
 * The options that put rank n on line n of .machines, which a host file alone does not promise.
 * Ranks are left unbound: Open MPI would otherwise tie all the threads of one to a core or socket.
 */
function defaultMpirunOptions({ family, version }: Pick<Mpi, "family" | "version">): string[] {
  if (family === "hydra") return [];
  const major = Number.parseInt(version ?? "4", 10);
  const lineByLine = major >= 5 ? ["--map-by", "seq"] : ["--mca", "rmaps", "seq"];
  return ["--mca", "mpi_yield_when_idle", "1", ...lineByLine, "--bind-to", "none"];
}

/** `DIFX_MPIRUNOPTIONS` replaces the defaults whole, as it does for startdifx. */
export function mpirunOptions(mpi: Mpi, env: Environment): string[] {
  const custom = env.DIFX_MPIRUNOPTIONS;
  return custom?.trim() ? splitWords(custom, "DIFX_MPIRUNOPTIONS") : defaultMpirunOptions(mpi);
}

/** This machine's IPv4 addresses, loopback last. */
export function localAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family }) => family === "IPv4")
    .sort((a, b) => Number(a.internal) - Number(b.internal))
    .map(({ address }) => address);
}

/** Whether a line of .machines means this machine. No name is looked up. */
export function isThisMachine(node: string): boolean {
  const short = (name: string): string | undefined => name.toLowerCase().split(".")[0];
  if (/^[\d.]+$/.test(node)) return node.startsWith("127.") || localAddresses().includes(node);
  return short(node) === "localhost" || short(node) === short(hostname());
}

/** Open MPI will not run as root without these. In a container, root is often the only user. */
export function rootConsent(): Environment {
  return process.getuid?.() === 0 ? { OMPI_ALLOW_RUN_AS_ROOT: "1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1" } : {};
}
