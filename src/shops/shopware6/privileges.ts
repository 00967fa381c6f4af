function grant(actions: string[], entities: string[]): string[] {
  return entities.flatMap((entity) => actions.map((action) => `${entity}:${action}`));
}

/** For orders and stock. A search needs the privilege to read each entity that it loads or filters by. */
export const DAILY_PRIVILEGES: readonly string[] = [
  ...grant(["read", "update"], ["order", "order_delivery", "order_transaction", "product"]),
  ...grant(["read"], ["order_line_item", "order_customer", "order_address", "state_machine_state", "sales_channel"]),
  ...grant(["read"], ["payment_method", "shipping_method", "currency", "language", "locale"]),
  ...grant(["read"], ["country", "country_state", "salutation"]),
];

export const ARTICLE_PRIVILEGES: readonly string[] = [
  ...grant(["read"], ["tax", "rule", "custom_field", "media_folder", "media_default_folder"]),
  ...grant(["create"], ["product", "product_visibility", "product_option"]),
  ...grant(["create", "delete"], ["product_category", "product_property"]),
  ...grant(["read", "create"], ["category", "property_group", "property_group_option", "product_manufacturer"]),
  ...grant(["read", "create"], ["product_configurator_setting", "product_cross_selling"]),
  ...grant(["read", "create", "update"], ["media"]),
  ...grant(
    ["read", "create", "update", "delete"],
    ["product_price", "product_media", "product_cross_selling_assigned_products"],
  ),
];
