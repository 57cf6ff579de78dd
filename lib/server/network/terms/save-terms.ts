import { toDate, toDay } from "@/lib/base/dates";
import { RULES } from "@/lib/game/rules";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { choice, day, invalidField, number, optional, parse, type Input } from "@/lib/server/core/fields";
import { SETTLED } from "@/lib/server/core/settled-periods";
import { write } from "@/lib/server/core/write";
import { BASES } from "@/lib/settlement/inputs";
import { defaultTourSettings } from "@/lib/settlement/orders/tour-terms";
import { findOpenTerms } from "./find-open-terms";
import { TARIFF_FIELDS, WAIT_FIELD, readTourSettings } from "./tariff-fields";
import { findTerms } from "./terms-view";

const MOST_RATE_RATIO = 100;

const FIELDS = {
  ...TARIFF_FIELDS,
  maxWait: optional(WAIT_FIELD),
  validFrom: day("Valid from").transform(toDate),
  rule: choice("Rule", RULES),
  basis: choice("Basis", BASES),
};

/** The form has a field `share-ID` for each carrier. */
async function readFixedShares(tx: Tx, input: Input): Promise<{ carrierId: string; percent: number }[]> {
  const carriers = await tx.carrier.findMany();
  const bounds = { digits: 4, max: 100 };
  const percents = parse(
    Object.fromEntries(
      carriers.map(({ id, name }) => [`share-${id}`, optional(number(`The share of ${name}`, bounds))]),
    ),
    input,
  );
  const shares = carriers.flatMap(({ id }) => {
    const percent = percents[`share-${id}`];
    return percent === null ? [] : [{ carrierId: id, percent }];
  });
  if (!shares.some(({ percent }) => percent > 0))
    throw invalidField("rule", "Fixed shares need a percentage for each carrier.");
  return shares;
}

/** Adds terms from a date, or with `termsId` corrects some that no final period has used. */
export async function saveTerms(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const data = { ...parse(FIELDS, input), ...readTourSettings(input) };
  // In some locales 1.500 is fifteen hundred.
  const [loaded, empty] = [Number(data.loadedRate), Number(data.emptyRate)];
  if (empty > 0 && Math.max(loaded / empty, empty / loaded) > MOST_RATE_RATIO) {
    throw invalidField(
      loaded > empty ? "loadedRate" : "emptyRate",
      `One rate is over ${MOST_RATE_RATIO} times the other. Check the decimal mark.`,
    );
  }
  await write(actor, "terms.saved", input, async (tx, log) => {
    const [before] = input.termsId ? await findTerms(tx, { id: (await findOpenTerms(tx, input)).id }) : [null];
    if (data.basis === "record" && before?.basis !== "record" && (await dispatchSettings(tx)).from === null)
      throw invalidField("basis", "The record comes from dispatched tours. Turn dispatch on in Settings first.");
    const create = data.rule === "fixed" ? await readFixedShares(tx, input) : [];
    if (await tx.terms.findFirst({ where: { validFrom: data.validFrom, id: { not: before?.id } } })) {
      throw invalidField("validFrom", `Other terms already start on ${toDay(data.validFrom)}. Edit those instead.`);
    }
    const next = await tx.terms.findFirst({
      where: { validFrom: { gt: data.validFrom }, id: { not: before?.id } },
      orderBy: { validFrom: "asc" },
    });
    const settled = await tx.period.findFirst({
      where: { ...SETTLED, startsOn: { gte: data.validFrom, lt: next?.validFrom } },
      orderBy: { startsOn: "desc" },
    });
    if (settled) {
      throw invalidField(
        "validFrom",
        `The period starting ${toDay(settled.startsOn)} is final, so new terms must start after that day.`,
      );
    }
    if (before)
      await tx.terms.update({ where: { id: before.id }, data: { ...data, fixedShares: { deleteMany: {}, create } } });
    else
      await tx.terms.create({
        data: { ...defaultTourSettings((await getAlliance(tx)).units), ...data, fixedShares: { create } },
      });
    const [after] = await findTerms(tx, { validFrom: data.validFrom });
    const carriers = [...(before?.fixedShares ?? []), ...after.fixedShares].map(({ code }) => code);
    return log({ carriers, before, after });
  });
}
