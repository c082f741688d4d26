export { type AgentOptions, runAgent } from "./agent/agent.js";
export { type LoadSample, LoadSampler, type SamplerOptions } from "./agent/sampler.js";
export * from "./core/index.js";
