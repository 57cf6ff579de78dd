import { download, route } from "@/app/_lib/api";
import { exportRejected } from "@/lib/server/imports/export-rejected";

export const GET = route(async (actor, input) => download(await exportRejected(actor, input)));
