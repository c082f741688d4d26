import { DifxError } from "@difx/text";
import { z } from "zod";
import type { HostAnswer, SessionAnswer } from "../core/answers.js";
import type { ServiceInfo } from "../core/events.js";
import { type Api, answer } from "../http/api.js";
import { openStream } from "../http/streams.js";
import { type EventHub, MAX_LISTENERS } from "../service/event-hub.js";
import type { Service } from "../service/service.js";

const tags = ["service"];

export function addSessionRoutes(api: Api, service: Service, hub: EventHub): void {
  api.get("/openapi.json", { schema: { tags, summary: "This description" } }, () => api.swagger());

  api.get(
    "/session",
    {
      schema: {
        tags,
        summary: "The token's role, and what the service is",
        response: answer<SessionAnswer & ServiceInfo>({
          role: z.enum(["operator", "read-only"]),
          title: z.string(),
          version: z.string(),
          simulated: z.boolean(),
          roots: z.array(z.string()),
        }),
      },
    },
    ({ role = "read-only" }) => ({ role, ...service.info() }),
  );

  api.get(
    "/host",
    {
      schema: {
        tags,
        summary: "The host's user, DiFX versions and environment",
        response: answer<HostAnswer>({
          name: z.string(),
          versions: z.array(z.string()),
          environment: z.record(z.string(), z.string()),
        }),
      },
    },
    () => service.host.describe(),
  );

  api.get(
    "/events",
    {
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: "Server-sent events: a `snapshot`, then each `change`",
        description:
          "With `Last-Event-ID` it resumes after that event, or sends a new snapshot if it cannot.",
        querystring: z.object({
          packed: z
            .literal("1")
            .optional()
            .describe("Opens with a `packed-snapshot`, which `followEvents` reads"),
        }),
        headers: z.looseObject({ "last-event-id": z.string().max(100).optional() }),
      },
    },
    (request, reply) => {
      if (hub.listeners >= MAX_LISTENERS)
        throw new DifxError("TOO_MANY_LISTENERS", `${MAX_LISTENERS} are listening already`);
      const form = request.query.packed ? "packed-snapshot" : "snapshot";
      hub.add(openStream(reply), request.headers["last-event-id"], form);
    },
  );
}
