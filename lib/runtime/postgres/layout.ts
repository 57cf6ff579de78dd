import { execFileSync, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { log } from "@/lib/server/core/log";
import { copyOfBinaries, isComplete, packagedBinaries } from "./binaries";

export interface ClusterLayout {
  bin: string;
  /** Holds the cluster and its log, and belongs to `account`. */
  home: string;
  /** Postgres refuses to run as root. Empty for anyone else. */
  account: { uid?: number; gid?: number };
}

/** Where root keeps what the database's account could not reach in place, such as anything below /root. */
const OPEN_GROUND = "/var/lib/laneshare";

function unprivilegedAccount(home: string): { uid: number; gid: number } {
  const owner = fs.statSync(home, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const name = spawnSync("id", ["postgres"]).status === 0 ? "postgres" : "nobody";
  const id = (flag: string): number => Number(execFileSync("id", [flag, name], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

function canReach(account: ClusterLayout["account"], target: string): boolean {
  return spawnSync("test", ["-x", target], { ...account, cwd: "/" }).status === 0;
}

function openGround(): string {
  fs.mkdirSync(OPEN_GROUND, { recursive: true });
  fs.chmodSync(OPEN_GROUND, 0o711);
  return OPEN_GROUND;
}

function toLayout(bin: string, home: string, account: ClusterLayout["account"]): ClusterLayout {
  if (account.uid !== undefined && !canReach(account, path.join(bin, "postgres")))
    return { bin: copyOfBinaries(bin, openGround()), home, account };
  return { bin: isComplete(bin) ? bin : copyOfBinaries(bin, home), home, account };
}

/** Decides where the embedded database lives and who runs it, and makes its folder. */
export async function prepareLayout(dataDir: string): Promise<ClusterLayout> {
  const bin = await packagedBinaries();
  const home = path.join(dataDir, "postgres");
  if (process.getuid?.() !== 0) {
    fs.mkdirSync(home, { recursive: true, mode: 0o700 });
    return toLayout(bin, home, {});
  }

  const account = unprivilegedAccount(home);
  if (!fs.existsSync(home)) {
    if (canReach(account, dataDir)) {
      fs.mkdirSync(home, { mode: 0o700 });
    } else {
      const elsewhere = path.join(openGround(), `data-${randomUUID()}`);
      fs.mkdirSync(elsewhere, { mode: 0o700 });
      fs.symlinkSync(elsewhere, home);
      log.warn(`Postgres cannot run as root or enter ${dataDir}, so its files are kept in ${elsewhere}.`);
    }
  }
  fs.chownSync(home, account.uid, account.gid);
  return toLayout(bin, fs.realpathSync(home), account);
}
