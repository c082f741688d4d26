import type { Finding } from "@difx/host";
import type { HostFiles, HostInfo } from "@difx/host/core";
import { isMulticast } from "@difx/messages";

const SET_UP = "source DiFX's setup.bash before starting guiServer";
const PROGRAMS: readonly (readonly [names: readonly string[], Finding["level"], without: string])[] = [
  [["mpifxcorr"], "error", "nothing can be correlated"],
  [["checkmpifxcorr"], "warning", "jobs are not checked before launch"],
  [["vex2difx"], "warning", "no jobs can be made"],
  [["calcif2", "difxcalc"], "warning", "a missing .im cannot be made"],
  [["mpirun"], "error", "nothing can be launched"],
];

function userFinding({ user }: HostInfo): Finding {
  if (user) return { subject: "user", level: "ok", found: user };
  const found = "the server has no user name, so any transfer would crash it";
  return { subject: "user", level: "error", found, mend: "start guiServer with DIFX_USER_ID set" };
}

function messagesFinding({ environment }: HostInfo): Finding {
  const group = environment.DIFX_MESSAGE_GROUP || "224.2.2.1";
  if (isMulticast(group)) return { subject: "messages", level: "ok", found: `relayed from ${group}` };
  const found = `the original guiServer cannot listen on ${group}, so runs show no progress and are judged by their output`;
  return { subject: "messages", level: "warning", found, mend: "make DIFX_MESSAGE_GROUP a multicast group" };
}

function memoryFindings({ environment }: HostInfo): Finding[] {
  if (environment.MALLOC_PERTURB_ === "255") return [];
  const found =
    "the original guiServer uses memory that it has not set, and can abort after some dozens of downloads";
  return [{ subject: "memory", level: "warning", found, mend: "start guiServer with MALLOC_PERTURB_=255" }];
}

/** What can be learnt of an original server's DiFX without running anything. */
export async function diagnoseOriginal(files: Pick<HostFiles, "stat">, info: HostInfo): Promise<Finding[]> {
  const directories = [...new Set(info.environment.PATH?.split(":"))].filter((path) => path.startsWith("/"));
  const programs = PROGRAMS.map(async ([names, level, without]): Promise<Finding> => {
    const subject = names.join(" or ");
    const paths = names.flatMap((name) => directories.map((directory) => `${directory}/${name}`));
    const found = (await Promise.all(paths.map((path) => files.stat(path).catch(() => undefined)))).find(
      Boolean,
    );
    if (found) return { subject, level: "ok", found: found.path };
    if (info.executeScript.length > 0 && subject !== "mpirun") {
      return {
        subject,
        level: "warning",
        found: "not on the server's PATH; the execute script may supply it",
      };
    }
    return { subject, level, found: `not on the server's PATH, so ${without}`, mend: SET_UP };
  });
  return [
    userFinding(info),
    ...(await Promise.all(programs)),
    messagesFinding(info),
    ...memoryFindings(info),
  ];
}
