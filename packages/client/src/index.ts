export { connect } from "./client.js";
export { ClientError, type ClientErrorCode } from "./errors.js";
export type { Notice } from "./link/channel.js";
export type { ConnectionStatus } from "./link/link.js";
export type { DefineOptions } from "./machines.js";
export { listen, type MessageOptions, type MulticastOptions, parsed } from "./messages/listen.js";
export type { Monitor, MonitorData, MonitorOptions, Product } from "./monitor.js";
export type { Client, ClientEvents, ConnectOptions, ServerInfo, StatusReport } from "./types.js";
