const one = (entity, key) => ({ entity, key });
const many = (entity, backKey) => ({ entity, backKey });
const through = (entity, mapping, farKey) => ({ entity, mapping, farKey });
const state = { stateMachineState: one("state_machine_state", "stateId") };

export const ASSOCIATIONS = {
  order: {
    ...state,
    lineItems: many("order_line_item", "orderId"),
    deliveries: many("order_delivery", "orderId"),
    transactions: many("order_transaction", "orderId"),
    orderCustomer: { ...many("order_customer", "orderId"), single: true },
    billingAddress: one("order_address", "billingAddressId"),
    currency: one("currency", "currencyId"),
    language: one("language", "languageId"),
    salesChannel: one("sales_channel", "salesChannelId"),
  },
  order_delivery: {
    ...state,
    shippingMethod: one("shipping_method", "shippingMethodId"),
    shippingOrderAddress: one("order_address", "shippingOrderAddressId"),
  },
  order_transaction: { ...state, paymentMethod: one("payment_method", "paymentMethodId") },
  order_address: {
    country: one("country", "countryId"),
    countryState: one("country_state", "countryStateId"),
    salutation: one("salutation", "salutationId"),
  },
  language: { locale: one("locale", "localeId") },
  integration: { aclRoles: many("acl_role", "integrationId") },
  media_folder: { defaultFolder: one("media_default_folder", "defaultFolderId") },
  product: {
    children: many("product", "parentId"),
    tax: one("tax", "taxId"),
    manufacturer: one("product_manufacturer", "manufacturerId"),
    prices: many("product_price", "productId"),
    media: many("product_media", "productId"),
    crossSellings: many("product_cross_selling", "productId"),
    configuratorSettings: many("product_configurator_setting", "productId"),
    categories: through("category", "product_category", "categoryId"),
    properties: through("property_group_option", "product_property", "optionId"),
    options: through("property_group_option", "product_option", "optionId"),
  },
  category: { parent: one("category", "parentId") },
  product_price: { rule: one("rule", "ruleId") },
  product_media: { media: one("media", "mediaId") },
  product_category: { category: one("category", "categoryId") },
  product_property: { option: one("property_group_option", "optionId") },
  product_option: { option: one("property_group_option", "optionId") },
  property_group_option: { group: one("property_group", "groupId") },
  product_cross_selling: { assignedProducts: many("product_cross_selling_assigned_products", "crossSellingId") },
  product_cross_selling_assigned_products: { product: one("product", "productId") },
};

/** What a new row needs. A variant inherits all but its number and its stock. */
export function requiredFields(entity, row) {
  if (entity === "product") return ["productNumber", "stock", ...(row.parentId ? [] : ["name", "taxId", "price"])];
  const required = {
    order: ["billingAddressId", "currencyId"],
    order_delivery: ["orderId", "shippingMethodId"],
    category: ["name"],
    property_group: ["name"],
    property_group_option: ["name", "groupId"],
    product_manufacturer: ["name"],
    product_price: ["productId", "ruleId", "price", "quantityStart"],
    product_media: ["productId", "mediaId"],
    product_visibility: ["productId", "salesChannelId", "visibility"],
    product_cross_selling: ["productId", "name"],
  };
  return required[entity] ?? [];
}

export function related(shop, row, { entity, key, backKey, mapping, farKey, single }) {
  if (key) return shop.byId(entity, row[key]) ?? null;
  if (mapping) return shop.rows(mapping, { productId: row.id }).map((link) => shop.byId(entity, link[farKey]));
  // The shop promises no order, so none is given that a driver could lean on.
  const rows = shop.rows(entity, { [backKey]: row.id }).reverse();
  return single ? rows[0] : rows;
}
