import type { Api } from "../../http/api.js";
import type { Service } from "../../service/service.js";

export function addExperimentRoutes(_api: Api, _service: Service): void {}
