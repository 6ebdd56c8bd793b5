/** Keeps text as text. It uses character references, because Raycast reads `\(` and `\[` as the start of LaTeX. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<>#|~$@]|&(?! )|:(?=\/\/)|(?<=www)\.|^ ?[-+]|(?<=^ ?\d+)[.)]/g, (mark) =>
      mark.trim().replace(/./, (character) => `&#${character.charCodeAt(0)};`),
    );
}
