import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ExportFile, FileParts } from "@/lib/files/export/formats";
import { snapshot, type Tx } from "./db";

/** How far the file may run ahead of its reader, so that a slow line seldom keeps a database connection waiting. */
const AHEAD_BYTES = 8 * 2 ** 20;
const LONGEST_MS = 120_000;

/**
 * A file whose parts are all read from one state of the database, which stays open until the last. `open` authorises
 * and checks: what it throws rejects this promise, before any byte. A later failure is thrown by the content.
 */
export function streamFile(open: (tx: Tx) => Promise<ExportFile<FileParts>>): Promise<ExportFile<FileParts>> {
  return new Promise((resolve, reject) => {
    snapshot(async (tx) => {
      const file = await open(tx);
      const content = new PassThrough({ readableHighWaterMark: AHEAD_BYTES });
      resolve({ ...file, content });
      await pipeline(file.content, content, { signal: AbortSignal.timeout(LONGEST_MS) });
    }, LONGEST_MS).catch(reject);
  });
}
