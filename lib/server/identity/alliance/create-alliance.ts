import { KM_IN_ONE, UNITS } from "@/lib/base/units";
import { record } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { choice, email, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { transact } from "@/lib/server/core/write";
import { CURRENCIES, currencyDigitsOf, LOCALES } from "@/lib/text/locales";
import { requireLink, spendLink } from "../auth/links";
import { hashNewPassword } from "../auth/new-password";

/** The first run: creates the alliance and its admin, on the authority of the one-time link. */
export async function createAlliance(input: Input): Promise<void> {
  await requireLink(db(), input.token, ["setup"]);
  const {
    allianceName,
    currency,
    locale,
    units: chosen,
    ...admin
  } = parse(
    {
      allianceName: text("Alliance name"),
      currency: choice("Currency", CURRENCIES),
      locale: choice("Number and date format", LOCALES),
      units: optional(choice("Units", UNITS)),
      name: text("Your name"),
      email: email(),
    },
    input.start === "study" && !input.allianceName ? { ...input, allianceName: "Our alliance" } : input,
  );
  const units = chosen ?? "metric";
  const inUnits = (kgPerKm: number): number => Number((kgPerKm * KM_IN_ONE[units]).toFixed(2));
  const passwordHash = await hashNewPassword(input, [allianceName, admin.name, admin.email]);
  await transact(async (tx) => {
    await spendLink(tx, input.token, ["setup"]);
    const after = await tx.alliance.create({
      data: {
        name: allianceName,
        currency,
        currencyDigits: currencyDigitsOf(currency),
        locale,
        units,
        co2Loaded: inUnits(0.88),
        co2Empty: inUnits(0.64),
      },
    });
    await tx.user.create({ data: { ...admin, passwordHash, role: "admin" } });
    await record(tx, admin, "alliance.created", { before: null, after, admin: admin.email });
  });
}
