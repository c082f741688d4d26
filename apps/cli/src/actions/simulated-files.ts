import { type Host, ignoreNotFound, jobFile, readJob } from "@difx/host";
import type { QueueOptions } from "@difx/jobs";
import { findSimulatedFiles } from "@difx/simulator";
import { decodeText } from "@difx/text";
import type { Session } from "../session.js";

/** The simulator's own search reads this machine's disk, so on a server its marks are looked for through the host. */
async function findOnHost(host: Host, input: string): Promise<string[]> {
  const job = await readJob(host, input).catch(() => undefined);
  const [model, output] = [
    job?.imFile ?? jobFile(input, ".im"),
    job?.facts.output ?? jobFile(input, ".difx"),
  ];
  const isMarked = async (path: string, mark: RegExp): Promise<boolean> =>
    mark.test(
      decodeText((await host.readFile(path, { length: 1024 }).catch(ignoreNotFound)) ?? new Uint8Array())
        .text,
    );
  const marks = await Promise.all([
    isMarked(model, /^CALC PROGRAM:[ \t]*SIMULATED\b/m),
    host.stat(`${output}/SIMULATED`),
    isMarked(input, /^@ SIMULATED:/m),
  ]);
  return [model, output, input].filter((_, index) => marks[index]);
}

/** Those of a job's .im, .difx and .input that the simulator wrote, on whichever host the session has. */
export function simulatedFilesOf({ host, client }: Session, input: string): Promise<string[]> {
  return client ? findOnHost(host, input) : findSimulatedFiles(input);
}

/** Keeps the two worlds apart: a real run trusts nothing simulated, and a simulated one deletes nothing real. */
export function simulationVeto(session: Session, asked: boolean): QueueOptions["veto"] {
  const simulate = asked || session.simulated;
  return async ({ facts }, { force, deleteOutput }) => {
    if (simulate && !deleteOutput) return undefined;
    const simulated = await simulatedFilesOf(session, facts.input);
    if (simulate) {
      const real =
        facts.output && !simulated.includes(facts.output) && (await session.host.stat(facts.output));
      return real ? `${facts.output} is real output, which a simulated run will not delete` : undefined;
    }
    if (simulated.includes(facts.input)) {
      return `${facts.input} was made by the simulator; run the pass's .v2d to have vex2difx make real jobs`;
    }
    const model = simulated.find((path) => path.endsWith(".im"));
    if (model) return `${model} was made by the simulator; delete it, and a real one will be made`;
    const [output] = simulated;
    return output && !force ? `${output} holds simulated output; --force renames it aside` : undefined;
  };
}
