import type { SampleOrder, SampleProduct } from "./shop-under-test.js";

export const MUG: SampleProduct = {
  sku: "MUG-1",
  name: "Mug",
  netPrice: "10.00",
  grossPrice: "11.90",
  taxRate: "19",
  stock: 1000,
};
export const BOOK: SampleProduct = {
  sku: "BOOK-1",
  name: "Book",
  netPrice: "20.00",
  grossPrice: "21.40",
  taxRate: "7",
  stock: 1000,
};

export function sampleOrder(lastName = "Mustermann"): SampleOrder {
  return {
    buyer: {
      firstName: "Erika",
      lastName,
      street: "Musterweg 1",
      postcode: "10115",
      city: "Berlin",
      email: "erika@example.com",
    },
    lines: [
      { product: MUG, quantity: 2, net: "20.00", gross: "23.80" },
      { product: BOOK, quantity: 1, net: "20.00", gross: "21.40" },
    ],
    shipping: { net: "5.00", gross: "5.95" },
    total: "51.15",
    taxTotal: "6.15",
  };
}
