import type { Fulfiller } from "../../../dispatch/fulfiller.js";
import { HOME, type PageEnv } from "../view.js";

export type FulfillerEnv = { Variables: PageEnv["Variables"] & { fulfiller: Fulfiller; timeZone: string } };

export function fulfillerPath({ slug }: Pick<Fulfiller, "slug">, rest = ""): string {
  return `${HOME}fulfillers/${slug}${rest}`;
}
