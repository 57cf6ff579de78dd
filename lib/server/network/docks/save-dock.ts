import { USUAL_DOCK_HOURS } from "@/lib/dispatch/docks";
import type { DockHours } from "@/lib/dispatch/types";
import { minutesOfClock } from "@/lib/routing/clock";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import { type Input, parse, weekdayList, clock, optional, invalidField, text } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";
import { dockPlaces } from "./list-docks";
import { DISPATCH_DESK } from "./load-docks";

function readHours(input: Input): DockHours {
  const hours = parse(
    {
      days: weekdayList("Open on"),
      opens: clock("Opens"),
      closes: clock("Closes"),
      cutOff: optional(clock("Cut-off")),
    },
    input,
  );
  const { days, opens, closes } = hours;
  if (days.length === 0) throw invalidField("days", "Pick at least one day on which the dock is open.");
  if (closes <= opens) throw invalidField("closes", "The dock must close later than it opens, at 24:00 at the latest.");
  if (hours.cutOff && (minutesOfClock(hours.cutOff) < minutesOfClock(opens) + 60 || hours.cutOff > closes))
    throw invalidField("cutOff", "The cut-off must lie between an hour after opening and closing time.");
  const usual = USUAL_DOCK_HOURS.cutOff;
  return {
    ...hours,
    cutOff: hours.cutOff ?? (minutesOfClock(opens) + 60 <= minutesOfClock(usual) && usual <= closes ? usual : closes),
  };
}

/**
 * With `carrierId`, that carrier's own address and contact at a place, or without a place its dispatcher. Without it,
 * the common dock. Only that has hours, and only the admin sets them, since they bear on every stand-alone cost.
 */
export async function saveDock(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, ...(input.carrierId ? (["admin", "manager", "staff"] as const) : (["admin"] as const)));
  const typed = parse(
    {
      place: optional(text("The place", 300)),
      address: optional(text("The address", 300)),
      contact: optional(text("The contact")),
    },
    input,
  );
  const [place, details] = [
    typed.place ?? DISPATCH_DESK,
    { address: typed.address ?? "", contact: typed.contact ?? "" },
  ];
  await write(actor, "dock.saved", input, async (tx, log) => {
    const carrier = input.carrierId ? await findCarrier(tx, actor, input.carrierId) : null;
    const isKnown = place === DISPATCH_DESK ? carrier !== null : (await dockPlaces(tx, carrier?.id)).includes(place);
    if (!isKnown) throw notFound("place");
    const key = { place, carrierId: carrier?.id ?? null };
    const data = { ...key, ...details, ...(carrier ? { days: [] } : readHours(input)) };
    const before = await tx.dock.findFirst({ where: key });
    const after = before ? await tx.dock.update({ where: { id: before.id }, data }) : await tx.dock.create({ data });
    return log({ carriers: carrier ? [carrier.code] : [], before, after });
  });
}
