import { RequestError } from "../../sync/errors.js";
import { recordStock, type StockReport } from "../../sync/stock-intake.js";
import { articleEntries, readStock } from "../articles/read-stock.js";
import { type Action, errorText } from "./action.js";

export const stockAction: Action = {
  async run({ shop, data, sync }) {
    const reports: StockReport[] = [];
    const problems: string[] = [];
    for (const { value, label } of articleEntries(data).filter(({ ignored }) => !ignored)) {
      try {
        reports.push(...readStock(value));
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        problems.push(`Article ${label}: ${error.message}.`);
      }
    }
    await recordStock(sync, shop, reports);
    if (problems.length > 0) throw new RequestError("invalid", problems.slice(0, 5).join(" "));
    // Whatever the number of articles: the ERP takes nothing but the integer 1 for success.
    return 1;
  },
  failure: errorText,
  sentOnlyOnce: true,
};
