import { ON_A_TRUCK } from "@/lib/dispatch/names";
import type { CsvCell, CsvRow, CsvSheet } from "@/lib/files/export/csv";
import { type ExportFile, listFile } from "@/lib/files/export/formats";
import type { WallTime } from "@/lib/routing/types";
import { separatorOf } from "@/lib/server/books/settlements/export-books";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { type Input, parse, choice } from "@/lib/server/core/fields";
import { loadDocks } from "@/lib/server/network/docks/load-docks";
import { getComingFreight } from "@/lib/server/periods/dispatch/book-pallets";
import { listTours, listHandovers } from "@/lib/server/periods/dispatch/list-tours";
import { type LoadFacts, type TourView, placesOfTours } from "@/lib/server/periods/dispatch/tour-views";
import { spotOfSite } from "@/lib/settlement/orders/spots";

export const DISPATCH_LISTS = ["tours", "runs", "handovers", "pallets"] as const;

const figure = (value: number | null): CsvCell => (value === null ? null : { figure: String(value) });
const placeOf = (code: string): string => spotOfSite(code).name;
const timeOf = (time: WallTime | undefined): string | null => time?.replace("T", " ") ?? null;

function loadCells({ id, owner, reference, from, to, pallets }: LoadFacts): CsvRow {
  return {
    load: id,
    owner: owner.code,
    reference,
    origin: placeOf(from),
    destination: placeOf(to),
    pallets: figure(pallets),
  };
}

const tourCells = ({ number, carrier, state }: TourView): CsvRow => ({
  tour: figure(number),
  carrier: carrier.code,
  status: state,
});

const LOAD_COLUMNS = ["load", "owner", "reference", "origin", "destination", "pallets"];

const SHEETS: Record<(typeof DISPATCH_LISTS)[number], (actor: Actor, input: Input) => Promise<CsvSheet>> = {
  /** A row for each drive, and for each load at each stop. */
  async tours(actor, input) {
    const { rows: tours } = await listTours(actor, input);
    const docks = await loadDocks(db(), placesOfTours(tours));
    const rows = tours.flatMap((tour) =>
      tour.steps.flatMap((step) => {
        const cells = { ...tourCells(tour), depot: placeOf(tour.depot), truck: figure(tour.truck), step: step.kind };
        const when = { start: timeOf(step.start), end: timeOf(step.end), place: placeOf(step.place) };
        if (step.kind === "drive") return { ...cells, ...when };
        return tour.loads
          .filter(({ haul }) => haul === step.order)
          .map((load) => ({ ...cells, ...when, ...loadCells(load), ...docks.at(step.place, load.owner.id) }));
      }),
    );
    const columns = [
      "tour",
      "carrier",
      "status",
      "depot",
      "truck",
      "step",
      "start",
      "end",
      "place",
      "address",
      "contact",
    ];
    return { columns: [...columns, "load", "owner", "reference", "pallets"], rows };
  },
  async runs(actor, input) {
    const tours = (await listTours(actor, input)).rows.filter(({ state }) => ON_A_TRUCK.includes(state));
    const rows = tours.flatMap((tour) =>
      tour.loads.map((load) => ({ ...tourCells(tour), ...loadCells(load), taken: figure(load.taken) })),
    );
    return { columns: ["tour", "carrier", "status", ...LOAD_COLUMNS, "taken"], rows };
  },
  async handovers(actor, input) {
    const rows = (await listHandovers(actor, input)).rows.map((load) => ({
      ...{ ...loadCells(load), date: load.day, status: load.state, taken: figure(load.taken) },
      ...{
        carried_by: load.carriage?.carrier.code ?? null,
        pickup: timeOf(load.carriage?.pickupAt),
        delivery: timeOf(load.carriage?.deliveryAt),
      },
    }));
    return { columns: ["date", ...LOAD_COLUMNS, "carried_by", "pickup", "delivery", "status", "taken"], rows };
  },
  async pallets(actor, input) {
    const rows = (await getComingFreight(actor, input)).shipments.map(
      ({ carrier, day, origin, destination, pallets }) => ({
        ...{ carrier, date: day, origin, destination, pallets: figure(pallets) },
      }),
    );
    return { columns: ["carrier", "date", "origin", "destination", "pallets"], rows };
  },
};

export async function exportDispatch(actor: Actor, input: Input): Promise<ExportFile> {
  const { list } = parse({ list: choice("The list", DISPATCH_LISTS) }, input);
  const { columns, rows } = await SHEETS[list](actor, input);
  return listFile(list, { columns, batches: [rows] }, separatorOf(input));
}
