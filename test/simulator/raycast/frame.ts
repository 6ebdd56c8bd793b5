import type { Frame, FrameAction } from "./protocol";
import type { Element } from "./render";

function descendants(element: Element | undefined, type: string): Element[] {
  return (element?.children ?? []).flatMap((child) => (child.type === type ? [child] : descendants(child, type)));
}

/** The actions that keys reach. */
export function actionsOf(root: Element): Element[] {
  return descendants(root.children.at(-1), "Action");
}

export function toFrame(root: Element): Frame {
  const view = root.children.at(-1);
  return {
    kind: view?.type ?? "nothing",
    isLoading: Boolean(view?.props.isLoading),
    markdown: String(view?.props.markdown ?? ""),
    actions: actionsOf(root).map(
      ({ props: { title, value, shortcut } }) => ({ title, value, shortcut }) as FrameAction,
    ),
  };
}
