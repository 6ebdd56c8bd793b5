// The user's global settings, which Node knows nothing of.
import { readlinkSync } from "node:fs";
import { systemPath } from "../base/system-path";
import { SECOND } from "../base/time";
import { notUnderstood, readTool, readToolNow } from "./run-tool";

const DEFAULTS = "/usr/bin/defaults";

/** The regions whose clocks show AM and PM, from Unicode CLDR 48. Loading Intl would add a third to each start. */
const TWELVE_HOUR_REGIONS =
  "001 419 AE AG AL AR AS AU BB BD BH BM BN BO BS BT CA CL CO CR CU CY DJ DM DO DZ EC EG EH ER ET FJ FM GD GH GM GR " +
  "GT GU GY HK HN IN IQ JM JO KH KI KN KP KR KW KY LB LC LR LS LY MH MO MP MR MW MX MY NA NI NZ OM PA PE PG PH PK PR " +
  "PS PW PY QA SA SB SD SG SL SO SS SV SY SZ TC TD TN TO TT TW UM US UY VC VE VG VI VU WS YE ZM";
/** The languages that go against their region. */
const TWENTY_FOUR_HOUR_LOCALES = ["fr_CA", "ku_SY"];

let readSettings = (): Promise<string> | string => readTool(DEFAULTS, ["read", "-g"]);

/** For a caller whose shell has already started `defaults read -g`, which is quicker than Node starting it. */
export function takeSettingsFrom(read: () => string): void {
  readSettings = read;
}

function valueIn(settings: string, key: string): string | undefined {
  return new RegExp(`^ {0,4}${key} = "?(.*?)"?;$`, "m").exec(settings)?.[1];
}

/** Whether the user's clock shows AM and PM. */
export async function readHour12(): Promise<boolean> {
  const settings = await readSettings();
  const isOn = (key: string): boolean => /^(1|true|yes)$/i.test(valueIn(settings, key) ?? "");
  if (isOn("AppleICUForce24HourTime")) return false;
  if (isOn("AppleICUForce12HourTime")) return true;

  // "zh-Hans_CN", or "en_US@rg=dezzzz", which is English with Germany's formats.
  const [locale = "", options = ""] = (valueIn(settings, "AppleLocale") ?? "").split("@");
  const [first = "", ...rest] = locale.split(/[-_]/);
  const language = /^[a-z]{2,3}$/.test(first) ? first : undefined;
  const ownRegion = rest.find((part) => /^([A-Z]{2}|\d{3})$/.test(part));
  if (!language) throw notUnderstood(DEFAULTS);
  const cycle = /hours=h(\d)/.exec(options)?.[1];
  if (cycle) return cycle === "1";
  const region =
    /rg=([a-z]{2}|\d{3})/i.exec(options)?.[1]?.toUpperCase() ??
    ownRegion ??
    new Intl.Locale(language).maximize().region;
  return (
    TWELVE_HOUR_REGIONS.split(" ").includes(region ?? "") && !TWENTY_FOUR_HOUR_LOCALES.includes(`${language}_${region}`)
  );
}

let reading: Promise<boolean> | undefined;

/** Where the setting can't be read, times say AM or PM, which nobody can misread. Check Setup reports it. */
export function hour12OrDefault(): Promise<boolean> {
  reading ??= readHour12().catch(() => true);
  return reading;
}

/** With key repeat switched off, the setting is over an hour. */
const LONGEST_REPEAT_DELAY_MS = 10 * SECOND;
let repeatDelay: number | undefined;

/**
 * How long a key is held before it repeats, or zero if the user has not chosen. It blocks the first time, because a key
 * can't be judged without it. Reports give the unit as 15 ms or as a sixtieth of a second, and the longer covers both.
 */
export function keyRepeatDelay(): number {
  repeatDelay ??= (Number(valueIn(readToolNow(DEFAULTS, ["read", "-g"]), "InitialKeyRepeat")) * SECOND) / 60 || 0;
  return repeatDelay <= LONGEST_REPEAT_DELAY_MS ? repeatDelay : 0;
}

/** The Mac's time zone at this moment: "Europe/Berlin". Node keeps the one that it started with. */
export function readTimeZone(): string | undefined {
  try {
    return /zoneinfo[^/]*\/(.+)$/.exec(readlinkSync(systemPath("/etc/localtime")))?.[1];
  } catch {
    return undefined;
  }
}
