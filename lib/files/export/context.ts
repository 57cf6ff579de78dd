import type { PoolingAssumed } from "@/lib/settlement/pooling";
import type { AccountingSettings } from "./accounting";
import type { BankAccount } from "./bank";
import type { Separator } from "./csv";

/** What an export needs beyond the books. */
export interface ExportContext {
  allianceName: string;
  locale: string;
  /** For the plain CSV files. The other formats have their own. */
  separator: Separator;
  now: Date;
  /** `party` is a member's code or `CLEARING`. */
  accounting: (party: string) => AccountingSettings;
  /** A member's number in the clearing company's books. */
  partyNumber: (code: string) => number;
  bank: (party: string) => BankAccount | null;
  /** Whose payments a SEPA file makes, and whose books the invoices are booked in. Null for everyone's. */
  debtor: string | null;
  /** True to leave out of a SEPA file what has been recorded as paid, or marked as sent. */
  unpaidOnly: boolean;
  /** What the savings assume of waiting, where the costs come from lanes. */
  pooling?: PoolingAssumed | null;
}
