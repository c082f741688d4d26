import type { SettingPath, Settings } from "@difx/settings/core";

/** The groups' titles, under the headings and in the order of the side list. */
export const SECTIONS: Readonly<Record<string, Partial<Record<keyof Settings, string>>>> = {
  "Running jobs": {
    queue: "Queue",
    job: "Each job",
    allocation: "Choosing machines",
    machines: "Cluster file",
    cluster: "Nodes and modules",
    slurm: "Slurm",
  },
  "New experiments": { experiment: "Data and stations", tuning: "Correlation", tables: "Earth orientation" },
  Service: {
    difx: "DiFX programs",
    scheduler: "Scheduler",
    database: "Database",
    server: "guiServer",
    messages: "DiFX messages",
    site: "Title and help links",
  },
};

const TITLES: Readonly<Record<string, string>> = Object.assign({}, ...Object.values(SECTIONS));

/** Those whose names do not read well as words. */
const LABELS: Readonly<Partial<Record<SettingPath, string>>> = {
  "difx.version": "DiFX version",
  "difx.base": "DiFX base",
  "difx.calcProgram": "Delay-model program",
  "server.use": "Use a guiServer",
  "server.remoteDir": "Remote directory",
  "machines.head": "Head node",
  "machines.listenSeconds": "Listen for",
  "allocation.headProcesses": "Let the head node work",
  "allocation.pathNodes": "Nodes that read each path",
  "allocation.chooseByModule": "Choose Mark5 units by module",
  "allocation.sourceNodes": "Nodes that may read",
  "allocation.uniqueSources": "One stream to a node",
  "allocation.shareSourcesBetweenJobs": "Share readers between jobs",
  "allocation.threadsPerSource": "Threads for a stream",
  "allocation.sourcesProcess": "Let readers process",
  "allocation.minThreads": "Fewest threads",
  "allocation.maxThreads": "Most threads",
  "allocation.perBaseline": "Count for each baseline",
  "allocation.processorNodes": "Nodes that may process",
  "allocation.busyPercent": "Too busy at",
  "job.machines": "Own machines file",
  "job.silenceSeconds": "Longest silence",
  "queue.maxJobs": "Jobs at once",
  "queue.resourceSeconds": "Longest wait for machines",
  "scheduler.tlsCertificate": "TLS certificate",
  "scheduler.tlsKey": "TLS key",
  "scheduler.state": "State folder",
  "scheduler.readRoots": "Read-only roots",
  "scheduler.url": "Address for commands",
  "scheduler.retrySeconds": "Retry after",
  "scheduler.watchSeconds": "Look for jobs every",
  "scheduler.flagNoFringe": "Flag jobs with no fringe",
  "slurm.use": "Use Slurm",
  "slurm.options": "sbatch options",
  "slurm.srunOptions": "srun options",
  "slurm.idleSeconds": "Longest idle time",
  "slurm.pollSeconds": "Ask Slurm every",
  "cluster.warningSeconds": "Late after",
  "cluster.errorSeconds": "Silent after",
  "cluster.ignored": "Ignored nodes",
  "cluster.added": "Nodes added by hand",
  "cluster.smartLimits": "S.M.A.R.T. limits",
  "experiment.singleScan": "One job for each scan",
  "experiment.dropFlagged": "Drop flagged stations",
  "experiment.excise": "Delete what is dropped",
  "experiment.phaseCalInt": "Phase-cal spacing",
  "tuning.tInt": "Integration time",
  "tuning.specRes": "Spectral resolution",
  "tuning.FFTSpecRes": "FFT resolution",
  "tuning.doPolar": "Cross-hand products",
  "tuning.subintNS": "Subintegration",
  "tuning.xmacLength": "XMAC length",
  "tuning.numBufferedFFTs": "Buffered FFTs",
  "tables.eop": "Earth orientation sources",
  "tables.leapSeconds": "Leap-second sources",
  "tables.taiUtc": "Fixed TAI−UTC",
  "tables.updateSeconds": "Update every",
  "database.use": "Use difxdb",
  "database.updateSeconds": "Update every",
  "site.manualUrl": "Manual",
  "site.usersGroupUrl": "Users' group",
  "site.wikiUrl": "Wiki",
  "site.sourceUrl": "Source",
};

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function titleOf(group: string): string {
  return Object.hasOwn(TITLES, group) ? `${TITLES[group]}` : capitalised(group);
}

export function labelOf(path: SettingPath): string {
  const name = path.slice(path.indexOf(".") + 1).replace(/Seconds$/, "");
  return LABELS[path] ?? capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

/** A label that tells a setting from those of other groups. */
export function fullLabelOf(path: SettingPath): string {
  return `${titleOf(path.slice(0, path.indexOf(".")))}: ${labelOf(path)}`;
}
