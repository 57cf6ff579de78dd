import { route } from "@/app/_lib/api";
import { getRun } from "@/lib/server/runs/get-run";

export const GET = route(async (actor, input) => Response.json({ data: await getRun(actor, input) }));
