import type { InputFile, ReadOptions } from "@/lib/files/read/table";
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

/** The file in an upload form, with the user's answers on how to read it. */
export async function readUpload(actor: Actor, input: Input, field = "file"): Promise<Upload> {
  const file = input[field];
  if (!hasFile(file)) throw invalidField(field, "Choose a file first.");
  const { decimal, dateOrder, encoding } = parse(
    {
      decimal: optional(choice(SETTINGS.decimal, ["point", "comma"])),
      dateOrder: optional(choice(SETTINGS.dateOrder, ["dmy", "mdy"])),
      encoding: optional(choice(SETTINGS.encoding, ["utf-8", "windows-1252", "windows-1250"])),
    },
    input,
  );
  return {
    file: { name: file.name.replaceAll("\0", "").slice(-200), bytes: new Uint8Array(await file.arrayBuffer()) },
    options: {
      decimal: decimal ?? undefined,
      dateOrder: dateOrder ?? undefined,
      encoding: encoding ?? undefined,
      onNotice: actor.notify,
      ambiguityHint: (setting) => `Choose the ${SETTINGS[setting].toLowerCase()} under "How to read the file".`,
    },
  };
}
