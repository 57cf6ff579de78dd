import { type ReadSettings, DATE_ORDERS } from "@/lib/files/read/input";
import type { InputFile, ReadOptions } from "@/lib/files/read/table";
import { MAX_QUICK_UPLOAD_MB } from "@/lib/web/upload-limits";
import type { Actor } from "./access";
import { choice, invalidField, optional, parse, type Input } from "./fields";

const SETTINGS = { decimal: "Decimal mark", dateOrder: "Date order", encoding: "Character set" };

export interface Upload {
  file: InputFile;
  options: ReadOptions;
}

/** A file field that was left empty still sends a file, without content. */
export function hasFile(value: unknown): value is File {
  return value instanceof File && (value.size > 0 || !["", "undefined", "blob"].includes(value.name));
}

export async function toInputFile(file: File): Promise<InputFile> {
  return { name: file.name.replaceAll("\0", "").slice(-200), bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** The user's answers on how to read a file, from a form's "How to read the file". */
export function readSettings(input: Input): ReadSettings {
  const { decimal, dateOrder, encoding } = parse(
    {
      decimal: optional(choice(SETTINGS.decimal, ["point", "comma"])),
      dateOrder: optional(choice(SETTINGS.dateOrder, DATE_ORDERS)),
      encoding: optional(choice(SETTINGS.encoding, ["utf-8", "windows-1252", "windows-1250"])),
    },
    input,
  );
  return { decimal: decimal ?? undefined, dateOrder: dateOrder ?? undefined, encoding: encoding ?? undefined };
}

export function requireFile(input: Input, field: string): File {
  const file = input[field];
  if (!hasFile(file)) throw invalidField(field, "Choose a file first.");
  return file;
}

/** The file in a quick upload, which is taken whole or not at all. */
export async function readUpload(actor: Actor, input: Input, field = "file"): Promise<Upload> {
  const file = requireFile(input, field);
  if (file.size > MAX_QUICK_UPLOAD_MB * 2 ** 20)
    throw invalidField(field, `A file of more than ${MAX_QUICK_UPLOAD_MB} MB goes through the Import page.`);
  return {
    file: await toInputFile(file),
    options: {
      ...readSettings(input),
      onNotice: actor.notify,
      ambiguityHint: (setting) => `Choose the ${SETTINGS[setting].toLowerCase()} under "How to read the file".`,
      hints: {
        sheet: "Choose the sheet on the Import page.",
        mapping: "You can also pick the columns on the Import page.",
      },
    },
  };
}
