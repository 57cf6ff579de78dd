import { toDecimal } from "@/lib/base/money";
import { ROLE_NAMES } from "@/lib/base/roles";
import type { AccountingSettings } from "@/lib/files/export/accounting";
import { ACCOUNTING_FIELDS } from "@/lib/files/export/accounting-fields";
import { RULE_NAMES } from "@/lib/game/rules";
import { ACTIVITY_NAMES, byCategory, CATEGORY_NAMES, TOUR_ACTIVITY_NAMES } from "@/lib/settlement/cost-report";
import { type StatedCosts, statedAmounts } from "@/lib/settlement/exchange";
import { BASIS_NAMES, KIND_NAMES } from "@/lib/settlement/names";
import { HOURS_NAMES, ROUND_NAMES } from "@/lib/settlement/orders/tour-terms";
import type { FormatSettings } from "@/lib/text/format";
import { kept, type GivenValues, type Kept, type KeptFields } from "./kept";

const { choice, day, distance, exact, flag, list, maybe, money, number, rate, rows, text } = kept;

export interface RecordShape {
  noun: string;
  /** The fields that say which one it is. */
  namedBy?: readonly string[];
  fields: KeptFields;
}

const LINK = { origin: text("From"), destination: text("To") };
const LANE = { ...LINK, trips: number("Trips"), pallets: number("Pallets"), revenue: money("Revenue") };
const BY_LINK = ["origin", "destination"];

/** A stored value that is logged as one line of text. */
function inWords<Given>(label: string, words: (given: Given, settings: FormatSettings) => string): Kept<unknown> {
  return { ...text(label), store: words };
}

const address = (label: string): Kept<unknown> => inWords(label, (parts: object) => Object.values(parts).join(", "));

