import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findOpenTerms } from "./find-open-terms";
import { findTerms } from "./terms-view";

export async function deleteTerms(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "terms.removed", input, async (tx, log) => {
    const { id } = await findOpenTerms(tx, input);
    const [before] = await findTerms(tx, { id });
    await tx.fixedShare.deleteMany({ where: { termsId: id } });
    await tx.terms.delete({ where: { id } });
    return log({ carriers: before.fixedShares.map(({ code }) => code), before, after: null });
  });
}
