import { DifxError, quote, suggest } from "@difx/text";
import { type CommandRequest, type PlainCommandWord, type UnitCommand, unitCommand } from "./build.js";
import { UNIT_COMMANDS } from "./table.js";

/** DiFX's manuals list these, and its daemon ignores them. */
const ONLY_IN_MANUALS = /^(StartMark5A|StopMark5A|GetLoad)$/i;
const MAX_WORDS = 32;

function withArguments([first = "", ...rest]: readonly string[]): CommandRequest | undefined {
  const [only] = rest.length === 1 ? rest : [];
  const word = first.toLowerCase();
  if (word === "killmpifxcorr" && only) return { word, job: only };
  if (word === "reown_vfastr" && only) return { word, path: only };
  if (word === "mount" && only) return { word, device: only };
  if (word === "copy") {
    const [module = "", scans = "", destination, extra] = rest.filter((part) => !part.startsWith("-"));
    const options = rest.filter((part) => part.startsWith("-"));
    return destination && !extra ? { word, module, scans, destination, options } : undefined;
  }
  const joined = [first, ...rest].join("_");
  const [, listed] = /^GetFileList_(\d{1,3})$/i.exec(joined) ?? [];
  if (listed) return { word: "GetFileList", slot: Number(listed) };
  const [, slot, msn] = /^modinit_(\d{1,3})_(.+)$/i.exec(joined) ?? [];
  if (msn) return { word: "modinit", slot: Number(slot), msn };
  const [, device] = /^mount(.+)$/i.exec(first) ?? [];
  return device && rest.length === 0 ? { word: "mount", device } : undefined;
}

/**
 * Reads a command as an operator types it, in any letter case. The daemon answers nothing to a word that it does
 * not know, and takes `getsmart`, `mount`, `umount` and `listfs` only in lower case, so send the result's `text`.
 * @throws `UNKNOWN_COMMAND`, `BAD_COMMAND` or `BAD_SELECTION`.
 */
export function parseUnitCommand(text: string): UnitCommand {
  const words = text.trim().split(/\s+/, MAX_WORDS + 1);
  const request = words.length > MAX_WORDS ? undefined : withArguments(words);
  if (request) return unitCommand(request);

  const [first = ""] = words;
  const info = UNIT_COMMANDS.find(({ word }) => word.toLowerCase() === first.toLowerCase());
  if (info && words.length === 1) return unitCommand(info.word as PlainCommandWord);
  if (info) throw new DifxError("BAD_COMMAND", `expected "${info.usage}" but found ${quote(text.trim())}`);
  const known = UNIT_COMMANDS.map(({ word }) => word);
  const near = ONLY_IN_MANUALS.test(first) ? undefined : suggest(words.join(""), known);
  const hint = ONLY_IN_MANUALS.test(first)
    ? ", though DiFX's manuals list it"
    : near
      ? `; did you mean ${near}?`
      : "";
  throw new DifxError("UNKNOWN_COMMAND", `mk5daemon 2.9 has no command ${quote(text.trim())}${hint}`);
}
