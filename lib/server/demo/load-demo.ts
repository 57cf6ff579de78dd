import { monthOf, toDate, today } from "@/lib/dates";
import { AppError } from "@/lib/errors";
import { OVERSEERS } from "@/lib/roles";
import { spendLink } from "../auth/links";
import { hashPassword, newToken } from "../auth/secrets";
import type { Tx } from "../db";
import type { Input } from "../fields";
import { transact } from "../write";
import { CARRIERS, CITIES, USERS } from "./cast";
import { playPeriod } from "./play-period";

export interface DemoLogins {
  emails: string[];
  password: string;
}

const FINAL_MONTHS = 12;

/** A contract pays by the trip and the pallet, and more the further it goes. */
function revenueOf(origin: string, destination: string, trips: number, pallets: number): bigint {
  const [from, to] = [origin, destination].map((code) => CITIES.filter((city) => city[0] === code)[0]);
  const roughKm = Math.hypot((from[2] - to[2]) * 111, (from[3] - to[3]) * 70) * 1.2;
  return BigInt(Math.round((roughKm * (trips * 0.9 + pallets * 0.05)) / 10)) * 1000n;
}

async function createDemo(tx: Tx): Promise<void> {
  const validFrom = toDate(monthOf(today(), -FINAL_MONTHS).startsOn);
  const name = "Central Europe Linehaul Alliance";
  await tx.alliance.create({ data: { name, currency: "EUR", currencyDigits: 2, locale: "en-GB", isDemo: true } });
  await tx.accessLink.deleteMany();
  await tx.terminal.createMany({
    data: CITIES.map(([code, name, latitude, longitude]) => ({ code, name, latitude, longitude })),
  });
  await tx.terms.create({
    data: {
      validFrom,
      rule: "wrsm",
      basis: "actual",
      capacity: 33,
      loadedRate: "1.5",
      emptyRate: "1.2",
      handlingRate: "4",
      roadFactor: 1.2,
    },
  });
  for (const { code, name, lanes } of CARRIERS) {
    const create = lanes.map(([origin, destination, trips, pallets]) => {
      const revenue = revenueOf(origin, destination, trips, pallets);
      return { origin, destination, trips, pallets, revenue, validFrom, reference: "" };
    });
    await tx.carrier.create({ data: { code, name, joinedOn: validFrom, contracts: { create } } });
  }
  const employer = await tx.carrier.findUniqueOrThrow({ where: { code: CARRIERS[0].code } });
  await tx.user.createMany({
    data: USERS.map((user) => ({ ...user, carrierId: OVERSEERS.includes(user.role) ? null : employer.id })),
  });
  for (let offset = -FINAL_MONTHS; offset <= 0; offset++)
    await playPeriod(tx, monthOf(today(), offset), offset < 0 ? "final" : "open");
}

async function givePassword(tx: Tx): Promise<DemoLogins> {
  const password = newToken().replace(/[-_]/g, "").slice(0, 16);
  const emails = USERS.map((user) => user.email);
  await tx.user.updateMany({ where: { email: { in: emails } }, data: { passwordHash: await hashPassword(password) } });
  return { emails, password };
}

/** From the first-run page, on the authority of its one-time link. */
export function loadDemo(input: Input): Promise<DemoLogins> {
  return transact(async (tx) => {
    await spendLink(tx, input.token, ["setup"]);
    await createDemo(tx);
    return givePassword(tx);
  });
}

/** From the command line. A demo that is already there stays as it is, but for a new password. */
export function startDemo(): Promise<DemoLogins> {
  return transact(async (tx) => {
    const alliance = await tx.alliance.findFirst();
    if (alliance && !alliance.isDemo) {
      throw new AppError(
        "conflict",
        `This database belongs to ${alliance.name}. For the demo, give another --data-dir.`,
      );
    }
    if (!alliance) await createDemo(tx);
    return givePassword(tx);
  });
}
