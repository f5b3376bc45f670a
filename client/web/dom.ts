import MarkdownIt from "markdown-it";

/** A string among the children stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, onClick: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, label);
  made.addEventListener("click", onClick);
  return made;
}

/** An element of index.html. */
export const part = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

// It escapes HTML by default.
const markdown = new MarkdownIt().disable(["link", "image", "autolink"]);

export function prose(source: string): HTMLElement {
  const made = element("div", "prose");
  made.innerHTML = markdown.render(source);
  return made;
}

/** Shows a line until the next one, or the next edit. */
export function tell(message: string, kind: "done" | "problem" = "done"): void {
  const dismiss = button("×", clearMessage, "quiet");
  dismiss.ariaLabel = "Dismiss";
  part("message").replaceChildren(element("div", kind, element("p", "", message), dismiss));
}

export const clearMessage = (): void => part("message").replaceChildren();
