/** The locales offered for writing amounts and dates. The app's words stay English. */
export const LOCALES = [
  ...[
    "en-GB",
    "en-US",
    "en-IE",
    "en-CA",
    "en-AU",
    "en-IN",
    "en-ZA",
    "de-DE",
    "de-AT",
    "de-CH",
    "fr-FR",
    "fr-BE",
    "fr-CA",
  ],
  ...["nl-NL", "nl-BE", "es-ES", "es-MX", "it-IT", "pt-PT", "pt-BR", "pl-PL", "cs-CZ", "sk-SK", "hu-HU", "ro-RO"],
  ...["sv-SE", "da-DK", "nb-NO", "fi-FI", "lt-LT", "tr-TR", "ja-JP", "ko-KR", "zh-CN"],
];

export const CURRENCIES = Intl.supportedValuesOf("currency");

export function currencyDigitsOf(currency: string): number {
  return new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

/** The offered locale that best fits a browser's `Accept-Language`. */
export function localeWanted(header: string | null): string {
  const fitting = (header ?? "").split(",").flatMap((entry) => {
    const tag = entry.split(";")[0].trim().toLowerCase();
    const same = LOCALES.find((locale) => locale.toLowerCase() === tag);
    return same ?? LOCALES.find((locale) => locale.slice(0, 2) === tag.split("-")[0]) ?? [];
  });
  return fitting[0] ?? LOCALES[0];
}