/** The things whose values the audit log keeps from before and after a change. */
export const RECORDS = {
  settings: {
    noun: "Settings",
    fields: {
      name: text("Alliance name"),
      currency: text("Currency"),
      units: text("Units"),
      locale: text("Number and date format"),
      cadence: text("Periods"),
      leadDays: number("Days ahead"),
      reportDays: number("Days to report"),
      reviewDays: number("Days to review"),
      paymentDays: number("Days to pay"),
      paymentRoute: choice("Members pay", { direct: "Each other", clearing: "Through the clearing account" }),
      holder: maybe(text("Clearing account's holder")),
      iban: maybe(text("Clearing account's IBAN")),
      bic: maybe(text("Clearing account's BIC")),
      address: address("Address of the clearing account's holder"),
      requiresTwoStep: flag("Two-step login required"),
      timeZone: text("Time zone"),
      dispatchFrom: day("Dispatch from"),
      dispatchDays: number("Days planned"),
      cutOff: text("Cut-off for changes"),
      confirmDays: number("Days to confirm"),
      co2Loaded: number("CO2 factor, loaded"),
      co2Empty: number("CO2 factor, empty"),
    },
  },
  user: {
    noun: "User",
    namedBy: ["email"],
    fields: {
      email: text("Email"),
      name: text("Name"),
      role: choice("Role", ROLE_NAMES),
      disabledAt: day("Disabled on"),
    },
  },
  token: {
    noun: "API token",
    namedBy: ["name"],
    fields: { name: text("Name"), isReadOnly: flag("Can only read"), expiresAt: day("Expires on") },
  },
  carrier: {
    noun: "Carrier",
    fields: {
      code: text("Code"),
      name: text("Name"),
      joinedOn: day("Joins on"),
      leftOn: day("Last day"),
      currency: maybe(text("Reports in")),
    },
  },
  bank: {
    noun: "Bank details",
    fields: {
      holder: text("Account holder"),
      iban: text("IBAN"),
      bic: text("BIC"),
      address: address("Holder's address"),
    },
  },
  legal: {
    noun: "Legal details",
    fields: {
      ...{
        name: text("Legal name"),
        street: text("Street"),
        postcode: text("Postcode"),
        city: text("Town"),
        country: text("Country"),
      },
      ...{ vatId: text("VAT id"), taxNumber: text("Tax number"), registration: text("Trade register number") },
      ...{ contact: text("Contact"), phone: text("Phone"), email: text("Email") },
      ...{ endpoint: text("Peppol address"), buyerReference: text("Reference to quote") },
      agreesToSelfBilling: flag("Agrees to self-billing"),
    },
  },
  accounting: {
    noun: "Account mapping",
    fields: Object.fromEntries(
      ACCOUNTING_FIELDS.map(({ name, section, label }) => [name, text(`${section}: ${label}`)]),
    ) as Record<keyof AccountingSettings, Kept<string | null>>,
  },
  terminal: {
    noun: "Terminal",
    namedBy: ["code"],
    fields: {
      code: text("Code"),
      name: text("Name"),
      latitude: exact("Latitude"),
      longitude: exact("Longitude"),
      kind: choice("Kind", KIND_NAMES),
      owners: list("Owners"),
      isCommon: flag("All members see it"),
    },
  },
  distance: {
    noun: "Distance",
    namedBy: BY_LINK,
    fields: { ...LINK, km: distance("Distance"), minutes: maybe(number("Minutes")) },
  },
  contract: {
    noun: "Contract lane",
    namedBy: BY_LINK,
    fields: {
      ...LANE,
      weekdays: kept.weekdays("Weekdays"),
      reference: text("Reference"),
      validFrom: day("Valid from"),
      validTo: day("Valid to"),
    },
  },
  terms: {
    noun: "Terms",
    namedBy: ["validFrom"],
    fields: {
      validFrom: day("Valid from"),
      rule: choice("Rule", RULE_NAMES),
      basis: choice("Members are credited with", BASIS_NAMES),
      capacity: number("Truck capacity"),
      loadedRate: rate("Loaded rate"),
      emptyRate: rate("Empty rate"),
      handlingRate: rate("Handling rate"),
      roadFactor: number("Road factor"),
      detourLimit: number("Detour limit"),
      maxWait: number("Longest wait in days"),
      kmRate: rate("Tours: distance rate"),
      tourRate: rate("Tours: tour rate"),
      outsourceFactor: number("Tours: outsource factor"),
      speed: number("Tours: speed"),
      driverHours: choice("Tours: driver hours", HOURS_NAMES),
      round: choice("Tours: planned", ROUND_NAMES),
      fixedShares: rows("Fixed shares", { code: text(""), percent: number("percentage") }),
    },
  },
  period: {
    noun: "Period",
    fields: {
      source: text("Cost source"),
      priceIndex: number("Price index"),
      reportsDueOn: day("Reports due"),
      correctsGeography: flag("Corrects terminals and distances"),
    },
  },
  costTable: {
    noun: "Cost table",
    fields: { fileName: text("File"), members: list("Members"), digest: text("Digest of the costs") },
  },
  report: {
    noun: "Report",
    fields: {
      status: choice("Status", { draft: "Draft", submitted: "Submitted", approved: "Approved", returned: "Returned" }),
      ...byCategory((category) => money(CATEGORY_NAMES[category])),
      loadedKm: distance(ACTIVITY_NAMES.loadedKm),
      emptyKm: distance(ACTIVITY_NAMES.emptyKm),
      palletsCrossDocked: number(ACTIVITY_NAMES.palletsCrossDocked),
      tours: number(TOUR_ACTIVITY_NAMES.tours),
      outsourcedOrders: number(TOUR_ACTIVITY_NAMES.outsourcedOrders),
      outsourcedKm: distance("Direct distance outsourced"),
      ownRate: rate("Own rate"),
      stated: inWords(
        "As stated",
        (stated: StatedCosts, { currencyDigits }) =>
          `${stated.currency} ${Object.values(statedAmounts(stated))
            .map((amount) => toDecimal(amount, currencyDigits))
            .join(" + ")}`,
      ),
      note: text("Note"),
    },
  },
  lane: {
    noun: "Lane",
    namedBy: BY_LINK,
    fields: { ...LANE, byDay: rows("Days", { date: day(""), trips: number("trips"), pallets: number("pallets") }) },
  },
  order: {
    noun: "Order",
    namedBy: ["reference"],
    fields: {
      reference: text("Reference"),
      ...LINK,
      originLatitude: exact("From: latitude"),
      originLongitude: exact("From: longitude"),
      destinationLatitude: exact("To: latitude"),
      destinationLongitude: exact("To: longitude"),
      pallets: number("Pallets"),
      weight: number("Kilograms"),
      pickupFrom: text("Pickup from"),
      pickupUntil: text("Pickup until"),
      deliveryFrom: text("Delivery from"),
      deliveryUntil: text("Delivery until"),
      pickupMinutes: number("Minutes to load"),
      deliveryMinutes: number("Minutes to unload"),
      ownOnly: flag("Own trucks only"),
      revenue: money("Revenue"),
    },
  },
  fleet: {
    noun: "Fleet",
    namedBy: ["depot"],
    fields: {
      depot: text("Depot"),
      depotLatitude: exact("Latitude"),
      depotLongitude: exact("Longitude"),
      trucks: number("Trucks"),
      capacity: number("Pallets on a truck"),
      maxWeight: number("Most kilograms"),
      workingDays: kept.weekdays("Working days"),
      opens: text("Leaves from"),
      closes: text("Back by"),
      mostDaysAway: number("Most days away"),
      availableFrom: text("Available from"),
      availableUntil: text("Available until"),
    },
  },
  dock: {
    noun: "Dock",
    namedBy: ["place"],
    fields: {
      place: text("Place"),
      address: text("Address"),
      contact: text("Contact"),
      days: kept.weekdays("Open on"),
      opens: text("Opens"),
      closes: text("Closes"),
      cutOff: text("Cut-off"),
    },
  },
  booking: {
    noun: "Pallets of a day",
    namedBy: ["day", ...BY_LINK],
    fields: { day: day("Day"), ...LINK, pallets: number("Pallets") },
  },
  reading: {
    noun: "How the file is read",
    fields: {
      sheet: maybe(text("Sheet")),
      encoding: maybe(text("Character set")),
      decimal: maybe(text("Decimal mark")),
      dateOrder: maybe(choice("Date order", { dmy: "Day first", mdy: "Month first", ymd: "Year first" })),
      distanceUnit: maybe(text("Distances in")),
      weightUnit: maybe(text("Weights in")),
      country: maybe(text("Country")),
      depot: maybe(text("Depot")),
      from: maybe(day("From")),
      addLanes: maybe(flag("Adds to the lanes")),
      keepRepeats: maybe(flag("Keeps repeated rows")),
      newCarriers: maybe(flag("Adds carriers")),
      openMonths: maybe(flag("Opens months")),
      palletsFrom: maybe(text("Pallets from")),
      kgPerPallet: maybe(number("Kilograms of a pallet")),
      metresPerPallet: maybe(number("Loading metres of a pallet")),
      pickupOpens: maybe(text("Default pickup from")),
      pickupCloses: maybe(text("Default pickup until")),
      deliveryCloses: maybe(text("Default delivery by")),
      deliveryDays: maybe(number("Days to deliver")),
      nearKm: maybe(number("Kilometres to a terminal")),
      otherwise: maybe(choice("Other places", { new: "Become terminals", reject: "Are rejected" })),
      columns: rows("Columns", { field: text(""), heading: text("from") }),
      place: maybe(text("Place")),
      action: maybe(choice("The place", { terminal: "Goes to a terminal", new: "Is added", reject: "Is rejected" })),
      code: maybe(text("Its terminal")),
      latitude: maybe(exact("Its latitude")),
      longitude: maybe(exact("Its longitude")),
    },
  },
} as const satisfies Record<string, RecordShape>;

export type RecordKind = keyof typeof RECORDS;

export type RecordOf<Kind extends RecordKind> = GivenValues<(typeof RECORDS)[Kind]["fields"]>;

/** `before` is null for what was added, and `after` for what was removed. */
export interface BeforeAndAfter<Kind extends RecordKind> {
  before: RecordOf<Kind> | null;
  after: RecordOf<Kind> | null;
}

export interface PeriodDates {
  startsOn: Date;
  endsOn: Date;
}

/** One of the many records that an event changed. One that stayed as it was is left out of the log. */
export type Edit = {
  [Kind in RecordKind]: BeforeAndAfter<Kind> & { kind: Kind; carriers: readonly string[]; period?: PeriodDates };
}[RecordKind];
