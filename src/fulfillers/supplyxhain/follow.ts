import { BusyError, ShopError, TryAgainError } from "../../shops/errors.js";
import type { OpenDelivery, Progress } from "../contract.js";
import type { OrderStatus } from "../supplier.js";
import { statusAnswerSchema } from "./answers.js";
import { NoAnswerError, type VendorApi } from "./vendor-api.js";

const NO_REFERENCE = "Its status URL is not known, so the vendor cannot be asked. Close it once it has shipped.";

type News = Omit<Progress, "delivery">;

export async function orderStatus(api: VendorApi, reference: string): Promise<OrderStatus> {
  const { id, state, tracking } = await api.get(api.resolve(reference), statusAnswerSchema);
  return { id, state, parcels: tracking };
}

/** Asks for each order, reports all that it has learnt, and then throws the first fault, so that somebody hears of it. */
export async function follow(
  api: VendorApi,
  open: OpenDelivery[],
  report: (progress: Progress[]) => Promise<unknown>,
): Promise<void> {
  const progress: Progress[] = [];
  const faults: unknown[] = [];
  const unavailable = new Map<string, ShopError>();

  async function ask(reference: string): Promise<News> {
    const url = api.resolve(reference);
    const known = unavailable.get(url.origin);
    if (known) throw known;
    try {
      return newsOf(api, await orderStatus(api, reference));
    } catch (error) {
      if (error instanceof TryAgainError && (await concernsAll(api, url, error))) unavailable.set(url.origin, error);
      throw error;
    }
  }

  for (const { id, reference } of open) {
    const delivery = { by: "id", value: id } as const;
    try {
      progress.push({ delivery, ...(reference ? await ask(reference) : stillOpen(NO_REFERENCE)) });
    } catch (error) {
      faults.push(error);
      if (error instanceof ShopError) progress.push({ delivery, ...stillOpen(error.message) });
    }
  }
  await report(progress);
  if (faults.length > 0) throw faults[0];
}

/** Waiting for each order of a server that is down would hold up the handovers for long. */
async function concernsAll(api: VendorApi, url: URL, error: TryAgainError): Promise<boolean> {
  if (error instanceof BusyError) return true;
  if (!api.isOwn(url)) return error instanceof NoAnswerError;
  return api.discover().then(
    () => false,
    () => true,
  );
}

function stillOpen(reason: string): News {
  return { state: "open", parcels: [], reason };
}

function newsOf(api: VendorApi, { state, parcels }: OrderStatus): News {
  switch (state) {
    case "pending":
      return { state: "open", parcels };
    case "delivered-partially":
      return { state: "open", parcels, reason: "The vendor has shipped a part of it." };
    case "delivered":
      return { state: "shipped", parcels };
    case "cancelled":
      return { state: "cancelled", parcels };
    default:
      return { state: "open", parcels, reason: `The vendor calls its state "${api.excerpt(state)}".` };
  }
}
