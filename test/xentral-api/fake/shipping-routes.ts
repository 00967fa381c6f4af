import { byId, filtered, found, Problem, v1Page, v3Page } from "./lists.js";

const shipmentView = ({ additionalPackages: _packages, label: _label, ...shipment }) => shipment;
const noteView = ({ lineItems, ...note }, { include = [] }) => ({
  ...note,
  ...(include.includes("lineItems") && { lineItems }),
});

export const SHIPPING_ROUTES = {
  "GET v3/deliveryNotes": (xentral, { query }) => {
    const fields = {
      id: ({ id }) => id,
      status: ({ status }) => status,
      updatedAt: ({ updatedAt }) => updatedAt,
      "salesOrder.id": ({ salesOrder }) => salesOrder.id,
      "shipments.count": ({ id }) => xentral.shipmentsOf(id).length,
    };
    return v3Page(filtered(xentral.deliveryNotes, query, fields), query, (note) => noteView(note, query));
  },
  "GET v1/deliveries": (xentral, { query }) =>
    v1Page(
      filtered(xentral.shipments, query, { salesOrderId: ({ salesOrder }) => salesOrder.id }),
      query,
      shipmentView,
    ),
  "GET v1/deliveryNotes/*/shipments": (xentral, { query }, id) => v1Page(xentral.shipmentsOf(id), query, shipmentView),
  "GET v1/shipments/*": (xentral, _request, id) => ({ body: { data: found(byId(xentral.shipments, id)) } }),
  "GET v3/deliveryNotes/*": (xentral, { query, headers }, id) => {
    const note = found(byId(xentral.deliveryNotes, id));
    if (headers.accept !== "application/pdf") return { body: { data: noteView(note, query) } };
    return { headers: { "content-type": "application/pdf" }, raw: `%PDF-1.4 ${note.documentNumber}` };
  },
  /** It rejects no repeat. */
  "POST v1/shipments": (xentral, { body }) => {
    const note = found(byId(xentral.deliveryNotes, body.deliveryNote.id));
    const method = byId(xentral.shippingMethods, (body.shippingMethod ?? note.shippingMethod)?.id);
    if (!method) throw new Problem(400, "generic-validation", "ShippingMethodEntity for IDs type() was not found");
    const tracking = { number: body.trackingNumber ?? "", link: body.trackingLink ?? "", carrier: method.type };
    Object.assign(xentral.ship(note, ""), { tracking, shippingMethod: { id: method.id } });
    return { status: 204 };
  },
};
