import { ActionNeededError } from "../../shops/errors.js";
import { parseAddress } from "./address.js";
import type { Connection, Watcher } from "./connection.js";
import { filesOf } from "./files.js";
import { connectByFtp } from "./ftp.js";
import { connectLocally } from "./local.js";
import type { Place } from "./place.js";
import { Session } from "./session.js";
import type { PlaceSettings } from "./settings.js";
import { connectBySftp } from "./sftp.js";

const TIMEOUT_MS = 20_000;

/** Each `use` has a connection of its own. `timeoutMs` is how long a step may go without progress. */
export function openPlace(settings: PlaceSettings, filesRoot: string | undefined, timeoutMs = TIMEOUT_MS): Place {
  return {
    async use(work) {
      const address = parseAddress(settings.apiUrl);
      if (!address) throw new ActionNeededError("The folder's address cannot be read.", "Enter it again.");
      const connect = (watcher: Watcher): Connection => {
        if (address.protocol === "file") return connectLocally(address.path, filesRoot, watcher);
        if (address.protocol === "sftp") return connectBySftp(address, settings, watcher);
        return connectByFtp(address, settings, watcher, timeoutMs);
      };
      const name = address.protocol === "file" ? address.path : address.host;
      const session = new Session({ name, secret: settings.apiKey, timeoutMs, connect });
      try {
        await session.run(name, () => session.connection.open());
        return await work(filesOf(session));
      } finally {
        session.end(new Error("the connection was closed"));
      }
    },
  };
}
