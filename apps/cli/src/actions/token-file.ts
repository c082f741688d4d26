import { readFile } from "node:fs/promises";
import { DifxError, decodeText, messageOf } from "@difx/text";

export async function readTokenFile(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error) => {
    throw new DifxError("BAD_TOKEN_FILE", `${file}: the token cannot be read: ${messageOf(error)}`);
  });
  const token = decodeText(bytes).text.trim();
  if (token === "") throw new DifxError("BAD_TOKEN_FILE", `${file}: the token is empty`);
  return token;
}

/** A guiServer's token: that in the file, or without one `DIFX_TOKEN`. */
export async function serverToken(file: string | undefined): Promise<string | undefined> {
  return file === undefined ? process.env.DIFX_TOKEN?.trim() || undefined : readTokenFile(file);
}
