#!/usr/bin/env node
import { existsSync } from "node:fs";

const cli = new URL("../dist/cli.js", import.meta.url);
if (existsSync(cli)) {
  const { main } = await import(cli.href);
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error(
    "LaneShare is not built. In a checkout, run: npm run build. From git, install without --ignore-scripts.",
  );
  process.exitCode = 2;
}
