import { setTimeout as sleep } from "node:timers/promises";
import { commandMessages } from "@difx/cluster/core";
import { unitCommand } from "@difx/mark5";
import { encodeMessage } from "@difx/messages";
import type { Api } from "../../http/api.js";
import type { Service } from "../../service/service.js";
import { addDirectoryRoutes } from "./directories.js";
import { addModuleRoutes } from "./modules.js";
import { addNodeChangeRoutes } from "./node-changes.js";
import { addNodeRoutes } from "./nodes.js";

/** Time for the service to begin listening, or the answers would be missed. */
const LISTENING_MS = 500;

/** A recorder tells of its modules when they change, or when it is asked. */
async function askForModules({ host, signal }: Service): Promise<void> {
  await sleep(LISTENING_MS, 0, { signal });
  const { name } = await host.describe();
  for (const message of commandMessages(unitCommand("GetVSN"), { group: "all" }, name))
    await host.sendMessage(encodeMessage(message));
}

export function addHardwareRoutes(api: Api, service: Service): void {
  addNodeRoutes(api, service);
  addNodeChangeRoutes(api, service);
  addModuleRoutes(api, service);
  addDirectoryRoutes(api, service);
  const { simulated, local } = service.options;
  if (!simulated && !local) askForModules(service).catch(() => undefined);
}
