import type { ImportKind } from "@/lib/files/import/fields";

/** In the order offered: each kind's name, what it does, and its example file for the admin and for a carrier. */
export const KINDS: Record<ImportKind, { name: string; about: string; templates: [admin: string, own: string] }> = {
  shipments: {
    name: "Shipments",
    about:
      "A list out of a transport system, a row for each shipment. It is rolled up into the lanes of each period's report.",
    templates: ["shipments", "own-shipments"],
  },
  lanes: {
    name: "A report's lanes",
    about: "A row for each lane, with the period's trips and pallets.",
    templates: ["lanes", "own-lanes"],
  },
  orders: {
    name: "A report's orders",
    about:
      "For a period that is settled on orders. A row for each order or shipment, with its addresses and its windows or its date.",
    templates: ["orders", "own-orders"],
  },
  costs: {
    name: "A report's costs",
    about: "A row for each carrier, with what it spent and ran in the period.",
    templates: ["costs", "own-costs"],
  },
  contracts: {
    name: "Contract lanes",
    about: "A row for each lane promised to a customer.",
    templates: ["contract-lanes", "own-lanes"],
  },
  fleets: {
    name: "Fleets",
    about: "A row for each depot and size of truck. They replace the fleets of each carrier in the file.",
    templates: ["fleets", "own-fleets"],
  },
  terminals: { name: "Terminals", about: "Adds new codes and updates known ones.", templates: ["terminals", ""] },
  distances: { name: "Distances", about: "Adds new pairs and updates known ones.", templates: ["distances", ""] },
  carriers: { name: "Carriers", about: "Adds new codes and updates known ones.", templates: ["carriers", ""] },
};
