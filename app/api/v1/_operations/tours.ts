import { z } from "zod";
import { LOAD_STATES, TOUR_STATES } from "@/lib/dispatch/names";
import type { Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { carrierIdOf } from "@/lib/server/core/find-carrier";
import { acceptTours, declineTour, startTour } from "@/lib/server/periods/dispatch/answer-tours";
import { bookPallets } from "@/lib/server/periods/dispatch/book-pallets";
import { getTour } from "@/lib/server/periods/dispatch/get-tour";
import { listTours, listHandovers } from "@/lib/server/periods/dispatch/list-tours";
import type { LoadFacts, TourView } from "@/lib/server/periods/dispatch/tour-views";
import { confirmLoads, objectToLoad } from "@/lib/server/periods/record/confirm-loads";
import { recordTour, outsourceLoad } from "@/lib/server/periods/record/record-runs";
import { DISPATCH_LISTS, exportDispatch } from "@/lib/server/workflows/overviews/export-dispatch";
import { spotOfSite } from "@/lib/settlement/orders/spots";
import { type Operation, jsonOperation, fileOperation } from "../_lib/operation";
import { DAY, ID, CARRIER, one, WRITTEN, ONLY_CARRIER, PAGING, many, paged, SEPARATOR } from "../_lib/schemas";

const TIME = z.string().describe("On the alliance's clocks, as 2026-03-02T07:30.");
const PLACE = z.string().describe("A terminal's code, or an address.");
const DAYS = {
  from: DAY.optional().describe("Today unless given."),
  to: DAY.optional().describe("Six days after `from` unless given."),
};

const LOAD = {
  id: ID,
  owner: CARRIER,
  reference: z.string().nullable().describe("An order's. A lane has none."),
  ...{ origin: PLACE, destination: PLACE },
  pallets: z.number().describe("As planned."),
  taken: z.number().nullable().describe("As recorded, or as the admin has decided."),
  status: z.enum(LOAD_STATES),
};

const TOUR = z.object({
  ...{ id: ID, number: z.int(), status: z.enum(TOUR_STATES), carrier: CARRIER, depot: PLACE, truck: z.int() },
  km: z.number().describe("In the alliance's unit."),
  steps: z.array(
    z.object({
      ...{ kind: z.enum(["drive", "pickup", "delivery"]), start: TIME, end: TIME, place: PLACE },
      order: z.string().optional().describe("An order as carrier/reference, or a truckload of lanes as load/1."),
    }),
  ),
  loads: z.array(z.object({ ...LOAD, order: z.string().describe("As in the steps that load and unload it.") })),
});

const HANDOVER = z.object({
  ...{ ...LOAD, date: DAY },
  carriedBy: CARRIER.nullable().describe("Null while no truck has it, or once it has been outsourced."),
  ...{ pickupAt: TIME.nullable(), deliveryAt: TIME.nullable() },
  confirmBy: DAY.nullable().describe("After this day, silence confirms it."),
});

const nameOf = (code: string): string => spotOfSite(code).name;

function loadJson({ owner, from, to, state, ...load }: LoadFacts): z.input<z.ZodObject<typeof LOAD>> {
  return { ...load, owner: owner.code, origin: nameOf(from), destination: nameOf(to), status: state };
}

function tourJson({ state, carrier, depot, steps, loads, ...tour }: TourView): z.input<typeof TOUR> {
  return {
    ...{ ...tour, status: state, carrier: carrier.code, depot: nameOf(depot) },
    steps: steps.map((step) => ({ ...step, place: nameOf(step.place) })),
    loads: loads.map((load) => ({ ...loadJson(load), order: load.haul })),
  };
}

/** A write on one tour, which answers with the tour as it is then. */
function onTour<Body extends z.ZodRawShape>(
  verb: string,
  summary: string,
  body: Body,
  change: (actor: Actor, input: Input) => Promise<unknown>,
): Operation {
  return jsonOperation(
    {
      id: `${verb}Tour`,
      route: `POST /tours/{tourId}/${verb}`,
      summary,
      params: { tourId: ID },
      body,
      answer: one(TOUR),
    },
    async (actor, input) => {
      await change(actor, input);
      return { data: tourJson((await getTour(actor, input)).tour) };
    },
  );
}

function onLoad<Body extends z.ZodRawShape>(
  verb: string,
  summary: string,
  body: Body,
  change: (actor: Actor, input: Input) => Promise<unknown>,
): Operation {
  return jsonOperation(
    {
      id: `${verb}Load`,
      route: `POST /loads/{loadId}/${verb}`,
      summary,
      params: { loadId: ID },
      body,
      answer: WRITTEN,
    },
    async (actor, input) => {
      await change(actor, input);
      return { data: { id: input.loadId } };
    },
  );
}

const COUNT = z.number().min(0);

export const TOUR_OPERATIONS = [
  jsonOperation(
    {
      id: "listTours",
      route: "GET /tours",
      summary: "The dispatched tours that the caller's carrier runs, and that are out on any of these days",
      params: {
        ...DAYS,
        carrier: ONLY_CARRIER,
        ...PAGING,
        limit: PAGING.limit.unwrap().optional().describe("Without it, all."),
      },
      answer: many(TOUR),
    },
    async (actor, input) => paged(await listTours(actor, input), input, tourJson),
  ),
  onTour("accept", "Accepts a tour", {}, (actor, { tourId }) => acceptTours(actor, { tourIds: [tourId] })),
  onTour("decline", "Declines a tour that has not started", { reason: z.string() }, declineTour),
  onTour("start", "Says that a tour has left", {}, startTour),
  onTour(
    "record",
    "Records a tour as run",
    {
      loads: z
        .array(z.strictObject({ id: ID, taken: COUNT }))
        .default([])
        .describe("Those that were not as planned."),
    },
    recordTour,
  ),
  jsonOperation(
    {
      id: "listLoads",
      route: "GET /loads",
      summary: "A carrier's own dispatched freight of these days, with who takes it and when",
      params: { ...DAYS, carrier: ONLY_CARRIER, ...PAGING },
      answer: many(HANDOVER),
    },
    async (actor, input) =>
      paged(await listHandovers(actor, input), input, (load) => ({
        ...{
          ...loadJson(load),
          date: load.day,
          confirmBy: load.confirmBy,
          carriedBy: load.carriage?.carrier.code ?? null,
        },
        ...{ pickupAt: load.carriage?.pickupAt ?? null, deliveryAt: load.carriage?.deliveryAt ?? null },
      })),
  ),
  onLoad(
    "confirm",
    "Confirms the pallets recorded for a load",
    { taken: COUNT.optional().describe("As last read. Any other gets 409.") },
    (actor, { loadId, taken }) => confirmLoads(actor, { loads: [{ id: loadId, taken }] }),
  ),
  onLoad("object", "Objects to them, for the admin to decide", { counted: COUNT, reason: z.string() }, objectToLoad),
  onLoad("outsource", "Says that an outside carrier took a load that no truck had", {}, outsourceLoad),
  jsonOperation(
    {
      id: "bookPallets",
      route: "PUT /pallets",
      summary: "Sets the pallets of lanes on coming days, in place of the contracts'",
      params: {},
      body: {
        carrier: CARRIER.optional().describe("A carrier's code. A carrier's own token can leave it out."),
        lanes: z.array(z.strictObject({ date: DAY, origin: z.string(), destination: z.string(), pallets: COUNT })),
      },
      answer: one(z.object({ changed: z.int() })),
    },
    async (actor, { carrier, lanes }) => ({
      data: await bookPallets(actor, { lanes, carrierId: await carrierIdOf(actor, carrier) }),
    }),
  ),
  fileOperation(
    {
      id: "exportDispatch",
      route: "GET /dispatch/{list}",
      summary: "Tours, the loads on them, a carrier's own freight, or its pallets of the coming days, as a file",
      params: { list: z.enum(DISPATCH_LISTS), ...DAYS, carrier: ONLY_CARRIER, separator: SEPARATOR },
    },
    exportDispatch,
  ),
];
