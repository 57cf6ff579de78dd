import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { ActionResult } from "@/components/form/result";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-webpack/client.node") as {
  encodeReply(args: unknown[]): Promise<FormData>;
};

type Actions = { node: Record<string, { exportedName: string; workers: object }> };

export type Fields = Record<string, string | File>;

export const csv = (lines: string[]): File => new File([lines.join("\n")], "upload.csv");

/** Sends what a user's browser sends: cookies, pages asked for, and forms posted to server actions. */
export class Browser {
  private readonly cookies = new Map<string, string>();
  private readonly actions = new Map<string, { id: string; address: string }>();

  /** `packageDir` holds the build, whose manifests say what the pages' forms are posted to. */
  constructor(
    private readonly url: string,
    packageDir: string,
  ) {
    const manifest = (name: string): unknown =>
      JSON.parse(readFileSync(path.join(packageDir, `.next/${name}.json`), "utf8"));
    const pages = Object.entries(manifest("app-path-routes-manifest") as Record<string, string>);
    const { node } = manifest("server/server-reference-manifest") as Actions;
    for (const [id, { exportedName, workers }] of Object.entries(node)) {
      const address = pages.find(([file]) => `app${file}` in workers)?.[1] ?? "/";
      this.actions.set(exportedName, { id, address: address.replace(/\[\w+\]/g, "x") });
    }
  }

  async send(address: string, init: RequestInit = {}): Promise<Response> {
    const headers = { cookie: [...this.cookies.values()].join("; "), origin: this.url, ...init.headers };
    const response = await fetch(this.url + address, { ...init, headers, signal: AbortSignal.timeout(60_000) });
    for (const [pair] of response.headers.getSetCookie().map((cookie) => cookie.split(";")))
      this.cookies.set(pair.split("=")[0], pair);
    return response;
  }

  async text(address: string): Promise<string> {
    const response = await this.send(address);
    const body = await response.text();
    if (!response.ok || response.redirected)
      throw new Error(`${address} answered ${response.status} at ${response.url}`);
    return body;
  }

  async data<T>(address: string): Promise<T> {
    return (JSON.parse(await this.text(`/api/v1${address}`)) as { data: T }).data;
  }

  async logIn(email: string, password: string): Promise<void> {
    const { csrfToken } = JSON.parse(await this.text("/api/auth/csrf")) as { csrfToken: string };
    const body = new URLSearchParams({ csrfToken, email, password, json: "true" });
    const response = await this.send("/api/auth/callback/credentials", { method: "POST", body });
    if (!response.ok) throw new Error(`The login failed: ${await response.text()}`);
  }

  /** Rejects if no result comes back. */
  async post(name: string, fields: Fields): Promise<ActionResult> {
    const action = this.actions.get(name);
    if (!action) throw new Error(`The build has no ${name}`);
    const form = new FormData();
    for (const [key, value] of Object.entries(fields)) form.set(key, value);
    const init = { method: "POST", headers: { "next-action": action.id }, body: await encodeReply([form]) };
    const response = await this.send(action.address, init);
    const result = /\{"ok":.*/.exec(await response.text());
    if (!result) throw new Error(`${name} answered ${response.status} without a result`);
    return JSON.parse(result[0]) as ActionResult;
  }

  /** Posts a form that must succeed, and returns the id at the end of the address that it leads to, if any. */
  async submit(name: string, fields: Fields): Promise<string> {
    const result = await this.post(name, fields);
    if (!result.ok) throw new Error(`${name} was refused: ${JSON.stringify(result)}`);
    return result.redirect?.split("/").at(-1) ?? "";
  }

  /** The digest that an import's page offers to apply, once a worker has read the file. */
  async preview(importId: string): Promise<string | undefined> {
    return /seen\W+([0-9a-f]{64})/.exec(await this.text(`/imports/${importId}`))?.[1];
  }
}
