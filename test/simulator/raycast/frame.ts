import type { Frame, FrameAction, Row } from "./protocol";
import type { Element } from "./render";

function descendants(element: Element | undefined, type: string): Element[] {
  return (element?.children ?? []).flatMap((child) => (child.type === type ? [child] : descendants(child, type)));
}

/** The actions that keys reach: those of the top view, or of its selected row. */
export function actionsOf(root: Element, selected: number): Element[] {
  const view = root.children.at(-1);
  return descendants(view?.type === "List" ? descendants(view, "Item")[selected] : view, "Action");
}

function rowsOf(parent: Element | undefined): Row[] {
  return (parent?.children ?? []).flatMap((child) => {
    if (child.type !== "Item") return rowsOf(child);
    const {
      title,
      subtitle,
      accessories = [],
    } = child.props as { title: string; subtitle?: string; accessories?: object[] };
    const details = [subtitle, ...accessories.map((each) => ("text" in each ? each.text : undefined))];
    return { section: parent?.props.title as string | undefined, title, details: details.filter(Boolean).map(String) };
  });
}

export function toFrame(root: Element, selected: number): Frame {
  const view = root.children.at(-1);
  const rows = rowsOf(view);
  const empty = rows.length === 0 ? descendants(view, "EmptyView")[0] : undefined;
  return {
    kind: view?.type ?? "nothing",
    isLoading: Boolean(view?.props.isLoading),
    markdown: String(view?.props.markdown ?? view?.props.title ?? empty?.props.description ?? ""),
    rows,
    searchText: view?.props.searchText as string | undefined,
    actions: actionsOf(root, selected).map(
      ({ props: { title, value, shortcut } }) => ({ title, value, shortcut }) as FrameAction,
    ),
  };
}
