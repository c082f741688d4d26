export { type MachinesOptions, machinesOfCluster } from "./cluster.js";
