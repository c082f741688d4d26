import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concat, toBytes } from "../bytes.js";
import { localFault } from "../errors.js";

/** An empty token file must not be taken for either a token or the lack of one. */
export function checkToken(token: string | undefined): string | undefined {
  if (token === "") throw localFault("BAD_VALUE", "the token is empty");
  return token;
}

export function newChallenge(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(32));
}

/** Shows knowledge of the token without sending it, in a way that is of no use on another connection. */
export function proofOf(token: string, challenge: Uint8Array): Uint8Array {
  return hmac(sha256, toBytes(token), concat([toBytes("difx-token-1"), challenge]));
}

/** Takes the same time wherever the two differ. */
export function isSameProof(given: Uint8Array, due: Uint8Array): boolean {
  return due.reduce((bits, byte, at) => bits | (byte ^ (given[at] ?? 0)), given.length ^ due.length) === 0;
}
