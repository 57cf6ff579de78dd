import { LOCALES } from "@/lib/locales";
import { requireRole, type Actor } from "../access";
import { choice, parse, text, type Input } from "../fields";
import { write } from "../write";

export async function updateAlliance(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const data = parse({ name: text("Alliance name"), locale: choice("Number and date format", LOCALES) }, input);
  await write(actor, (tx) => tx.alliance.update({ where: { id: 1 }, data }));
}
