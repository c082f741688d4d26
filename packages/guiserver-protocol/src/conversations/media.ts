import { ints } from "../bytes.js";
import { type Parser, readInt } from "../feeder.js";
import { BARE, integers, LINE, noSuchKind, PROSE, row } from "../table.js";
import { type Codec, frames } from "./codec.js";
import type { DirectoryItem, FileListAnswer, FileListItem, Mark5CopyItem, Mk5ControlItem } from "./items.js";
import { subPacketCodec } from "./sub-packets.js";

export const FILE_LIST: Codec<FileListItem> = subPacketCodec<FileListItem>(["done", "failed"], {
  failed: row(100, BARE),
  done: row(101, BARE),
  started: row(102, BARE),
  destinationExists: row(103, PROSE),
  destination: row(104, PROSE),
  denied: row(105, PROSE),
  unwritable: row(108, PROSE),
  unknownFormat: row(109, PROSE),
  count: row(110, integers("count")),
  file: row(111, PROSE),
  hadErrors: row(112, BARE),
});

const OVERWRITE = 106;
const CANCEL = 107;

/** A bare integer, not a sub-packet. As in the original, all but a cancel overwrites. */
export const FILE_LIST_ANSWER: Codec<FileListAnswer> = {
  *parse(emit): Parser {
    emit((yield* readInt()) === CANCEL ? { kind: "cancel" } : { kind: "overwrite" });
  },
  encoder: () => (item) => {
    if (item.kind !== "cancel" && item.kind !== "overwrite") throw noSuchKind(item);
    return { pieces: frames(ints(item.kind === "cancel" ? CANCEL : OVERWRITE)), last: true };
  },
};

export const DIRECTORY: Codec<DirectoryItem> = subPacketCodec<DirectoryItem>(["done", "failed"], {
  started: row(301, BARE),
  done: row(302, BARE),
  path: row(303, PROSE),
  failed: row(304, BARE),
  error: row(305, PROSE),
  noDirectoryPath: row(306, BARE),
  date: row(307, PROSE),
  notFound: row(308, BARE),
  content: row(309, BARE),
  line: row(310, PROSE),
  generating: row(311, BARE),
  output: row(312, PROSE),
  generated: row(313, BARE),
  generatedWithErrors: row(314, BARE),
});

export const MK5_CONTROL: Codec<Mk5ControlItem> = subPacketCodec<Mk5ControlItem>(["done", "terminated"], {
  terminated: row(100, BARE),
  done: row(101, BARE),
  started: row(102, BARE),
  output: row(108, LINE),
  warning: row(109, LINE),
  error: row(110, LINE),
});

export const MARK5_COPY: Codec<Mark5CopyItem> = subPacketCodec<Mark5CopyItem>(["done", "failed"], {
  started: row(301, BARE),
  done: row(302, BARE),
  failed: row(304, BARE),
  error: row(305, PROSE),
  output: row(312, PROSE),
  hadErrors: row(314, BARE),
});
