import { type ClusterSettings, ClusterState, sameNode } from "@difx/cluster/core";
import { checkUnitCommand } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { CommandAnswer } from "../../core/answers.js";
import { type Api, answer } from "../../http/api.js";
import type { Service } from "../../service/service.js";
import { findNode, nodeKind, nodeName, nodesAnswer, tags } from "./nodes.js";

const nodes = z.array(nodeName).min(1).max(5000);

type Listed = keyof Pick<ClusterSettings, "added" | "ignored">;

/** Changes a saved list of nodes. Changes take turns, or one would undo another that read the same list. */
function listChanger({
  settings,
}: Service): (list: Listed, edit: (draft: ClusterState) => void) => Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  return (list, edit) => {
    const changing = last.then(() => {
      const draft = new ClusterState({ [list]: settings.now.cluster[list] });
      edit(draft);
      return settings.change({ [`cluster.${list}`]: draft.settings[list] });
    });
    last = changing.catch(() => undefined);
    return changing;
  };
}

export function addNodeChangeRoutes(api: Api, service: Service): void {
  const { cluster } = service.machines;
  const change = listChanger(service);

  api.post(
    "/nodes",
    {
      schema: {
        tags,
        summary: "Add a node that runs no daemon, or change one that was added",
        body: z.strictObject({
          name: nodeName,
          kind: nodeKind.optional(),
          cores: z.int().min(0).max(65_536).optional(),
          modules: z.array(z.string().max(40)).max(32).describe("From bank A or slot 1").optional(),
        }),
        response: nodesAnswer,
      },
    },
    async ({ body }) => {
      await change("added", (draft) => draft.addNode(body));
      return { nodes: [findNode(cluster, body.name)] };
    },
  );

  api.post(
    "/nodes/ignore",
    {
      schema: {
        tags,
        summary: "Keep nodes out of allocation, or let them back in",
        body: z.strictObject({ nodes, ignored: z.boolean().default(true) }),
        response: nodesAnswer,
      },
    },
    async ({ body }) => {
      await change("ignored", (draft) => {
        const others = draft.settings.ignored.filter(
          (old) => !body.nodes.some((name) => sameNode(old, name)),
        );
        draft.configure({ ignored: body.ignored ? [...others, ...new Set(body.nodes)] : others });
      });
      return { nodes: body.nodes.flatMap((name) => cluster.node(name) ?? []) };
    },
  );

  api.post(
    "/nodes/remove",
    {
      schema: {
        tags,
        summary: "Forget nodes; one that reports again comes back",
        body: z.strictObject({ nodes }),
        response: answer<{ removed: string[] }>({ removed: z.array(z.string()) }),
      },
    },
    async ({ body }) => {
      const found = body.nodes.map((name) => findNode(cluster, name));
      const listed = found.find(({ listing, added }) => listing && !added);
      if (listed)
        throw new DifxError(
          "BAD_REQUEST",
          `${listed.name} is in the cluster file; take it out there, or ignore it`,
        );
      const removed = found.map(({ name }) => name);
      if (found.some(({ added }) => added)) {
        await change("added", (draft) => {
          for (const name of removed) draft.removeNode(name);
        });
      }
      for (const name of removed) cluster.removeNode(name);
      return { removed };
    },
  );

  api.post(
    "/nodes/command",
    {
      schema: {
        tags,
        summary: "Send a mk5daemon command, such as ResetMark5, Reboot or Poweroff",
        description: "Nothing confirms that it arrived.",
        body: z.strictObject({ command: z.string().max(1000), nodes }),
        response: answer<CommandAnswer>({
          command: z.string(),
          effect: z.string(),
          nodes: z.array(z.string()),
        }),
      },
    },
    async ({ body }) => {
      // A daemon knows itself only by the name that it reports.
      const names = body.nodes.map((name) => cluster.node(name)?.name ?? name);
      const { command, to } = checkUnitCommand(body.command, names);
      await service.host.sendUnitCommand(command, names);
      return { command: command.text, effect: command.effect, nodes: to };
    },
  );
}
