export {
  ApiError,
  type CallOptions,
  type Query,
  SchedulerClient,
  type SchedulerClientOptions,
} from "./client.js";
export { type Connection, type FollowOptions, followEvents } from "./follow.js";
