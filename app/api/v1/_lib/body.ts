import { AppError } from "@/lib/base/errors";
import type { Input } from "@/lib/server/core/fields";

export const MAX_JSON_MB = 2;

/** Counts what arrives, since a client need not state its length, or state it truly. */
async function readAtMost(request: Request, megabytes: number): Promise<Blob> {
  const tooLarge = new AppError("too_large", `The body can be at most ${megabytes} MB.`);
  if (Number(request.headers.get("content-length")) > megabytes * 2 ** 20) throw tooLarge;
  const reader = request.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > megabytes * 2 ** 20) throw tooLarge;
    chunks.push(part.value);
  }
  return new Blob(chunks);
}

export async function readJson(request: Request): Promise<unknown> {
  const body = await readAtMost(request, MAX_JSON_MB);
  if (body.size === 0) return {};
  if (!/^application\/json\b/i.test(request.headers.get("content-type") ?? ""))
    throw new AppError("invalid", "Send the body with Content-Type: application/json");
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(await body.arrayBuffer()));
  } catch {
    throw new AppError("invalid", "The body is not JSON in UTF-8.");
  }
}

export async function readForm(request: Request, megabytes: number): Promise<Input> {
  const headers = { "Content-Type": request.headers.get("content-type") ?? "" };
  const form = await new Response(await readAtMost(request, megabytes), { headers }).formData().catch(() => {
    throw new AppError("invalid", 'Send multipart form data, with the file in the field "file".');
  });
  return Object.fromEntries(form);
}
