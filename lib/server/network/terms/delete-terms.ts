import { requireRole, type Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { findOpenTerms } from "./find-open-terms";

export async function deleteTerms(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  await write(actor, "Removed terms", input, async (tx) => {
    const { id } = await findOpenTerms(tx, input);
    await tx.fixedShare.deleteMany({ where: { termsId: id } });
    await tx.terms.delete({ where: { id } });
  });
}
