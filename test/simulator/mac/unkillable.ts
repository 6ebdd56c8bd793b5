// Preloaded to make the tool that UNKILLABLE names outlive a kill, as one does that is stuck in the kernel. No real
// process can be made to, so it gets a signal that does nothing.
import type { SpawnSyncOptions } from "node:child_process";

const children = process.getBuiltinModule("node:child_process");
const isStuck = (file: string): boolean => file.endsWith(`/${process.env.UNKILLABLE}`);

const { kill } = children.ChildProcess.prototype;
children.ChildProcess.prototype.kill = function (signal): boolean {
  return kill.call(this, isStuck(this.spawnfile) ? "SIGCONT" : signal);
};

const { spawnSync } = children;
Object.assign(children, {
  spawnSync: (file: string, args: string[], options: SpawnSyncOptions) =>
    spawnSync(file, args, isStuck(file) ? { ...options, killSignal: "SIGCONT" } : options),
});
