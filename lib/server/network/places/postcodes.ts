import type { PostcodeLists } from "@/lib/files/places/types";
import { total } from "@/lib/game/vectors";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { type Tx, db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { toInputFile, requireFile } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";

export async function loadPostcodes(tx: Tx): Promise<PostcodeLists> {
  const lists = await tx.postcodeList.findMany({ orderBy: { country: "asc" } });
  return Object.fromEntries(lists.map(({ country, lines }) => [country, lines]));
}

export function listPostcodeCountries(actor: Actor): Promise<{ country: string; size: number }[]> {
  requireRole(actor, "admin");
  return db().postcodeList.findMany({ select: { country: true, size: true }, orderBy: { country: "asc" } });
}

/** Replaces the postcodes of each country in a GeoNames file, and returns how many it holds. */
export async function importPostcodes(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin");
  const file = await toInputFile(requireFile(input, "file"));
  const lists = Object.entries(await readOffThread({ task: "postcodes", file }));
  const data = lists.map(([country, lines]) => ({ country, lines, size: lines.split("\n").length }));
  const countries = data.map(({ country }) => country);
  return write(actor, "postcodes.uploaded", input, async (tx, log) => {
    await tx.postcodeList.deleteMany({ where: { country: { in: countries } } });
    await tx.postcodeList.createMany({ data });
    const postcodes = total(data.map(({ size }) => size));
    return log({ file, countries, postcodes }, postcodes);
  });
}
