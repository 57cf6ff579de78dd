import type { Highs } from "highs";
import { SomeGroups } from "../some-groups";
import type { AllocationRequest } from "../types";
import { ordersObstacle } from "./limits";

/** Every sample costs some 2n searches, so there are far fewer than with lanes. */
export function someGroupsOnOrders(highs: Highs, request: AllocationRequest, size: number): SomeGroups {
  return new SomeGroups(highs, request, size, { samples: 4, settlingTimes: 3, obstacle: ordersObstacle });
}
