import type { AnswerReply, ChartReply, DownloadKind, ReadReply } from "../messages.js";
import { all, one, part, showMarkup } from "./dom.js";
import { type ControlFinder, showMessage } from "./mentions.js";

export interface ResultActions {
  choose(maxTypes: number): void;
  chart(): void;
  download(kind: DownloadKind): void;
}

const suffixes: Record<DownloadKind, string> = { xlsx: "-plan.xlsx", csv: "-plan.csv", report: "-report.html", model: "-model.json", input: "" };

/** A browser may still be saving from an address for a while after the click. */
const savingMs = 60_000;

/** All that the worker sends back: the table as read, the answer, its chart and its files. */
export class Results {
  private readonly answer = part("#answer");
  private readonly chart = part("#chart");
  private readonly chartButton = part("#find-chart");
  private fileName = "";

  constructor(
    private readonly find: ControlFinder,
    actions: ResultActions,
  ) {
    this.chart.addEventListener("change", ({ target }) => target instanceof HTMLInputElement && actions.choose(Number(target.value)));
    this.chartButton.addEventListener("click", actions.chart);
    for (const button of all("[data-download]", HTMLButtonElement)) {
      button.addEventListener("click", () => actions.download(button.dataset.download as DownloadKind));
    }
    this.offerCopy();
  }

  /** Starts on another file. One that is not on the user's disk is offered with the command that needs it. */
  clear(isOnDisk: boolean): void {
    this.hideAnswer();
    part("#reading").hidden = true;
    this.showNotes([]);
    this.showCommand("");
    part("#input-offer").hidden = isOnDisk;
  }

  /** An answer that no longer fits the form stays in sight, dimmed, so that the page does not jump. It cannot be used. */
  markStale(): void {
    this.answer.inert = part("#same").inert = true;
  }

  hideAnswer(): void {
    this.answer.hidden = true;
    this.hideChart();
  }

  hideChart(): void {
    this.chart.replaceChildren();
    this.chartButton.hidden = true;
  }

  showReading(reading: ReadReply): void {
    const table = part("#table");
    const scrolled = table.querySelector(".sheet")?.scrollLeft ?? 0;
    this.fileName = reading.fileName;
    for (const element of all(".file-name", HTMLElement)) {
      element.textContent = reading.fileName;
    }
    showMarkup(table, reading.html);
    this.showNotes(reading.notes);
    this.showCommand(reading.obstacle ? "" : reading.command);
    part("#reading").hidden = reading.html === "";
    scrollToFault(table, scrolled);
  }

  showAnswer(answer: AnswerReply): void {
    showMarkup(part("#plan"), answer.html);
    this.showCommand(answer.command);
    for (const button of all("[data-needs-plan]", HTMLElement)) {
      button.hidden = !answer.hasPlan;
    }
    this.answer.hidden = this.answer.inert = false;
  }

  /** On a narrow screen the results stand below the whole form, where a newcomer would not look. */
  bringIntoView(): void {
    const results = part(".results");
    if (results.offsetTop > part("#rules").offsetTop + 1) {
      results.scrollIntoView();
    }
  }

  /** Any chart on show is outdated until the next is found. */
  awaitChart(): void {
    if (document.activeElement === this.chartButton) {
      part("#headline").focus();
    }
    this.chart.inert = true;
    this.chartButton.hidden = true;
  }

  offerChart(words: string): void {
    this.chartButton.textContent = words;
    this.chartButton.hidden = false;
  }

  showChart(chart: ChartReply): void {
    showMarkup(this.chart, chart.html);
    for (const point of all("input", HTMLInputElement, this.chart)) {
      point.checked = Number(point.value) === chart.ownPoint;
    }
    this.chart.inert = false;
  }

  save(kind: DownloadKind, content: Uint8Array<ArrayBuffer>): void {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    link.download = kind === "input" ? this.fileName : this.fileName.replace(/(\.\w+)?(\.gz)?$/i, "") + suffixes[kind];
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), savingMs);
  }

  /** They stand above the answer, since one may say that a rule of the sheet was not applied. Those with something to do come first. */
  private showNotes(notes: string[]): void {
    const entries = notes.map((note) => {
      const entry = document.createElement("li");
      showMessage(entry, note, this.find);
      return entry;
    });
    part("#notes").replaceChildren(...entries.sort((first, second) => second.childElementCount - first.childElementCount));
    part("#remarks").hidden = notes.length === 0;
  }

  /** A line may not break after an option's dashes. */
  private showCommand(command: string): void {
    part("#same").hidden = command === "";
    part("#same").inert = false;
    part("#shell").hidden = !/ '/.test(command);
    part("#command").replaceChildren(
      ...command.split(/(--[a-z-]+)/).map((piece, index) => (index % 2 === 0 ? piece : Object.assign(document.createElement("span"), { textContent: piece }))),
    );
  }

  /** Only a secure page may write to the clipboard. Anywhere, one click selects the whole command. */
  private offerCopy(): void {
    const button = one("#copy", HTMLButtonElement);
    button.hidden = !isSecureContext;
    button.addEventListener("click", () => {
      navigator.clipboard.writeText(part("#command").textContent).then(
        () => (button.textContent = "Copied"),
        () => getSelection()?.selectAllChildren(part("#command")),
      );
    });
    button.addEventListener("blur", () => (button.textContent = "Copy"));
  }
}

/** Scrolls the table alone, and not the page, which may be in use. */
function scrollToFault(table: HTMLElement, scrolledLeft: number): void {
  const sheet = table.querySelector(".sheet");
  const fault = table.querySelector<HTMLElement>(".bad");
  if (sheet && fault) {
    const [frame, cell] = [sheet.getBoundingClientRect(), fault.getBoundingClientRect()];
    sheet.scrollBy(fault instanceof HTMLTableRowElement ? 0 : Math.max(0, cell.right - frame.right), cell.top - frame.top - frame.height / 3);
  } else {
    sheet?.scrollTo(scrolledLeft, 0);
  }
}
