import { checkArchive } from "../backup/archive";
import { restoreBackup } from "../backup/restore-backup";
import { fileAndDataDir } from "../options";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare restore FILE [--data-dir DIR]

Loads a backup into an empty database. It refuses one that holds an alliance, and a damaged file.`;

export async function run(args: string[]): Promise<void> {
  const { file, dataDir } = fileAndDataDir(args, usage);
  const header = await checkArchive(file);
  let leftOut: string[] = [];
  const beforeMigrating = async (url: string): Promise<void> => {
    leftOut = await restoreBackup(url, file, header);
  };
  await withDatabase({ dataDir, create: true, beforeMigrating }, async () => {
    console.log(`Restored the backup of ${header.createdAt}. "laneshare verify" checks its books.`);
    if (leftOut.length > 0) console.log(`Left out, because they are not LaneShare's: ${leftOut.join(", ")}.`);
  });
}
