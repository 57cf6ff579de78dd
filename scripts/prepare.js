// npm runs this before it packs the folder or installs it elsewhere, and also after filling its own node_modules.
import { existsSync } from "node:fs";
import path from "node:path";
import { buildIfChanged, ensureInstalled, root } from "./project.js";

const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project = "" } = process.env;
const isFillingItself =
  !["pack", "publish", "link"].includes(command ?? "") &&
  global !== "true" &&
  path.resolve(project) === path.resolve(root);

// npm would link its temporary clone into place, delete the clone, and report success.
if (process.env._PACOTE_NO_PREPARE_ && global === "true" && process.env.npm_config_install_links !== "true") {
  console.error("To install LaneShare globally from a git URL, add --install-links.");
  process.exit(1);
}

// `npm ci` is followed by a build of the user's choice, and for a git URL npm comes back here to pack.
if (!isFillingItself) {
  if (!existsSync(path.join(root, "node_modules/esbuild"))) ensureInstalled();
  buildIfChanged();
}
