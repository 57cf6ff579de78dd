import { sortedCodes } from "@/lib/base/codes";
import { total } from "@/lib/game/vectors";
import { priceActivity } from "@/lib/network/tariff";
import { priceHaulage } from "@/lib/routing/pricing";
import { Roads } from "@/lib/routing/roads";
import { NO_ACTIVITY } from "@/lib/settlement/cost-report";
import { palletsOf, cargoOf } from "./cargo";
import type { DispatchBook, Schedule } from "./types";

export interface ScheduleCost {
  tours: number;
  km: number;
  /** Each owner outsources its own part of a haul. */
  outsourced: number;
  palletsCrossDocked: number;
  /** Whole minor units. */
  cost: number;
}

export function priceSchedule(book: DispatchBook, { tours, untaken }: Schedule): ScheduleCost {
  const roads = new Roads(book);
  const left = untaken.flatMap(({ origin, destination, cargo }) =>
    sortedCodes(cargo.map(({ carrier }) => carrier)).map(() => roads.metres(origin, destination)),
  );
  const metres = total(tours.map(({ km }) => Math.round(km * 1000)));
  const haulage = { tours: tours.length, metres, outsourced: left.length, outsourcedMetres: total(left) };
  const palletsCrossDocked = palletsOf(cargoOf(tours).filter(({ leg }) => leg === "second"));
  const handling = book.lanes
    ? priceActivity({ ...NO_ACTIVITY, palletsCrossDocked }, book.lanes.tariff, book.currencyDigits)
    : 0n;
  return {
    ...{ tours: tours.length, km: metres / 1000, outsourced: left.length, palletsCrossDocked },
    cost: priceHaulage(haulage, book) + Number(handling),
  };
}
