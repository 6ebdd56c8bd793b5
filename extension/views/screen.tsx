// What most screens are made of.
import { Action, ActionPanel, Detail, Icon } from "@raycast/api";
import { createContext, type ReactElement, type ReactNode, useContext } from "react";
import type { Choices } from "../activity/choices";
import type { ActionId } from "../power/actions";
import { finish } from "../raycast/hud";
import { escapeMarkdown, paragraphs } from "./markdown";

/** Pushes the screen for an action and a `when` that the user has picked from a list. That always asks first. */
export type OnPick = (action: ActionId, typed: string, choices?: Choices) => void;

const Title = createContext<string | undefined>(undefined);

/** Gives the screens inside it a title. The same screens have none as a command's own, which Raycast names. */
export function Pushed({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return <Title.Provider value={title}>{children}</Title.Provider>;
}

export function Screen(props: Detail.Props): ReactElement {
  return <Detail navigationTitle={useContext(Title)} {...props} />;
}

interface Props {
  heading: string;
  text?: string;
  /** Further actions. */
  children?: ReactNode;
}

/** A screen with something to say, in plain text. Enter only closes it. */
export function Message({ heading, text, children }: Props): ReactElement {
  return (
    <Screen
      markdown={paragraphs(`# ${escapeMarkdown(heading)}`, text && escapeMarkdown(text))}
      actions={
        <ActionPanel>
          <CloseWindow />
          {children}
        </ActionPanel>
      }
    />
  );
}

export function CloseWindow(): ReactElement {
  return <Action title="Close Window" icon={Icon.Window} onAction={() => finish()} />;
}
