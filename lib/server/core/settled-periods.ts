import type { Prisma } from "@/lib/server/generated/client";

/** The periods whose inputs are closed: final, and not being corrected. */
export const SETTLED = { status: "final", correctionReason: null } as const;

export const UNSETTLED: Prisma.PeriodWhereInput = {
  OR: [{ status: { not: "final" } }, { correctionReason: { not: null } }],
};
