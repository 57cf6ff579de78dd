import { toDate, today } from "@/lib/dates";
import { LOCALES } from "@/lib/locales";
import { CADENCES } from "@/lib/settlement/calendar";
import { PAYMENT_ROUTES } from "@/lib/settlement/payments";
import { requireRole, type Actor } from "../access";
import { bankFields } from "../bank-fields";
import { choice, number, parse, text, type Input } from "../fields";
import type { Prisma } from "../generated/client";
import { write } from "../write";
import { settingsOf } from "./get-settings";

const DAYS = { digits: 0, max: 120 };
const KG = { digits: 4, max: 10 };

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
  await write(actor, "Changed the settings", input, async (tx) => {
    const isNewCadence = "cadence" in data && data.cadence !== (await settingsOf(tx)).cadence;
    await tx.alliance.update({
      where: { id: 1 },
      data: { ...data, calendarFrom: isNewCadence ? toDate(today()) : undefined },
    });
  });
}
