import type { DayRange } from "@/lib/base/dates";
import { readLanes } from "@/lib/files/read/lanes";
import { readTerminals } from "@/lib/files/read/terminals";
import { RULE_NAMES, RULES } from "@/lib/game/rules";
import type { Tariff } from "@/lib/network/types";
import type { Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { choice, code, invalidField, optional, parse, text, type Input } from "@/lib/server/core/fields";
import { hasFile, readUpload } from "@/lib/server/core/upload";
import type { Carrier } from "@/lib/server/generated/client";
import { readPoint } from "@/lib/server/network/terminals/point-fields";
import { TARIFF_FIELDS, WAIT_FIELD } from "@/lib/server/network/terms/tariff-fields";
import { playersOf, type Game } from "@/lib/settlement/inputs";
import { waitName } from "@/lib/settlement/pooling";
import { toLane } from "@/lib/settlement/reported-lanes";
import { sourceOf } from "@/lib/settlement/sources";
import type { Changes } from "@/lib/settlement/sources/cost-source";
import { count, listOf, type Formats } from "@/lib/text/format";
import { type CandidateFiles, readOrderChanges, describeCandidate } from "./order-changes";

const TARIFF_NAMES = {
  capacity: "Truck capacity",
  loadedRate: "The loaded rate",
  emptyRate: "The empty rate",
  handlingRate: "The handling rate",
  detourLimit: "The detour limit",
};

const FIELDS = {
  candidateCode: optional(code("The candidate's code")),
  candidateName: optional(text("The candidate's name")),
  leaving: optional(code("The member that leaves")),
  point: optional(code("Terminal")),
  rule: optional(choice("Rule", RULES)),
  capacity: optional(TARIFF_FIELDS.capacity),
  loadedRate: optional(TARIFF_FIELDS.loadedRate),
  emptyRate: optional(TARIFF_FIELDS.emptyRate),
  handlingRate: optional(TARIFF_FIELDS.handlingRate),
  detourLimit: optional(TARIFF_FIELDS.detourLimit),
};

async function readCandidate(
  actor: Actor,
  input: Input,
  game: Game,
  candidate: string,
  known: Set<string>,
  period: DayRange,
): Promise<Changes["joining"]> {
  const places = hasFile(input.terminals) ? await readUpload(actor, input, "terminals") : null;
  const terminals = (places ? readTerminals(places.file, places.options) : [])
    .filter((terminal) => !known.has(terminal.code))
    .map(({ code, latitude, longitude, kind, owners }) => ({ code, latitude, longitude, kind, owners }));
  for (const terminal of terminals) known.add(terminal.code);
  const { file, options } = await readUpload(actor, input, "lanes");
  const lanes = readLanes(file, {
    ...options,
    currencyDigits: game.currencyDigits,
    terminals: known,
    ownCarrier: candidate,
    days: period,
    badDates: game.tariff.maxWait === undefined ? "ignore" : "refuse",
    totalsAreUndated: game.tariff.maxWait === undefined,
  });
  return { terminals, lanes: lanes.map((lane) => toLane(candidate, lane)) };
}

/** Null leaves the wait as it is. */
function readWait(input: Input): Pick<Tariff, "maxWait"> | null {
  if (input.maxWait === "period") return { maxWait: undefined };
  const { maxWait } = parse({ maxWait: optional(WAIT_FIELD) }, input);
  return maxWait === null ? null : { maxWait };
}

export interface ReadChanges {
  changes: Changes;
  inWords: string[];
  /** By code, the candidate's included. */
  names: Record<string, string>;
}

/** Reads the what-if form, and checks each change against the game it is to be made to. */
export async function readChanges(
  tx: Tx,
  actor: Actor,
  input: Input,
  game: Game,
  period: DayRange,
  carriers: Carrier[],
  formats: Formats,
  files: CandidateFiles | null,
  shipments: Changes["joining"],
): Promise<ReadChanges> {
  const { candidateCode, candidateName, leaving, point: pointCode, rule, ...typed } = parse(FIELDS, input);
  const tariff = Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== null));
  const wait = readWait(input);
  const players = playersOf(game);
  const scope = sourceOf(game.source).whatIfScope(game.source);
  const known = new Set("terminals" in scope ? scope.terminals.map((terminal) => terminal.code) : []);
  const had = new Set(known);

  if (!candidateCode && (candidateName || hasFile(input.lanes)))
    throw invalidField("candidateCode", "Give the candidate a code.");
  const onOrders = await readOrderChanges(tx, input, game, files, formats);
  const bringsLanes = candidateCode && (!game.tourTerms || hasFile(input.lanes) || shipments);
  if ("refusal" in scope && (bringsLanes || pointCode || Object.keys(tariff).length > 0 || wait))
    throw invalidField("periodId", scope.refusal);
  if (candidateCode && players.includes(candidateCode))
    throw invalidField("candidateCode", `${candidateCode} already has freight in this period.`);
  if (leaving && !players.includes(leaving)) throw invalidField("leaving", `${leaving} has no freight in this period.`);
  const joining = bringsLanes
    ? (shipments ?? (await readCandidate(actor, input, game, candidateCode, known, period)))
    : null;
  for (const terminal of shipments?.terminals ?? []) known.add(terminal.code);
  if (joining) joining.terminals = joining.terminals.filter(({ code }) => !had.has(code));
  if (pointCode && !known.has(pointCode))
    throw invalidField("point", `This period has no terminal with the code "${pointCode}".`);
  const owners = [...carriers, ...(candidateCode ? [{ id: "candidate", code: candidateCode }] : [])];
  const point = pointCode ? { code: pointCode, ...readPoint(input, owners) } : null;

  const names = Object.fromEntries([
    ...carriers.map(({ code, name }) => [code, name]),
    ...(candidateCode ? [[candidateCode, candidateName ?? candidateCode]] : []),
  ]);
  const figure = (value: unknown): string => formats.number(Number(value));
  const inWords = [
    ...(joining && candidateCode
      ? [`${names[candidateCode]} joins, with ${count(joining.lanes.length, "lane")}.`]
      : []),
    ...(onOrders.joiningOrders && candidateCode
      ? [`${names[candidateCode]} joins, with ${describeCandidate(onOrders.joiningOrders)}.`]
      : []),
    ...(leaving ? [`${names[leaving]} leaves.`] : []),
    ...(point?.kind === "terminal" ? [`${point.code} becomes a plain terminal.`] : []),
    ...(point && point.kind !== "terminal"
      ? [
          `${point.code} opens as ${point.kind === "exchange" ? "an" : "a"} ${point.kind} point of ${listOf(point.owners.map((owner) => names[owner]))}.`,
        ]
      : []),
    ...(Object.keys(tariff) as (keyof typeof TARIFF_NAMES)[]).map(
      (key) => `${TARIFF_NAMES[key]} goes from ${figure(game.tariff[key])} to ${figure(tariff[key])}.`,
    ),
    ...(wait
      ? [
          `The longest wait goes from "${waitName(game.tariff.maxWait ?? null)}" to "${waitName(wait.maxWait ?? null)}".`,
        ]
      : []),
    ...onOrders.inWords,
    ...(rule && rule !== game.rule ? [`The rule goes from ${RULE_NAMES[game.rule]} to ${RULE_NAMES[rule]}.`] : []),
  ];
  if (inWords.length === 0) inWords.push("Nothing changes.");
  const { joiningOrders, tourTerms } = onOrders;
  return {
    changes: { joiningOrders, tourTerms, joining, leaving, point, tariff: { ...tariff, ...wait }, rule },
    inWords,
    names,
  };
}
