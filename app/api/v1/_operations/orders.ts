import { z } from "zod";
import { toDecimal } from "@/lib/base/money";
import { WEEKDAYS, shortWeekday } from "@/lib/base/weekdays";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { carrierIdOf } from "@/lib/server/core/find-carrier";
import { deleteFleet } from "@/lib/server/network/fleets/delete-fleet";
import { listFleets } from "@/lib/server/network/fleets/list-fleets";
import { saveFleet } from "@/lib/server/network/fleets/save-fleet";
import { saveOrders, deleteOrder } from "@/lib/server/periods/orders/edit-orders";
import { listOrders } from "@/lib/server/periods/orders/list-orders";
import { jsonOperation } from "../_lib/operation";
import { AMOUNT, CARRIER, ID, PAGING, many, paged, one, ONLY_CARRIER, WRITTEN } from "../_lib/schemas";
import { REPORT_STATUS } from "./reports";

const TIME = z
  .string()
  .describe("On the alliance's clocks, as 2026-03-02T07:30. One with an offset is converted by its time zone.");
const CLOCK = z.string().describe("A time of day, as 06:00.");
const PLACE = z.string().describe("A terminal's code, or an address.");
const DEGREES = z.number().nullish().describe("Of an address. Without them it is looked up by its postcode or town.");

const ORDER = {
  reference: z.string().describe("Once in a report."),
  ...{ origin: PLACE, originLatitude: DEGREES, originLongitude: DEGREES },
  ...{ destination: PLACE, destinationLatitude: DEGREES, destinationLongitude: DEGREES },
  pallets: z.number().min(0),
  weight: z.number().min(0).nullish().describe("In kg."),
  ...{
    pickupFrom: TIME.nullish(),
    pickupUntil: TIME.nullish(),
    deliveryFrom: TIME.nullish(),
    deliveryUntil: TIME.nullish(),
  },
  pickupMinutes: z.int().min(0).optional().describe("20 unless given."),
  deliveryMinutes: z.int().min(0).optional().describe("20 unless given."),
  ownOnly: z.boolean().optional().describe("It goes on no other member's truck."),
  revenue: AMOUNT.nullish(),
};

const FLEET = {
  carrier: CARRIER.optional().describe("A carrier's code. A carrier's own token can leave it out."),
  ...{ depot: PLACE, depotLatitude: DEGREES, depotLongitude: DEGREES },
  trucks: z.int().min(0),
  capacity: z.number().positive().describe("Pallets on one truck."),
  maxWeight: z.number().positive().nullish().describe("In kg."),
  workingDays: z
    .array(z.enum(WEEKDAYS.map(shortWeekday)))
    .optional()
    .describe("Mon to Fri unless given. Empty means at any time."),
  ...{ opens: CLOCK.optional(), closes: CLOCK.optional() },
  mostDaysAway: z.int().min(1).optional().describe("With 1, the default, a truck is back on the day it left."),
  ...{ availableFrom: TIME.nullish(), availableUntil: TIME.nullish() },
};

const OF_REPORT = { periodId: ID, carrier: CARRIER };
const SEEN = "The report's version as last read, 0 before it exists. Any other gets 409.";
const STATE = z.object({ status: REPORT_STATUS, version: z.int() });

export const ORDER_OPERATIONS = [
  jsonOperation(
    {
      id: "listOrders",
      route: "GET /periods/{periodId}/reports/{carrier}/orders",
      summary: "A report's orders, by the day of their pickup",
      params: { ...OF_REPORT, q: z.string().optional().describe("Part of a reference, a place or a day."), ...PAGING },
      answer: many(
        z.object({ ...ORDER, leftOut: z.boolean().describe("It lies outside its carrier's membership.") }).required(),
      ),
    },
    async (actor, { carrier, ...input }) => {
      const list = await listOrders(actor, { ...input, carrierId: await carrierIdOf(actor, carrier) });
      const { currencyDigits } = await getAlliance();
      return paged(list, input, ({ revenue, isLeftOut, ...order }) => ({
        ...order,
        leftOut: isLeftOut,
        revenue: revenue === null ? null : toDecimal(revenue, currencyDigits),
      }));
    },
  ),
  jsonOperation(
    {
      id: "saveOrders",
      route: "POST /periods/{periodId}/reports/{carrier}/orders",
      summary: "Adds orders to a report, or replaces those with their references",
      params: OF_REPORT,
      body: {
        version: z.int().min(0).describe(SEEN),
        orders: z.array(z.strictObject(ORDER)),
        replaceAll: z.boolean().optional().describe("Removes the report's other orders."),
      },
      answer: one(
        STATE.extend({ notices: z.array(z.string()).describe("Addresses whose place on the map should be checked.") }),
      ),
    },
    async (actor, { carrier, ...input }) => {
      const notices: string[] = [];
      const listener = { ...actor, notify: (notice: string) => void notices.push(notice) };
      return {
        data: { ...(await saveOrders(listener, { ...input, carrierId: await carrierIdOf(actor, carrier) })), notices },
      };
    },
  ),
  jsonOperation(
    {
      id: "removeOrder",
      route: "DELETE /periods/{periodId}/reports/{carrier}/orders",
      summary: "Removes one order from a report",
      params: { ...OF_REPORT, reference: z.string(), version: z.coerce.number().int().min(0).describe(SEEN) },
      answer: one(STATE),
    },
    async (actor, { carrier, ...input }) => ({
      data: await deleteOrder(actor, { ...input, carrierId: await carrierIdOf(actor, carrier) }),
    }),
  ),
  jsonOperation(
    {
      id: "listFleets",
      route: "GET /fleets",
      summary: "Fleets, by carrier and depot",
      params: { carrier: ONLY_CARRIER, ...PAGING },
      answer: many(z.object({ id: ID, ...FLEET }).required()),
    },
    async (actor, input) =>
      paged(await listFleets(actor, input), input, (fleet) => ({
        ...fleet,
        carrier: fleet.carrierCode,
        workingDays: fleet.workingDays.map(shortWeekday),
      })),
  ),
  jsonOperation(
    {
      id: "addFleet",
      route: "POST /fleets",
      summary: "Adds a fleet",
      params: {},
      body: FLEET,
      status: 201,
      answer: WRITTEN,
    },
    async (actor, { carrier, ...fleet }) => ({
      data: { id: await saveFleet(actor, { ...fleet, carrierId: await carrierIdOf(actor, carrier) }) },
    }),
  ),
  jsonOperation(
    {
      id: "replaceFleet",
      route: "PUT /fleets/{fleetId}",
      summary: "Replaces a fleet",
      params: { fleetId: ID },
      body: FLEET,
      answer: WRITTEN,
    },
    async (actor, { carrier, ...fleet }) => ({
      data: { id: await saveFleet(actor, { ...fleet, carrierId: carrier && (await carrierIdOf(actor, carrier)) }) },
    }),
  ),
  jsonOperation(
    {
      id: "removeFleet",
      route: "DELETE /fleets/{fleetId}",
      summary: "Removes a fleet",
      params: { fleetId: ID },
      answer: WRITTEN,
    },
    async (actor, { fleetId }) => {
      await deleteFleet(actor, { fleetId });
      return { data: { id: fleetId } };
    },
  ),
];
