import { randomUUID } from "node:crypto";
import { toDate, today } from "@/lib/base/dates";
import { isTimeZone } from "@/lib/base/time-zones";
import { requireFreshLogin, requireRole, type Actor } from "@/lib/server/core/access";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import { bankFields, isNewBank } from "@/lib/server/core/bank-fields";
import {
  choice,
  flag,
  number,
  parse,
  text,
  type Input,
  optional,
  invalidField,
  day,
  clock,
} from "@/lib/server/core/fields";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import type { Prisma } from "@/lib/server/generated/client";
import { CADENCES } from "@/lib/settlement/calendar";
import { PAYMENT_ROUTES } from "@/lib/settlement/payments";
import { LOCALES } from "@/lib/text/locales";

const DAYS = { digits: 0, max: 120 };
const KG = { digits: 4, max: 10 };

function readTimeZone(input: Input): { timeZone: string | null } {
  const { timeZone } = parse({ timeZone: optional(text("Time zone", 100)) }, input);
  if (timeZone && !isTimeZone(timeZone)) throw invalidField("timeZone", "Choose a time zone such as Europe/Berlin.");
  return { timeZone };
}

const SECTIONS = {
  general: (input) => parse({ name: text("Alliance name"), locale: choice("Number and date format", LOCALES) }, input),
  calendar: (input) =>
    parse(
      {
        cadence: choice("Periods", CADENCES),
        leadDays: number("Days ahead", DAYS),
        reportDays: number("Days to report", DAYS),
        reviewDays: number("Days to review", DAYS),
      },
      input,
    ),
  payments: (input) => ({
    ...parse({ paymentRoute: choice("Members pay", PAYMENT_ROUTES), paymentDays: number("Days to pay", DAYS) }, input),
    bank: bankFields(input),
  }),
  clock: readTimeZone,
  dispatch(input) {
    if (!parse({ dispatches: flag() }, input).dispatches) return { dispatchFrom: null };
    const fields = {
      dispatchFrom: day("The first day").transform(toDate),
      dispatchDays: number("Days planned", { digits: 0, min: 1, max: 14 }),
      cutOff: clock("The cut-off"),
      confirmDays: number("Days to confirm", { digits: 0, min: 1, max: 30 }),
    };
    return { ...parse(fields, input), ...readTimeZone(input) };
  },
  logins: (input) => parse({ requiresTwoStep: flag() }, input),
  emissions: (input) => parse({ co2Loaded: number("Loaded", KG), co2Empty: number("Empty", KG) }, input),
} satisfies Record<string, (input: Input) => Prisma.AllianceUpdateInput>;

/** Saves one `section` of the settings. */
export async function updateAlliance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { section } = parse(
    { section: choice("The section", Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]) },
    input,
  );
  const data = SECTIONS[section](input);
  await write(actor, "alliance.changed", input, async (tx, log) => {
    const before = await settingsOf(tx);
    if (section === "logins") requireFreshLogin(actor);
    if ("bank" in data && isNewBank(before.bank, data.bank)) {
      requireFreshLogin(actor);
      await announce(tx, ADMINS, null, {
        key: `bank ${randomUUID()}`,
        title: () => `${actor.name} changed the bank details of the clearing account`,
        path: "/settings",
      });
    }
    if (before.invoiceForm && "paymentRoute" in data && data.paymentRoute === "direct")
      throw invalidField("paymentRoute", "Invoices are paid through the clearing account. Turn invoicing off first.");
    const { dispatchFrom, timeZone } = { ...before, ...data };
    if (dispatchFrom && !timeZone)
      throw invalidField("timeZone", "Dispatch needs the time zone of the alliance's clocks.");
    const isNewCadence = "cadence" in data && data.cadence !== before.cadence;
    await tx.alliance.update({
      where: { id: 1 },
      data: { ...data, calendarFrom: isNewCadence ? toDate(today()) : undefined },
    });
    const after = await settingsOf(tx);
    return log({ before: { ...before, ...before.bank }, after: { ...after, ...after.bank } });
  });
}
