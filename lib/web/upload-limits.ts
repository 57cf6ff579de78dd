import { COST_TABLE_LIMITS, MAX_FILE_BYTES, MEGABYTE } from "@/lib/files/read/limits";

/** `bodySizeLimit` in next.config.js allows this and the rest of the form. */
export const MAX_UPLOAD_MB = MAX_FILE_BYTES / MEGABYTE;

/** A dialog's upload is read while the user waits. Larger files go through the import screen, which uses a worker. */
export const MAX_QUICK_UPLOAD_MB = 5;

export const MAX_COST_TABLE_MB = COST_TABLE_LIMITS.bytes / MEGABYTE;
