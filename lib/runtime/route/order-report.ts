import type { OrderFindings } from "@/lib/allocation/orders/types";
import type { Allocation } from "@/lib/allocation/types";
import { alignedTable, grouped, wrapped } from "../allocate/layout";

/** What `allocate --json` adds for orders. Amounts are decimal strings. */
export interface OrderReport {
  groups?: (Omit<OrderFindings["groups"][number], "cost"> & { cost: string })[];
  workloads?: (Omit<OrderFindings["workloads"][number], "cost"> & { cost: string })[];
  seedSpread?: { code: string; spread: string }[];
}

/** The 2^n groups of up to four members fit on a screen. Beyond that, only the members alone and the alliance are listed. */
const MOST_GROUPS_LISTED = 15;

export function orderReport(
  { members, groups, workloads, seedSpread }: Allocation,
  show: (amount: number) => string,
): OrderReport {
  return {
    groups: groups?.map((group) => ({ ...group, cost: show(group.cost) })),
    workloads: workloads?.map((workload) => ({ ...workload, cost: show(workload.cost) })),
    seedSpread: seedSpread?.map((spread, at) => ({ code: members[at].code, spread: show(spread) })),
  };
}

export function orderSections({ groups, workloads = [], seedSpread = [] }: OrderReport): string[] {
  if (!groups) return [];
  const listed = groups.filter(
    ({ members }) => groups.length <= MOST_GROUPS_LISTED || [1, workloads.length].includes(members.length),
  );
  const figure = (amount: number): string => amount.toLocaleString("en");
  const spreads = seedSpread.map(({ code, spread }) => `${code} ${grouped(spread)}`).join(", ");
  return [
    alignedTable(
      ["Group", "Orders", "Trucks", "Cost"],
      listed.map(({ members, orders, trucks, cost }) => [
        members.join("+"),
        figure(orders),
        figure(trucks),
        grouped(cost),
      ]),
    ),
    alignedTable(
      ["In the alliance", "Tours", "Km", "Outsourced", "Cost"],
      workloads.map(({ code, tours, km, outsourced, cost }) => [
        code,
        figure(tours),
        figure(km),
        figure(outsourced),
        grouped(cost),
      ]),
    ),
    wrapped(`The search ran twice, with different seeds. That moved the shares by up to: ${spreads}.`),
  ];
}
