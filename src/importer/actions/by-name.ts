import { type Action, errorText } from "./action.js";
import { auth } from "./auth.js";
import { getArticleAction, listArticlesAction } from "./get-articles.js";
import { countOrdersAction, getOrdersAction } from "./orders.js";
import { acknowledgeAction, cancelAction, paymentAction, updateAction } from "./reports.js";
import { sendArticlesAction, sendListAction } from "./send-articles.js";
import { stockAction } from "./stock.js";

const ACTIONS: ReadonlyMap<string, Action> = new Map([
  ["auth", auth],
  ["getauftraegeanzahl", countOrdersAction],
  ["getauftrag", getOrdersAction],
  ["deleteauftrag", acknowledgeAction],
  ["updateauftrag", updateAction],
  ["storniereauftrag", cancelAction],
  ["updatezahlungsstatus", paymentAction],
  ["sendlistlager", stockAction],
  ["sendlist", sendListAction],
  ["sendarticles", sendArticlesAction],
  ["getarticlelist", listArticlesAction],
  ["getarticle", getArticleAction],
]);

export function actionByName(name: string): Action {
  return (
    ACTIONS.get(name) ?? { run: async () => errorText(`The action ${name} is not supported.`), failure: errorText }
  );
}

export function isAction(name: string): boolean {
  return ACTIONS.has(name);
}
