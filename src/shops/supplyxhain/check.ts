import { decimal } from "../../commerce/money.js";
import type { Vendor } from "./vendor.js";

const SAFE_TOKEN_LENGTH = 20;

/** There is no far side to reach, so this looks for what would keep resellers from ordering, or cost money. */
export async function checkVendor({ settings, shopUrl, catalog }: Vendor): Promise<string[]> {
  const { currency, shipping } = settings;
  const customers = settings.customers.filter(({ revoked }) => !revoked);
  const isEmpty = (await catalog.list({ currency, offset: 0, limit: 1 })).length === 0;
  const canBeFree =
    shipping.length === 0 || shipping.some(({ price, freeAbove }) => freeAbove || decimal(price).isZero());
  const warnings = [
    !shopUrl.startsWith("https:") && "Resellers are sent to an address without HTTPS. Set PUBLIC_URL to your proxy's.",
    customers.length === 0 && "Nobody can order yet. Add a customer.",
    isEmpty && `The catalog is empty. Export articles with prices in ${currency} from the ERP.`,
    shipping.length === 0 && "Shipping is free to every country. Add shipping rules to charge for it.",
    canBeFree && "The protocol's WooCommerce plugin crashes on an order with free shipping. Tell your resellers.",
    ...customers.flatMap(({ name, token, erpCustomerNumber, billing }) => [
      token.length < SAFE_TOKEN_LENGTH && `The token of ${name} is short enough to guess. Have one generated.`,
      erpCustomerNumber !== undefined &&
        !billing &&
        `${name} has no billing address here. The ERP would blank the one that it has, so add it.`,
    ]),
  ];
  return warnings.filter((warning) => warning !== false);
}
