import contentDisposition from "content-disposition";
import type { ExportFile, FileParts } from "@/lib/files/export/formats";
import { log } from "@/lib/server/core/log";

/** A failure breaks the stream, and with it the connection, so that no one takes half a file for the whole. */
function toStream(parts: FileParts): ReadableStream<Uint8Array> {
  const reader = parts[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(stream) {
      const part = await reader.next().catch((error: unknown) => {
        log.error({ error }, "export failed midway");
        return null;
      });
      // Next prints what breaks a response, and the cause may quote a member's figures.
      if (!part) stream.error(new Error("The export failed midway"));
      else if (part.done) stream.close();
      else stream.enqueue(part.value);
    },
    async cancel() {
      await reader.return?.();
    },
  });
}

export function download({ fileName, contentType, content }: ExportFile): Response {
  const fallback = fileName.normalize("NFKD").replace(/[^\w.-]/g, "");
  return new Response(content instanceof Uint8Array ? content : toStream(content), {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": contentDisposition(fileName, { fallback }),
    },
  });
}
