import type { AnswerReply, DownloadKind } from "../messages.js";
import { Abandoned, Engine } from "./engine.js";
import { Form } from "./form.js";
import { Reader } from "./reader.js";
import { Results } from "./results.js";
import type { Source } from "./sources.js";
import { Status, type Tone } from "./status.js";

/** How long to wait for the rest of a number. */
const typingMs = 350;

/** How long outdated work may take to stop by itself. Ending the worker costs a second, and the file is read anew. */
const outdatedMs = 2000;

/** Stop waits far longer, since ending the worker would lose the plan. */
const stoppingMs = 20_000;

const tones: Record<AnswerReply["status"], Tone> = { Optimal: "good", Feasible: "open", Unknown: "open", Infeasible: "bad", Unbounded: "bad" };

/** Work towards one answer. A change of file or form outdates it, and then its replies are dropped. */
class Attempt {
  isOutdated = false;
  isStopped = false;
  isSearching = false;

  /** Whether it follows the opening of a file, and so no control is in use. */
  isFirst = false;
  answer: AnswerReply | null = null;

  async await<T>(reply: Promise<T>): Promise<T> {
    const value = await reply;
    if (this.isOutdated) {
      throw new Abandoned();
    }
    return value;
  }
}

/** Leads from a file, through its reading and the search, to the answer and its chart. */
export class Flow {
  private readonly form = new Form((isTyping) => this.start(isTyping ? typingMs : 0));
  private readonly status = new Status(
    (words) => this.form.labelled(words),
    () => this.stop(),
    () => this.start(),
  );
  private readonly results = new Results((words) => this.form.labelled(words), {
    choose: (maxTypes) => this.within((attempt) => this.choose(attempt, maxTypes)),
    chart: () => this.within((attempt) => this.chart(attempt, true)),
    download: (kind) => this.within((attempt) => this.download(attempt, kind)),
  });
  private readonly reader = new Reader(this.form);
  private attempt = new Attempt();
  private source: Source | null = null;

  /** The source that the worker has. */
  private held: Source | null = null;
  private engine = this.newEngine();

  /** Whether the source has not been read yet. */
  private isNew = false;

  get loaded(): Promise<void> {
    return this.engine.ready;
  }

  open(source: Source): void {
    // A file that was mended and opened again keeps its rules.
    if (source.kind === "example" || source.name !== this.source?.name) {
      this.form.clear();
    }
    this.source = source;
    this.isNew = true;
    this.results.clear(source.kind === "file");
    document.body.classList.add("working");
    this.start();
  }

  /** The problem that is open stays as it is. */
  refuse(message: string): void {
    this.status.say("bad", message);
  }

  private newEngine(): Engine {
    this.held = null;
    return new Engine((text) => this.attempt.isSearching && this.status.showStanding(text));
  }

  private start(delayMs = 0): void {
    this.attempt.isOutdated = true;
    this.attempt = new Attempt();
    this.results.markStale();
    this.status.end();
    this.status.say("busy", this.isNew ? "Opening…" : "Solving…");
    this.within(async (attempt) => {
      await attempt.await(Promise.all([this.engine.interrupt(outdatedMs), new Promise((resolve) => setTimeout(resolve, delayMs))]));
      attempt.isFirst = this.isNew;
      if (this.source && (await this.read(attempt, this.source))) {
        await this.solve(attempt);
      }
    });
  }

  private stop(): void {
    this.attempt.isStopped = true;
    this.status.showStopping();
    void this.engine.interrupt(this.attempt.isSearching ? stoppingMs : 0);
  }

  /** Runs a step of the present attempt, and shows whatever goes wrong in it. */
  private within(step: (attempt: Attempt) => Promise<void>): void {
    const attempt = this.attempt;
    step(attempt).catch((fault: unknown) => {
      if (attempt.isOutdated) {
        return;
      }
      const message = fault instanceof Error ? fault.message : String(fault);
      this.status.end();
      this.status.say(fault instanceof Abandoned ? "open" : "bad", fault instanceof Abandoned ? "Stopped before there was anything to keep." : message);
      if (attempt.answer === null || this.engine.hasEnded) {
        this.results.hideAnswer();
      }
      if (this.engine.hasEnded) {
        this.status.offerAgain();
      }
    });
  }

