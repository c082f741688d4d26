import type { Api } from "../http/api.js";
import type { EventHub } from "../service/event-hub.js";
import type { Service } from "../service/service.js";
import { addDatabaseRoutes } from "./database.js";
import { addEopRoutes } from "./eop.js";
import { addExperimentRoutes } from "./experiments/index.js";
import { addFileRoutes } from "./files.js";
import { addFringeRoutes } from "./fringes.js";
import { addHardwareRoutes } from "./hardware/index.js";
import { addJobControlRoutes } from "./job-controls.js";
import { addJobRoutes } from "./jobs.js";
import { addMessageRoutes } from "./messages.js";
import { addQueueRoutes } from "./queue.js";
import { addSessionRoutes } from "./session.js";
import { addSettingsRoutes } from "./settings.js";

export function addRoutes(api: Api, service: Service, hub: EventHub): void {
  addSessionRoutes(api, service, hub);
  addJobRoutes(api, service);
  addQueueRoutes(api, service);
  addJobControlRoutes(api, service);
  addFringeRoutes(api, service);
  addFileRoutes(api, service);
  addExperimentRoutes(api, service);
  addHardwareRoutes(api, service);
  addMessageRoutes(api, service);
  addEopRoutes(api, service);
  addDatabaseRoutes(api, service);
  addSettingsRoutes(api, service);
}
