import { afterEach, beforeEach, vi } from "vitest";
import { checkArchive } from "@/lib/runtime/backup/archive";
import { restoreBackup } from "@/lib/runtime/backup/restore-backup";
import { migrate } from "@/lib/runtime/migrate";
import { db } from "@/lib/server/core/db";
import { toActor } from "@/lib/server/identity/auth/identify";
import { readRelease } from "../support/releases";
import { createDatabase, withFreshDatabase } from "./support";

/** By release, the database that a process restores once and then copies for each test. */
const templates = new Map();

async function restore(backup) {
  const url = await createDatabase("template0");
  await restoreBackup(url, backup, await checkArchive(backup));
  await migrate(url);
  return new URL(url).pathname.slice(1);
}

/**
 * In place of `withFreshDatabase`: each test gets that release's backup, restored and migrated, with the clock set to
 * the moment it was recorded. Returns the ids and tokens of its `release.json`, and `actor("admin")` for each role.
 */
export function withRelease(name = "release-1") {
  const release = readRelease(name);
  withFreshDatabase(() => {
    if (!templates.has(name)) templates.set(name, restore(release.backup));
    return templates.get(name);
  });
  beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: new Date(release.recordedAt) }));
  afterEach(() => void vi.useRealTimers());
  const actor = async (role) => ({
    ...toActor(await db().user.findUniqueOrThrow({ where: { email: `${role}@example.com` } })),
    provedAt: new Date(),
  });
  return { ...release, actor };
}
