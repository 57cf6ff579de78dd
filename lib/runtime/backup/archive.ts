import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { createGunzip } from "node:zlib";
import { AppError } from "@/lib/base/errors";

// A backup is gzipped text: a header line, then for each table a line naming it, its rows in COPY's text format and
// the line that ends a COPY. The last line holds the SHA-256 of all before it, which gives a cut file away.

export const FORMAT = 1;
export const END_OF_ROWS = "\\.";

export interface BackupHeader {
  laneshareBackup: number;
  createdAt: string;
  migrations: string[];
}

export interface TableLine {
  table: string;
  columns: string[];
}

export async function* sealed(chunks: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

export async function* linesOf(file: string): AsyncGenerator<string> {
  const source = createReadStream(file);
  const text = createGunzip();
  source.on("error", (error) => text.destroy(error)).pipe(text);
  try {
    // Not readline, which also splits at characters that COPY leaves as they are.
    let rest = "";
    for await (const chunk of text.setEncoding("utf8")) {
      const lines = (chunk as string).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      yield* lines;
    }
  } finally {
    source.destroy();
  }
}

/** Reads the whole file once, before any database is touched. */
export async function checkArchive(file: string): Promise<BackupHeader> {
  const hash = createHash("sha256");
  let [first, last]: (string | undefined)[] = [];
  let header: BackupHeader | undefined;
  try {
    for await (const line of linesOf(file)) {
      if (last !== undefined) hash.update(`${last}\n`);
      [first, last] = [first ?? line, line];
    }
    if (last === JSON.stringify({ sha256: hash.digest("hex") })) header = JSON.parse(first ?? "") as BackupHeader;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code && !code.startsWith("Z_")) throw new AppError("invalid", `${file} cannot be read (${code}).`);
  }
  if (!header?.laneshareBackup)
    throw new AppError("invalid", `${file} is damaged, or is not a LaneShare backup. Nothing was restored.`);
  if (header.laneshareBackup > FORMAT)
    throw new AppError("conflict", "A newer LaneShare made this backup. Upgrade first.");
  return header;
}
