// The form's lists: limits, quotas, filters and containers.

import type { ContainerRow, FileFacts, FilterRow, LimitRow, QuotaRow, SizeRow } from "../messages.js";
import { all, copyOf, one, part } from "./dom.js";
import { offer, readFields, writeFields } from "./fields.js";

export class RowList<Row extends object> {
  private readonly rows = new Map<HTMLElement, Row>();

  /**
   * @param path The list's member of the choices.
   * @param build Makes the element for a row, with its entries to choose from.
   * @param readParts Reads what a row holds besides plain values.
   */
  constructor(
    private readonly list: HTMLElement,
    private readonly path: string,
    private readonly build: (row: Row) => HTMLElement,
    private readonly readParts: (element: HTMLElement, row: Row, path: string) => Row = (_, row) => row,
  ) {
    list.dataset.field = path;
  }

  write(rows: Row[]): void {
    this.rows.clear();
    this.list.replaceChildren();
    for (const row of rows) {
      this.add(row);
    }
  }

  add(row: Row): HTMLElement {
    const element = this.build(row);
    writeFields(element, row);
    this.rows.set(element, row);
    this.list.append(element);
    element.querySelector(".remove")?.addEventListener("click", () => this.remove(element));
    return element;
  }

  read(): Row[] {
    return [...this.rows].map(([element, row], index) => {
      const path = `${this.path}/${index}/`;
      return this.readParts(element, readFields(element, row, path), path);
    });
  }

  private remove(element: HTMLElement): void {
    this.rows.delete(element);
    element.remove();
    part(`[data-adds="${this.path}"]`).focus();
    this.list.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

export function buildLimit(row: LimitRow, facts: FileFacts): HTMLElement {
  const element = copyOf("#limit-row");
  const own = facts.stated.limits.find((limit) => limit.column === row.column);
  part("th", element).textContent = row.column;
  for (const [name, words] of [
    ["atLeast", "At least"],
    ["atMost", "At most"],
  ] as const) {
    const box = one(`[name="${name}"]`, HTMLInputElement, element);
    box.ariaLabel = `${words}: ${row.column}`;
    // An empty box cannot lift the file's own limit, so that stays in sight.
    box.placeholder = own?.[name] ?? "";
  }
  return element;
}

export function buildQuota(row: QuotaRow, facts: FileFacts): HTMLElement {
  return withColumnTexts(copyOf("#quota-row"), row.column, facts);
}

export function buildFilter(row: FilterRow, facts: FileFacts): HTMLElement {
  return withColumnTexts(copyOf("#filter-row"), row.column, facts);
}

export function buildContainer(row: ContainerRow): HTMLElement {
  const element = copyOf("#container-row");
  part(".sizes", element).append(...row.sizes.map(buildSize));
  return element;
}

export function readSizes(element: HTMLElement, row: ContainerRow, path: string): ContainerRow {
  const boxes = all(".size", HTMLElement, element);
  return { ...row, sizes: row.sizes.map((size, index) => readFields(boxes[index] ?? element, size, `${path}sizes/${index}/`)) };
}

function buildSize(size: SizeRow): HTMLElement {
  const element = copyOf("#size-box");
  part("b", element).textContent = size.column;
  writeFields(element, size);
  return element;
}

let listsMade = 0;

/** Offers the columns, and beside them the texts of the one that is chosen. */
function withColumnTexts(element: HTMLElement, column: string, facts: FileFacts): HTMLElement {
  const columns = one('[name="column"]', HTMLSelectElement, element);
  const texts = one("datalist", HTMLDataListElement, element);
  const offerTexts = (name: string): void =>
    texts.replaceChildren(...(facts.columns.find((known) => known.name === name)?.texts ?? []).map((text) => new Option(text)));
  texts.id = `texts-${++listsMade}`;
  part('[name="text"]', element).setAttribute("list", texts.id);
  offer(
    columns,
    facts.columns.map(({ name }) => [name, name]),
  );
  offerTexts(column);
  columns.addEventListener("input", () => offerTexts(columns.value));
  return element;
}
