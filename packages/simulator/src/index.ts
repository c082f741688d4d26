export { SIMULATED_CLUSTER, type SimulatedNode } from "./cluster/description.js";
export { type SimulatedNodes, startSimulatedNodes } from "./cluster/nodes.js";
export { type SimulatorOptions, simulatorEnvironment } from "./environment.js";
export { type ExampleExperiment, writeExampleExperiment } from "./example/experiment.js";
export {
  type ExamplePass,
  type ExamplePassOptions,
  type ExampleSourceOptions,
  writeExamplePass,
} from "./example/pass.js";
export { FAULTS, type Fault } from "./faults.js";
export type { Fringes, StationFringe } from "./fringes.js";
export { SIMULATOR_PORT } from "./loopback.js";
export { findSimulatedFiles, type MarkedFiles } from "./marks.js";
export type { Environment, SimulatorSettings } from "./settings.js";
