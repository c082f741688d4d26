import type { Client } from "@difx/client";
import { diagnose, diagnoseSlurm, type Finding, type Host } from "@difx/host";
import { findMachines } from "@difx/jobs";
import { messageOf } from "@difx/text";
import { count, markFailed, printJson, say, sayTable } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";
import type { SavedFlags } from "./settings/saved.js";

async function machinesFinding(host: Host): Promise<Finding> {
  const subject = "machines";
  try {
    const { origin, head, nodes } = await findMachines(host);
    const usable = count(nodes.filter((node) => !node.ignored).length, "node");
    const found = {
      "one-machine": `no cluster file and no nodes heard: jobs run on ${head}, with ${count(nodes[0]?.cores ?? 1, "core")}`,
      "cluster-file": `${usable} in $DIFX_MACHINES, with ${head} as the head`,
      heard: `${usable} heard, with ${head} as the head`,
    }[origin];
    return { subject, level: "ok", found };
  } catch (error) {
    return {
      subject,
      level: "error",
      found: messageOf(error),
      mend: "mend the cluster file, or unset DIFX_MACHINES",
    };
  }
}

function serverFinding({ server, connection }: Client): Finding {
  const where = `${server?.version} at ${connection.host}:${connection.port}`;
  if (server?.extended) return { subject: "server", level: "ok", found: where };
  return {
    subject: "server",
    level: "warning",
    found: `the original guiServer, ${where}, which can crash at the end of each job`,
    mend: 'have it started again whenever it exits, or use "difx serve" in its place',
  };
}

export function doctor(options: GlobalOptions & SavedFlags): Promise<void> {
  return withSession(options, async ({ host, client }) => {
    const own = client
      ? [serverFinding(client), ...(await client.diagnose())]
      : await diagnose(await host.describe());
    const slurm = options.saved?.slurm.use && !client;
    const where = slurm ? await diagnoseSlurm(host, options.saved?.slurm) : await machinesFinding(host);
    const findings = [...own, where];
    const ready = findings.every(({ level }) => level !== "error");
    if (!ready) markFailed();
    if (options.json) return printJson({ ready, findings });
    sayTable(
      findings.flatMap(({ level, subject, found, mend }) => [
        [level, subject, found],
        ...(mend ? [["", "", `mend: ${mend}`]] : []),
      ]),
    );
    say();
    say(
      ready
        ? "Ready to run jobs."
        : 'Not ready to run real jobs. "difx demo" and --simulate work without DiFX.',
    );
  });
}
