import { spawn } from "node:child_process";
import { once } from "node:events";
import { disconnect } from "@/lib/server/core/db";

/** A running LaneShare, with its worker and a database of its own. */
export interface Site {
  url: string;
  databaseUrl: string;
  /** The errors that it has logged. */
  faults(): string[];
  stop(): Promise<void>;
}

const START_MS = 60_000;

/** Points this process's own use cases at that database. */
export async function connectTo(databaseUrl: string): Promise<void> {
  await disconnect();
  process.env.DATABASE_URL = databaseUrl;
}

/** Starts the built program on a free loopback port. */
export async function startSite(databaseUrl: string, dataDir: string): Promise<Site> {
  const args = ["bin/laneshare.js", "start", "--host", "127.0.0.1", "--port", "0", "--data-dir", dataDir];
  const env = { ...process.env, DATABASE_URL: databaseUrl, LANESHARE_URL: "", LANESHARE_LOG: "error" };
  const child = spawn(process.execPath, args, { env });
  const exited = once(child, "exit");
  let [output, errors] = ["", ""];
  child.stderr.on("data", (chunk: Buffer) => (errors += String(chunk)));
  const tooLate = setTimeout(() => child.kill(), START_MS);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk: Buffer) => {
      const address = /running at (\S+)\. /.exec((output += String(chunk)))?.[1];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error(`LaneShare did not start:\n${output}${errors}`)));
  }).finally(() => clearTimeout(tooLate));
  return {
    url,
    databaseUrl,
    faults: () => errors.split("\n").filter(Boolean),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

const cookiesOf = (response: Response): string =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");

/** Logs in as the login form does, and returns the session's cookie. */
export async function logIn({ url }: Site, email: string, password: string): Promise<string> {
  const first = await fetch(`${url}/api/auth/csrf`);
  const { csrfToken } = (await first.json()) as { csrfToken: string };
  const answer = await fetch(`${url}/api/auth/callback/credentials`, {
    method: "POST",
    headers: { cookie: cookiesOf(first) },
    body: new URLSearchParams({ csrfToken, email, password, json: "true" }),
  });
  const cookie = cookiesOf(answer);
  if (!cookie.includes("session-token=")) throw new Error(`${email} could not log in: ${await answer.text()}`);
  return cookie;
}
