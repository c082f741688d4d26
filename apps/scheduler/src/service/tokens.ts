import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { link, readFile, rm, writeFile } from "node:fs/promises";
import { DifxError, decodeText, messageOf } from "@difx/text";
import type { Role } from "../core/answers.js";

export type Tokens = Readonly<Record<Role, string>>;

/** Linked into place, so that a kill never leaves an empty file. */
async function makeToken(file: string): Promise<Buffer> {
  const [token, draft] = [
    Buffer.from(`${randomBytes(32).toString("base64url")}\n`),
    `${file}.${process.pid}`,
  ];
  try {
    await writeFile(draft, token, { mode: 0o600, flush: true });
    await link(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
  return token;
}

/** Reads a token, or makes it if its file is not there. */
export async function keepToken(file: string): Promise<string> {
  const bytes = await readFile(file)
    .catch((error) => (error.code === "ENOENT" ? makeToken(file) : Promise.reject(error)))
    .catch((error) => {
      throw new DifxError("BAD_TOKEN_FILE", `${file}: the token cannot be read or made: ${messageOf(error)}`);
    });
  const token = decodeText(bytes).text.trim();
  if (/^[!-~]+$/.test(token)) return token;
  throw new DifxError(
    "BAD_TOKEN_FILE",
    `${file}: a token is one word of ASCII; delete the file to have one made`,
  );
}

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Gives the role of an Authorization header, in a time that tells nothing of the tokens. */
export function roleFinder(tokens: Tokens): (header: string | undefined) => Role | undefined {
  // Should the two be the same, the lesser role holds.
  const known = (["read-only", "operator"] as const).map((role) => [role, digest(tokens[role])] as const);
  return (header) => {
    const given = digest(/^Bearer +(\S+)$/i.exec(header ?? "")?.[1] ?? "");
    return known.filter(([, token]) => timingSafeEqual(token, given))[0]?.[0];
  };
}
