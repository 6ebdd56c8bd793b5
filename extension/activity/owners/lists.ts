// What no reading can tell about a program. One that is on no list is waited for.

function listOf(names: string): (name: string) => boolean {
  const all = new Set(names.split(", "));
  return (name) => all.has(name.toLowerCase());
}

/** They never end by themselves, however much they print. */
export const isMonitor = listOf(
  "top, htop, btop, gtop, glances, asitop, mactop, macmon, nettop, iftop, watch, viddy, tail, ping, ping6, mtr, " +
    "less, more, man, vi, vim, nvim, nano, pico, emacs, hx, micro, lazygit, lazydocker, k9s, tig",
);

/** They hold the Mac awake because someone switched them on. Raycast does so for extensions such as Coffee. */
export const isSwitch = listOf(
  "caffeinate, amphetamine, keepingyouawake, caffeine, caffeinated, lungo, theine, jolt of caffeine, owly, raycast",
);

/** They finish a turn by going quiet, and stay open. */
export const isAgent = listOf("claude, codex, gemini, aider, opencode, goose, amp, copilot, cursor-agent, crush, qwen");

// The rest only say who a job's owner is.

export const isShell = listOf("sh, bash, zsh, fish, dash, ksh, csh, tcsh, nu, xonsh, elvish, pwsh");

/** They run or show some other program, and have no work of their own. */
export const isWrapper = listOf("login, sudo, doas, su, time, timeout, caffeinate, script, tmux, screen, zellij");

/** Their guests run in a process of the system's, which does not say whose they are. */
export const runsVirtualMachines = listOf(
  "docker, docker desktop, orbstack, utm, rancher desktop, podman desktop, virtualbuddy, limactl, vfkit, tart",
);
