import type { PlistValue } from "plist";
import { variableOf } from "../../extension/alfred/preferences";
import { squash } from "../../extension/guards/action-names";
import { ACTIONS, getAction } from "../../extension/power/actions";
import manifest from "../../package.json";
import { keywordVariable } from "./objects";

interface Preference {
  name: string;
  title: string;
  description: string;
  default: string | boolean;
  label?: string;
  data?: { title: string; value: string }[];
}

function field(preference: Preference, variable: string, label: string): PlistValue {
  const { description, data } = preference;
  const config: PlistValue = data
    ? { default: preference.default, pairs: data.map(({ title, value }) => [title, value]) }
    : { default: preference.default, required: false, text: preference.label ?? "" };
  return { type: data ? "popupbutton" : "checkbox", variable, label, description, config };
}

function keywordField(subject: string, title: string, keyword: string): PlistValue {
  const config = { default: keyword, placeholder: "", required: false, trim: true };
  return { type: "textfield", variable: keywordVariable(subject), label: `${title} Keyword`, description: "", config };
}

/** Raycast's preferences and our keywords, as the fields of Alfred's Configure Workflow sheet. */
export const CONFIGURATION: PlistValue[] = [
  ...manifest.preferences.map((preference) => field(preference, preference.name, preference.title)),
  ...manifest.commands.flatMap(({ name, title, preferences = [] }) =>
    preferences.map((each) => field(each, variableOf(getAction(name), each.name), `${title} ${each.title}`)),
  ),
  ...ACTIONS.map(({ id, title }) => keywordField(id, title, squash(id))),
  keywordField("timer", "Pending Timer", "powertimer"),
];
