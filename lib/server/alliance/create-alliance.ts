import { CURRENCIES, currencyDigitsOf, LOCALES } from "@/lib/locales";
import { record } from "../audit/record";
import { requireLink, spendLink } from "../auth/links";
import { hashPassword } from "../auth/secrets";
import { db } from "../db";
import { choice, email, newPassword, parse, text, type Input } from "../fields";
import { transact } from "../write";

/** The first run: creates the alliance and its admin, on the authority of the one-time link. */
export async function createAlliance(input: Input): Promise<void> {
  await requireLink(db(), input.token, ["setup"]);
  const { allianceName, currency, locale, password, ...admin } = parse(
    {
      allianceName: text("Alliance name"),
      currency: choice("Currency", CURRENCIES),
      locale: choice("Number and date format", LOCALES),
      name: text("Your name"),
      email: email(),
      password: newPassword(),
    },
    input,
  );
  const passwordHash = await hashPassword(password);
  await transact(async (tx) => {
    await spendLink(tx, input.token, ["setup"]);
    await tx.alliance.create({
      data: { name: allianceName, currency, currencyDigits: currencyDigitsOf(currency), locale },
    });
    await tx.user.create({ data: { ...admin, passwordHash, role: "admin" } });
    await record(tx, admin.email, "Created the alliance", input);
  });
}
