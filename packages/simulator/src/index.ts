export { SIMULATOR_PORT, type SimulatorOptions, simulatorEnvironment } from "./environment.js";
export { type ExampleExperiment, writeExampleExperiment } from "./example/experiment.js";
export { type ExamplePass, type ExamplePassOptions, writeExamplePass } from "./example/pass.js";
export { FAULTS, type Fault } from "./faults.js";
export { findSimulatedFiles } from "./marks.js";
export type { Environment, SimulatorSettings } from "./settings.js";
