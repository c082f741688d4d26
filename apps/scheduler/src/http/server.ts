import { readFile } from "node:fs/promises";
import { DifxError, messageOf } from "@difx/text";
import swagger from "@fastify/swagger";
import fastify from "fastify";
import { jsonSchemaTransform, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import { addRoutes } from "../routes/index.js";
import { addMonitoring } from "../routes/monitoring.js";
import type { EventHub } from "../service/event-hub.js";
import type { Service } from "../service/service.js";
import type { Tokens } from "../service/tokens.js";
import { type Api, BODY_BYTES } from "./api.js";
import { serveConsole } from "./console-files.js";
import { refusalOf } from "./errors.js";
import { auditRequests, checkHostAndOrigin, requireToken } from "./guard.js";

/** How long a client may take to send a request, and how many may be connected. */
const REQUEST_MS = 60_000;
const MAX_CONNECTIONS = 1000;

async function readTls({ settings }: Service): Promise<{ cert: Buffer; key: Buffer } | null> {
  const { tlsCertificate, tlsKey } = settings.now.scheduler;
  if (!tlsCertificate && !tlsKey) return null;
  if (!tlsCertificate || !tlsKey) throw new DifxError("BAD_TLS", "TLS needs both a certificate and its key");
  const read = (file: string): Promise<Buffer> =>
    readFile(file).catch((error) => Promise.reject(new DifxError("BAD_TLS", `${file}: ${messageOf(error)}`)));
  return { cert: await read(tlsCertificate), key: await read(tlsKey) };
}

async function bareServer(service: Service): Promise<Api> {
  const https = await readTls(service);
  try {
    const options = { https, bodyLimit: BODY_BYTES, requestTimeout: REQUEST_MS, forceCloseConnections: true };
    return fastify(options) as unknown as Api;
  } catch (error) {
    const { tlsCertificate, tlsKey } = service.settings.now.scheduler;
    throw new DifxError(
      "BAD_TLS",
      `${tlsCertificate} and ${tlsKey} are not a certificate and its key: ${messageOf(error)}`,
    );
  }
}

/** The HTTP side of a service, ready to listen. */
export async function buildServer(service: Service, hub: EventHub, tokens: Tokens): Promise<Api> {
  const { version = "", checkAnswers, consoleDirectory } = service.options;
  const server = await bareServer(service);
  server.server.maxConnections = MAX_CONNECTIONS;
  server.decorateRequest("role", undefined);
  server.removeContentTypeParser("text/plain");
  server.setValidatorCompiler(validatorCompiler);
  server.setSerializerCompiler(checkAnswers ? serializerCompiler : () => (data) => JSON.stringify(data));
  server.setErrorHandler((thrown, _, reply) => {
    const { status, error } = refusalOf(thrown);
    if (error.code === "INTERNAL") service.notices.tell("error", (thrown as Error).stack ?? error.message);
    return reply.status(status).type("application/json").send({ error });
  });
  auditRequests(server, service);
  checkHostAndOrigin(server, service);
  await server.register(swagger, {
    transform: jsonSchemaTransform,
    openapi: {
      openapi: "3.1.0",
      info: {
        title: "DiFX scheduler",
        version,
        description: "Times are milliseconds since 1970, unless they are MJD.",
      },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
  });
  await server.register(async (guarded: Api) => {
    requireToken(guarded, tokens);
    addMonitoring(guarded, service, hub);
    await guarded.register(
      async (api: Api) => {
        addRoutes(api, service, hub);
        api.setNotFoundHandler(({ method, url }) => {
          throw new DifxError(
            "NO_SUCH_ROUTE",
            `there is no ${method} ${url.slice(0, 200)}; see /api/openapi.json`,
          );
        });
      },
      { prefix: "/api" },
    );
  });
  await serveConsole(server, consoleDirectory);
  return server;
}
