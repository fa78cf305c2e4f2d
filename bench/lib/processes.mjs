// What processes use, from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";

const TICKS_PER_SECOND = 100;

/** Empty for a process that has ended. */
function read(id, file) {
  try {
    return readFileSync(`/proc/${id}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** The processes of a process group, each with the CPU time of itself and of its ended children. */
export function processesIn(group) {
  return readdirSync("/proc").flatMap((id) => {
    const fields = /^\d+$/.test(id) ? (read(id, "stat").split(") ")[1]?.split(" ").map(Number) ?? []) : [];
    if (fields[2] !== group) return [];
    return [{ id, seconds: fields.slice(11, 15).reduce((sum, ticks) => sum + ticks) / TICKS_PER_SECOND }];
  });
}

/** Shared pages count once among the processes that share them. */
export function megabytesOf({ id }) {
  return Number(/^Pss:\s+(\d+)/m.exec(read(id, "smaps_rollup"))?.[1] ?? 0) / 1024;
}
