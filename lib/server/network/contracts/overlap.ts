import { toDay } from "@/lib/base/dates";
import type { ContractLane } from "@/lib/server/generated/client";

export type Contract = Omit<ContractLane, "id">;

export function contractKey({ carrierId, origin, destination, reference }: Omit<Contract, "weekdays">): string {
  return JSON.stringify([carrierId, origin, destination, reference]);
}

/** Why a contract cannot stand beside the others of its key, or null. Two that overlap would prefill a lane twice. */
export function validityFault(contract: Contract, sameKey: readonly Contract[]): string | null {
  if (contract.validTo && contract.validTo < contract.validFrom) return "The contract cannot end before it starts.";
  const startsBy = (a: Contract, b: Contract): boolean => b.validTo === null || a.validFrom <= b.validTo;
  const other = sameKey.find((other) => startsBy(contract, other) && startsBy(other, contract));
  if (!other) return null;
  return (
    `${contract.origin} to ${contract.destination} already has a contract on these dates, from ${toDay(other.validFrom)}. ` +
    "End that one first, or give this one its own reference."
  );
}
