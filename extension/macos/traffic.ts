// How many bytes have passed through the network, the disks and each process's sockets.
import { notUnderstood, readTool } from "./run-tool";

const NETSTAT = "/usr/sbin/netstat";
const NETTOP = "/usr/bin/nettop";
const IOREG = "/usr/sbin/ioreg";

/** For each interface or disk, by a name that lasts as long as it does. */
export type Counters = Map<string, { bytesIn: number; bytesOut: number }>;

export async function readNetworkCounters(): Promise<Counters> {
  // Every address repeats its interface's counters, so only the link's own row is taken.
  const rows = (await readTool(NETSTAT, ["-ibn"])).split("\n").filter((line) => line.includes("<Link#"));
  const counters: Counters = new Map();
  for (const row of rows) {
    // The address can be blank, so the columns are counted from the right.
    const fields = row.trim().split(/\s+/);
    const bytesIn = Number(fields.at(-5));
    const bytesOut = Number(fields.at(-2));
    if (fields.length < 10 || !(bytesIn >= 0 && bytesOut >= 0)) throw notUnderstood(NETSTAT);
    // A star means that it is down, which it may not be next time.
    if (fields[0] !== "lo0") counters.set(`${fields[0]?.replace("*", "")} ${fields[2]}`, { bytesIn, bytesOut });
  }
  if (rows.length === 0) throw notUnderstood(NETSTAT);
  return counters;
}

export async function readDiskCounters(): Promise<Counters> {
  const output = await readTool(IOREG, ["-c", "IOBlockStorageDriver", "-r", "-w0", "-d1"]);
  const counters: Counters = new Map();
  for (const entry of output.split("+-o ")) {
    const id = /\bid (0x[\da-f]+)/.exec(entry)?.[1];
    const read = /"Bytes \(Read\)"=(\d+)/.exec(entry);
    const written = /"Bytes \(Write\)"=(\d+)/.exec(entry);
    if (id && read && written) counters.set(id, { bytesIn: Number(read[1]), bytesOut: Number(written[1]) });
  }
  if (counters.size === 0) throw notUnderstood(IOREG);
  return counters;
}

/** The bytes in and out for each pid. It counts only the sockets that are open, so a total can fall. */
export async function readProcessTraffic(): Promise<Map<number, number>> {
  // Without -n it takes five seconds.
  const output = await readTool(NETTOP, ["-n", "-P", "-L", "1", "-x", "-J", "bytes_in,bytes_out"]);
  if (!output.includes("bytes_in,bytes_out")) throw notUnderstood(NETTOP);
  const rows = [...output.matchAll(/\.(\d+),(\d+),(\d+),?$/gm)];
  return new Map(rows.map(([, pid, bytesIn, bytesOut]) => [Number(pid), Number(bytesIn) + Number(bytesOut)]));
}
