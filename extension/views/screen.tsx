import { Detail } from "@raycast/api";
import { createContext, type ReactElement, type ReactNode, useContext } from "react";
import type { Choices } from "../activity/choices";
import type { ActionId } from "../power/actions";

/** The screen for an action and a `when` that the user has picked from a list. It always asks first. */
export type ScreenFor = (action: ActionId, typed: string, choices?: Choices) => ReactElement;

const Title = createContext<string | undefined>(undefined);

/** Gives the screens inside it a title. The same screens have none as a command's own, which Raycast names. */
export function Pushed({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return <Title.Provider value={title}>{children}</Title.Provider>;
}

export function Screen(props: Detail.Props): ReactElement {
  return <Detail navigationTitle={useContext(Title)} {...props} />;
}
