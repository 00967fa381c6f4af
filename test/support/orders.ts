export function line(fields = {}) {
  return { kind: "product", sku: "MUG", name: "Mug", quantity: "1", gross: "11.90", taxRate: "19", ...fields };
}

/** A paid domestic order of 11.90. */
export function order(id, fields = {}) {
  return {
    id,
    number: id,
    placedAt: "2026-03-01T10:00:00Z",
    currency: "EUR",
    total: "11.90",
    taxTotal: "1.90",
    lines: [line({ id: "1" })],
    billing: { name: "Erika Mustermann", street: "Musterweg 1", postcode: "10115", city: "Berlin", country: "DE" },
    email: "erika@example.com",
    payment: { method: "paypal", kind: "paypal", paid: true },
    ...fields,
  };
}
