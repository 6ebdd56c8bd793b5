// Where a path ends among a process's words. ps joins them with spaces and quotes none, and what follows a path can be
// a secret. So a path ends at its first space, unless there is a sign that it goes on.

export const SCRIPT_EXTENSION = /\.([cm]?[jt]sx?|sh|bash|zsh|fish|command|py|rb|pl)$/i;
export const IN_BIN = /(^|\/)(\.?bin|sbin|libexec)\/[^/]+$/;

/** An option, another path, a setting or an address. */
const STARTS_ANEW = /^(-.|\.{0,2}\/|~)|=|:\/\//;
/** Only the path of something that is installed has one of these in it. */
const LANDMARK = /\/(Contents|node_modules)\//;
const ENDS_IN_CAPITALIZED_NAME = /\/[A-Z][A-Za-z]*$/;
const STARTS_CAPITALIZED = /^([A-Z][a-z]+|\d\d?)(\/|$)/;
const MOST_WORDS_IN_A_FOLDER = 3;

export const isWholePath = (word: string): boolean => SCRIPT_EXTENSION.test(word) || IN_BIN.test(word);

/** How many of some words are the path that they start with. */
export function lengthOfPath(words: string[]): number {
  if (!words[0]?.startsWith("/")) return 1;
  const end = words.findIndex((word, at) => at > 0 && (STARTS_ANEW.test(word) || isWholePath(words[at - 1] ?? "")));
  const possible = end < 0 ? words : words.slice(0, end);
  let length = Math.max(1, possible.findLastIndex((word) => LANDMARK.test(word)) + 1);
  for (let more = restOfFolder(possible, length); more > 0; more = restOfFolder(possible, length)) length += more;
  return length;
}

/** How many more words a folder's name takes, if it is capitalized throughout, as "Application Support" is. */
function restOfFolder(words: string[], length: number): number {
  if (!ENDS_IN_CAPITALIZED_NAME.test(words[length - 1] ?? "")) return 0;
  const next = words.slice(length, length + MOST_WORDS_IN_A_FOLDER);
  const rest = next.slice(0, next.findIndex((word) => word.includes("/")) + 1);
  return rest.every((word) => STARTS_CAPITALIZED.test(word)) ? rest.length : 0;
}

/** The file in a process's first argument, which a program can have made into a title: "./sync.pl --all". */
export function fileIn(firstArgument: string): string {
  const words = firstArgument.split(" ");
  const file = words.slice(0, lengthOfPath(words)).join(" ");
  // A bundle's own executable has the bundle's name, spaces and all.
  const [, folder, bundle] = /^(.*\/([^/]+)\.\w+\/Contents\/MacOS\/)[^/]*$/.exec(file) ?? [];
  return folder && `${firstArgument} `.startsWith(`${folder}${bundle} `) ? folder + bundle : file;
}
