import { TARGETS, type Kill } from "./kill";
import { PHASES } from "./settling";

const seconds = (value: number): string => `${value.toFixed(1)} s`;

export function describeKill({ target, phase, cutRequest, tasks, backAfter, resumedAfter }: Kill): string {
  const jobs = resumedAfter === null ? "" : `, ${tasks.join(" and ")} resumed after ${seconds(resumedAfter)}`;
  return `${target} during ${phase}: back after ${seconds(backAfter)}${jobs}${cutRequest ? ", form sent again" : ""}`;
}

function medianAndMost(values: number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted.length === 0 ? "none" : `${seconds(sorted[sorted.length >> 1])}, ${seconds(Math.max(...sorted))}`;
}

/** A Markdown table. In brackets are the kills that cut off a form of that phase, or met a job under way. */
export function summarise(kills: Kill[]): string {
  const rows = TARGETS.map((target) => {
    const own = kills.filter((one) => one.target === target);
    const counts = PHASES.map((phase) => {
      const here = own.filter((one) => one.phase === phase);
      return `${here.length} (${here.filter((one) => one.cutRequest || one.resumedAfter !== null).length})`;
    });
    const [back, resumed] = [own.map((one) => one.backAfter), own.flatMap((one) => one.resumedAfter ?? [])];
    return [target, ...counts, medianAndMost(back), medianAndMost(resumed)];
  });
  const headings = ["Killed", ...PHASES, "Back after (median, most)", "Jobs resumed after (median, most)"];
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
