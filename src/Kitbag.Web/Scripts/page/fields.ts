// Moves plain values between objects and the controls that are named after their members.

import { all } from "./dom.js";

type Control = HTMLInputElement | HTMLSelectElement;

function isControl(element: unknown): element is Control {
  return element instanceof HTMLInputElement || element instanceof HTMLSelectElement;
}

function controlsNamed(scope: ParentNode, name: string): Control[] {
  return all(`[name="${name}"]`, HTMLElement, scope).filter(isControl);
}

function heldBy(controls: Control[]): string | boolean | undefined {
  const [first] = controls;
  if (first instanceof HTMLInputElement && first.type === "radio") {
    return controls.find((radio) => radio instanceof HTMLInputElement && radio.checked)?.value;
  }
  return first instanceof HTMLInputElement && first.type === "checkbox" ? first.checked : first?.value;
}

/** A copy of `last` with what the controls hold now. Each control is marked with its path, by which a fault names it. */
export function readFields<T extends object>(scope: ParentNode, last: T, path = ""): T {
  const entries = Object.entries(last).map(([name, value]: [string, unknown]) => {
    const controls = typeof value === "object" ? [] : controlsNamed(scope, name);
    for (const control of controls) {
      control.dataset.field = path + name;
    }
    return [name, heldBy(controls) ?? value];
  });
  return Object.fromEntries(entries) as T;
}

export function writeFields(scope: ParentNode, values: object): void {
  for (const [name, value] of Object.entries(values).filter(([, value]) => typeof value !== "object")) {
    for (const control of controlsNamed(scope, name)) {
      if (control instanceof HTMLInputElement && (control.type === "radio" || control.type === "checkbox")) {
        control.checked = control.type === "radio" ? control.value === value : value === true;
      } else {
        control.value = String(value);
      }
    }
  }
}

/** Replaces a list's entries. Each is a value and the words shown for it. */
export function offer(list: HTMLSelectElement, entries: (readonly [value: string, words: string])[]): void {
  list.replaceChildren(...entries.map(([value, words]) => new Option(words, value)));
}
