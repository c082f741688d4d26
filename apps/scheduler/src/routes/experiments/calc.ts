import { jobsStatus } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { dirname, resolve } from "pathe";
import { z } from "zod";
import type { PassCalcAnswer } from "../../core/answers.js";
import { type Api, hostPath } from "../../http/api.js";
import { streamWork } from "../../http/streams.js";
import type { Service } from "../../service/service.js";
import { hasModel, runCalc } from "./models.js";
import { tags } from "./schemas.js";
import type { Exclusive } from "./turns.js";

export function addCalcRoute(api: Api, service: Service, exclusive: Exclusive): void {
  const { host, schedule } = service;
  api.post(
    "/experiments/calc",
    {
      schema: {
        tags,
        summary: "Remake the delay models of a .v2d's jobs, listed or not; answers with server-sent events",
        description: "A job that has begun, or for which the program fails, keeps its earlier model.",
        body: z.strictObject({ v2d: hostPath }),
      },
    },
    ({ body }, reply) =>
      streamWork(reply, service, async (report, signal) => {
        const v2d = resolve(body.v2d);
        const { state, inputs } = await jobsStatus(host, v2d);
        if (state === "none" || inputs.length === 0)
          throw new DifxError("NO_JOBS", `${v2d}: it has no jobs; edit the pass and apply it to make them`);
        const listed = inputs.flatMap((input) => schedule.get(input) ?? []);
        return exclusive([dirname(v2d)], () =>
          service.whileIdle(listed, async (_, refused): Promise<PassCalcAnswer> => {
            const busy = new Set(refused.map(({ input }) => input));
            const free = inputs.filter((input) => !busy.has(input));
            const { models, failures } = await runCalc(service, free, { report, signal, onlyMissing: false });
            const refusals = refused.map(({ message }) => ({ code: "ALREADY_RUNNING", message, output: [] }));
            const made = models.filter(hasModel).length;
            return { jobs: inputs.length, made, failures: [...failures, ...refusals] };
          }),
        );
      }),
  );
}
