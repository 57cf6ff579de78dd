import { type Column, headingsLike } from "./headings";
import { WEIGHT_WORDS } from "./units";

/** The words for a pallet or its place, in English, German, Dutch, French, Polish, Spanish and Italian. */
const PALLETS =
  "pallets,pallet,plts,plt,pal,skids,paletten,palette,europaletten,euro pallets,epal,ep,fp,stellplätze,stellplaetze," +
  "palettenstellplätze,palettenplätze,palletplaatsen,palettes,palés,palets,palety,palet,miejsca paletowe," +
  "miejsc paletowych,bancali,pedane";
const COUNTS = "qty,quantity,count,total,anzahl,anz,menge,aantal,nb,nbre,nombre,liczba,ilość,cantidad";
/** After the word for a pallet, these head its id as often as a count. */
const NUMBERS = "number,no,nr,num,n,nº,numero";
const PERIODS = "month,per month,monthly,period,per period,monat,pro monat,per maand";

/** What any column of pallets adds to its usual headings. */
export const PALLET_GUESSES: Pick<Column, "guesses" | "suspect"> = {
  guesses: [headingsLike(`${COUNTS},${NUMBERS}`, ",of,de,di", PALLETS), headingsLike(PALLETS, `,${COUNTS},${PERIODS}`)],
  suspect:
    /^(?!.*(?:typ|tausch|exchange|price|preis|prijs|rate|cost|weight|gewicht|height|kg|per.?pallet|id$|n[or]$|number$)).*(?:pall?et|stellpl|bancal|skid)/,
};

const GROSS =
  "weight,wt,gross weight,gross wt,gross wgt,total weight,shipment weight,gewicht,brutto,bruttogewicht,brutogewicht," +
  "gewicht brutto,gesamtgewicht,sendungsgewicht,totaal gewicht,poids,poids brut,poids total,peso,peso bruto," +
  "peso lordo,peso totale,masse,waga,waga brutto,masa,masa brutto,ciężar,tonnage";
const UNITS = [",tons,ton,to", ...Object.values(WEIGHT_WORDS).flat()].join(",");

export const WEIGHT_GUESSES: Pick<Column, "guesses" | "suspect" | "unless"> = {
  guesses: [headingsLike(GROSS, ",in", UNITS), headingsLike("net weight,nettogewicht,chargeable weight", ",in", UNITS)],
  suspect: /weight|gewicht|poids|^peso|waga|^masse|[^o]kg$|lbs$/,
  unless: "pallets",
};
