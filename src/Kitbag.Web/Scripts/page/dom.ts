type Kind<T> = abstract new () => T;

/** The element that index.html must have. */
export function one<T extends Element>(selector: string, kind: Kind<T>, scope: ParentNode = document): T {
  const found = scope.querySelector(selector);
  if (found instanceof kind) {
    return found;
  }
  throw new Error(`The page lacks ${selector}.`);
}

export function all<T extends Element>(selector: string, kind: Kind<T>, scope: ParentNode = document): T[] {
  return [...scope.querySelectorAll(selector)].filter((found): found is T => found instanceof kind);
}

export function part(selector: string, scope: ParentNode = document): HTMLElement {
  return one(selector, HTMLElement, scope);
}

export function copyOf(template: string): HTMLElement {
  const content = one(template, HTMLTemplateElement).content;
  return part("*", document.importNode(content, true));
}

/** The only way for markup into the page. It comes from Kitbag's Html class, which escapes all of the user's text. */
export function showMarkup(element: HTMLElement, html: string): void {
  element.innerHTML = html;
}

/** Opens each fold around an element. */
export function unfold(element: Element): void {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
}
