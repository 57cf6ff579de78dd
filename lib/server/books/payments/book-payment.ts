import { toDay } from "@/lib/base/dates";
import { sum } from "@/lib/base/money";
import type { Tx } from "@/lib/server/core/db";
import type { Prisma } from "@/lib/server/generated/client";
import type { BookPayment } from "@/lib/settlement/books";
import { CLEARING, type Transfer } from "@/lib/settlement/payments";

export const CLEARING_NAME = "Clearing account";

const PARTY = { select: { code: true, name: true } } as const;

export const WITH_PARTIES = {
  payer: PARTY,
  payee: PARTY,
  sent: true,
  remittances: { orderBy: { id: "asc" } },
} as const;

/** The payments that a carrier makes or gets; without one, all. */
export function partyTo(carrierId: string | undefined): Prisma.PaymentWhereInput {
  return carrierId === undefined ? {} : { OR: [{ payerId: carrierId }, { payeeId: carrierId }] };
}

export function toBookPayment({
  id,
  payer,
  payee,
  amount,
  remittances,
  sent,
}: Prisma.PaymentGetPayload<{ include: typeof WITH_PARTIES }>): BookPayment {
  const setOff = remittances.filter(({ isSetOff }) => isSetOff);
  return {
    id,
    payer: payer?.code ?? CLEARING,
    payerName: payer?.name ?? CLEARING_NAME,
    payee: payee?.code ?? CLEARING,
    payeeName: payee?.name ?? CLEARING_NAME,
    amount,
    paid: sum(remittances.map((remittance) => remittance.amount)),
    ...(setOff.length > 0 && { setOff: sum(setOff.map((remittance) => remittance.amount)) }),
    ...(sent && { sentOn: toDay(sent.sentOn) }),
  };
}

/** `ids` are the carriers' by code. The clearing account has none. */
export async function storePayments(
  tx: Tx,
  settlementId: string,
  transfers: readonly Transfer[],
  ids: Record<string, string>,
): Promise<void> {
  await tx.payment.createMany({
    data: transfers.map(({ payer, payee, amount }) => ({
      settlementId,
      payerId: ids[payer] ?? null,
      payeeId: ids[payee] ?? null,
      amount,
    })),
  });
}
