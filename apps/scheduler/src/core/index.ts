export type * from "./answers.js";
export {
  applyEvent,
  type Change,
  type Notice,
  type ServiceEvent,
  type ServiceInfo,
  type ServiceState,
  type Snapshot,
  type TrafficSample,
} from "./events.js";
