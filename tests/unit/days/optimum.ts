import { addDays } from "@/lib/base/dates";
import { loadSolver } from "@/lib/game/highs";
import { createModel, type ProgramColumn, type ProgramRow } from "@/lib/game/linear-program";
import { range, total } from "@/lib/game/vectors";
import type { Lane, Network } from "@/lib/network/types";

const highs = await loadSolver();

/** A row on one link, which waits unless it changes truck. */
export type LegRow = Lane & { direct: boolean };

/** The fewest trucks for one link's rows, straight from the definition, as a mixed-integer program. */
export function fewestTrucks({ tariff, memberDays, period }: Network, rows: readonly LegRow[]): number {
  const palletsOf = ({ trips, pallets }: Lane) => pallets ?? trips * tariff.capacity;
  const own = total(
    rows.map((row) => (row.date ? 0 : Math.max(row.trips, Math.ceil(palletsOf(row) / tariff.capacity)))),
  );
  const columns: ProgramColumn[] = [];
  const add = (cost: number) => columns.push({ cost, lower: 0, upper: Infinity }) - 1;
  const days = new Map<string, ProgramRow>();
  const carried = rows.flatMap((row) => {
    if (!row.date) return [];
    const last = memberDays?.[row.carrier]?.endsOn;
    const open = range(row.direct ? tariff.maxWait + 1 : 1)
      .map((wait) => addDays(row.date, wait))
      .filter((day) => !last || last === period?.endsOn || day <= last);
    const indices = open.map((day) => {
      if (!days.has(day))
        days.set(day, { indices: [add(1)], values: [-100 * tariff.capacity], lower: -Infinity, upper: 0 });
      days.get(day).values.push(1);
      days.get(day).indices.push(add(0));
      return columns.length - 1;
    });
    const pallets = Math.round(100 * palletsOf(row));
    return [{ indices, values: indices.map(() => 1), lower: pallets, upper: pallets }];
  });
  if (carried.length === 0) return own;
  const model = createModel(highs, columns, [...carried, ...days.values()]);
  try {
    for (const { indices } of days.values())
      model.changeColIntegrality(indices[0], highs.constants.variableType.integer);
    model.options.set({ solver: "choose", presolve: "on", mip_rel_gap: 0 });
    model.raw.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error("HiGHS found no optimum");
    return own + Math.round(model.getObjectiveValue());
  } finally {
    model.dispose();
  }
}
