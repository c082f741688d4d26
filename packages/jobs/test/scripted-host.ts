import { LocalHost } from "@difx/host";

/** Real files, but runs that last until the test ends them. */
export class ScriptedHost extends LocalHost {
  /** By job name, in order of their start. */
  runs = new Map();
  probed = [];

  constructor(env = {}) {
    super({ env });
  }

  async start(request) {
    let end = (_) => {};
    const outcome = new Promise((resolve) => {
      end = resolve;
    });
    this.runs.set(/(\w+)\.input$/.exec(request.input)[1], {
      request,
      end: (state = "done") => end({ state }),
    });
    return {
      input: request.input,
      layout: request.layout,
      launchedElsewhere: false,
      async *events() {
        yield { kind: "launch", command: [], at: 1000 };
        yield { kind: "end", outcome: await outcome, at: 21_000 };
      },
      wait: () => outcome,
      stop() {
        end({ state: "stopped" });
        return outcome;
      },
    };
  }

  async probeNode(node) {
    this.probed.push(node);
    return node !== "n3";
  }
}