  /** Returns whether there is a problem to solve. */
  private async read(attempt: Attempt, source: Source): Promise<boolean> {
    this.engine = this.engine.hasEnded ? this.newEngine() : this.engine;
    await attempt.await(this.engine.ready);
    this.status.begin("Reading the file", false);
    if (this.held !== source) {
      this.held = null;
      await attempt.await(source.kind === "example" ? this.engine.call("openExample", source.name) : this.engine.call("open", source.name, source.content));
      this.held = source;
    }

    const reading = await this.reader.read(source, this.isNew, (choices) => attempt.await(this.engine.call("read", choices)));
    this.isNew = false;
    if (reading.form) {
      this.form.show(reading.form.facts, reading.form.choices);
    }
    this.status.end();
    this.form.mark(reading.obstacle?.field ?? null, reading.obstacle?.isRequest === false);
    this.results.showReading(reading);
    if (reading.obstacle) {
      this.results.hideAnswer();
      this.status.say(reading.obstacle.isRequest ? "request" : "bad", reading.obstacle.message);
    }
    if (attempt.isFirst && reading.obstacle?.field === null) {
      this.results.bringIntoView();
    } else if (attempt.isFirst) {
      this.form.focusWanted();
    }
    return reading.obstacle === null;
  }

  private async solve(attempt: Attempt): Promise<void> {
    this.status.say("busy", "Solving…");
    let answer = await this.search(attempt, "Searching", this.engine.call("solve"));
    this.show(answer);
    if (attempt.isFirst && !attempt.isStopped) {
      this.results.bringIntoView();
    }
    if (answer.needsReason && !attempt.isStopped) {
      this.results.hideChart();
      answer = await this.search(attempt, "Looking for the reason", this.engine.call("explain"));
      this.show(answer);
    }

    attempt.answer = answer;
    if (answer.deservesChart && !attempt.isStopped) {
      await this.chart(attempt, false);
      return;
    }
    this.results.hideChart();
    if (answer.mayHaveChart) {
      this.results.offerChart("Show what fewer types would cost");
    }
    if (attempt.isStopped) {
      this.status.offerAgain();
    }
  }

  private async chart(attempt: Attempt, isAsked: boolean): Promise<void> {
    if (isAsked && attempt.answer) {
      this.show(attempt.answer);
    }
    this.results.awaitChart();
    const chart = await this.search(attempt, "Finding what fewer types would cost", this.engine.call("chart", isAsked));
    this.results.showChart(chart);
    if (!chart.isWhole) {
      this.results.offerChart("Work longer on what fewer types would cost");
    }
  }

  private async choose(attempt: Attempt, maxTypes: number): Promise<void> {
    this.show(await attempt.await(this.engine.call("choose", maxTypes)));
  }

  private async download(attempt: Attempt, kind: DownloadKind): Promise<void> {
    if (kind === "input" && this.source?.kind === "pasted") {
      this.results.save(kind, this.source.content);
      return;
    }

    // A search may have no end, so it gives way.
    if (attempt.isSearching) {
      attempt.isStopped = true;
      await attempt.await(this.engine.interrupt(stoppingMs));
    }
    this.results.save(kind, await this.engine.call("download", kind));
  }

  private async search<T>(attempt: Attempt, activity: string, reply: Promise<T>): Promise<T> {
    attempt.isSearching = true;
    this.status.begin(activity, true);
    try {
      const value = await attempt.await(reply);
      this.status.end();
      return value;
    } finally {
      attempt.isSearching = false;
    }
  }

  private show(answer: AnswerReply): void {
    this.status.say(tones[answer.status], answer.headline);
    this.results.showAnswer(answer);
  }
}
