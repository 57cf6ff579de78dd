import { checkHealth } from "@/lib/server/core/check-health";

export async function GET(): Promise<Response> {
  const isUp = await checkHealth();
  return Response.json({ status: isUp ? "ok" : "database unavailable" }, { status: isUp ? 200 : 503 });
}
