// Runs Kitbag off the page's thread, one call at a time.

import type { AnswerReply, Calls, ChartReply, ReadReply, Report, Request } from "../messages.js";
import { hasEnded } from "./pulse.js";
import { type Exports, startRuntime } from "./runtime.js";

/** A call that Kitbag refused. The runtime is still sound. */
class Failure extends Error {}

let pulse = "";

function report(message: Report): void {
  postMessage(message);
}

function unwrap<T>(json: string): T {
  const reply = JSON.parse(json) as { value: T } | { failure: string };
  if ("failure" in reply) {
    throw new Failure(reply.failure);
  }
  return reply.value;
}

function callsOf(kitbag: Exports): Calls {
  return {
    open: (name, content) => unwrap<boolean>(kitbag.Open(name, content)),
    openExample: (name) => unwrap<boolean>(kitbag.OpenExample(name)),
    read: (choices) => unwrap<ReadReply>(kitbag.Read(JSON.stringify(choices))),
    solve: () => unwrap<AnswerReply>(kitbag.Solve()),
    explain: () => unwrap<AnswerReply>(kitbag.Explain()),
    chart: (isAsked) => unwrap<ChartReply>(kitbag.Chart(isAsked)),
    choose: (maxTypes) => unwrap<AnswerReply>(kitbag.Choose(maxTypes)),
    download: (kind) => {
      unwrap<boolean>(kitbag.PrepareDownload(kind));
      return kitbag.TakeDownload();
    },
  };
}

function reportFault(fault: unknown): void {
  report(fault instanceof Failure ? { kind: "failure", message: fault.message } : { kind: "crash", message: String(fault) });
}

function answer(calls: Calls, request: Request): void {
  pulse = request.pulse;
  try {
    report({ kind: "value", value: Reflect.apply(calls[request.call], undefined, request.values) });
  } catch (fault) {
    reportFault(fault);
  }
}

startRuntime({ wantsStop: () => hasEnded(pulse), show: (text) => report({ kind: "standing", text }) }).then((kitbag) => {
  const calls = callsOf(kitbag);
  addEventListener("message", (event: MessageEvent<Request>) => answer(calls, event.data));
  report({ kind: "ready" });
}, reportFault);
