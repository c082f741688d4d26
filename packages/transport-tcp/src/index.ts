export { type ConnectOptions, connectTcp } from "./connect.js";
export type { TcpConnection } from "./connection.js";
export { TcpError, type TcpErrorCode } from "./errors.js";
export { type ListenOptions, listenTcp, type TcpListener } from "./listen.js";
export { type ConnectionOptions, formatAddress, type TcpAddress } from "./options.js";
export { type LinkStatus, type ReconnectOptions, type Reconnector, reconnectTcp } from "./reconnect.js";
