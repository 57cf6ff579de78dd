import { type Day, toDay, toDate } from "@/lib/base/dates";
import { type TaxTreatment, type SupplyDirection, SUPPLY_DIRECTIONS, TAX_CATEGORIES } from "@/lib/invoices/tax";
import { type Actor, ownCarrierId, requireRole, notFound } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { type Input, parse, day, optional, choice, invalidField, taxRateField, id } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";

export interface TaxRuleView extends TaxTreatment {
  id: string;
  validFrom: Day;
  /** Both are null for the standard rate. */
  carrier: string | null;
  direction: SupplyDirection | null;
}

/** Newest first. A member gets the standard rates and its own rules. */
export async function listTaxRules(actor: Actor): Promise<TaxRuleView[]> {
  const carrierId = ownCarrierId(actor);
  const rules = await db().taxRule.findMany({
    where: carrierId ? { OR: [{ carrierId }, { carrierId: null }] } : {},
    include: { carrier: { select: { name: true } } },
    orderBy: [{ validFrom: "desc" }, { id: "asc" }],
  });
  return rules.map(({ id, validFrom, carrier, direction, category, rate }) => ({
    ...{ id, direction, category, rate: rate.toFixed() },
    ...{ validFrom: toDay(validFrom), carrier: carrier?.name ?? null },
  }));
}

/** Sets the standard rate from a day on, or with `carrierId` how that member is taxed, in one direction or both. */
export async function saveTaxRule(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { validFrom, direction, category } = parse(
    {
      validFrom: day("From").transform(toDate),
      direction: optional(choice("Documents", SUPPLY_DIRECTIONS)),
      category: choice("Tax", TAX_CATEGORIES),
    },
    input,
  );
  if (!input.carrierId && category !== "S") throw invalidField("carrierId", "Choose the member that this is for.");
  const { rate } = category === "S" ? parse({ rate: taxRateField("The rate") }, input) : { rate: "0" };
  await write(actor, "tax.saved", input, async (tx, log) => {
    const carrierId = input.carrierId ? (await findCarrier(tx, actor, input.carrierId)).id : null;
    const directions = carrierId ? (direction ? [direction] : SUPPLY_DIRECTIONS) : [null];
    const keys = directions.map((one) => ({ carrierId, validFrom, direction: one }));
    await tx.taxRule.deleteMany({ where: { OR: keys } });
    await tx.taxRule.createMany({ data: keys.map((key) => ({ ...key, category, rate })) });
    return log({ carriers: [{ carrierId }], validFrom, direction: carrierId ? direction : null, category, rate });
  });
}

export async function deleteTaxRule(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { ruleId } = parse({ ruleId: id() }, input);
  await write(actor, "tax.removed", input, async (tx, log) => {
    const rule = await tx.taxRule.findUnique({ where: { id: ruleId } });
    if (!rule) throw notFound("tax rule");
    await tx.taxRule.delete({ where: { id: ruleId } });
    return log({ ...rule, carriers: [rule] });
  });
}
