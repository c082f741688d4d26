import type { Side } from "../packets/types.js";
import { noSuchKind } from "../table.js";
import type { Codec } from "./codec.js";
import { DOWNLOAD, UPLOAD, UPLOAD_RESULT } from "./files.js";
import { JOB_STATUS, MACHINES, START } from "./jobs.js";
import { LS, VEX2DIFX } from "./lists.js";
import { DIRECTORY, FILE_LIST, FILE_LIST_ANSWER, MARK5_COPY, MK5_CONTROL } from "./media.js";
import { MONITOR, MONITOR_COMMANDS } from "./monitor/codecs.js";
import type { ConversationKind, ItemOf } from "./types.js";

const CODECS: {
  readonly [Kind in ConversationKind]: { readonly [From in Side]?: Codec<ItemOf<Kind, From>> };
} = {
  ls: { server: LS },
  download: { server: DOWNLOAD },
  upload: { server: UPLOAD_RESULT, client: UPLOAD },
  vex2difxRun: { server: VEX2DIFX },
  machinesDefinition: { server: MACHINES },
  start: { server: START },
  jobStatus: { server: JOB_STATUS },
  fileList: { server: FILE_LIST, client: FILE_LIST_ANSWER },
  getDirectory: { server: DIRECTORY },
  mk5Control: { server: MK5_CONTROL },
  mark5Copy: { server: MARK5_COPY },
  monitor: { server: MONITOR, client: MONITOR_COMMANDS },
};

/** `undefined` where that side sends nothing. */
export function codecOf<Kind extends ConversationKind, From extends Side>(
  kind: Kind,
  from: From,
): Codec<ItemOf<Kind, From>> | undefined {
  if (!Object.hasOwn(CODECS, kind)) throw noSuchKind({ kind });
  return CODECS[kind][from] as Codec<ItemOf<Kind, From>> | undefined;
}

/** The side whose last item ends the whole conversation. */
export function closerOf(kind: ConversationKind): Side {
  return kind === "monitor" ? "client" : "server";
}
