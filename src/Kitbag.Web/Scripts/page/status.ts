import { one, part } from "./dom.js";
import { type ControlFinder, showMessage } from "./mentions.js";

export type Tone = "busy" | "good" | "open" | "request" | "bad";

/** Most answers come at once, and their Stop would only flicker. */
const quietMs = 400;

/** After this long, the command is worth its installing. */
const slowMs = 5000;

/** The bar that always says where things stand, and holds Stop. */
export class Status {
  private readonly bar = part("#status");
  private readonly headline = part("#headline");
  private readonly work = part("#work");
  private readonly stopButton = one("#stop", HTMLButtonElement);
  private readonly againButton = one("#again", HTMLButtonElement);
  private clock: number | undefined;

  constructor(
    private readonly find: ControlFinder,
    onStop: () => void,
    onAgain: () => void,
  ) {
    new ResizeObserver(() => this.uncoverFocus()).observe(this.bar);
    this.stopButton.addEventListener("click", onStop);
    this.againButton.addEventListener("click", () => {
      this.headline.focus();
      onAgain();
    });
  }

  say(tone: Tone, message: string): void {
    this.bar.hidden = false;
    this.bar.dataset.tone = tone;
    this.againButton.hidden = true;
    showMessage(this.headline, message, this.find);
  }

  offerAgain(): void {
    this.againButton.hidden = false;
  }

  /** Starts the clock of some work that Stop can end. */
  begin(activity: string, isSearch: boolean): void {
    this.end();
    const started = performance.now();
    part("#activity").textContent = activity;
    part("#keeps").hidden = !isSearch;
    this.bar.dataset.working = "true";
    this.clock = setInterval(() => {
      const elapsed = performance.now() - started;
      part("#seconds").textContent = `${Math.floor(elapsed / 1000)} s`;
      this.work.hidden = this.stopButton.hidden = false;
      part("#slow").hidden = elapsed < slowMs;
    }, quietMs);
  }

  showStanding(text: string): void {
    part("#standing").textContent = text;
    part("#standing-terms").hidden = text === "";
  }

  showStopping(): void {
    part("#activity").textContent = "Stopping";
  }

  end(): void {
    clearInterval(this.clock);
    this.showStanding("");
    this.bar.dataset.working = "false";

    // The keyboard's place must not vanish with the button.
    if (document.activeElement === this.stopButton) {
      this.headline.focus();
    }
    this.work.hidden = this.stopButton.hidden = part("#slow").hidden = true;
  }

  /** The bar grows with its message, and must not hide the box that is being typed in. */
  private uncoverFocus(): void {
    const box = document.activeElement?.closest("#rules :is(input, select)")?.getBoundingClientRect();
    const covered = box ? this.bar.getBoundingClientRect().bottom - box.top : 0;
    if (box && box.bottom > 0 && covered > 0) {
      scrollBy(0, -covered - box.height);
    }
  }
}
