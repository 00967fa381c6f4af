import { type Action, errorText } from "./action.js";
import { auth } from "./auth.js";
import { countOrdersAction, getOrdersAction } from "./orders.js";
import { acknowledgeAction, cancelAction, updateAction } from "./reports.js";
import { stockAction } from "./stock.js";

const ACTIONS: ReadonlyMap<string, Action> = new Map([
  ["auth", auth],
  ["getauftraegeanzahl", countOrdersAction],
  ["getauftrag", getOrdersAction],
  ["deleteauftrag", acknowledgeAction],
  ["updateauftrag", updateAction],
  ["storniereauftrag", cancelAction],
  ["sendlistlager", stockAction],
]);

export function actionByName(name: string): Action {
  // The ERP walks through whatever `getarticlelist` answers, unless that is a map of errors.
  const failure: Action["failure"] =
    name === "getarticlelist" ? (cause) => ({ errors: [errorText(cause)] }) : errorText;
  return ACTIONS.get(name) ?? { run: async () => failure(`The action ${name} is not supported.`), failure };
}
