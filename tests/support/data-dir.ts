import { randomUUID } from "node:crypto";
import { existsSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const newDataDir = (): string => path.join(tmpdir(), `laneshare-test-${randomUUID()}`);

/** The cluster may be behind a link, where root could not keep it in place. */
export function removeDataDir(dataDir: string): void {
  const cluster = path.join(dataDir, "postgres");
  if (existsSync(cluster)) rmSync(realpathSync(cluster), { recursive: true });
  rmSync(dataDir, { recursive: true, force: true });
}
