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

function valueOf<T>(json: string): T {
  const reply = JSON.parse(json) as { value: T } | { failure: string };
  if ("failure" in reply) {
    throw new Failure(reply.failure);
  }
  return reply.value;
}

function callsOf(kitbag: Exports): Calls {
  return {
    open: (name, content) => valueOf<boolean>(kitbag.Open(name, content)),
    openExample: (name) => valueOf<boolean>(kitbag.OpenExample(name)),
    read: (choices) => valueOf<ReadReply>(kitbag.Read(JSON.stringify(choices))),
    solve: () => valueOf<AnswerReply>(kitbag.Solve()),
    explain: () => valueOf<AnswerReply>(kitbag.Explain()),
    chart: (isAsked) => valueOf<ChartReply>(kitbag.Chart(isAsked)),
    choose: (maxTypes) => valueOf<AnswerReply>(kitbag.Choose(maxTypes)),
    download: (kind) => {
      valueOf<boolean>(kitbag.PrepareDownload(kind));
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
