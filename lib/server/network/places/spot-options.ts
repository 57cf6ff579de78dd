import type { FleetListOptions } from "@/lib/files/import/orders/types";
import type { KnownSpots } from "@/lib/files/places/known-spots";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, db } from "@/lib/server/core/db";
import type { TerminalOption } from "../terminals/list-terminals";
import { knownTo, OPEN_TO_ALL } from "../terminals/visibility";
import { loadPostcodes } from "./postcodes";

/** A carrier's own terminals and addresses or, without one, everyone's. */
export async function knownSpotsOf(tx: Tx, carrierId: string | null): Promise<KnownSpots> {
  const terminals = await tx.terminal.findMany({
    where: knownTo(carrierId),
    select: { code: true, name: true },
    orderBy: { code: "asc" },
  });
  const codes = { select: { code: true }, orderBy: { code: "asc" } } as const;
  const hidden = carrierId
    ? []
    : await tx.terminal.findMany({
        where: { NOT: { OR: OPEN_TO_ALL } },
        select: { code: true, owners: codes, knownTo: codes },
      });
  const users = new Map(hidden.map((one) => [one.code, [...one.owners, ...one.knownTo].map(({ code }) => code)]));
  const saved = await tx.savedAddress.findMany({
    where: { carrierId: carrierId ?? undefined },
    include: { carrier: { select: { code: true } } },
    orderBy: [{ carrierId: "asc" }, { name: "asc" }],
  });
  return {
    terminals: terminals.map((terminal) => ({ ...terminal, onlyFor: users.get(terminal.code) })),
    addresses: saved.map(({ carrier, name, latitude, longitude }) => ({
      carrier: carrier.code,
      name,
      latitude,
      longitude,
    })),
  };
}

/** What a file of orders or fleets is read against, for the users of this carrier or for the admin. */
export async function spotOptionsOf(
  tx: Tx,
  carrierId: string | null,
): Promise<Pick<FleetListOptions, "spots" | "units" | "timeZone" | "postcodes">> {
  const { units, timeZone } = await getAlliance(tx);
  return { units, timeZone, postcodes: await loadPostcodes(tx), spots: await knownSpotsOf(tx, carrierId) };
}

/** What a form suggests for a place: the terminals, and the addresses that the actor's own carrier has saved. */
export async function listSpotOptions(actor: Actor): Promise<TerminalOption[]> {
  const { terminals, addresses } = await knownSpotsOf(db(), actor.carrierId);
  return [
    ...terminals.map(({ code, name }) => ({ code, name: name ?? code })),
    ...(actor.carrierId ? addresses.map(({ name }) => ({ code: name, name })) : []),
  ];
}
