import { type ClusterState, locateModules } from "@difx/cluster/core";
import { askSmart } from "@difx/host";
import { parseModuleName, smartTable } from "@difx/mark5";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { ModuleAnswer, SmartAnswer } from "../../core/answers.js";
import { type Api, answer } from "../../http/api.js";
import type { Service } from "../../service/service.js";
import { nodeKind, nodeName, tags } from "./nodes.js";

export const moduleParams: z.ZodObject<{ vsn: z.ZodString }> = z.object({ vsn: z.string().max(40) });
export const givenUnit: z.ZodOptional<z.ZodString> = nodeName
  .describe("By default the unit that says it holds the module")
  .optional();

/** A module as DiFX spells it, and the unit to ask about it. */
export function placeOf(cluster: ClusterState, typed: string, named?: string): { vsn: string; unit: string } {
  const vsn = parseModuleName(typed).name;
  const unit = named ?? cluster.findModule(vsn)?.node.name;
  if (unit === undefined) throw new DifxError("NOT_FOUND", `no unit says that it holds ${vsn}`);
  return { vsn, unit };
}

function modulesOf(cluster: ClusterState): ModuleAnswer[] {
  return [...locateModules(cluster.nodes()).values()].map(({ node, ...place }) => ({
    ...place,
    node: node.name,
    kind: node.kind,
    liveness: node.liveness,
    health: cluster.moduleHealth(place.module)?.level,
  }));
}

export function addModuleRoutes(api: Api, { machines: { cluster }, host, signal }: Service): void {
  const place = z.looseObject({
    module: z.string(),
    node: z.string(),
    kind: nodeKind,
    slot: z.string(),
    health: z.enum(["ok", "warning", "error"]).optional(),
  });
  api.get(
    "/modules",
    {
      schema: {
        tags,
        summary: "Every module, with its unit, bank or slot, and health",
        response: answer<{ modules: ModuleAnswer[] }>({ modules: z.array(place) }),
      },
    },
    () => ({ modules: modulesOf(cluster) }),
  );

  const response = answer<SmartAnswer>({
    module: z.string(),
    node: z.string(),
    level: z.string(),
    slots: z.array(z.int()),
    rows: z.array(z.looseObject({ id: z.int(), name: z.string() })),
  });
  api.get(
    "/modules/:vsn/smart",
    {
      schema: { tags, summary: "The S.M.A.R.T. values that were last heard", params: moduleParams, response },
    },
    ({ params }) => {
      const { name } = parseModuleName(params.vsn);
      const health = cluster.moduleHealth(name);
      if (!health?.smart.length) throw new DifxError("NOT_FOUND", `no drive of ${name} has reported`);
      const { module, node, smart } = health;
      const mjd = Math.max(...smart.map((drive) => drive.mjd));
      return { module, node, mjd, ...smartTable(smart, cluster.settings.smartLimits) };
    },
  );

  api.post(
    "/modules/:vsn/smart",
    {
      schema: {
        tags,
        summary: "Ask the unit for the module's S.M.A.R.T. values",
        params: moduleParams,
        body: z.strictObject({ unit: givenUnit }),
        response,
      },
    },
    async ({ params, body }) => {
      const { vsn, unit } = placeOf(cluster, params.vsn, body.unit);
      const found = (await askSmart(host, unit, { signal })).find((module) => module.vsn === vsn);
      if (!found) {
        const needs = "it needs mk5daemon, and a module whose drives that has read";
        throw new DifxError("NO_ANSWER", `${unit} sent no S.M.A.R.T. values for ${vsn}; ${needs}`);
      }
      return {
        module: vsn,
        node: unit,
        mjd: found.mjd,
        ...smartTable(found.drives, cluster.settings.smartLimits),
      };
    },
  );
}
