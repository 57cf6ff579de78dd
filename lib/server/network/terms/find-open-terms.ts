import { AppError } from "@/lib/base/errors";
import { notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { id, parse, type Input } from "@/lib/server/core/fields";
import { SETTLED } from "@/lib/server/core/settled-periods";
import type { Terms } from "@/lib/server/generated/client";

/** Terms that may still change, because no final period was settled on them. */
export async function findOpenTerms(tx: Tx, input: Input): Promise<Terms> {
  const terms = await tx.terms.findUnique({ where: { id: parse({ termsId: id() }, input).termsId } });
  if (!terms) throw notFound("set of terms");
  const next = await tx.terms.findFirst({
    where: { validFrom: { gt: terms.validFrom } },
    orderBy: { validFrom: "asc" },
  });
  if (await tx.period.findFirst({ where: { ...SETTLED, startsOn: { gte: terms.validFrom, lt: next?.validFrom } } })) {
    throw new AppError(
      "conflict",
      "A final period was settled on these terms, so they stay. Add new terms from a later date, or start a correction of each such period.",
    );
  }
  return terms;
}
