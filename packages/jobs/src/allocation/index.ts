export { type MachinesOptions, machinesOfCluster } from "./cluster.js";
export { readStreamNeeds } from "./streams.js";
