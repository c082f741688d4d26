import { LocalHost } from "@difx/host";

/** Real files, but runs that last until the test ends them. */
export class ScriptedHost extends LocalHost {
  /** By job name, in order of their start. */
  runs = new Map();
  /** The name of the job at each start. */
  started = [];
  /** Gives what each run reports after its launch. */
  happenings = () => [];
  probed = [];
  #running = new Map();

  constructor(env = {}) {
    super({ env });
  }

  async start(request) {
    let end = (_) => {};
    const outcome = new Promise((resolve) => {
      end = resolve;
    });
    const { happenings } = this;
    const run = {
      input: request.input,
      layout: request.layout,
      launchedElsewhere: false,
      async *events() {
        yield { kind: "launch", command: [], at: 1000 };
        yield* happenings();
        yield { kind: "end", outcome: await outcome, at: 21_000 };
      },
      wait: () => outcome,
      stop() {
        end({ state: "stopped" });
        return outcome;
      },
    };
    const name = /(\w+)\.input$/.exec(request.input)[1];
    this.runs.set(name, { request, end: (state = "done") => end({ state }) });
    this.started.push(name);
    this.#running.set(request.input, run);
    void outcome.then(() => this.#running.delete(request.input));
    return run;
  }

  async attach(input) {
    return this.#running.get(input) ?? super.attach(input);
  }

  async probeNode(node) {
    this.probed.push(node);
    return node !== "n3";
  }
}
