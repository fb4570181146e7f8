// Users' text only ever becomes text nodes, and pictures are images, which run no script.
import type { Reply } from "./protocol";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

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

/** The page has no flags to raise a limit with. */
export function withoutAdvice(message: string): string {
  return message.replace(/; raise (it with )?--.*/, "");
}

/** A reply's results, and then why any is missing. */
export function replyContent(reply: Reply): (Node | string)[] {
  const reasons = reply.errors.map(({ message }) => withoutAdvice(message));
  const text = reply.results.map((result) => result.text).join("\n");
  return [text + (text && reasons.length ? "\n" : ""), element("span", "absent", reasons.join("\n"))];
}

export function showPicture(id: string, svg: string | undefined): void {
  const image = byId<HTMLImageElement>(id);
  const link = byId<HTMLAnchorElement>(`${id}-download`);
  URL.revokeObjectURL(link.href);
  image.hidden = link.hidden = !svg;
  if (svg) image.src = link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
}
