import type { Network } from "@/lib/network/types";
import { count } from "@/lib/text/format";

/** What the result takes for granted about when freight can leave. */
export function poolingAssumption({ lanes, tariff: { maxWait } }: Network): string {
  if (maxWait === 0) return "Freight shares a truck only with freight that is ready on the same day.";
  if (maxWait !== undefined)
    return `Freight may wait up to ${count(maxWait, "day")} for a truck, in the alliance and alone.`;

  const whole =
    "The whole period is pooled. That assumes that any pallet can wait for any truck on its link, even one weeks later.";
  const dated = lanes.filter(({ date }) => date !== undefined).length;
  if (dated === 0)
    return `${whole} To pool only freight that is ready in time, give the lanes a date column and add --max-wait.`;
  const undated = dated < lanes.length ? " In the same-day savings, rows without a date share no truck." : "";
  return `${whole} The dates are ignored, so a link needs only the trips of its most frequent row. Add --max-wait to pool by the day.${undated}`;
}
