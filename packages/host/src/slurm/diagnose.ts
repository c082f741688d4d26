import { messageOf } from "@difx/text";
import type { Host } from "../core/host.js";
import { quoteOutput } from "../core/quote-output.js";
import { checkSlurmOptions, type SlurmOptions } from "../core/slurm/options.js";
import type { Finding } from "../local/diagnose.js";
import { planBatch } from "./batch.js";
import { askSlurm } from "./slurm-job.js";

/** Looks at whether this machine can submit with these options. It submits nothing. */
export async function diagnoseSlurm(
  host: Pick<Host, "describe" | "readFile">,
  options: SlurmOptions = {},
): Promise<Finding> {
  const error = (found: string, mend?: string): Finding => ({
    subject: "Slurm",
    level: "error",
    found,
    mend,
  });
  try {
    checkSlurmOptions(options);
    const { executeScript: script, environment } = await host.describe();
    const batch = await planBatch(host, { script, environment }, { name: "doctor", tasks: 1 }, options);
    const reply = await askSlurm(["sinfo", "--noheader", "--all", "--format=%P"], { env: batch.environment });
    if (reply.code !== 0)
      return error(`sinfo failed${quoteOutput(reply.output)}`, "start the controller, or set SLURM_CONF");
    const listed = reply.output.flatMap(({ stream, text }) => (stream === "stdout" ? text.trim() : []));
    const found = `the controller answers, with the partitions ${listed.join(", ")}`;
    const absent = options.partition
      ?.split(",")
      .find((name) => !listed.includes(name) && !listed.includes(`${name}*`));
    return absent
      ? error(`${found}, but not ${absent}`, "change slurm.partition")
      : { subject: "Slurm", level: "ok", found };
  } catch (thrown) {
    return error(messageOf(thrown));
  }
}
