import { z } from "zod";
import type { HeardMessage, MessageSizes } from "../core/answers.js";
import type { Notice } from "../core/events.js";
import { type Api, answer, repeatable } from "../http/api.js";
import type { Service } from "../service/service.js";

const tags = ["messages"];
const after = z.coerce.number().int().min(0).describe("Only those with a higher id").default(0);

export function addMessageRoutes(api: Api, { messages, notices }: Service): void {
  api.get(
    "/messages",
    {
      schema: {
        tags,
        summary: "The latest DiFX messages, as XML and parsed",
        querystring: z.object({
          after,
          kind: repeatable(z.string()).describe("Such as status, load or unreadable").optional(),
          limit: z.coerce.number().int().min(1).max(10_000).default(1000),
        }),
        response: answer<{ messages: HeardMessage[]; lastId: number }>({
          messages: z.array(z.looseObject({ id: z.int(), at: z.number(), bytes: z.int(), xml: z.string() })),
          lastId: z.int().describe("It starts again when the service does"),
        }),
      },
    },
    ({ query }) => ({
      messages: messages.recent(query.after, query.kind, query.limit),
      lastId: messages.totals.heard,
    }),
  );

  api.get(
    "/messages/sizes",
    {
      schema: {
        tags,
        summary: "The time and size of each message that is kept, for a plot",
        response: answer<MessageSizes>({
          at: z.array(z.number()),
          bytes: z.array(z.int()),
          isPartial: z.boolean(),
        }),
      },
    },
    () => messages.sizes(),
  );

  const notice = z.object({
    id: z.int(),
    at: z.number(),
    level: z.string(),
    source: z.string(),
    text: z.string(),
  });
  api.get(
    "/notices",
    {
      schema: {
        tags,
        summary: "The latest alerts, and the service's own notices",
        querystring: z.object({ after }),
        response: answer<{ notices: Notice[] }>({ notices: z.array(notice) }),
      },
    },
    ({ query }) => ({ notices: notices.between(query.after) }),
  );
}
