import { z } from "zod";
import { toDecimal } from "@/lib/base/money";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { getBooksWithPooling } from "@/lib/server/books/settlements/get-books";
import { listSettlements } from "@/lib/server/books/settlements/list-settlements";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";
import { jsonOperation } from "../_lib/operation";
import { AMOUNT, WRITTEN, DAY, ID, many, one, ONLY_CARRIER, paged, PAGING } from "../_lib/schemas";
import { REFUSE_FLAGGED, FLAGS, flagsJson } from "./flags";
import { SETTLEMENT, settlementJson } from "./settlement-json";

export const REVISION = z.coerce.number().int().min(1).optional().describe("Without it, the latest.");

const POOLING = z
  .object({
    maxWait: z.int().nullable().describe("The days that freight may wait. Null pools the whole period."),
    sameDaySavings: AMOUNT.nullable().describe("There, if dates are known: the planned savings if no freight waited."),
  })
  .nullable()
  .describe("Null unless the costs come from lanes.");

const STATE = one(SETTLEMENT.pick({ id: true, status: true }));

export const SETTLEMENTS = [
  jsonOperation(
    {
      id: "listSettlements",
      route: "GET /settlements",
      summary: "The latest published or final revision of each period, oldest first",
      params: { carrier: ONLY_CARRIER, ...PAGING },
      answer: many(SETTLEMENT),
    },
    async (actor, input) => paged(await listSettlements(actor, input), input, settlementJson),
  ),
  jsonOperation(
    {
      id: "getSettlement",
      route: "GET /periods/{periodId}/settlement",
      summary: "A period's settlement. A member gets it once it is published",
      params: { periodId: ID, carrier: ONLY_CARRIER, revision: REVISION },
      answer: one(SETTLEMENT.extend({ pooling: POOLING })),
    },
    async (actor, input) => {
      const { books, pooling } = await getBooksWithPooling(actor, input);
      const sameDaySavings = pooling?.sameDay ? toDecimal(BigInt(pooling.sameDay.savings), books.currencyDigits) : null;
      return { data: { ...settlementJson(books), pooling: pooling && { maxWait: pooling.maxWait, sameDaySavings } } };
    },
  ),
  jsonOperation(
    {
      id: "publishSettlement",
      route: "POST /settlements/{settlementId}/publish",
      summary: "Shows each member its statement (admin)",
      params: { settlementId: ID },
      body: { refuseFlagged: REFUSE_FLAGGED },
      answer: one(SETTLEMENT.pick({ id: true, status: true }).extend({ flags: FLAGS })),
    },
    async (actor, { settlementId, refuseFlagged }) => {
      const flagged = await publishSettlement(actor, { settlementId, acceptFlags: !refuseFlagged });
      return { data: { id: settlementId, status: "published" as const, flags: flagsJson(flagged) } };
    },
  ),
  jsonOperation(
    {
      id: "finaliseSettlement",
      route: "POST /settlements/{settlementId}/finalise",
      summary: "Closes a published settlement for good (admin)",
      params: { settlementId: ID },
      body: {
        acceptLoss: z.boolean().optional().describe("Needed if a member pays more than it would alone."),
        overrideReason: z.string().optional().describe("Needed while a dispute is open."),
        settleNow: z
          .boolean()
          .optional()
          .describe("Gives a correction payments of its own, and sets them off against open ones."),
      },
      answer: STATE,
    },
    async (actor, input) => {
      await finaliseSettlement(actor, input);
      return { data: { id: input.settlementId, status: "final" as const } };
    },
  ),
  jsonOperation(
    {
      id: "recordPayment",
      route: "POST /payments/{paymentId}/remittances",
      summary: "Records money that has arrived (the payee's manager, or the admin)",
      params: { paymentId: ID },
      body: {
        amount: AMOUNT,
        paidOn: DAY,
        note: z.string().optional(),
        undo: z.boolean().optional().describe("Takes that much of an earlier record back."),
      },
      status: 201,
      answer: WRITTEN,
    },
    async (actor, input) => ({ data: { id: await recordPayment(actor, input) } }),
  ),
];
