import { Writable } from "node:stream";
import { DifxError } from "@difx/text";
import type { Transfer } from "./limits.js";

export async function downloadHttp(address: URL, transfer: Transfer): Promise<void> {
  const url = new URL(address);
  const login = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
  // fetch refuses a login in the address. It does not pass this header on when redirected to another site.
  const headers: Record<string, string> = url.username
    ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` }
    : {};
  url.username = "";
  url.password = "";
  const response = await fetch(url, { headers, signal: transfer.signal });
  try {
    if (!response.ok) {
      throw new DifxError(
        "DOWNLOAD_FAILED",
        `${transfer.name}: the server answers ${response.status} ${response.statusText}`.trim(),
      );
    }
    transfer.expect(Number(response.headers.get("content-length")));
  } catch (error) {
    await response.body?.cancel();
    throw error;
  }
  for await (const chunk of response.body ?? []) transfer.add(chunk);
}

/** `ftps:` is FTP with TLS on the usual port, as CDDIS wants it. */
export async function downloadFtp(url: URL, transfer: Transfer): Promise<void> {
  const { Client } = await import("basic-ftp");
  // The transfer's own timers stand in for the client's, and data may come only from the server that was asked.
  const client = new Client(0, { allowSeparateTransferHost: false });
  const close = (): void => client.close();
  let refusal: unknown;
  const sink = new Writable({
    write(chunk: Uint8Array, _, done): void {
      try {
        transfer.add(chunk);
      } catch (error) {
        refusal ??= error;
        close();
      }
      done();
    },
  });
  transfer.signal.throwIfAborted();
  transfer.signal.addEventListener("abort", close);
  try {
    await client.access({
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port || 21),
      user: decodeURIComponent(url.username) || "anonymous",
      password: decodeURIComponent(url.password) || "anonymous@",
      secure: url.protocol === "ftps:",
    });
    // The path counts from where the login starts; %2F at its head makes it absolute.
    const path = decodeURIComponent(url.pathname.slice(1));
    const size = await client.size(path).catch(() => 0);
    transfer.expect(size);
    await client.downloadTo(sink, path);
    if (transfer.bytes().length < size) throw new Error("the transfer was cut short");
  } catch (error) {
    throw refusal ?? error;
  } finally {
    transfer.signal.removeEventListener("abort", close);
    close();
  }
}
