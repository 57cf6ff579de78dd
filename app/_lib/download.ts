import contentDisposition from "content-disposition";
import type { ExportFile } from "@/lib/files/export/formats";

export function download({ fileName, contentType, content }: ExportFile): Response {
  const fallback = fileName.normalize("NFKD").replace(/[^\w.-]/g, "");
  return new Response(content, {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": contentDisposition(fileName, { fallback }),
    },
  });
}
