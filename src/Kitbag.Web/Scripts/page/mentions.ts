import { unfold } from "./dom.js";

/** Finds the control that some words label. */
export type ControlFinder = (words: string) => HTMLElement | undefined;

/** Shows a message as text. Each control that it names in “quotes” becomes a link to that control. */
export function showMessage(element: HTMLElement, message: string, find: ControlFinder): void {
  element.replaceChildren(
    ...message.split(/(“[^”]+”)/).map((piece) => {
      const control = piece.startsWith("“") ? find(piece.slice(1, -1)) : undefined;
      return control ? linkTo(control, piece) : piece;
    }),
  );
}

function linkTo(control: HTMLElement, words: string): HTMLElement {
  const link = document.createElement("a");
  link.href = "#rules";
  link.textContent = words;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    unfold(control);
    control.scrollIntoView({ block: "center" });
    control.focus();
  });
  return link;
}
