import type { Books } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";

export function partyCode(party: string): string {
  return party === CLEARING ? "Clearing account" : party;
}

/** The name of a member or of the clearing account, as far as these books tell it. */
export function partyName({ lines, payments }: Books, party: string): string {
  return (
    payments.find(({ payer }) => payer === party)?.payerName ??
    payments.find(({ payee }) => payee === party)?.payeeName ??
    lines.find(({ code }) => code === party)?.name ??
    partyCode(party)
  );
}
