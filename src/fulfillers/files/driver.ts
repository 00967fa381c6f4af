import { ActionNeededError } from "../../shops/errors.js";
import { checkPlace } from "../../transfer/check-place.js";
import { failedFiles, reasonFor, takeFiles } from "../../transfer/incoming.js";
import { fileStem, type Journal, publishOnce } from "../../transfer/outgoing.js";
import { openPlace } from "../../transfer/places/open-place.js";
import { TemplateError } from "../../transfer/smarty/template.js";
import { defineFulfiller } from "../contract.js";
import { deliveryNoteFile } from "./delivery-note.js";
import { german } from "./german.js";
import { settingsSchema, type Terms } from "./settings.js";
import { readTrackingFile } from "./tracking.js";

export const files = defineFulfiller({
  id: "files",
  name: "Files",
  description: "A warehouse that takes delivery notes and returns tracking numbers, as XML or CSV.",
  settings: settingsSchema,
  german,
  connect(settings, { filesRoot, store, clock, timeZone }) {
    const place = openPlace(settings, filesRoot);
    const terms = (): Terms => ({ settings, now: clock(), timeZone });
    const journal: Journal = { get: store.get, set: ([key = ""], name) => store.set(key, name) };
    return {
      check: () => checkPlace(place, settings.apiUrl),

      async handOver(delivery, { key }) {
        const file = {
          keys: [`handed-over/${key}`],
          stem: fileStem("delivery-note", clock()),
          fileFor: () => deliveryNoteFile(delivery, terms()),
        };
        try {
          await place.use((folders) => publishOnce(folders, journal, file));
          return { status: "accepted" };
        } catch (error) {
          if (error instanceof TemplateError) return { status: "refused", reason: error.message };
          throw error;
        }
      },

      follow: (_open, report) =>
        place.use(async (folders) => {
          await takeFiles(folders, {
            settleSeconds: settings.settleSeconds,
            read: (bytes) => readTrackingFile(bytes, terms()),
            store: report,
          });
          const [failed] = await failedFiles(folders);
          if (failed === undefined) return;
          throw new ActionNeededError(
            `The file ${failed} has failed. ${await reasonFor(folders, failed)}`,
            "Mend the file, and move it from failed/ to in/.",
          );
        }),
    };
  },
});
