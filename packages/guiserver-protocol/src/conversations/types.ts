import type { MessageOf } from "@difx/messages";
import type { Side } from "../packets/types.js";
import type {
  FieldsOf,
  FileListRequest,
  JobStatusRequest,
  LsRequest,
  TransferRequest,
} from "../requests/types.js";
import type {
  DirectoryItem,
  DownloadItem,
  FileItem,
  FileListAnswer,
  FileListItem,
  JobStatusItem,
  LsItem,
  MachinesItem,
  Mark5CopyItem,
  Mk5ControlItem,
  StartItem,
  UploadResult,
  Vex2difxItem,
} from "./items.js";
import type { MonitorCommand, MonitorItem } from "./monitor/items.js";

/** For each conversation: its request, what the server then sends, and what the client does. */
export interface Conversations {
  ls: { request: LsRequest; server: LsItem; client: never };
  download: { request: TransferRequest; server: DownloadItem; client: never };
  upload: { request: TransferRequest; server: UploadResult; client: FileItem };
  vex2difxRun: { request: FieldsOf<MessageOf<"vex2difxRun">>; server: Vex2difxItem; client: never };
  machinesDefinition: {
    request: FieldsOf<MessageOf<"machinesDefinition">>;
    server: MachinesItem;
    client: never;
  };
  start: { request: FieldsOf<MessageOf<"start">>; server: StartItem; client: never };
  jobStatus: { request: JobStatusRequest; server: JobStatusItem; client: never };
  fileList: { request: FileListRequest; server: FileListItem; client: FileListAnswer };
  getDirectory: { request: FieldsOf<MessageOf<"getDirectory">>; server: DirectoryItem; client: never };
  mk5Control: { request: FieldsOf<MessageOf<"mk5Control">>; server: Mk5ControlItem; client: never };
  mark5Copy: { request: FieldsOf<MessageOf<"mark5Copy">>; server: Mark5CopyItem; client: never };
  monitor: { request: object; server: MonitorItem; client: MonitorCommand };
}

/** The name of a conversation. */
export type ConversationKind = keyof Conversations;

/** What one side sends in a conversation. */
export type ItemOf<Kind extends ConversationKind, From extends Side> = Conversations[Kind][From];
