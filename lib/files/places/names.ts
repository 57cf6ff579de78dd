const LETTERS: Record<string, string> = { ß: "ss", ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe", ı: "i" };
const SHORT_WORDS: Record<string, string> = { saint: "st", sankt: "st", sainte: "ste", fort: "ft", mount: "mt" };

/** A name in small letters, without accents and punctuation: "St. Louis" and "SAINT LOUIS" are both "st louis". */
export function fold(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[ßøłđæœı]/g, (letter) => LETTERS[letter])
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/\b(?:sainte?|sankt|fort|mount)\b/g, (word) => SHORT_WORDS[word])
    .trim();
}

/** Adds `value` to the list under `key`. */
export function fileUnder<Value>(index: Map<string, Value[]>, key: string, value: Value): void {
  const list = index.get(key);
  if (list) list.push(value);
  else index.set(key, [value]);
}
