// The modules of Node's that take a millisecond or more to load. Every command starts afresh, and most never use them,
// so each is loaded when it is first called for. All others are imported as usual.

export const childProcess = (): typeof import("node:child_process") => process.getBuiltinModule("node:child_process");
export const fsPromises = (): typeof import("node:fs/promises") => process.getBuiltinModule("node:fs/promises");
export const net = (): typeof import("node:net") => process.getBuiltinModule("node:net");
export const os = (): typeof import("node:os") => process.getBuiltinModule("node:os");
export const readline = (): typeof import("node:readline") => process.getBuiltinModule("node:readline");
export const tty = (): typeof import("node:tty") => process.getBuiltinModule("node:tty");
