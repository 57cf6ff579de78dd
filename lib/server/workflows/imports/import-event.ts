import type { AuditEvent } from "@/lib/audit/events";
import type { RecordOf } from "@/lib/audit/records";
import type { StoredImport } from "./find-import";
import type { ImportSettings } from "./settings";

type Described = Pick<StoredImport, "kind" | "carrierId" | "periodId" | "fileName" | "fileDigest">;

/** What the audit log keeps of an import at each of its steps. */
export function importEvent(stored: Described): AuditEvent<"import.started"> {
  const { kind, periodId, fileName, fileDigest } = stored;
  return { period: { periodId }, carriers: [stored], kind, file: { name: fileName, digest: fileDigest } };
}

/** Of the choices for places, which may be thousands, it holds the one being made. */
export function readingRecord(settings: ImportSettings, place?: { key: string; label: string }): RecordOf<"reading"> {
  return {
    ...settings,
    ...settings.placePolicy,
    ...(place && { ...settings.placeChoices?.[place.key], place: place.label }),
    columns: Object.entries(settings.mapping ?? {}).flatMap(([field, heading]) => (heading ? { field, heading } : [])),
  };
}
