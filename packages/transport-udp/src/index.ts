export type { UdpErrorCode } from "./errors.js";
export { type Datagram, type ListenOptions, listenUdp, type UdpListener } from "./listener.js";
export { openUdpSender, type SenderOptions, type UdpSender } from "./sender.js";
