// Fits the form's single controls to a file: their entries, and which of them show.

import type { Choices, FileFacts } from "../messages.js";
import { all, one, part } from "./dom.js";
import { offer } from "./fields.js";

type Entry = readonly [value: string, words: string];

function named(names: string[]): Entry[] {
  return names.map((name) => [name, name]);
}

export function offerColumns(form: HTMLFormElement, facts: FileFacts): void {
  const list = (name: string): HTMLSelectElement => one(`[name="${name}"]`, HTMLSelectElement, form);
  const columns = facts.columns.map((column) => column.name);
  const values = facts.values.map(({ value, words }): Entry => [value, words]);

  // A column that acts by its heading alone cannot be turned off, so no entry pretends to.
  const orNone = (stated: string, words: string, names: string[]): Entry[] => [...(stated ? [] : [["", words] as const]), ...named(names)];

  offer(list("sheet"), named(facts.sheets));
  offer(list("valueColumn"), values);
  offer(list("loadColumn"), [["", "Pack everything"], ...values.map(([value, words]): Entry => [value, `Load the highest total of ${words}`])]);
  offer(list("nameColumn"), orNone("", "find the column", columns));
  offer(list("eachColumn"), orNone("", "choose a column", columns));
  offer(list("slotsColumn"), orNone("", "no column", columns));
  offer(list("requiresColumn"), orNone(facts.stated.requiresColumn, "no column", columns));
  offer(list("excludesColumn"), orNone(facts.stated.excludesColumn, "no column", columns));
  offer(list("quantityColumn"), orNone(facts.stated.quantityColumn, facts.hasMax ? "the column headed max" : "no column: one of each", columns));
  offer(list("kerfColumn"), orNone("", "choose a size", facts.sizes));
  one('[value="AsInFile"]', HTMLOptionElement, form).text = facts.hasMax ? "as often as the file allows" : "any number of times";
  one('[name="mostTypes"]', HTMLInputElement, form).placeholder = facts.stated.mostTypes;
  part("#other-rules").textContent = facts.otherRules.join(", ");
  for (const box of all("[data-in-containers]", HTMLInputElement, form)) {
    box.placeholder = facts.stated.hasContainers ? "as in the file" : (box.dataset.inContainers ?? "");
  }
}

/** An element shows only where every word of its data-when holds. */
export function showWhatApplies(form: HTMLFormElement, facts: FileFacts, choices: Choices): void {
  const holds: Record<string, boolean> = {
    guessed: choices.isGuessed,
    table: facts.isTable,
    ownContainers: facts.stated.hasContainers,
    sheets: facts.sheets.length > 1,
    several: facts.holdsSeveral,
    groups: facts.hasGroups,
    sizes: facts.sizes.length > 1,
    ownLimits: facts.stated.limits.length > 0,
    otherRules: facts.otherRules.length > 0,
    choose: choices.job === "Choose",
    pack: choices.job === "Pack",
    target: choices.aim === "Nearest" || choices.aim === "Exactly",
    upTo: choices.each === "UpTo",
    byColumn: choices.each === "ByColumn",
    packAll: choices.loadColumn === "",
    loadMost: choices.loadColumn !== "",
  };
  for (const element of all("[data-when]", HTMLElement, form)) {
    element.hidden = !(element.dataset.when ?? "").split(" ").every((word) => holds[word]);
  }
}
