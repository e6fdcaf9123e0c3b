import type { Choices, ContainerRow, FileFacts, FilterRow, LimitRow, QuotaRow } from "../messages.js";
import { all, one, part, unfold } from "./dom.js";
import { readFields, writeFields } from "./fields.js";
import { offerColumns, showWhatApplies } from "./offers.js";
import { buildContainer, buildFilter, buildLimit, buildQuota, RowList, readSizes } from "./rows.js";

/** The controls that state the problem. */
export class Form {
  private readonly form = one("#rules", HTMLFormElement);
  private readonly limits = new RowList<LimitRow>(part("#limits"), "limits", (row) => buildLimit(row, this.file.facts));
  private readonly quotas = new RowList<QuotaRow>(part("#quotas"), "quotas", (row) => buildQuota(row, this.file.facts));
  private readonly filters = new RowList<FilterRow>(part("#filters"), "filters", (row) => buildFilter(row, this.file.facts));
  private readonly containers = new RowList<ContainerRow>(part("#containers"), "containers", buildContainer, readSizes);
  private shown: { facts: FileFacts; choices: Choices } | null = null;

  /** @param onChange Is told whether more of the change may be on its way, as with a number that is half typed. */
  constructor(onChange: (isTyping: boolean) => void) {
    this.form.addEventListener("input", ({ target }) => {
      showWhatApplies(this.form, this.file.facts, this.read());
      onChange(target instanceof HTMLInputElement && target.type === "text");
    });
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.onAdd("quotas", () => this.quotas.add({ column: this.likeliestCategory(), text: "", atLeast: "", atMost: "" }));
    this.onAdd("filters", () => this.filters.add({ column: this.likeliestCategory(), sign: "!=", text: "" }));
    this.onAdd("containers", () =>
      this.containers.add({ sizes: this.file.facts.sizes.map((column) => ({ column, size: "" })), name: "", cost: "", available: "" }),
    );
  }

  private get file(): { facts: FileFacts; choices: Choices } {
    if (this.shown === null) {
      throw new Error("The form has no file.");
    }
    return this.shown;
  }

  get isFilled(): boolean {
    return this.shown !== null;
  }

  clear(): void {
    this.shown = null;
    this.form.hidden = true;
    for (const fold of all("details", HTMLDetailsElement, this.form)) {
      fold.open = false;
    }
  }

  show(facts: FileFacts, choices: Choices): void {
    // Rebuilding the same rows would take the cursor out of them.
    if (JSON.stringify(facts) === JSON.stringify(this.shown?.facts) && JSON.stringify(choices) === JSON.stringify(this.read())) {
      return;
    }
    this.shown = { facts, choices };
    offerColumns(this.form, facts);
    writeFields(this.form, choices);
    writeFields(this.form, { ...choices.shape, sheet: choices.shape.sheet || facts.sheet });
    this.limits.write(choices.limits);
    this.quotas.write(choices.quotas);
    this.filters.write(choices.filters);
    this.containers.write(choices.containers);
    showWhatApplies(this.form, facts, this.read());

    // No rule that is in force starts out of sight.
    const inForce = {
      "#quotas": choices.quotas.length > 0,
      "#filters": choices.filters.length > 0,
      "#links": choices.requiresColumn + choices.excludesColumn !== "",
      '[name="plans"]': choices.plans !== "",
      '[name="transpose"]': choices.shape.transpose,
    };
    for (const [selector] of Object.entries(inForce).filter(([, isSet]) => isSet)) {
      unfold(part(selector, this.form));
    }
    this.form.hidden = false;
  }

  read(): Choices {
    const { facts, choices } = this.file;
    const shape = readFields(this.form, choices.shape, "shape/");
    return {
      ...readFields(this.form, choices),
      // A workbook of one sheet needs no word about it.
      shape: facts.sheets.length > 1 ? shape : { ...shape, sheet: "" },
      limits: this.limits.read(),
      quotas: this.quotas.read(),
      filters: this.filters.read(),
      containers: this.containers.read(),
    };
  }

  /** Marks the control that a message is about, or with null, none. */
  mark(field: string | null, isWrong: boolean): void {
    for (const element of all("[data-field]", HTMLElement, this.form)) {
      const isMeant = element.dataset.field === field;
      element.classList.toggle("wanted", isMeant && !isWrong);
      element.ariaInvalid = isMeant && isWrong ? "true" : null;
      if (isMeant) {
        unfold(element);
        element.setAttribute("aria-describedby", "headline");
      } else {
        element.removeAttribute("aria-describedby");
      }
    }
  }

  /** Puts the cursor in the box that a message asks for. */
  focusWanted(): void {
    this.form.querySelector<HTMLElement>(':is(input, select).wanted, .wanted [name="atMost"]')?.focus();
  }

  /** The control that these words label, where the form has one on offer. */
  labelled(words: string): HTMLElement | undefined {
    const label = all("label > span, legend, summary > span, th, option", HTMLElement, this.form).find(
      (element) => element.textContent === words && !element.closest("[hidden]"),
    );
    const scope = label?.closest("label, fieldset, details");
    return (label instanceof HTMLOptionElement ? label.closest("select") : scope?.querySelector<HTMLElement>("input, select, button")) ?? undefined;
  }

  private onAdd(list: string, add: () => HTMLElement): void {
    part(`[data-adds="${list}"]`).addEventListener("click", () => part("input, select", add()).focus());
  }

  /** The column of words with the fewest different texts. */
  private likeliestCategory(): string {
    const { columns } = this.file.facts;
    const worded = columns
      .filter((column) => !column.holdsFigures && column.texts.length > 1)
      .sort((first, second) => first.texts.length - second.texts.length);
    return (worded[0] ?? columns[0])?.name ?? "";
  }
}
