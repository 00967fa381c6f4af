import type { Command } from "commander";
import { describeCart } from "../importer/cart/describe-cart.js";
import type { PollResult } from "../importer/erp-player.js";
import { route } from "./admin-client.js";
import { cartLines } from "./cart-lines.js";
import { type Run, reporting } from "./runner.js";

export function addPollCommand(program: Command, run: Run): void {
  reporting(program, "poll <shop>", "play Xentral and show the carts that it would get")
    .option("--limit <count>", "at most this many carts, up to 100", "100")
    .option("--acknowledge", "also acknowledge them, so that Xentral never gets them")
    .action((slug: string, flags: { limit: string; acknowledge?: boolean }, command: Command) =>
      run(command, async (api) => {
        const body = { limit: Number(flags.limit), acknowledge: flags.acknowledge ?? false };
        const poll = await api.call<PollResult>("POST", route`/shops/${slug}/poll`, body);
        const carts = poll.carts.map(describeCart).flatMap(cartLines);
        const outcome = poll.acknowledged ? "Those shown are acknowledged." : "Nothing was acknowledged.";
        return {
          json: poll,
          lines: [...carts, `Orders waiting: ${poll.waiting}. Shown: ${poll.carts.length}. ${outcome}`],
        };
      }),
    );
}
