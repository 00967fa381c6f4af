// Where the specs are silent or wrong. Each entry excuses just the findings that it matches, and one that matches
// none fails the step. The reasons name the classes of shopware/shopware that show the real behaviour.

export const DEVIATIONS = [
  {
    finding:
      /^POST \/search\/(integration|rule|custom-field|media|media-folder|product-manufacturer|property-group|property-group-option) is not in the spec$/,
    reason:
      "The specs are excerpts. ApiRouteLoader gives every entity this route, so it is checked as the search for products is, with the entity's own schema.",
  },
  {
    finding: /^Product(Category|Property|Option) has no schema$/,
    reason: "Mapping entities are left out of the specs. Their definitions have productId, and categoryId or optionId.",
  },
  {
    finding: /^answer: \w+\.(price|shippingCosts|amount)\/(calculatedTaxes|taxRules) must be object$/,
    reason: "They are collections, which are encoded as lists (CalculatedTaxCollection, TaxRuleCollection).",
  },
  {
    finding: /^answer: (OrderLineItem\.payload|\/notFound|\/deleted) must be object$/,
    reason: "PHP encodes an empty map as []. JsonEntityEncoder mends that only for custom fields.",
  },
  {
    finding: /^answer: AclRole\.privileges\/n must be object$/,
    reason: "Privileges are strings such as order:read (AclRoleEntity).",
  },
  {
    finding: /^answer: OrderLineItem\.type must be equal to one of the allowed values$/,
    reason: "The 6.7 spec lists only Shopware's own types. It is a text field, and plugins add theirs.",
  },
  {
    finding: /^answer: (Product\.(name|price|taxId)|OrderLineItem\.children) is required, but null$/,
    reason: "A variant's inherited fields are null, and so is an association that was not asked for.",
  },
  {
    finding: /^answer: (Payment|Shipping)Method\.technicalName is required, but null$/,
    reason: "It is required only from 6.7, and the fake also plays 6.5.",
  },
  {
    finding: /^answer: Order\.primaryOrderTransactionId is unknown$/,
    reason: "It came with 6.7, whose answers are held against the 6.6 spec too.",
  },
  {
    finding: /^(answer|request): Product\.price\/n\/listPrice must be object$/,
    reason: "A price without a list price has null there (Price), which PriceFieldSerializer takes back.",
  },
  {
    finding: /^answer: \/errors\/n\/detail must be string$/,
    reason: "ErrorResponseFactory puts the hint of an OAuth error there, and a wrong secret has none.",
  },
];
