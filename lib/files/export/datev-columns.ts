export interface DatevColumn {
  heading: string;
  /** Text is quoted even when empty. Numbers and dates never are. */
  isText: boolean;
}

const text = (...headings: string[]): DatevColumn[] => headings.map((heading) => ({ heading, isText: true }));

const bare = (...headings: string[]): DatevColumn[] => headings.map((heading) => ({ heading, isText: false }));

function numberedPairs(count: number, kind: string, content: string): DatevColumn[] {
  return Array.from({ length: count }, (_, index) => text(`${kind} ${index + 1}`, `${content} ${index + 1}`)).flat();
}

/** The 125 columns of a Buchungsstapel of format version 13. The uneven spacing in the headings is DATEV's. */
export const DATEV_COLUMNS: readonly DatevColumn[] = [
  ...bare("Umsatz (ohne Soll/Haben-Kz)"),
  ...text("Soll/Haben-Kennzeichen", "WKZ Umsatz"),
  ...bare("Kurs", "Basis-Umsatz"),
  ...text("WKZ Basis-Umsatz"),
  ...bare("Konto", "Gegenkonto (ohne BU-Schlüssel)"),
  ...text("BU-Schlüssel"),
  ...bare("Belegdatum"),
  ...text("Belegfeld 1", "Belegfeld 2"),
  ...bare("Skonto"),
  ...text("Buchungstext"),
  ...bare("Postensperre"),
  ...text("Diverse Adressnummer"),
  ...bare("Geschäftspartnerbank", "Sachverhalt", "Zinssperre"),
  ...text("Beleglink"),
  ...numberedPairs(8, "Beleginfo - Art", "Beleginfo - Inhalt"),
  ...text("KOST1 - Kostenstelle", "KOST2 - Kostenstelle"),
  ...bare("Kost-Menge"),
  ...text("EU-Land u. UStID (Bestimmung)"),
  ...bare("EU-Steuersatz (Bestimmung)"),
  ...text("Abw. Versteuerungsart"),
  ...bare("Sachverhalt L+L", "Funktionsergänzung L+L"),
  ...bare("BU 49 Hauptfunktionstyp", "BU 49 Hauptfunktionsnummer", "BU 49 Funktionsergänzung"),
  ...numberedPairs(20, "Zusatzinformation - Art", "Zusatzinformation- Inhalt"),
  ...bare("Stück", "Gewicht", "Zahlweise"),
  ...text("Forderungsart"),
  ...bare("Veranlagungsjahr", "Zugeordnete Fälligkeit", "Skontotyp"),
  ...text("Auftragsnummer", "Buchungstyp"),
  ...bare("USt-Schlüssel (Anzahlungen)"),
  ...text("EU-Land (Anzahlungen)"),
  ...bare("Sachverhalt L+L (Anzahlungen)", "EU-Steuersatz (Anzahlungen)", "Erlöskonto (Anzahlungen)"),
  ...text("Herkunft-Kz", "Buchungs GUID"),
  ...bare("KOST-Datum"),
  ...text("SEPA-Mandatsreferenz"),
  ...bare("Skontosperre"),
  ...text("Gesellschaftername"),
  ...bare("Beteiligtennummer"),
  ...text("Identifikationsnummer", "Zeichnernummer"),
  ...bare("Postensperre bis"),
  ...text("Bezeichnung SoBil-Sachverhalt"),
  ...bare("Kennzeichen SoBil-Buchung", "Festschreibung", "Leistungsdatum", "Datum Zuord. Steuerperiode", "Fälligkeit"),
  ...text("Generalumkehr (GU)"),
  ...bare("Steuersatz"),
  ...text("Land", "Abrechnungsreferenz"),
  ...bare("BVV-Position"),
  ...text("EU-Land u. UStID (Ursprung)"),
  ...bare("EU-Steuersatz (Ursprung)", "Abw. Skontokonto"),
];
