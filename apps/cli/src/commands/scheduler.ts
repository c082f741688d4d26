import type { Command } from "commander";

export function addSchedulerCommands(_program: Command): void {}
