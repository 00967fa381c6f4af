import { decimal, sum, taxFactor, toCents } from "../../../src/commerce/money.js";
import { byId, filtered, found, invalid, Problem, v1Page, v3Page } from "./lists.js";

const created = (path, { id }) => ({
  status: 201,
  headers: { location: `https://example.xentral.biz/api/${path}/${id}` },
});

function orderView({ sent: _sent, lineItems, ...order }, { include = [] }) {
  return { ...order, ...(include.includes("lineItems") && { lineItems }) };
}

/** Each line's net is rounded, and then the tax of each rate, so this is not the gateway's own arithmetic. */
function totalsOf(xentral, { financials: { tax, currency }, positions, delivery, setTotalAmount }) {
  const rates = { normal: tax.normalTaxRate, reduced: tax.reducedTaxRate, exempt: 0 };
  const isTaxed = tax.taxation === "domestic" || (tax.taxation === "eu" && !tax.vatId);
  const lines = [...positions, ...delivery.shippingCosts].map(({ price, quantity, tax: own }) => {
    const rate = isTaxed ? (own.rate ?? rates[own.vatCategory]) : 0;
    return {
      rate,
      net: toCents(
        decimal(price.amount)
          .times(quantity)
          .div(xentral.takesGross ? taxFactor(rate) : 1),
      ),
    };
  });
  const netAt = (rate) => sum(lines.filter((line) => line.rate === rate).map(({ net }) => net));
  const calculated = sum(
    [...new Set(lines.map(({ rate }) => rate))].map((rate) => toCents(netAt(rate).times(taxFactor(rate)))),
  ).plus(xentral.surcharge);
  const { totalGrossAmountFromExternal: external, maximumDifferenceToCalculatedSum: tolerance } = setTotalAmount;
  const gross = calculated.minus(external).abs().lte(tolerance) ? decimal(external) : calculated;
  const money = (amount) => ({ amount: amount.toFixed(2), currency });
  return { net: money(sum(lines.map(({ net }) => net))), gross: money(gross) };
}

function importOrder(xentral, body) {
  const { customer, financials, delivery, positions } = body;
  const products = [
    ...positions.map(({ product, quantity }) => ({ ...product, quantity })),
    ...delivery.shippingCosts.map((line) => ({ ...line.shippingCostProduct, quantity: 1 })),
  ];
  const known = [
    byId(xentral.customers, customer.id),
    byId(xentral.projects, body.project.id),
    byId(xentral.paymentMethods, financials.paymentMethod.id),
    byId(xentral.shippingMethods, delivery.shippingMethod.id),
    ...products.map(({ id }) => xentral.products.get(id)),
  ];
  if (known.includes(undefined))
    throw new Problem(400, "generic-validation", "Validation failed.", { messages: ["An id is unknown."] });
  if (!["EUR", "CHF", "USD"].includes(financials.currency)) {
    throw invalid({ financials: { currency: ["The value you selected is not a valid choice."] } });
  }
  for (const { product, quantity } of positions)
    xentral.products.get(product.id).reserved += xentral.reserves ? quantity : 0;
  const order = xentral.addSalesOrder({
    sent: body,
    documentDate: body.date,
    externalOrderNumber: body.externalOrderNumber,
    externalOrderId: body.externalOrderId,
    project: body.project,
    salesChannel: body.salesChannel ?? null,
    address: customer,
    documentAddress: { name: financials.billingAddress.name, email: financials.billingAddress.email ?? null },
    autoDispatch: delivery.autoShipping,
    internalComment: body.comment ?? null,
    totals: totalsOf(xentral, body),
    lineItems: products.map(({ id, quantity }, index) => ({
      type: "product",
      id: String(index + 1),
      quantity,
      product: { id },
    })),
  });
  return created("v1/salesOrders", order);
}

export const SALES_ROUTES = {
  "GET v2/customers": (xentral, { query }) => {
    const { body } = v1Page(
      filtered(xentral.customers, query, {
        id: ({ id }) => id,
        number: ({ number }) => number,
        name: ({ name }) => name,
        email: ({ contactDetails }) => contactDetails.email,
        street: ({ address }) => address?.street,
        zip: ({ address }) => address?.zip,
      }),
      query,
      ({ id, number, customerType, name }) => ({ id, number, customerType, name }),
    );
    return { body: { data: body.data } };
  },
  "POST v2/customers": (xentral, { body }) => created("v2/customers", xentral.addCustomer(body)),
  "POST v2/customers/*/addresses": (xentral, { body }, id) => {
    found(byId(xentral.customers, id)).address = body;
    return { status: 201 };
  },
  "POST v1/salesOrders/actions/import": (xentral, { body }) => importOrder(xentral, body),
  "GET v3/salesOrders": (xentral, { query }) => {
    const fields = Object.fromEntries(
      ["id", "status", "externalOrderNumber", "updatedAt"].map((key) => [key, (order) => order[key]]),
    );
    return v3Page(filtered(xentral.salesOrders, query, fields), query, (order) => orderView(order, query));
  },
  "GET v3/salesOrders/*": (xentral, { query }, id) => ({
    body: { data: orderView(found(byId(xentral.salesOrders, id)), query) },
  }),
  "PATCH v3/salesOrders/*": (xentral, { body }, id) => ({
    body: { data: orderView(xentral.change(found(byId(xentral.salesOrders, id)), body), {}) },
  }),
  "GET v1/webhooks": (xentral) => ({
    body: { data: xentral.webhooks.map(({ signatureKey: _key, ...webhook }) => webhook) },
  }),
  "POST v1/webhooks": (xentral, { body }) => {
    if (!body.url.startsWith("https:") || body.signatureKey.length < 20)
      throw invalid({ url: ["This value is not valid."] });
    xentral.webhooks.push({ id: xentral.nextId(), ...body });
    return created("v1/webhooks", xentral.webhooks.at(-1));
  },
  "PATCH v1/webhooks/*": (xentral, { body }, id) => {
    Object.assign(found(byId(xentral.webhooks, id)), body);
    return { status: 204 };
  },
};
