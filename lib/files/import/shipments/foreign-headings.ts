import { headingsLike } from "../../read/headings";

// The usual freight headings in German, Dutch, French, Polish, Spanish and Italian.

export const FOREIGN_ENDS = {
  origin:
    "abhol,abholung,beladung,versand,abgang,laad,laden,ophaal,vertrek,herkomst,van,afzender,chargement,enlèvement," +
    "origine,expéditeur,załadunku,załadunek,nadania,nadawcy,skąd,origen,carga,recogida,remitente,partenza,carico,ritiro,mittente",
  destination:
    "liefer,lieferung,ablade,entladung,zustell,bestimmungs,los,lossen,aflever,bestemming,naar,ontvanger,livraison," +
    "déchargement,destinataire,rozładunku,rozładunek,dostawy,odbiorcy,dokąd,destino,descarga,entrega,destinatario," +
    "destinazione,arrivo,scarico,consegna",
};

/** Those that head a place when they stand alone. The others head a date or a firm as often. */
export const WHOLE_ENDS = {
  origin: "herkomst,van,origine,skąd,origen",
  destination: "bestemming,naar,dokąd,destino,destinazione",
};

export const PLACE_WORDS = "address,adresse,adres,stelle,lieu,miejsce,lugar,luogo,dirección,indirizzo,locatie";

export const FOREIGN_PARTS: Partial<Record<string, string>> = {
  city: "stad,miasto,miejscowość,ciudad,localidad,población,città,località,comune",
  postcode: "postleitzahl,pc,kod,kod pocztowy,código postal,cap",
  country: "lkz,landcode,kraj,país,paese,nazione",
};

/** "Ladeort", "PLZ Ziel", "ville de départ", "luogo di carico". */
export function joinedEitherWay(ends: string, parts: string): RegExp[] {
  return [headingsLike(ends, parts), headingsLike(parts, ",de,d,di,van", ends)];
}

export const DATE_HEADINGS =
  "abholdatum,beladedatum,verladedatum,ladetag,abholtag,sendungsdatum,transportdatum,leistungsdatum,laaddatum," +
  "ophaaldatum,verzenddatum,ritdatum,date de chargement,date chargement,date d'enlèvement,date enlèvement," +
  "date d'expédition,date de départ,data załadunku,data nadania,data wysyłki,fecha de carga,fecha carga," +
  "fecha de recogida,fecha recogida,fecha de envío,fecha de salida,data di carico,data carico,data di ritiro," +
  "data ritiro,data di spedizione,data spedizione,data partenza";

export const REVENUE_NAMES =
  "frachterlös,frachterloes,erlöse,frachtbetrag,frachtumsatz,nettofracht,vrachtprijs,vrachtbedrag,vracht,opbrengst," +
  "bedrag,prix de vente,montant ht,prix ht,prix,przychód,fracht netto,kwota netto,kwota,stawka,cena,importe,flete," +
  "precio,ricavo,ricavi,nolo,importo,prezzo,preis";
