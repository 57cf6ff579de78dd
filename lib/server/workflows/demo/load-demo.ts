import { monthOf, toDate, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { OVERSEERS } from "@/lib/base/roles";
import { usesOrders } from "@/lib/server/core/alliance/uses-orders";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { transact } from "@/lib/server/core/write";
import { spendLink } from "@/lib/server/identity/auth/links";
import { hashPassword, newToken } from "@/lib/server/identity/auth/secrets";
import { CARRIERS, CITIES, POINTS, USERS } from "./cast";
import { playOrders } from "./orders-demo";
import { giveFleets } from "./play-dispatch";
import { playYear, RECORD_MONTH_AGO } from "./play-year";

export interface DemoLogins {
  emails: string[];
  password: string;
}

/** What the demo alliance is settled on. */
export type DemoKind = "lanes" | "orders";

const FINAL_MONTHS = 12;

/** A contract pays by the trip and the pallet, and more the further it goes. */
function revenueOf(origin: string, destination: string, trips: number, pallets: number): bigint {
  const [from, to] = [origin, destination].map((code) => CITIES.filter((city) => city[0] === code)[0]);
  const roughKm = Math.hypot((from[2] - to[2]) * 111, (from[3] - to[3]) * 70) * 1.2;
  return BigInt(Math.round(roughKm * (trips * 90 + pallets * 5)));
}

/** Four trips a month are one a week. Each city's shippers favour the same days, so that carriers often meet. */
function weekdaysFor(origin: string, trips: number): number[] {
  const shift = CITIES.findIndex(([code]) => code === origin);
  const favoured = [0, 2, 4, 1, 3].map((offset) => 1 + ((offset + shift) % 5));
  return favoured.slice(0, trips / 4).sort();
}

/** A well-formed IBAN at a bank code that no bank has. */
function fictionalBank(holder: string, account: number): { holder: string; iban: string; bic: null } {
  const bban = `00000000${String(account).padStart(10, "0")}`;
  const check = 98n - (BigInt(`${bban}131400`) % 97n);
  return { holder, iban: `DE${String(check).padStart(2, "0")}${bban}`, bic: null };
}

async function createUsers(tx: Tx): Promise<void> {
  const employer = await tx.carrier.findUniqueOrThrow({ where: { code: CARRIERS[0].code } });
  await tx.user.createMany({
    data: USERS.map((user) => ({ ...user, carrierId: OVERSEERS.includes(user.role) ? null : employer.id })),
  });
}

async function createOrdersDemo(tx: Tx): Promise<void> {
  const conventions = { currency: "EUR", currencyDigits: 2, locale: "en-GB", timeZone: "Europe/Berlin" };
  await tx.alliance.create({
    data: { name: "Leine Valley Groupage Alliance", ...conventions, isDemo: true, cadence: "weekly", leadDays: 0 },
  });
  await tx.accessLink.deleteMany();
  await playOrders(tx);
  await createUsers(tx);
}

async function createDemo(tx: Tx): Promise<void> {
  const validFrom = toDate(monthOf(today(), -FINAL_MONTHS).startsOn);
  const name = "Central Europe Linehaul Alliance";
  await tx.alliance.create({
    data: {
      name,
      currency: "EUR",
      currencyDigits: 2,
      locale: "en-GB",
      isDemo: true,
      cadence: "monthly",
      leadDays: 0,
      timeZone: "Europe/Berlin",
      bank: fictionalBank(name, 99),
    },
  });
  await tx.accessLink.deleteMany();
  await tx.terminal.createMany({
    data: CITIES.map(([code, name, latitude, longitude]) => ({ code, name, latitude, longitude })),
  });
  const tariff = { capacity: 33, loadedRate: "1.5", emptyRate: "1.2", handlingRate: "4", roadFactor: 1.2, maxWait: 0 };
  const [trial, afterTrial] = [0, 1].map((later) => toDate(monthOf(today(), later - RECORD_MONTH_AGO).startsOn));
  await tx.terms.createMany({
    data: [
      { ...tariff, rule: "wrsm", basis: "actual", validFrom },
      { ...tariff, rule: "wrsm", basis: "record", validFrom: trial },
      { ...tariff, rule: "wrsm", basis: "actual", validFrom: afterTrial },
    ],
  });
  for (const [index, { code, name, lanes }] of CARRIERS.entries()) {
    const create = lanes.map(([origin, destination, trips, pallets]) => {
      const revenue = revenueOf(origin, destination, trips, pallets);
      return {
        origin,
        destination,
        trips,
        pallets,
        revenue,
        weekdays: weekdaysFor(origin, trips),
        validFrom,
        reference: "",
      };
    });
    await tx.carrier.create({
      data: { code, name, bank: fictionalBank(name, index + 1), joinedOn: validFrom, contracts: { create } },
    });
  }
  for (const [code, owners] of Object.entries(POINTS)) {
    await tx.terminal.update({
      where: { code },
      data: {
        kind: owners.length > 1 ? "shared" : "exchange",
        owners: { connect: owners.map((owner) => ({ code: owner })) },
      },
    });
  }
  await giveFleets(tx);
  await createUsers(tx);
  await record(tx, SYSTEM, "alliance.demo_loaded", { carriers: CARRIERS.map(({ code }) => code) });
  await playYear(tx, FINAL_MONTHS);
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
export function startDemo(kind: DemoKind = "lanes"): Promise<DemoLogins> {
  return transact(async (tx) => {
    const alliance = await tx.alliance.findFirst();
    if (alliance && !alliance.isDemo) {
      throw new AppError(
        "conflict",
        `This database belongs to ${alliance.name}. For the demo, give another --data-dir.`,
      );
    }
    if (alliance && kind === "orders" && !(await usesOrders(tx)))
      throw new AppError(
        "conflict",
        "This database holds the demo of lanes. For that of orders, give another --data-dir.",
      );
    if (!alliance) await (kind === "orders" ? createOrdersDemo : createDemo)(tx);
    return givePassword(tx);
  });
}
