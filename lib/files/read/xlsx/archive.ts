import { crc32 } from "node:zlib";
import { Inflate } from "fflate";
import type { Faults } from "../faults";
import { MAX_UNPACKED_BYTES, MEGABYTE } from "../limits";

interface Entry {
  stored: boolean;
  checksum: number;
  packedSize: number;
  size: number;
  offset: number;
}

const END_OF_DIRECTORY = Buffer.from("504b0506", "hex");
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
/** Deflate packs about 1,000 to 1 at best, so one step unpacks to 16 MB at most. */
const STEP = 16_384;

/** Where the 64-bit sizes of an entry begin, among its extra fields. */
function zip64Field(bytes: Buffer, start: number, end: number): number {
  for (let at = start; at < end; at += 4 + bytes.readUInt16LE(at + 2)) {
    if (bytes.readUInt16LE(at) === 1) return at + 4;
  }
  return -1;
}

/** Throws a `RangeError` where an offset points outside the file. */
function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  const wide = (at: number): number => Number(bytes.readBigUInt64LE(at));
  if (end < 0) throw new RangeError("No directory");
  let at = bytes.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = wide(wide(end - 12) + 48);

  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    let next = zip64Field(bytes, nameEnd, extraEnd) - 8;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => bytes.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? wide((next += 8)) : value));
    const name = bytes.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
    const [stored, checksum] = [bytes.readUInt16LE(at + 10) === 0, bytes.readUInt32LE(at + 16)];
    entries.set(name.toLowerCase(), { stored, checksum, packedSize, size, offset: start });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

/**
 * The zip file around a workbook. The sizes it declares must fit the cap, and no part may unpack to more than it
 * declares, so a header that lies gains nothing.
 */
export class Archive {
  private readonly entries: Map<string, Entry>;

  constructor(
    private readonly bytes: Buffer,
    private readonly faults: Faults,
  ) {
    try {
      this.entries = readDirectory(bytes);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.refuse();
    }
    if ([...this.entries.values()].reduce((total, { size }) => total + size, 0) > MAX_UNPACKED_BYTES) {
      const limit = `${MAX_UNPACKED_BYTES / MEGABYTE} MB, which is the limit`;
      faults.stop({ cause: `the workbook unpacks to more than ${limit}. Save the sheet you need as CSV.` });
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  refuse(): never {
    const fix = "Open it in your spreadsheet program and save as CSV, or as a new .xlsx file.";
    return this.faults.stop({ cause: `this is a damaged workbook, or a zip archive of another kind. ${fix}` });
  }

  /** A part's text, piece by piece, unpacked only as far as it is read. */
  *read(path: string): Generator<string> {
    const entry = this.entries.get(path.toLowerCase()) ?? this.refuse();
    const packed = this.bytes.subarray(entry.offset, entry.offset + entry.packedSize);
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    const decoder = new TextDecoder();
    let [size, checksum] = [0, 0];
    for (let at = 0; at < packed.length; at += STEP) {
      const step = packed.subarray(at, at + STEP);
      try {
        if (entry.stored) pieces.push(step);
        else inflate.push(step, at + STEP >= packed.length);
      } catch {
        this.refuse();
      }
      for (const piece of pieces.splice(0).filter(({ length }) => length > 0)) {
        if ((size += piece.length) > entry.size) this.refuse();
        checksum = crc32(piece, checksum);
        yield decoder.decode(piece, { stream: true });
      }
    }
    if (checksum !== entry.checksum) this.refuse();
  }
}
