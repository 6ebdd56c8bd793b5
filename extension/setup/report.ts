import type { Check } from "./checks";

/** Plain text for a bug report. `front` names what ran the checks: "Raycast 2.0". */
export function formatReport(checks: Check[], front: string): string {
  const system = `${process.platform} ${process.getBuiltinModule("node:os").release()} ${process.arch}`;
  return [
    `Power Commands in ${front}, Node ${process.version}, ${system}`,
    ...checks.map(({ title, ok, detail }) => `${ok ? "ok    " : "FAILED"} ${title}: ${detail}`),
  ].join("\n");
}
