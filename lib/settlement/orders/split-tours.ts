import { splitCheckedCosts } from "@/lib/allocation/orders/split-costs";
import { checkStoredTours } from "@/lib/allocation/orders/stored-tours";
import type { StoredTours } from "@/lib/allocation/orders/types";
import type { AllocationRequest, AllocationResult } from "@/lib/allocation/types";
import { AppError } from "@/lib/base/errors";

/** Checks every stored tour against the orders, prices each group afresh, and splits the savings. It does not search. */
export function splitTours(request: AllocationRequest, tours: StoredTours): Promise<AllocationResult> {
  if (request.source.kind !== "orders") throw new TypeError("Only costs from orders come with tours");
  const checked = checkStoredTours(request.source.book, tours);
  if (checked.faults.length > 0) throw new AppError("conflict", checked.faults.slice(0, 3).join(" "));
  return splitCheckedCosts(request, checked);
}
