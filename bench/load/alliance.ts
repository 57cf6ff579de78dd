import { addDays, monthOf, toDate, today } from "@/lib/base/dates";
import type { Role } from "@/lib/base/roles";
import type { Network } from "@/lib/network/types";
import type { Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import type { Prisma } from "@/lib/server/generated/client";
import { toActor } from "@/lib/server/identity/auth/identify";

export const ADMIN = { name: "admin 0", email: "admin-0@example.com" };

const OVERSEERS: Role[] = ["admin", "admin", "admin", "auditor", "auditor"];

export async function findAdmin(): Promise<Actor> {
  return toActor(await db().user.findUniqueOrThrow({ where: { email: ADMIN.email } }));
}

/** The network's carriers, with a manager and a clerk each, and their lanes as contracts that are renewed yearly. */
export async function seedAlliance(tx: Tx, network: Network, years: number, passwordHash: string): Promise<void> {
  const yearBegan = (ago: number): string => monthOf(today(), -12 * ago - 1).startsOn;
  const joinedOn = toDate(yearBegan(years));
  await tx.alliance.create({ data: { name: "Benchmark", currency: "EUR", currencyDigits: 2, locale: "en-GB" } });
  await tx.terminal.createMany({
    data: network.terminals.map(({ code, latitude, longitude }) => ({ code, name: code, latitude, longitude })),
  });
  const { capacity, loadedRate, emptyRate, handlingRate, roadFactor } = network.tariff;
  const tariff = { capacity, loadedRate, emptyRate, handlingRate, roadFactor };
  await tx.terms.create({ data: { validFrom: joinedOn, rule: "wrsm", basis: "actual", ...tariff } });

  const codes = [...new Set(network.lanes.map((lane) => lane.carrier))];
  const carriers = await tx.carrier.createManyAndReturn({
    data: codes.map((code) => ({ code, name: `Spedition ${code}`, joinedOn })),
  });
  const user = (role: Role, tag: string | number, carrierId: string | null): Prisma.UserCreateManyInput => ({
    ...{ name: `${role} ${tag}`, email: `${role}-${tag}@example.com`.toLowerCase() },
    ...{ role, carrierId, passwordHash },
  });
  await tx.user.createMany({
    data: [
      ...OVERSEERS.map((role, index) => user(role, index, null)),
      ...carriers.flatMap(({ id, code }) => [user("manager", code, id), user("staff", code, id)]),
    ],
  });

  const ids = Object.fromEntries(carriers.map(({ code, id }) => [code, id]));
  for (let ago = years; ago > 0; ago--) {
    const validity = {
      validFrom: toDate(yearBegan(ago)),
      validTo: ago > 1 ? toDate(addDays(yearBegan(ago - 1), -1)) : null,
    };
    await tx.contractLane.createMany({
      data: network.lanes.map(({ carrier, origin, destination, trips, pallets }, index) => ({
        ...{ carrierId: ids[carrier], origin, destination, trips, pallets, ...validity },
        ...{ reference: `K-${index}`, revenue: BigInt(trips * 60_000) },
      })),
    });
  }
}
