import type { ClusterState, NodeState } from "@difx/cluster/core";
import { DifxError, printable } from "@difx/text";
import { z } from "zod";
import type { LoadTrail, NodeAnswer } from "../../core/answers.js";
import { type Api, answer } from "../../http/api.js";
import type { Service } from "../../service/service.js";

export const tags: string[] = ["hardware"];
export const nodeName: z.ZodString = z.string().regex(/^\w[\w.-]{0,252}$/, "must be a host name");
export const nodeKind: z.ZodType<NodeState["kind"]> = z.enum(["processor", "mark5", "mark6"]);

const node = z.looseObject({
  name: z.string(),
  kind: nodeKind,
  liveness: z.enum(["live", "late", "silent", "unmonitored"]),
  ignored: z.boolean(),
  added: z.boolean(),
  jobs: z.array(z.string()),
});
export const nodesAnswer: ReturnType<typeof answer<{ nodes: NodeState[] }>> = answer({
  nodes: z.array(node),
});

const TRAIL_LENGTH = 30;

export function findNode(cluster: ClusterState, name: string): NodeState {
  const found = cluster.node(name);
  if (!found) throw new DifxError("NOT_FOUND", `no node "${printable(name)}" has been heard or is listed`);
  return found;
}

function trailsOf(cluster: ClusterState): LoadTrail[] {
  const latest = (values: readonly (number | null)[]): number[] =>
    values.slice(-TRAIL_LENGTH).flatMap((value) => (value === null ? [] : Math.round(value)));
  return cluster.nodes().flatMap(({ name }) => {
    const history = cluster.history(name);
    const at = history?.at.at(-1);
    return history && at
      ? { name, at, cpu: latest(history.cpuPercent), memory: latest(history.memoryPercent) }
      : [];
  });
}

export function addNodeRoutes(api: Api, { machines: { cluster } }: Service): void {
  api.get(
    "/nodes",
    {
      schema: {
        tags,
        summary: "Every node, with its state, load and modules",
        querystring: z.object({ kind: nodeKind.optional() }),
        response: nodesAnswer,
      },
    },
    ({ query }) => ({ nodes: cluster.nodes().filter(({ kind }) => kind === (query.kind ?? kind)) }),
  );

  api.get(
    "/nodes/:name",
    {
      schema: {
        tags,
        summary: "A node, with its past loads and its alerts",
        params: z.object({ name: nodeName }),
        response: answer<NodeAnswer>({
          node,
          history: z.looseObject({ at: z.array(z.number()) }),
          alerts: z.array(z.looseObject({ at: z.number(), severity: z.int(), text: z.string() })),
        }),
      },
    },
    ({ params: { name } }) =>
      ({
        node: findNode(cluster, name),
        history: cluster.history(name),
        alerts: cluster.alerts(name),
      }) as NodeAnswer,
  );

  const percents = z.array(z.number());
  const trail = z.object({ name: z.string(), at: z.number(), cpu: percents, memory: percents });
  api.get(
    "/loads",
    {
      schema: {
        tags,
        summary: `The last ${TRAIL_LENGTH} loads of every node, for small plots`,
        response: answer<{ trails: LoadTrail[] }>({ trails: z.array(trail) }),
      },
    },
    () => ({ trails: trailsOf(cluster) }),
  );
}
