import { describeApi } from "../_lib/openapi";

export function GET(): Response {
  return Response.json(describeApi());
}
