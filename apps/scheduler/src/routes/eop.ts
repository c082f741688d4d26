import type { EopSelection } from "@difx/eop";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { TablesAnswer } from "../core/answers.js";
import { type Api, answer } from "../http/api.js";
import type { Service } from "../service/service.js";

const tags = ["eop"];

export function addEopRoutes(api: Api, { tables }: Service): void {
  const table = z.looseObject({
    sources: z.array(z.string()),
    read: z.looseObject({ at: z.number() }).optional(),
  });
  const response = answer<TablesAnswer>({ eop: table, leapSeconds: table, failures: z.array(z.string()) });

  api.get(
    "/eop",
    { schema: { tags, summary: "Where the tables were last read from, and when", response } },
    () => tables.describe(),
  );

  api.post(
    "/eop/update",
    { schema: { tags, summary: "Read the tables now; a failure keeps the earlier data", response } },
    () => tables.update().then(() => tables.describe()),
  );

  api.get(
    "/eop/text",
    {
      schema: {
        tags,
        summary: "A table's text as it was last read",
        querystring: z.object({ table: z.enum(["eop", "leapSeconds"]) }),
        response: answer<{ source: string; text: string }>({ source: z.string(), text: z.string() }),
      },
    },
    async ({ query }) => {
      const copy = (await tables.ready())[query.table];
      if (!copy) throw new DifxError("NOT_FOUND", "that table has not been read");
      return { source: copy.source, text: copy.text };
    },
  );

  const day = z.looseObject({
    mjd: z.number(),
    xPole: z.number(),
    yPole: z.number(),
    taiUtc: z.number(),
    ut1Utc: z.number(),
  });
  api.get(
    "/eop/days",
    {
      schema: {
        tags,
        summary: "The five days around a time",
        querystring: z.object({ mjd: z.coerce.number().min(0).max(1e6) }),
        response: answer<EopSelection>({ days: z.array(day) }),
      },
    },
    async ({ query }) => (await tables.ready()).select(query.mjd),
  );
}
