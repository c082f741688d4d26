import {
  applyCopy,
  type CopiedFile,
  type CopyProgress,
  type CopyRequest,
  HostError,
  planCopy,
} from "@difx/host";
import { count, printJson, sayTable, tell } from "../../output.js";
import { cancellable, type ModuleFlags, progressTeller, requireUnit, withUnits } from "./session.js";

function describeProgress({ scan, percent, bytes, totalBytes }: CopyProgress): string {
  const whole = totalBytes > 0 ? `, ${Math.floor((100 * bytes) / totalBytes)}% of the copy` : "";
  return `scan ${scan}: ${percent}%${whole}`;
}

export function copy(
  given: Omit<CopyRequest, "unit">,
  flags: ModuleFlags & { readonly force?: boolean; readonly dryRun?: boolean },
): Promise<void> {
  return withUnits(flags, async (session) => {
    const { host, locate } = session;
    // An unset variable in a script must not come to mean the working directory.
    if (given.destination === "") throw new HostError("BAD_REQUEST", "an empty path is no destination");
    const request = {
      ...given,
      destination: locate(given.destination),
      unit: await requireUnit(session, given.vsn, flags),
    };
    const plan = await cancellable("interrupted", (signal) => planCopy(host, request, { signal }));
    const { vsn, unit, scans, destination, existing } = plan;
    const print = (files: readonly CopiedFile[], more: object): void =>
      flags.json
        ? printJson({ vsn, unit, scans, destination, files, ...more })
        : sayTable(files.map(({ path, size }) => [path, `${size} bytes`]));

    if (existing.length > 0 && !flags.force) {
      const others = existing.length > 1 ? `, with ${count(existing.length - 1, "other scan")}` : "";
      throw new HostError(
        "ALREADY_EXISTS",
        `${existing[0]} is there already${others}; --force copies over it`,
      );
    }
    if (flags.dryRun) {
      tell(`would copy ${scans} of ${vsn} on ${unit} to ${destination}`);
      return print(plan.files, { dryRun: true });
    }
    const progress = progressTeller();
    const cancelled = `cancelled; stopcopy was sent to ${unit}, and the last file in ${destination} may be cut short`;
    const { files, warning } = await cancellable(cancelled, (signal) => {
      tell(`copying ${scans} of ${vsn} on ${unit} to ${destination}`);
      return applyCopy(host, plan, {
        signal,
        onProgress: (report) => progress(describeProgress(report)),
        onOutput: flags.verbose ? ({ text }): void => tell(`  | ${text}`) : undefined,
      });
    });
    if (warning) tell(`warning: ${warning}`);
    print(files, { warning: warning ?? null });
  });
}
