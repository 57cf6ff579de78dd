import { decodeText } from "./decode";
import { type Faults, quote } from "./faults";
import { ask, type InputFile, type ReadOptions } from "./input";
import { type FileLimits, tooLarge } from "./limits";
import { isOpenDocument, openDocumentSheets } from "./open-document";
import { isOldWorkbook, otherSheets, isMarkup } from "./other-workbooks";
import { candidateSheets, type Sheet } from "./sheet";
import { isZip, workbookSheets } from "./xlsx/workbook";

/** Every table that a file may hold: a workbook's sheets, or the ways in which `split` cuts a text into cells. */
export function sheetsOf(
  file: InputFile,
  options: ReadOptions,
  limits: FileLimits,
  faults: Faults,
  split: (text: string, faults: Faults) => Sheet[] = candidateSheets,
): Sheet[] {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  if (bytes.length > limits.bytes) faults.stop({ cause: tooLarge(limits.bytes) });
  if (isOldWorkbook(bytes)) return otherSheets(bytes, faults);
  if (isZip(bytes)) return (isOpenDocument(bytes) ? openDocumentSheets : workbookSheets)(bytes, faults);
  const text = decodeText(file.name, bytes, options, faults);
  return isMarkup(text) ? otherSheets(text, faults) : split(text, faults);
}

export function sheetNames(sheets: readonly Sheet[]): string[] {
  return sheets.flatMap(({ name }) => name ?? []);
}

export function askForSheet(cause: string, sheets: readonly Sheet[], options: ReadOptions, faults: Faults): never {
  const names = sheetNames(sheets);
  const choices = names.map((name) => ({ value: name, label: name }));
  const hint = ask(
    { setting: "sheet", question: `Which sheet should be read? In this workbook, ${cause}.`, choices },
    options,
  );
  return faults.stop({ cause: `${cause}. Choose from ${names.map(quote).join(", ")}. ${hint}` });
}

/** The sheet that the user named, or else all of them. */
export function chosenSheets(sheets: Sheet[], options: ReadOptions, faults: Faults): Sheet[] {
  const wanted = options.sheet?.trim().toLowerCase();
  if (!wanted || sheets[0].name === undefined) return sheets;
  const sheet = sheets.find(({ name }) => name?.trim().toLowerCase() === wanted);
  return sheet ? [sheet] : askForSheet(`there is no sheet ${quote(options.sheet ?? "")}`, sheets, options, faults);
}
