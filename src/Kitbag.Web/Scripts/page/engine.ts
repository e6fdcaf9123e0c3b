import type { Calls, Report, Request } from "../messages.js";

/** The worker was ended in the middle of a call. */
export class Abandoned extends Error {}

interface Waiting {
  pulse: string;
  resolve(value: unknown): void;
  reject(fault: Error): void;
}

const notLoaded = "Kitbag could not be loaded. Check the connection and load the page again. It needs a browser of 2023 or later.";
const crashed = "The browser gave up on this problem, most likely for want of memory. The kitbag command takes far larger ones.";

/** One worker, from its start until it crashes or is ended. It answers calls in their order. */
export class Engine {
  readonly ready: Promise<void>;
  hasEnded = false;

  private readonly worker: Worker;
  private readonly waiting: Waiting[] = [];
  private isLoaded = false;
  private lastCall: Promise<unknown> = Promise.resolve();

  constructor(private readonly onStanding: (text: string) => void) {
    // A worker from a blob: address is held to the page's content security policy. One from a file is held to none.
    const script = new URL("../worker/worker.js", import.meta.url).href;
    this.worker = new Worker(URL.createObjectURL(new Blob([`import ${JSON.stringify(script)};`], { type: "text/javascript" })), { type: "module" });
    this.worker.addEventListener("message", (event: MessageEvent<Report>) => this.receive(event.data));
    this.worker.addEventListener("error", () => this.crash());
    this.ready = new Promise((resolve, reject) => this.waiting.push({ pulse: "", resolve: () => resolve(), reject }));
  }

  async call<Name extends keyof Calls>(call: Name, ...values: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    if (this.hasEnded) {
      throw new Abandoned();
    }
    const request: Request = { call, values, pulse: URL.createObjectURL(new Blob(["."])) };
    const reply = new Promise((resolve, reject) => this.waiting.push({ pulse: request.pulse, resolve, reject }));
    this.lastCall = reply.catch(() => undefined);
    this.worker.postMessage(request);
    return (await reply) as ReturnType<Calls[Name]>;
  }

  /** Asks every search to stop with what it has. Work that cannot, such as reading, is ended with the worker once the patience runs out. */
  async interrupt(patienceMs: number): Promise<void> {
    for (const call of this.waiting) {
      URL.revokeObjectURL(call.pulse);
    }
    const timer = setTimeout(() => this.end(new Abandoned()), patienceMs);
    await this.lastCall;
    clearTimeout(timer);
  }

  private receive(report: Report): void {
    switch (report.kind) {
      case "ready":
        this.isLoaded = true;
        this.next()?.resolve(undefined);
        break;
      case "standing":
        this.onStanding(report.text);
        break;
      case "value":
        this.next()?.resolve(report.value);
        break;
      case "failure":
        this.next()?.reject(new Error(report.message));
        break;
      case "crash":
        console.error(report.message);
        this.crash();
        break;
    }
  }

  private next(): Waiting | undefined {
    const call = this.waiting.shift();
    URL.revokeObjectURL(call?.pulse ?? "");
    return call;
  }

  private crash(): void {
    this.end(new Error(this.isLoaded ? crashed : notLoaded));
  }

  private end(why: Error): void {
    this.hasEnded = true;
    this.worker.terminate();
    for (let call = this.next(); call; call = this.next()) {
      call.reject(why);
    }
  }
}
