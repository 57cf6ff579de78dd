import { exportHistory } from "@/lib/server/books/settlements/export-books";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { collectGarbage, inMegabytes, inPercent, note, target } from "../measure";
import { findAdmin } from "./alliance";
import type { Crowd } from "./crowd";
import { connectTo } from "./site";
import { inMilliseconds } from "./visit";

const PATIENCE_MS = 60_000;
/** The first byte must come within this part of the whole time. */
const FIRST_BYTE = 0.25;
const MOST_MEGABYTES = 10;

/** Fetches the file as the first admin, and holds that it is whole and that it began to arrive early. */
async function timeDownload(
  { site, users: [{ cookie }] }: Crowd,
  what: string,
  path: string,
  isWhole: (text: string) => boolean,
): Promise<void> {
  const start = performance.now();
  const { body } = await fetch(site.url + path, { headers: { cookie }, signal: AbortSignal.timeout(PATIENCE_MS) });
  const parts: Uint8Array[] = [];
  let first = Infinity;
  const write = (part: Uint8Array): void => {
    first = Math.min(first, performance.now() - start);
    parts.push(part);
  };
  await body?.pipeTo(new WritableStream({ write }));
  const [last, file] = [performance.now() - start, Buffer.concat(parts)];
  const whole = isWhole(file.toString("latin1"));
  target(
    `${what}, ${(file.length / 2 ** 20).toFixed(1)} MB`,
    `${whole ? "" : "NOT WHOLE, "}first byte after ${inMilliseconds(first)} of ${inMilliseconds(last)}`,
    `whole, and begun in the first ${inPercent(FIRST_BYTE, 0)}`,
    whole && first <= FIRST_BYTE * last,
  );
}

/**
 * The most megabytes that are alive at any part of an export, beyond those before it. The use case runs in this
 * process, where garbage can be collected first: a server's resident size says more about its collector.
 */
async function megabytesHeld({ site }: Crowd, makeFile: typeof exportHistory, input: Input): Promise<number> {
  await connectTo(site.databaseUrl);
  const admin = await findAdmin();
  const alive = (): number => {
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 2 ** 20;
  };
  const before = alive();
  const { content } = await makeFile(admin, input);
  if (content instanceof Uint8Array) throw new Error("The export is no stream");
  let most = before;
  for await (const part of content) most = Math.max(most, alive() + part.length / 2 ** 20);
  return most - before;
}

export async function benchExports(short: Crowd, long: Crowd): Promise<void> {
  await connectTo(long.site.databaseUrl);
  const hasRows = (rows: number) => (text: string) => text.split("\r\n").length === rows + 2;
  const carriers = await db().carrier.count();
  const settled = await db().period.findMany({ where: { status: { not: "open" } }, orderBy: { startsOn: "desc" } });
  await timeDownload(long, "the history CSV", "/api/v1/exports/history", hasRows(carriers * settled.length));
  await timeDownload(long, "the contracts CSV", "/api/v1/lists/contracts", hasRows(await db().contractLane.count()));
  await timeDownload(
    long,
    "every statement of a month as PDF",
    `/api/v1/periods/${settled[1].id}/exports/pdf`,
    (text) => text.endsWith("%%EOF\n") && text.split("/Type /Page\n").length > carriers,
  );

  for (const [what, makeFile, input] of [
    ["the history CSV", exportHistory, {}],
    ["the contracts CSV", exportList, { list: "contracts" }],
  ] as const) {
    note(`memory held by ${what}, one year`, inMegabytes(await megabytesHeld(short, makeFile, input)));
    const held = await megabytesHeld(long, makeFile, input);
    target(`memory held by ${what}, ten years`, inMegabytes(held), `${MOST_MEGABYTES} MB`, held <= MOST_MEGABYTES);
  }
}
