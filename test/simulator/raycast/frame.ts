import type { Frame, FrameAction, Row } from "./protocol";
import type { Element } from "./render";

function descendants(element: Element | undefined, type: string): Element[] {
  return (element?.children ?? []).flatMap((child) => (child.type === type ? [child] : descendants(child, type)));
}

/** The selected row of the top view. Raycast follows it by its id, and a row without one by its place. */
export interface Selection {
  place: number;
  id?: unknown;
}

export function select(root: Element, { place, id }: Selection): Selection {
  const items = descendants(root.children.at(-1), "Item");
  const found = id === undefined ? Math.min(place, items.length - 1) : items.findIndex(({ props }) => props.id === id);
  // The top of the list stays selected until the user moves.
  return { place: Math.max(0, found), id: found < 0 ? undefined : id };
}

export const idAt = (root: Element, place: number): unknown =>
  descendants(root.children.at(-1), "Item")[place]?.props.id;

function panelOf(root: Element, selected: number): Element | undefined {
  const view = root.children.at(-1);
  return view?.type === "List" ? (descendants(view, "Item")[selected] ?? descendants(view, "EmptyView")[0]) : view;
}

/** The actions that keys reach: those of the top view, or of its selected row. */
export function actionsOf(root: Element, selected: number): Element[] {
  return descendants(panelOf(root, selected), "Action");
}

/** What choosing an action runs. Items of a menu that look alike share one handler, in whichever section they are. */
export function handlerOf(action: Element, root: Element): unknown {
  const view = root.children.at(-1);
  const isAlike = ({ props }: Element): boolean => props.title === action.props.title;
  const shared = view?.type === "MenuBarExtra" ? descendants(view, "Action").findLast(isAlike) : undefined;
  return (shared ?? action).props.onAction;
}

interface ItemProps {
  id?: string;
  title: string;
  subtitle?: string;
  icon?: { tintColor?: string };
  accessories?: { text?: string; tag?: { value: string } }[];
}

function rowsOf(parent: Element | undefined): Row[] {
  return (parent?.children ?? []).flatMap((child) => {
    if (child.type !== "Item") return rowsOf(child);
    const { id, title, subtitle, icon, accessories = [] } = child.props as unknown as ItemProps;
    const details = [subtitle, ...accessories.map(({ text }) => text)].flatMap((text) => text || []);
    const tag = accessories.find(({ tag }) => tag)?.tag?.value;
    return { section: parent?.props.title as string | undefined, id, title, details, tag, icon, tint: icon?.tintColor };
  });
}

export function toFrame(root: Element, selected: number): Frame {
  const view = root.children.at(-1);
  const rows = rowsOf(view);
  const empty = rows.length === 0 ? descendants(view, "EmptyView")[0] : undefined;
  const sections = ["ActionSection", "Submenu"].flatMap((type) => descendants(panelOf(root, selected), type));
  return {
    kind: view?.type ?? "nothing",
    isLoading: Boolean(view?.props.isLoading),
    markdown: String(view?.props.markdown ?? view?.props.title ?? empty?.props.description ?? ""),
    rows,
    searchText: view?.props.searchText as string | undefined,
    navigationTitle: view?.props.navigationTitle as string | undefined,
    actions: actionsOf(root, selected).map((action) => {
      const { title, value, shortcut } = action.props;
      const section = sections.find(({ children }) => children.includes(action))?.props.title;
      return { title, value, shortcut, section } as FrameAction;
    }),
  };
}
