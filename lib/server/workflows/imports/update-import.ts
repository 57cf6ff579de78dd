import { KG_IN_ONE, KM_IN_ONE, type Units } from "@/lib/base/units";
import { fieldsOf } from "@/lib/files/import/fields";
import { PALLET_SOURCES } from "@/lib/files/import/shipments/types";
import type { PlaceChoice } from "@/lib/files/places/types";
import { MAX_DAYS_AWAY } from "@/lib/routing/limits";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { choice, code, flag, invalidField, number, optional, parse, type Input, clock } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { terminalCodes } from "@/lib/server/network/terminals/terminal-codes";
import { readAnswers } from "./answers";
import { findOpenImport, readAgain, type StoredImport } from "./find-import";
import { importEvent, readingRecord } from "./import-event";
import type { ImportSettings } from "./settings";

/** Columns come as `column-FIELD`, each with a heading or blank. */
function mapping(input: Input, { kind, settings, preview }: StoredImport): ImportSettings {
  const sent = fieldsOf(kind, { forTours: true }).filter(({ name }) => `column-${name}` in input);
  // Another sheet has other headings.
  if (input.sheet && preview?.inspection.sheet && input.sheet !== preview.inspection.sheet)
    return { mapping: undefined };
  if (sent.length === 0) return {};
  const headings = preview?.inspection.headings ?? [];
  const chosen = sent.map(({ name }) => [
    name,
    headings.find((heading) => heading !== "" && heading === input[`column-${name}`]) ?? null,
  ]);
  return { mapping: { ...settings.mapping, ...Object.fromEntries(chosen) } };
}

function shipmentOptions(input: Input, units: Units): ImportSettings {
  const { weightPerPallet, near, otherwise, ...rest } = parse(
    {
      palletsFrom: choice("Pallets from", PALLET_SOURCES),
      weightPerPallet: number("Weight of a pallet", { digits: 2, min: 1, max: 100_000 }),
      metresPerPallet: number("Loading metres of a pallet", { digits: 3, min: 0.01, max: 20 }),
      near: number("The distance to a terminal", { digits: 1, max: 1000 }),
      otherwise: choice("Other places", ["new", "reject"]),
      keepRepeats: flag(),
      newCarriers: flag(),
      openMonths: flag(),
    },
    input,
  );
  return {
    ...rest,
    kgPerPallet: weightPerPallet * KG_IN_ONE[units],
    placePolicy: { nearKm: near * KM_IN_ONE[units], otherwise },
  };
}

/** For a list of shipments that is read as orders. */
function orderOptions(input: Input, units: Units): ImportSettings {
  const { weightPerPallet, ...rest } = parse(
    {
      pickupOpens: clock("Pickup from"),
      pickupCloses: clock("Pickup until"),
      deliveryCloses: clock("Delivery by"),
      deliveryDays: number("Days to deliver", { digits: 0, max: MAX_DAYS_AWAY }),
      weightPerPallet: number("Weight of a pallet", { digits: 2, min: 1, max: 100_000 }),
      keepRepeats: flag(),
    },
    input,
  );
  if (rest.pickupCloses < rest.pickupOpens)
    throw invalidField("pickupCloses", "The pickup window closes before it opens.");
  if (rest.deliveryDays === 0 && rest.deliveryCloses < rest.pickupOpens)
    throw invalidField("deliveryCloses", "The delivery would be due before the pickup opens.");
  return { ...rest, kgPerPallet: weightPerPallet * KG_IN_ONE[units] };
}

async function placeChoice(
  tx: Tx,
  input: Input,
  { carrierId, settings, preview }: StoredImport,
): Promise<ImportSettings> {
  const place = preview?.shipments?.places.find(({ key }) => key === input.place);
  if (!place) throw invalidField("choice", "The file has been read again since. Reload the page.");
  const { choice: action, terminal } = parse(
    { choice: choice("The choice", ["auto", "terminal", "new", "reject"]), terminal: optional(code("Terminal")) },
    input,
  );
  const others = Object.entries(settings.placeChoices ?? {}).filter(([key]) => key !== place.key);
  if (action === "auto") return { placeChoices: Object.fromEntries(others) };

  const isProposed = preview?.shipments?.newTerminals.some(({ code }) => code === terminal);
  if (action === "terminal" && !isProposed && !(await terminalCodes(tx, carrierId)).has(terminal ?? ""))
    throw invalidField("terminal", "Give the code of a terminal.");
  const degrees = (label: string, max: number): ReturnType<typeof number> =>
    number(label, { digits: 15, min: -max, max });
  const position =
    action === "new" && !place.position
      ? parse({ latitude: degrees("Latitude", 90), longitude: degrees("Longitude", 180) }, input)
      : {};
  const chosen: PlaceChoice = action === "terminal" ? { action, code: terminal ?? "" } : { action, ...position };
  return { placeChoices: Object.fromEntries([...others, [place.key, chosen]]) };
}

/** Takes answers, columns, options or the choice for one `place`, and has the file read again. */
export async function updateImport(actor: Actor, input: Input): Promise<void> {
  await write(actor, "import.changed", input, async (tx, log) => {
    const stored = await findOpenImport(tx, actor, input);
    const settings = {
      ...stored.settings,
      ...readAnswers(input),
      ...mapping(input, stored),
      ...("lanesMode" in input && { addLanes: input.lanesMode === "add" }),
      ...("palletsFrom" in input && shipmentOptions(input, (await getAlliance(tx)).units)),
      ...("pickupOpens" in input && orderOptions(input, (await getAlliance(tx)).units)),
      ...("place" in input && (await placeChoice(tx, input, stored))),
    };
    await readAgain(tx, stored.id, settings);
    const place = stored.preview?.shipments?.places.find(({ key }) => key === input.place);
    const [before, after] = [stored.settings, settings].map((one) => readingRecord(one, place));
    return log({ ...importEvent(stored), before, after });
  });
}
