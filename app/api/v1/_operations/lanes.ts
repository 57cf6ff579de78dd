import { z } from "zod";
import { toDecimal } from "@/lib/base/money";
import { WEEKDAYS, shortWeekday } from "@/lib/base/weekdays";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { carrierIdOf } from "@/lib/server/core/find-carrier";
import { deleteContract } from "@/lib/server/network/contracts/delete-contract";
import { getContract, listContracts, type ContractView } from "@/lib/server/network/contracts/list-contracts";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { jsonOperation } from "../_lib/operation";
import { AMOUNT, CARRIER, WRITTEN, DAY, ID, many, one, ONLY_CARRIER, paged, PAGING } from "../_lib/schemas";

export const LANE = {
  origin: z.string().describe("A terminal's code."),
  destination: z.string().describe("A terminal's code."),
  trips: z.int().min(1).describe("In one period."),
  pallets: z.number().min(0).nullish().describe("On all those trips together. Null means full trucks."),
  revenue: AMOUNT.nullish(),
};

const CONTRACT = {
  carrier: CARRIER.optional().describe("A carrier's code. A carrier's own token can leave it out."),
  ...LANE,
  reference: z.string().optional().describe("Tells two contracts on one link apart."),
  weekdays: z
    .array(z.enum(WEEKDAYS.map(shortWeekday)))
    .optional()
    .describe("When its freight is ready. Left out, they stay as they are."),
  validFrom: DAY,
  validTo: DAY.nullish(),
};

const STORED = z.object({ id: ID, ...CONTRACT }).required();

async function presenter(): Promise<(contract: ContractView) => z.input<typeof STORED>> {
  const { currencyDigits } = await getAlliance();
  return ({ revenue, ...contract }) => ({
    ...contract,
    carrier: contract.carrierCode,
    weekdays: contract.weekdays.map(shortWeekday),
    revenue: revenue === null ? null : toDecimal(revenue, currencyDigits),
  });
}

export const LANES = [
  jsonOperation(
    {
      id: "listLanes",
      route: "GET /lanes",
      summary: "Contract lanes, by carrier, origin and destination",
      params: { carrier: ONLY_CARRIER, ...PAGING },
      answer: many(STORED),
    },
    async (actor, input) => paged(await listContracts(actor, input), input, await presenter()),
  ),
  jsonOperation(
    {
      id: "addLane",
      route: "POST /lanes",
      summary: "Adds a contract lane",
      params: {},
      body: CONTRACT,
      status: 201,
      answer: WRITTEN,
    },
    async (actor, { carrier, ...lane }) => ({
      data: { id: await saveContract(actor, { ...lane, carrierId: await carrierIdOf(actor, carrier) }) },
    }),
  ),
  jsonOperation(
    {
      id: "getLane",
      route: "GET /lanes/{laneId}",
      summary: "A contract lane",
      params: { laneId: ID },
      answer: one(STORED),
    },
    async (actor, { laneId }) => ({ data: (await presenter())(await getContract(actor, laneId)) }),
  ),
  jsonOperation(
    {
      id: "replaceLane",
      route: "PUT /lanes/{laneId}",
      summary: "Replaces a contract lane",
      params: { laneId: ID },
      body: CONTRACT,
      answer: WRITTEN,
    },
    async (actor, { laneId, carrier, ...lane }) => ({
      data: {
        id: await saveContract(actor, { ...lane, contractId: laneId, carrierId: await carrierIdOf(actor, carrier) }),
      },
    }),
  ),
  jsonOperation(
    {
      id: "removeLane",
      route: "DELETE /lanes/{laneId}",
      summary: "Removes a contract lane",
      params: { laneId: ID },
      answer: WRITTEN,
    },
    async (actor, { laneId }) => {
      await deleteContract(actor, { contractId: laneId });
      return { data: { id: laneId } };
    },
  ),
];
