import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import { z } from "zod";
import type { Api } from "../http/api.js";
import { countStates } from "../service/announce.js";
import type { EventHub } from "../service/event-hub.js";
import type { Service } from "../service/service.js";

const tags = ["service"];

function registryOf({ schedule, machines, messages, database }: Service, hub: EventHub): Registry {
  const registry = new Registry();
  const registers = [registry];
  const gauge = (name: string, help: string, read: () => number): unknown =>
    new Gauge({
      name,
      help,
      registers,
      collect(): void {
        this.set(read());
      },
    });
  const tally = (
    Kind: typeof Gauge | typeof Counter,
    name: string,
    help: string,
    label: string,
    read: () => Record<string, number>,
  ): unknown =>
    new Kind({
      ...{ name, help, registers, labelNames: [label] },
      collect(this: Gauge | Counter): void {
        this.reset();
        for (const [value, count] of Object.entries(read())) this.inc({ [label]: value }, count);
      },
    });

  const ended: Record<string, number> = { done: 0, "done-with-errors": 0, failed: 0, stopped: 0 };
  schedule.subscribe((event) => {
    if (event.kind === "attempt") ended[event.attempt.state] = (ended[event.attempt.state] ?? 0) + 1;
  });
  const nodes = (): Record<string, number> =>
    countStates(machines.cluster.nodes().map(({ liveness }) => ({ state: liveness })));
  tally(Gauge, "difx_jobs", "Listed jobs", "state", () => countStates(schedule.list()));
  tally(Counter, "difx_attempts_total", "Attempts that have ended", "state", () => ended);
  tally(Gauge, "difx_nodes", "Nodes", "liveness", nodes);
  tally(Counter, "difx_messages_total", "DiFX messages", "fate", () => messages.totals);
  gauge("difx_queue_paused", "1 while the queue is paused", () => Number(schedule.status.paused));
  gauge("difx_queue_blocked", "1 while no job can start", () =>
    Number(schedule.status.obstacle !== undefined),
  );
  gauge("difx_database_pending", "Writes that wait for difxdb", () => database.status?.pending ?? 0);
  gauge("difx_listeners", "Open event streams", () => hub.listeners);
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
  return registry;
}

/** Health and metrics, under `/api` and where monitoring systems look by default. */
export function addMonitoring(server: Api, service: Service, hub: EventHub): void {
  const registry = registryOf(service, hub);
  const health = z.object({
    status: z.enum(["ok", "failing"]),
    problem: z.string().optional(),
    warnings: z.array(z.string()),
  });
  for (const prefix of ["/api", ""]) {
    const hide = prefix === "";
    const summary = "503 while the queue cannot be saved or the host cannot be reached";
    server.get(
      `${prefix}/health`,
      { schema: { tags, hide, summary, response: { 200: health, 503: health } } },
      (_, reply) => {
        const { problem, status } = service.schedule;
        const warnings = [
          problem ? [] : (status.obstacle ?? []),
          service.database.status?.problem ?? [],
        ].flat();
        void reply
          .status(problem ? 503 : 200)
          .send({ status: problem ? "failing" : "ok", problem, warnings });
      },
    );
    server.get(
      `${prefix}/metrics`,
      { schema: { tags, hide, summary: "Metrics for Prometheus" } },
      async (_, reply) => reply.type(registry.contentType).send(await registry.metrics()),
    );
  }
}
