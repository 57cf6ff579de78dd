import type { Query } from "@/components/ui/pager";
import type { Preview } from "@/lib/files/import-task";
import type { ImportView } from "@/lib/server/workflows/imports/get-import";
import type { Formats } from "@/lib/text/format";

export interface ImportProps {
  view: ImportView;
  preview: Preview;
  formats: Formats;
  query: Query;
  mayEdit: boolean;
}
