import type { Day } from "@/lib/base/dates";
import { hundredths } from "@/lib/base/units";
import { addTo } from "@/lib/network/plan/departures";
import { type Formats, count } from "@/lib/text/format";
import { tourActivityNames, activityNames } from "./cost-report";
import { dayOfOrder } from "./orders/reported-orders";
import type { MemberRecord } from "./record";
import { datedRowsOf } from "./reported-lanes";

const MOST_LISTED = 8;

type Freight = Pick<MemberRecord, "lanes" | "orders">;

export interface RecordComparison {
  /** Whether the record is complete for freight of that day. */
  covers: (day: Day) => boolean;
  /** Whether it is complete for the whole period. Only then can totals be compared. */
  isWhole: boolean;
  capacity: number;
  formats: Formats;
}

/** In hundredths, by what they are about. */
function palletsIn(
  { lanes, orders }: Freight,
  undated: ReadonlySet<string>,
  how: RecordComparison,
): Map<string, number> {
  const sums = new Map<string, number>();
  for (const { origin, destination, trips, pallets, date } of lanes.flatMap(datedRowsOf)) {
    const link = `${origin} to ${destination}`;
    const amount = hundredths(pallets ?? trips * how.capacity);
    if (undated.has(link)) addTo(sums, link, how.isWhole ? amount : 0);
    else if (date && how.covers(date)) addTo(sums, `${link} on ${how.formats.day(date)}`, amount);
  }
  for (const order of orders.filter((one) => how.covers(dayOfOrder(one))))
    addTo(sums, `Order ${order.reference}, ${order.origin} to ${order.destination}`, hundredths(order.pallets));
  return sums;
}

/** Every way in which a report differs from the record, however small, in words. */
export function differencesFromRecord(
  report: Freight & Pick<MemberRecord, "activity">,
  record: MemberRecord,
  how: RecordComparison,
): string[] {
  const { number, pallets, units } = how.formats;
  const undated = new Set(
    report.lanes.flatMap(({ origin, destination, byDay }) => (byDay.length > 0 ? [] : `${origin} to ${destination}`)),
  );
  const [stated, shown] = [report, record].map((freight) => palletsIn(freight, undated, how));
  const freight = [...new Set([...shown.keys(), ...stated.keys()])].flatMap((what) => {
    const [said, seen] = [stated, shown].map((sums) => (sums.get(what) ?? 0) / 100);
    return said === seen ? [] : `${what}: ${pallets(said)} in the report, ${number(seen)} in the record.`;
  });
  const names = (report.orders.length + record.orders.length > 0 ? tourActivityNames : activityNames)(units);
  const activity = Object.entries(how.isWhole ? names : {}).flatMap(([key, name]) => {
    const [said, seen] = [report, record].map((one) => one.activity[key as keyof MemberRecord["activity"]]);
    return said === seen ? [] : `${name}: ${number(said)} in the report, ${number(seen)} in the record.`;
  });
  const more = freight.length - MOST_LISTED;
  return [
    ...activity,
    ...freight.slice(0, MOST_LISTED),
    ...(more > 0 ? [`The freight differs from the record in ${count(more, "more place")}.`] : []),
  ];
}
