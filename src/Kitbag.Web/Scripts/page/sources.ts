// The ways to open a problem: drop, choose, paste, or an example.

import { all, one, part } from "./dom.js";

export type Source = { kind: "example"; name: string } | { kind: "file" | "pasted"; name: string; content: Uint8Array<ArrayBuffer> };

export interface SourceActions {
  open(source: Source): void;
  refuse(message: string): void;
}

/** Reading takes over a second for each megabyte, after every change, and a tab has 2 GB of memory at most. */
const mostMegabytes = 20;

export function watchSources(actions: SourceActions): void {
  let latest = 0;

  async function take(file: File, kind: "file" | "pasted"): Promise<void> {
    const own = ++latest;
    if (file.size > mostMegabytes * 2 ** 20) {
      actions.refuse(
        `${file.name} is larger than the ${mostMegabytes} MB that this page can hold. Remove the rows and columns that are not needed, or use the kitbag command, which reads up to 1 GB.`,
      );
      return;
    }
    const content = await file.arrayBuffer().catch(() => null);
    if (own === latest && content === null) {
      actions.refuse(`${file.name} cannot be opened. If it is a folder, choose a file in it. If another program holds it, close it there.`);
    } else if (own === latest && content !== null) {
      history.replaceState(null, "", location.pathname);
      actions.open({ kind, name: file.name, content: new Uint8Array(content) });
    }
  }

  function takeText(text: string): void {
    void take(new File([text], "pasted.txt"), "pasted");
  }

  function takeTransfer(transfer: DataTransfer | null): void {
    const [file, ...others] = transfer?.files ?? [];
    const text = transfer?.getData("text/plain") ?? "";

    // A spreadsheet copies a picture of the cells beside their text.
    if (file && !(text && file.type.startsWith("image/"))) {
      void (others.length === 0 ? take(file, "file") : actions.refuse("Kitbag opens one file at a time. Give it just the one with the items."));
    } else if (text.trim()) {
      takeText(text);
    }
  }

  watchChooser((file) => void take(file, "file"));
  watchDrops(takeTransfer);
  watchPaste(takeTransfer, takeText);
  watchExamples((name) => {
    latest++;
    actions.open({ kind: "example", name });
  });
}

function watchChooser(take: (file: File) => void): void {
  const chooser = one("#file", HTMLInputElement);
  part("#choose").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    [...(chooser.files ?? [])].forEach(take);

    // The same file can then be chosen again, once it is mended.
    chooser.value = "";
  });
}

function watchDrops(take: (transfer: DataTransfer | null) => void): void {
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const showWelcome = (isOver: boolean): boolean => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => showWelcome(holdsFiles(event)) && event.preventDefault());
  addEventListener("dragleave", (event) => showWelcome(event.relatedTarget !== null && holdsFiles(event)));
  addEventListener("drop", (event) => {
    showWelcome(false);
    if (holdsFiles(event)) {
      event.preventDefault();
      take(event.dataTransfer);
    }
  });
}

function watchPaste(take: (transfer: DataTransfer | null) => void, takeText: (text: string) => void): void {
  const panel = one("#paste-panel", HTMLFormElement);
  const box = one("textarea", HTMLTextAreaElement, panel);
  const button = part("#paste");
  const showPanel = (isShown: boolean): void => {
    panel.hidden = !isShown;
    button.ariaExpanded = String(isShown);
    (isShown ? box : button).focus();
  };
  button.addEventListener("click", () => showPanel(button.ariaExpanded !== "true"));
  panel.addEventListener("submit", (event) => {
    event.preventDefault();
    showPanel(false);
    takeText(box.value);
  });

  // Once a problem is open, a stray paste must not replace it and its rules.
  addEventListener("paste", (event) => event.target !== box && !document.body.classList.contains("working") && take(event.clipboardData));
}

function watchExamples(open: (name: string) => void): void {
  const nameIn = (address: string): string | null => new URL(address).searchParams.get("example");
  for (const link of all("#examples a", HTMLAnchorElement)) {
    link.addEventListener("click", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
        event.preventDefault();
        history.replaceState(null, "", link.href);
        open(nameIn(link.href) ?? "");
      }
    });
  }
  const asked = nameIn(location.href);
  if (asked !== null) {
    open(asked);
  }
}
