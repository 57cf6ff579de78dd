import { z } from "zod";
import { ROLES } from "@/lib/base/roles";
import { UNITS } from "@/lib/base/units";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { windowOf } from "@/lib/server/core/paging";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listTerminals } from "@/lib/server/network/terminals/list-terminals";
import { jsonOperation } from "../_lib/operation";
import { CARRIER, DAY, many, one, paged, PAGING } from "../_lib/schemas";

export const ALLIANCE = [
  jsonOperation(
    {
      id: "getMe",
      route: "GET /me",
      summary: "Whose token this is, and the alliance's currency and units",
      params: {},
      answer: one(
        z.object({
          email: z.string(),
          role: z.enum(ROLES),
          carrier: CARRIER.nullable(),
          readOnly: z.boolean(),
          alliance: z.object({ name: z.string(), currency: z.string(), currencyDigits: z.int(), units: z.enum(UNITS) }),
        }),
      ),
    },
    async (actor) => {
      const carrier = actor.carrierId && (await listCarriers(actor))[0].code;
      const readOnly = Boolean(actor.isReadOnly) || actor.role === "auditor";
      return { data: { email: actor.email, role: actor.role, carrier, readOnly, alliance: await getAlliance() } };
    },
  ),
  jsonOperation(
    {
      id: "listCarriers",
      route: "GET /carriers",
      summary: "The carriers that the caller may see, by code",
      params: PAGING,
      answer: many(z.object({ code: CARRIER, name: z.string(), joinedOn: DAY, leftOn: DAY.nullable() })),
    },
    async (actor, input) => paged(windowOf(await listCarriers(actor), input), input, (carrier) => carrier),
  ),
  jsonOperation(
    {
      id: "listTerminals",
      route: "GET /terminals",
      summary: "The terminals that the caller's lanes may use, by code",
      params: PAGING,
      answer: many(
        z.object({
          code: z.string(),
          name: z.string(),
          latitude: z.number().nullable(),
          longitude: z.number().nullable(),
        }),
      ),
    },
    async (actor, input) => paged(await listTerminals(actor, input), input, (terminal) => terminal),
  ),
];
