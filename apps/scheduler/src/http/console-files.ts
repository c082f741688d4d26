import { DifxError } from "@difx/text";
import files from "@fastify/static";
import type { Api } from "./api.js";

/** Serves the built console. Its files hold no data, so they need no token; every other page is its one document. */
export async function serveConsole(api: Api, root: string | undefined): Promise<void> {
  if (root) {
    await api.register(files, {
      root,
      wildcard: false,
      preCompressed: true,
      cacheControl: false,
      setHeaders: (response, path) => {
        // These have their content's hash in their names.
        if (path.includes("/assets/")) response.setHeader("cache-control", "max-age=31536000, immutable");
      },
    });
  }
  api.setNotFoundHandler((request, reply) => {
    const path = request.url.split("?")[0] ?? "";
    if (root && request.method === "GET" && !/^\/assets\/|\.\w+$/.test(path))
      return reply.sendFile("index.html");
    throw new DifxError("NO_SUCH_ROUTE", `there is nothing at ${path.slice(0, 200)}`);
  });
}
