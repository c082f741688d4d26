import type {
  DriveStatsMessage,
  LoadMessage,
  Mark5StatusMessage,
  Mark5VersionMessage,
  Mark6ActivityMessage,
  Mark6SlotStatusMessage,
  Mark6StatusMessage,
  SmartMessage,
  VsisMessage,
} from "./hardware.js";
import type { Envelope } from "./header.js";
import type {
  AlertMessage,
  DiagnosticMessage,
  InfoMessage,
  ParameterMessage,
  ProcessStateMessage,
  StatusMessage,
  TransientMessage,
} from "./job.js";
import type {
  CommandMessage,
  FileOperationMessage,
  FileTransferMessage,
  GetDirectoryMessage,
  MachinesDefinitionMessage,
  Mark5CopyMessage,
  Mk5ControlMessage,
  StartMessage,
  StopMessage,
  Vex2difxRunMessage,
} from "./requests.js";

/** A message with a payload that this package does not know. It can be encoded again. */
export interface UnknownMessage extends Envelope<"unknown"> {
  /** The header's `type`. */
  readonly type: string;
  /** The XML inside `<body>`, without the sequence number. */
  readonly body: string;
}

/** Any DiFX message. Switch on `kind`. */
export type DifxMessage =
  | AlertMessage
  | StatusMessage
  | InfoMessage
  | DiagnosticMessage
  | TransientMessage
  | ParameterMessage
  | ProcessStateMessage
  | LoadMessage
  | Mark5StatusMessage
  | Mark5VersionMessage
  | Mark6StatusMessage
  | Mark6SlotStatusMessage
  | Mark6ActivityMessage
  | SmartMessage
  | DriveStatsMessage
  | VsisMessage
  | CommandMessage
  | StartMessage
  | StopMessage
  | MachinesDefinitionMessage
  | FileOperationMessage
  | FileTransferMessage
  | Vex2difxRunMessage
  | GetDirectoryMessage
  | Mk5ControlMessage
  | Mark5CopyMessage
  | UnknownMessage;

/** The `kind` of any message. */
export type MessageKind = DifxMessage["kind"];

/** The message of one kind, such as `MessageOf<"status">`. */
export type MessageOf<Kind extends MessageKind> = Extract<DifxMessage, { readonly kind: Kind }>;
