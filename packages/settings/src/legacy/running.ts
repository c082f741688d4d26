import { hostOf } from "./connections.js";
import type { LegacyReader } from "./reader.js";

function nodesIn(file: LegacyReader, name: string): string[] {
  return file.all(name).flatMap(({ attributes }) => attributes.node?.trim() || []);
}

function importSources(file: LegacyReader): void {
  const head = "defaultNamesRestrictHeadnodeProcessing";
  file.take("machines.head", "difxHeadNode", hostOf(file, "difxHeadNode"));
  file.take("allocation.headProcesses", head, file.inverted(head));
  file.take("allocation.uniqueSources", "uniqueDataSource", file.inverted("uniqueDataSource"));
  file.take("allocation.threadsPerSource", "threadsPerDataSource", file.number("threadsPerDataSource"));
  file.take(
    "allocation.shareSourcesBetweenJobs",
    "shareDataSourcesBetweenJobs",
    file.flag("shareDataSourcesBetweenJobs"),
  );
  file.take(
    "allocation.sourcesProcess",
    "shareDataSourcesAsProcessors",
    file.flag("shareDataSourcesAsProcessors"),
  );
  const byModule = "defaultNamesChooseBasedOnModule";
  if (file.flag(byModule) === false) {
    const reason =
      "a queue would send modules to the wrong units; turn allocation.chooseByModule off if it is wanted";
    file.leave(byModule, "unsupported", reason);
  } else file.take("allocation.chooseByModule", byModule, file.flag(byModule));
  const pairs = file
    .all("pathNodePair")
    .map(({ attributes: { path, node } }) => ({ path: path?.trim(), node: node?.trim() }));
  file.takeIf(
    file.flag("assignBasedOnPath"),
    "allocation.pathNodes",
    "pathNodePair",
    pairs.filter(({ path, node }) => path || node),
  );
  file.takeIf(
    file.flag("restrictSources"),
    "allocation.sourceNodes",
    "allowedNode",
    nodesIn(file, "allowedNode"),
  );
}

/** Two radio buttons are saved as two elements: one as it is, the other inverted. Says if the inverted one is on. */
function isChosen(file: LegacyReader, inverted: string, other: string): boolean | undefined {
  const fromOther = file.inverted(other);
  return file.inverted(inverted) ?? fromOther;
}

function importProcessors(file: LegacyReader): void {
  file.takeIf(file.inverted("nodesPerCheck"), "allocation.nodes", "nodesPer", file.number("nodesPer") ?? 2);
  const fixedThreads = isChosen(file, "threadsPerCheck", "allThreadsCheck");
  file.takeIf(fixedThreads, "allocation.threads", "threadsPerNode", file.number("threadsPerNode") ?? 8);
  file.take("allocation.minThreads", "minThreadsPerNode", file.number("minThreadsPerNode"));
  file.take("allocation.perBaseline", "baselineCheck", isChosen(file, "baselineCheck", "jobCheck"));
  file.takeIf(
    file.flag("restrictListCheck"),
    "allocation.processorNodes",
    "allowedProcessor",
    nodesIn(file, "allowedProcessor"),
  );
  const patterns = file
    .text("processorPattern")
    ?.split(/[\s,]+/)
    .filter(Boolean);
  file.takeIf(
    file.flag("restrictPatternCheck"),
    "allocation.processorPatterns",
    "processorPattern",
    patterns,
  );
  file.take("allocation.yieldToOthers", "yieldToOtherSessions", file.inverted("yieldToOtherSessions"));
  // The GUI misspells this one.
  const [busy, percent] = ["defaultNamesElimnateBusyProcessors", "defaultNamesBusyPercentage"];
  file.takeIf(file.flag(busy), "allocation.busyPercent", percent, file.number(percent) ?? 50);
}

function importQueue(file: LegacyReader): void {
  const probe = "defaultNamesEliminateNonrespondingProcessors";
  file.take("queue.probeNodes", probe, file.flag(probe));
  file.takeIf(
    isChosen(file, "simultaneousCheck", "sequentialCheck"),
    "queue.maxJobs",
    "maxJobs",
    file.number("maxJobs") ?? 3,
  );
  file.takeIf(
    file.flag("useMaxSecondsForHardware"),
    "queue.resourceSeconds",
    "maxSecondsForHardware",
    file.number("maxSecondsForHardware") ?? 600,
  );
  const limitsSilence = file.flag("useMaxSecondsForProcessing");
  file.takeIf(
    limitsSilence,
    "job.silenceSeconds",
    "maxSecondsForProcessing",
    file.number("maxSecondsForProcessing") ?? 1800,
  );
  // Unset would mean the default limit, where the GUI had none.
  if (limitsSilence === false) file.changes["job.silenceSeconds"] = 0;
  file.take("job.ignoreConfigCheck", "stopWhenConfigFailsFalse", file.flag("stopWhenConfigFailsFalse"));
  const skip = "tryToSkipMissingStationsCheck";
  if (file.inverted(skip))
    file.leave(
      skip,
      "inactive",
      "the GUI hid this box and never acted on it; set job.skipMissingStations if it is wanted",
    );

  const monitors = file.inverted("defaultNamesRunMonitorOff");
  const [host, port] = [hostOf(file, "difxMonitorHost"), file.number("difxMonitorPort") ?? 52_300];
  file.takeIf(monitors, "job.monitor", "difxMonitorHost", host && { host, port });
  if (!file.changes["job.monitor"])
    file.leave("difxMonitorPort", "inactive", "the GUI was set not to use it");
}

function importCluster(file: LegacyReader): void {
  const quiet = "suppressUnknownMessageWarnings";
  file.take("scheduler.warnOfBadMessages", quiet, file.inverted(quiet));
  const [warning, error] = [file.number("inactivityWarning"), file.number("inactivityError")];
  if (warning && error && warning > error)
    file.leave("inactivityWarning", "invalid", "it is over inactivityError");
  else file.take("cluster.warningSeconds", "inactivityWarning", warning);
  file.take("cluster.errorSeconds", "inactivityError", error);
  const byPattern = file.inverted("dontIdentifyMark5sByPattern") ?? true;
  file.takeIf(byPattern, "cluster.mark5Patterns", "mark5Pattern", file.text("mark5Pattern"));
  if (!byPattern) file.changes["cluster.mark5Patterns"] = "";

  const items = (name: string): string[] =>
    file
      .text(name)
      ?.split(",")
      .map((item) => item.trim()) ?? [];
  const cores = items("invisibleProcessorCores").map(Number);
  const added = [
    ...items("invisibleProcessors").map((name, index) => ({
      name,
      ...(cores[index] && { cores: cores[index] }),
    })),
    ...items("invisibleMark5s").map((name) => ({ name, kind: "mark5" })),
  ];
  const element = file.text("invisibleProcessors") ? "invisibleProcessors" : "invisibleMark5s";
  file.take(
    "cluster.added",
    element,
    added.filter(({ name }) => name),
  );
}

export function importRunning(file: LegacyReader): void {
  for (const part of [importSources, importProcessors, importQueue, importCluster]) part(file);
}
