const SEATS = { DE: "DE123456789", NL: "NL123456789B01", CH: "CHE123456789" };

/** A form's legal details. */
export const legalForm = (name: string, country: keyof typeof SEATS = "DE") => ({
  ...{
    legalName: `${name} <&> GmbH`,
    street: "Weg 1",
    postcode: "12345",
    city: "Köln",
    country,
    vatId: SEATS[country],
  },
  ...{ contact: "Accounts", phone: "+49 221 000", email: "accounts@example.com", agreesToSelfBilling: "on" },
});
