import { DEFAULT_CURRENCY_ID } from "./sync.js";

const CORE = "Shopware\\Core\\Checkout\\Payment\\Cart\\PaymentHandler\\";
const METHODS = {
  prepayment: ["Vorkasse", "payment_prepayment", `${CORE}PrePayment`],
  invoice: ["Rechnung", "payment_invoicepayment", `${CORE}InvoicePayment`],
  debit: ["Lastschrift", "payment_debitpayment", `${CORE}DebitPayment`],
  paypal: ["PayPal", "swag_paypal_paypal", "Swag\\PayPal\\Checkout\\Payment\\PayPalPaymentHandler"],
  klarna: ["Klarna Rechnung", "klarna_invoice", "Acme\\Klarna\\InvoicePayment"],
};
const ROUNDING = { decimals: 2, interval: 0.01, roundForNet: true };

/** Each tax is `[rate, part of the price, tax]`. */
export function price(totalPrice, ...taxes) {
  const calculatedTaxes = taxes.map(([taxRate, part, tax]) => ({ tax, taxRate, price: part }));
  return { unitPrice: totalPrice, quantity: 1, totalPrice, calculatedTaxes, taxRules: [] };
}

export function item(productNumber, quantity, itemPrice, fields = {}) {
  const unitPrice = itemPrice.totalPrice / quantity;
  const payload = productNumber ? { productNumber, options: [] } : [];
  return {
    type: "product",
    label: productNumber,
    quantity,
    price: { ...itemPrice, unitPrice, quantity },
    payload,
    ...fields,
  };
}

function addAddress(shop, orderId, { country = "DE", state, salutation = "mrs", ...fields } = {}) {
  const countryId = shop.ensure("country", { iso: country }).id;
  return shop.insert("order_address", {
    ...{ orderId, countryId, firstName: "Erika", lastName: "Mustermann", title: null, company: null, vatId: null },
    ...{ street: "Musterweg 1", zipcode: "10115", city: "Berlin", additionalAddressLine1: null, phoneNumber: null },
    countryStateId: state ? shop.ensure("country_state", { shortCode: state, countryId }).id : null,
    salutationId: shop.ensure("salutation", { salutationKey: salutation }).id,
    ...fields,
  }).id;
}

function addItems(shop, orderId, items, parentId = null) {
  for (const [index, { children = [], ...fields }] of items.entries()) {
    const own = { orderId, parentId, position: index + 1, identifier: `item-${index}`, states: [], children: null };
    addItems(shop, orderId, children, shop.insert("order_line_item", { ...own, ...fields }).id);
  }
}

/** By default one mug for 11.90, to be paid in advance. Payments are listed oldest first. */
export function addOrder(shop, options = {}) {
  const {
    total = price(11.9, [19, 11.9, 1.9]),
    rawTotal = total.totalPrice,
    taxStatus = "gross",
    items = [item("MUG", 1, total)],
    shipping = [price(0, [19, 0, 0])],
    payments = [{ method: "prepayment" }],
    placedAt = shop.clock(),
  } = options;
  const instant = (offset = 0) => new Date(+placedAt + offset).toISOString().replace("Z", "+00:00");
  const technical = (name) => (shop.version.startsWith("6.5") ? null : name);
  const { totalPrice, calculatedTaxes } = total;
  const netPrice = totalPrice - calculatedTaxes.reduce((sum, { tax }) => sum + tax, 0);

  const order = shop.insert("order", {
    orderNumber: options.number ?? String(10_001 + shop.rows("order").length),
    orderDateTime: instant(),
    price: { netPrice, totalPrice, rawTotal, positionPrice: totalPrice, taxStatus, calculatedTaxes, taxRules: [] },
    currencyId: options.currency ? shop.ensure("currency", { isoCode: options.currency }).id : DEFAULT_CURRENCY_ID,
    languageId: shop.ensure("language", { localeId: shop.ensure("locale", { code: "de-DE" }).id }).id,
    salesChannelId: shop.channel(options.channel ?? "Storefront").id,
    customerComment: options.comment ?? null,
    ...{ currencyFactor: 1, itemRounding: ROUNDING, totalRounding: ROUNDING, customFields: null },
  });
  const orderId = order.id;
  shop.setState(order, options.state ?? "open");
  order.billingAddressId = addAddress(shop, orderId, options.billing);
  const customer = { email: "erika@example.com", firstName: "Erika", lastName: "Mustermann" };
  shop.insert("order_customer", { orderId, ...customer, vatIds: options.vatIds ?? null });
  addItems(shop, orderId, items);

  for (const [index, shippingCosts] of shipping.entries()) {
    const method = shop.ensure("shipping_method", { name: "Standard", technicalName: technical("shipping_standard") });
    const delivery = shop.insert("order_delivery", {
      ...{ orderId, shippingCosts, trackingCodes: [], shippingDateEarliest: instant(), shippingDateLatest: instant() },
      shippingMethodId: method.id,
      shippingOrderAddressId: addAddress(shop, orderId, options.deliverTo?.[index] ?? options.billing),
    });
    shop.setState(delivery, "open");
  }
  for (const [index, { method, state = "open", amount = totalPrice, customFields = null }] of payments.entries()) {
    const [name, technicalName, handlerIdentifier] = METHODS[method];
    const transaction = shop.insert("order_transaction", {
      ...{ orderId, customFields, amount: price(amount), createdAt: instant(index) },
      paymentMethodId: shop.ensure("payment_method", {
        name,
        technicalName: technical(technicalName),
        handlerIdentifier,
      }).id,
    });
    shop.setState(transaction, state);
    // It stays on the first attempt, even if that failed.
    if (shop.version.startsWith("6.7")) order.primaryOrderTransactionId ??= transaction.id;
  }
  return order;
}
