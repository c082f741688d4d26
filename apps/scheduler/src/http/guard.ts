import { isIP } from "node:net";
import { hostname } from "node:os";
import { DifxError } from "@difx/text";
import type { FastifyRequest } from "fastify";
import type { Service } from "../service/service.js";
import { roleFinder, type Tokens } from "../service/tokens.js";
import type { Api } from "./api.js";

const HEADERS = {
  "content-security-policy":
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; base-uri 'self'; form-action 'none'; frame-ancestors 'none'",
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
};
const AUDITED_CHARACTERS = 4000;
/** Anyone who can connect can be refused, and must not be able to fill the disk with that. */
const REFUSALS_A_MINUTE = 60;

function parsed(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/**
 * A page from elsewhere can make a browser call this service under the page's own name, pointed at our address. So
 * only our own names are answered. An address in figures cannot be pointed anywhere, and is always let in.
 */
export function checkHostAndOrigin(api: Api, service: Service): void {
  const { address, hostNames } = service.settings.now.scheduler;
  const listed = hostNames.map((name) => name.toLowerCase());
  const names = ["localhost", hostname().toLowerCase(), address.toLowerCase(), ...listed];
  api.addHook("onRequest", async (request, reply) => {
    void reply.headers(HEADERS);
    const { host = "", origin } = request.headers;
    const asked = /[/@\\?#]/.test(host) ? undefined : parsed(`${request.protocol}://${host}`);
    if (!asked || !(isIP(asked.hostname.replace(/^\[|\]$/g, "")) || names.includes(asked.hostname))) {
      throw new DifxError(
        "BAD_HOST",
        "the scheduler does not go by this name; add it to scheduler.hostNames",
      );
    }
    const from = origin === undefined ? asked : parsed(origin);
    // A proxy may change the scheme and port.
    const isProxy = from && listed.includes(from.hostname) && (from.port === "" || from.host === asked.host);
    if (from?.origin !== asked.origin && !isProxy) {
      throw new DifxError("BAD_ORIGIN", "a page from another origin may not call the scheduler");
    }
  });
}

function onlyReads({ method, routeOptions }: FastifyRequest): boolean {
  return method === "GET" || method === "HEAD" || routeOptions.config.reads === true;
}

/** Every route of `api` needs a token, and one that changes something the operator's. This is before any body is read. */
export function requireToken(api: Api, tokens: Tokens): void {
  const roleOf = roleFinder(tokens);
  api.addHook("onRequest", async (request, reply) => {
    request.role = roleOf(request.headers.authorization);
    if (!request.role) {
      void reply.header("www-authenticate", "Bearer");
      throw new DifxError(
        "NO_TOKEN",
        "the token is missing or wrong; send it as `Authorization: Bearer TOKEN`",
      );
    }
    if (request.role !== "operator" && !onlyReads(request))
      throw new DifxError("READ_ONLY", "this token can only read");
  });
}

/** Writes each request that may change something to the audit log, and each that is refused. */
export function auditRequests(api: Api, { audit }: Service): void {
  let refusals = { minute: 0, count: 0 };
  const isFlood = (): boolean => {
    const minute = Math.floor(Date.now() / 60_000);
    refusals = { minute, count: minute === refusals.minute ? refusals.count + 1 : 1 };
    return refusals.count > REFUSALS_A_MINUTE;
  };
  api.addHook("onRequest", async (request, reply) => {
    const address = request.ip;
    // Unlike Fastify's own hook, this comes for a request whose client has left, too.
    reply.raw.once("close", () => {
      const { statusCode: status } = reply;
      if (status === 401 || status === 403 ? isFlood() : onlyReads(request) || !request.role) return;
      const { audited = (body: unknown): unknown => body } = request.routeOptions.config;
      const body = JSON.stringify(audited(request.body))?.slice(0, AUDITED_CHARACTERS);
      // The query may hold the token of a first visit.
      const path = request.url.split("?")[0]?.slice(0, 500);
      audit.write({ by: request.role ?? "nobody", address, method: request.method, path, body, status });
    });
  });
}
