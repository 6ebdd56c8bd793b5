import { notUnderstood, readTool } from "./run-tool";

const DEFAULTS = "/usr/bin/defaults";

/** Whether the user's clock shows AM and PM. Node's Intl knows neither the region nor the switch in System Settings. */
export async function readHour12(): Promise<boolean> {
  const settings = await readTool(DEFAULTS, ["read", "-g"]);
  const value = (key: string): string | undefined => new RegExp(`^ {0,4}${key} = "?(.*?)"?;$`, "m").exec(settings)?.[1];
  const isOn = (key: string): boolean => /^(1|true|yes)$/i.test(value(key) ?? "");
  if (isOn("AppleICUForce24HourTime")) return false;
  if (isOn("AppleICUForce12HourTime")) return true;

  // "en_US@rg=dezzzz" is English with Germany's formats.
  const [, language, region, options = ""] =
    /^([a-z]{2,3})(?:[-_][A-Z][a-z]{3})?(?:_(\w+))?(@.*)?$/.exec(value("AppleLocale") ?? "") ?? [];
  if (!language) throw notUnderstood(DEFAULTS);
  const formatRegion = /rg=([a-z]{2})/.exec(options)?.[1] ?? region;
  // ICU has no data for most pairs, such as Japanese in the US, so ask for the region's own language.
  const locale = formatRegion ? new Intl.Locale(`und-${formatRegion}`).maximize().toString() : language;
  return new Intl.DateTimeFormat(locale, { hour: "numeric" }).resolvedOptions().hour12 === true;
}

let reading: Promise<boolean> | undefined;

/** Where the setting can't be read, times say AM or PM, which nobody can misread. Check Setup reports it. */
export function hour12OrDefault(): Promise<boolean> {
  return (reading ??= readHour12().catch(() => true));
}
