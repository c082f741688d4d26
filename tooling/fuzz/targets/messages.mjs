import { isDeepStrictEqual } from "node:util";
import {
  decodeMessage,
  encodeMessage,
  MAX_REQUEST_BYTES,
  peekHeader,
} from "../../../packages/messages/dist/index.js";
// The build does not export the two paths by themselves.
import { decodeDirect } from "../../../packages/messages/src/decode-direct.ts";
import { decodeTree } from "../../../packages/messages/src/decode-tree.ts";
import { findFault } from "../../../packages/messages/src/xml/check.ts";
import { alertXml, encoded, samples } from "../../../packages/messages/test/samples.ts";
import { attempt, insist } from "../checks.mjs";
import { realFiles, recordings } from "../seeds.mjs";

/** One datagram of each layout. */
function recorded() {
  const all = recordings("messages").flatMap((run) =>
    run.map(({ xml, bytes }) => xml ?? Buffer.from(bytes, "base64")),
  );
  return [...new Map(all.map((each) => [String(each).replace(/>[^<]*|"[^"]*"/g, ""), each])).values()];
}

/** `decodeMessage` catches every exception, so one that was not meant shows only by its words. */
const ACCIDENT =
  /^(Cannot (read|convert|destructure)|Maximum call stack|Invalid (array|string|code|typed))|is not (a function|iterable)$/;

function message(bytes, saw) {
  peekHeader(bytes);
  const result = decodeMessage(bytes);
  if (!result.ok) {
    insist(!ACCIDENT.test(result.reason), `an exception became a reason: ${result.reason}`);
    insist(/^[\P{Cc}\t]+$/u.test(result.reason), "a reason cannot be printed");
    return saw(result.reason.slice(-12).replace(/[^a-z ]+/g, ""));
  }
  saw(`${result.message.kind} ${result.repaired}`);
  const again = attempt(saw, () => encodeMessage(result.message));
  insist(!again || decodeMessage(again).ok, "a message that was encoded cannot be decoded");
}

function bothPaths(bytes, saw) {
  const xml = Buffer.from(bytes).toString().split("\0", 1)[0];
  const [directRepairs, treeRepairs] = [new Set(), new Set()];
  const direct = attempt(saw, () => decodeDirect(xml, directRepairs));
  if (!direct) return;
  saw(`${direct.kind} ${[...directRepairs]}`);
  insist(!findFault(xml), "the direct path took XML that is not well-formed");
  insist(isDeepStrictEqual(direct, decodeTree(xml, treeRepairs)), "the two paths give different messages");
  insist(isDeepStrictEqual(directRepairs, treeRepairs), "the two paths name different repairs");
}

const seeds = () => [
  ...Object.values(samples).map(encoded),
  ...recorded(),
  ...realFiles(/^corpus\/difxmessage\//),
];

export const MESSAGE_TARGETS = {
  message: { run: message, seeds, maxBytes: MAX_REQUEST_BYTES, weight: 4 },
  "message-paths": {
    run: bothPaths,
    seeds: () => [alertXml("a"), ...seeds().filter((xml) => decodeDirect(String(xml), new Set()))],
    maxBytes: MAX_REQUEST_BYTES,
    weight: 2,
  },
};
