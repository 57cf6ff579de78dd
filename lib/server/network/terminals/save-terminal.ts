import { sameButForCase } from "@/lib/base/codes";
import { MAX_TERMINALS } from "@/lib/files/read/limits";
import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { overLimit } from "@/lib/server/core/change-set";
import { code, flag, invalid, invalidField, number, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { readPoint } from "./point-fields";
import { terminalCodes } from "./terminal-codes";
import { terminalRecord } from "./terminal-record";

/** Adds a terminal, or with `existing` changes the one with that code. */
export async function saveTerminal(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { existing, hidden, name, ...place } = parse(
    {
      existing: flag(),
      hidden: flag(),
      code: code("Code"),
      name: optional(text("Name")),
      latitude: optional(number("Latitude", { digits: 15, min: -90, max: 90 })),
      longitude: optional(number("Longitude", { digits: 15, min: -180, max: 180 })),
    },
    input,
  );
  if ((place.latitude === null) !== (place.longitude === null)) {
    throw invalidField(
      place.latitude === null ? "latitude" : "longitude",
      "Give both latitude and longitude, or neither.",
    );
  }
  await write(actor, "terminal.saved", input, async (tx, log) => {
    const where = { code: place.code };
    const stored = await tx.terminal.findUnique({ where, include: { owners: true } });
    if (existing && !stored) throw notFound("terminal");
    const twin = !existing && sameButForCase(place.code, await terminalCodes(tx));
    if (twin) throw invalidField("code", `Another terminal has the code ${twin}.`);
    const excess = stored ? [] : overLimit((await tx.terminal.count()) + 1, MAX_TERMINALS, "terminals");
    if (excess.length > 0) throw invalid(excess);
    const { kind, owners } = readPoint(input, await tx.carrier.findMany());
    const data = { ...place, kind, isCommon: !hidden, name: name ?? place.code };
    const codes = owners.map((code) => ({ code }));
    await tx.terminal.upsert({
      where,
      create: { ...data, owners: { connect: codes } },
      update: { ...data, owners: { set: codes } },
    });
    const before = stored && terminalRecord(stored);
    const after = terminalRecord({ ...data, owners: codes });
    return log({ carriers: [...(before?.owners ?? []), ...owners], before, after });
  });
}
