// What `bin/laneshare.js` is to a build: the development server starts its worker from this file's bundle.
import { main } from "../cli";

process.exitCode = await main(process.argv.slice(2));
