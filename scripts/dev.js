import { EventEmitter } from "node:events";
import { rmSync } from "node:fs";
import { ensureGenerated } from "./project.js";

/** Not `dist`, which belongs to the build that `npm start` runs. */
const BUNDLE = ".laneshare/dev-bundle";

ensureGenerated();
// The demo must never reach real books or a real mail server. Next fills only unset names from a .env file.
Object.assign(process.env, { DATABASE_URL: "", SMTP_URL: "", LANESHARE_URL: "", LANESHARE_BUNDLE: BUNDLE });
process.env.LANESHARE_LOG ||= "warn";
// For the worker, whose faults then name lines of the sources.
process.execArgv.push("--enable-source-maps");

const { watchBundle } = await import("./bundle.js");
const bundler = new EventEmitter();
rmSync(BUNDLE, { recursive: true, force: true });
await watchBundle(BUNDLE, () => bundler.emit("bundled"));
const { develop } = await import(new URL(`../${BUNDLE}/develop.js`, import.meta.url).href);
// The watchers would keep the process alive.
process.exit(await develop(process.argv.slice(2), bundler));
