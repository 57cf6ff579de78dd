import { writeBackup } from "../backup/write-backup";
import { fileAndDataDir } from "../options";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare backup FILE [--data-dir DIR]

Writes a consistent copy of the database, also while the app runs. It holds every member's figures, unencrypted.`;

export async function run(args: string[]): Promise<void> {
  const { file, dataDir } = fileAndDataDir(args, usage);
  await withDatabase({ dataDir }, (url) => writeBackup(url, file));
  console.log(`The backup is in ${file}.`);
}
