import { describe, expect, it } from "vitest";
import { matchPlaces, type Place } from "@/lib/files/places/match-places";
import type { Address, PlaceChoice, PlaceOptions } from "@/lib/files/places/types";

const BLANK: Address = { text: "", city: "", state: "", postcode: "", country: "", position: null };

const TERMINALS = [
  { code: "04101", name: "Portland, ME", latitude: 43.66, longitude: -70.26 },
  { code: "CHI", name: "Chicago hub", latitude: 41.88, longitude: -87.63 },
  { code: "MUC", name: "München", latitude: 48.14, longitude: 11.58 },
  { code: "SPR", name: "Springfield", latitude: 39.8, longitude: -89.65 },
];

function places(addresses: Partial<Address>[], options: Partial<PlaceOptions> = {}): ReturnType<typeof matchPlaces> {
  const counted = addresses.map((address, at) => ({ address: { ...BLANK, ...address }, rows: at + 1 }));
  return matchPlaces(counted, { terminals: [], ...options });
}

const place = (address: Partial<Address>, options?: Partial<PlaceOptions>): Place =>
  places([address], options).places[0];

describe("finding a place", { timeout: 30_000 }, () => {
  it.each<[Partial<Address>, string, string, number, number]>([
    [{ postcode: "45402" }, "US", "45402", 39.8, -84.2],
    [{ postcode: "45402-1234", state: "Ohio" }, "", "45402", 39.8, -84.2],
    [{ postcode: "41011234", state: "ME" }, "", "04101", 43.7, -70.3],
    [{ postcode: "41011234", state: "KY" }, "", "41011", 39.1, -84.5],
    [{ text: "Dayton, OH 45402" }, "", "45402", 39.8, -84.2],
    [{ postcode: "m5v 2t6" }, "US", "M5V", 43.6, -79.4],
    [{ city: "ST. LOUIS", state: "MO" }, "", "ST-LOUIS-MO", 38.6, -90.2],
    [{ city: "Montréal", state: "QC" }, "", "MONTREAL-QC", 45.5, -73.6],
    [{ text: "Wilmington, DE" }, "", "WILMINGTON-DE", 39.7, -75.5],
    [{ text: "Hamburg, DE" }, "", "HAMBURG-DE", 53.6, 10],
    [{ text: "Munich" }, "", "MUNCHEN-DE", 48.1, 11.6],
    [{ city: "Muenchen", postcode: "80331" }, "", "MUNCHEN-DE", 48.1, 11.6],
    [{ text: "D-50667 Köln" }, "US", "KOLN-DE", 50.9, 7],
    [{ city: "Milano", state: "MI" }, "IT", "MILANO-IT", 45.5, 9.2],
    [{ city: "Lodz", country: "Polen" }, "DE", "LODZ-PL", 51.8, 19.5],
  ])("finds %j", (address, country, code, latitude, longitude) => {
    expect(place(address, { country })).toMatchObject({
      applied: "new",
      proposal: { code, latitude: expect.closeTo(latitude, 0), longitude: expect.closeTo(longitude, 0) },
    });
  });

  it("says what it mended or assumed", () => {
    expect(place({ postcode: "4101", state: "ME" }).note).toBe('the ZIP "4101" was read as 04101');
    expect(place({ city: "Dayton", state: "OH", postcode: "60601" })).toMatchObject({
      terminal: "DAYTON-OH",
      note: expect.stringContaining("does not fit"),
    });
    expect(place({ text: "Paris" }).note).toContain("taken for Paris, FR");
  });

  it.each<[Partial<Address>, string, boolean]>([
    [{ text: "Springfield" }, "US", false],
    [{ text: "Birmingham" }, "", true],
    [{ postcode: "10001" }, "", true],
    [{ postcode: "10001" }, "DE", false],
    [{ postcode: "41011234" }, "US", false],
    [{ city: "Paris", country: "Japan" }, "", false],
  ])("does not guess %j", (address, country, needsCountry) => {
    expect(place(address, { country })).toMatchObject({ terminal: null, applied: "unknown", needsCountry });
  });
});

describe("matching terminals", { timeout: 30_000 }, () => {
  const options = { terminals: TERMINALS, country: "US" };

  it.each<[Partial<Address>, string, string]>([
    [{ text: "chi" }, "CHI", "code"],
    [{ text: "4101" }, "04101", "code"],
    [{ postcode: "4101" }, "04101", "postcode"],
    [{ postcode: "04101-2233" }, "04101", "postcode"],
    [{ text: "CHICAGO HUB" }, "CHI", "name"],
    [{ city: "Portland", state: "Maine" }, "04101", "name"],
    [{ city: "Munchen", country: "DE" }, "MUC", "name"],
    [{ position: { latitude: 41.881, longitude: -87.631 } }, "CHI", "coordinates"],
  ])("matches %j", (address, code, by) =>
    expect(place(address, options)).toMatchObject({ terminal: code, match: { code, by } }),
  );

  it("does not take a namesake far away", () => {
    expect(place({ city: "Springfield", state: "MA" }, options)).toMatchObject({
      match: null,
      terminal: "SPRINGFIELD-MA",
    });
    expect(place({ city: "Leipzig", postcode: "04101", country: "DE" }, options).terminal).toBe("LEIPZIG-DE");
  });

  it("follows the policy, and offers both the nearest terminal and a new one", () => {
    const offers = {
      nearest: { code: "CHI", km: expect.closeTo(19, -1) },
      proposal: { code: "60201", name: "Evanston, IL" },
    };
    const under = (nearKm: number, otherwise: "new" | "reject"): Place =>
      place({ postcode: "60201" }, { ...options, placePolicy: { nearKm, otherwise } });
    expect(under(25, "new")).toMatchObject({ ...offers, terminal: "CHI", applied: "nearest" });
    expect(under(5, "new")).toMatchObject({ ...offers, terminal: "60201", applied: "new" });
    expect(under(5, "reject")).toMatchObject({ ...offers, terminal: null, applied: "rejected" });
  });

  it("makes one terminal of neighbours, at the busiest", () => {
    expect(places([{ postcode: "45402" }, { postcode: "45404" }], options)).toMatchObject({
      places: [{ terminal: "45404" }, { terminal: "45404" }],
      newTerminals: [{ code: "45404" }],
    });
  });

  it.each<[PlaceChoice, string | null, string]>([
    [{ action: "terminal", code: "SPR" }, "SPR", "choice"],
    [{ action: "new" }, "60201", "choice"],
    [{ action: "new", code: "SPR" }, "SPR-2", "choice"],
    [{ action: "reject" }, null, "rejected"],
    [{ action: "terminal", code: "HIDDEN" }, "CHI", "nearest"],
  ])("follows the choice %j", (choice, terminal, applied) => {
    const placeChoices = { [place({ city: "Evanston", postcode: "60201" }).key]: choice };
    expect(place({ city: "EVANSTON", postcode: "60201" }, { ...options, placeChoices })).toMatchObject({
      terminal,
      applied,
    });
  });
});
