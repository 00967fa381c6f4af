import type { Phrasebook } from "./sentences.js";

/** The texts of the fulfillers' pages and alerts. */
export const GERMAN_FULFILLER_PAGES = {
  Fulfillers: "Fulfiller",
  "Add a fulfiller": "Fulfiller hinzufügen",
  "A fulfiller ships the orders that Xentral dispatches. It needs a shop that is linked to Xentral's REST API.":
    "Ein Fulfiller versendet die Aufträge, die Xentral in den Versand gibt. Er braucht einen Shop, der mit der REST-API von Xentral verknüpft ist.",
  "A short name, such as my-warehouse.": "Ein kurzer Name, etwa mein-lager.",
  "More settings": "Weitere Einstellungen",
  "Remove this fulfiller": "Diesen Fulfiller entfernen",
  "Parcels that it reports later no longer reach Xentral.":
    "Pakete, die er später meldet, erreichen Xentral nicht mehr.",
  "Even if deliveries are unfinished": "Auch wenn Lieferungen offen sind",
  "The connection to the fulfiller works.": "Die Verbindung zum Fulfiller funktioniert.",
  "The connection to the fulfiller does not work.": "Die Verbindung zum Fulfiller funktioniert nicht.",
  "Work for it began to fail {when}.": "Die Arbeit für ihn schlug erstmals {when} fehl.",
  "Work for the fulfiller {name} keeps failing.": "Die Arbeit für den Fulfiller {name} schlägt weiter fehl.",
  "Deliveries that wait for a decision: {count}.": "Lieferungen, die auf eine Entscheidung warten: {count}.",
  "Delivery notes of": "Lieferscheine von",
  "Last look in Xentral": "Zuletzt in Xentral nachgesehen",
  "There is no delivery note here.": "Hier gibt es keinen Lieferschein.",
  "Delivery note": "Lieferschein",
  Changed: "Geändert",
  Reference: "Referenz",
  Handover: "Übergabe",
  Tracking: "Sendungsnummern",
  "With the fulfiller": "Beim Fulfiller",
  Closed: "Geschlossen",
  "Xentral does not have the parcels yet.": "Xentral hat die Pakete noch nicht.",
  "The PDF and any labels": "Das PDF und etwaige Paketmarken",
  "Hand it over again": "Erneut übergeben",
  "This accepts what the fulfiller has offered. If it has the delivery already, it may ship it twice.":
    "Damit nehmen Sie an, was der Fulfiller angeboten hat. Hat er die Lieferung schon, versendet er sie vielleicht doppelt.",
  "The fulfiller has it": "Der Fulfiller hat sie",
  "It is then followed like any other.": "Sie wird dann verfolgt wie jede andere.",
  "What to follow it by, such as a vendor's status URL.":
    "Woran sie verfolgt wird, etwa die Status-URL eines Lieferanten.",
  "Close it": "Schließen",
  "The gateway does nothing more for it, and the fulfiller is not told.":
    "Das Gateway tut nichts mehr für sie, und der Fulfiller erfährt nichts davon.",
  "Do it now": "Jetzt ausführen",
} as const;

export const GERMAN_FULFILLER_MESSAGES: Phrasebook = {
  Shop: "Shop",
  "The name of a shop whose link to Xentral's REST API it uses.":
    "Der Name eines Shops, dessen Verknüpfung mit der REST-API von Xentral er nutzt.",
  Projects: "Projekte",
  "It gets the delivery notes of these projects of Xentral.":
    "Er bekommt die Lieferscheine dieser Projekte in Xentral.",
  "It gets the delivery notes with these shipping methods. With projects too, a note must have both.":
    "Er bekommt die Lieferscheine mit diesen Versandarten. Sind auch Projekte genannt, muss beides passen.",
  "Mail tracking": "Sendungsnummer mailen",
  "Xentral mails the tracking number to the buyer. Usually the shop does.":
    "Xentral schickt dem Käufer die Sendungsnummer. Meist tut das der Shop.",
  "How often Xentral is asked for delivery notes, and the fulfiller for parcels.":
    "Wie oft Xentral nach Lieferscheinen und der Fulfiller nach Paketen gefragt wird.",
  "must name a shop that is linked to Xentral's REST API":
    "Nennen Sie einen Shop, der mit der REST-API von Xentral verknüpft ist.",
  "must be empty, as this kind of fulfiller takes no delivery notes":
    "Lassen Sie das leer: Diese Art von Fulfiller nimmt keine Lieferscheine an.",
  'There is a fulfiller "{name}" already.': "Es gibt schon einen Fulfiller „{name}“.",
  'There is no fulfiller "{name}".': "Es gibt keinen Fulfiller „{name}“.",
  "The fulfiller was changed in the meantime.": "Der Fulfiller wurde inzwischen geändert.",
  "The fulfiller has {count} unfinished deliveries. Force the removal to forget them.":
    "Offene Lieferungen des Fulfillers: {count}. Erzwingen Sie das Entfernen, um sie zu verwerfen.",
  "The fulfiller {name} uses this shop's link. Give it another shop first.":
    "Der Fulfiller {name} nutzt die Verknüpfung dieses Shops. Tragen Sie bei ihm zuerst einen anderen Shop ein.",
  "The fulfiller has no link to Xentral.": "Der Fulfiller hat keine Verknüpfung mit Xentral.",
  "Set its option shop to a shop that has one.": "Tragen Sie bei ihm einen Shop ein, der eine hat.",
  "It gets no delivery notes until it has a project or a shipping method.":
    "Er bekommt erst Lieferscheine, wenn ein Projekt oder eine Versandart eingetragen ist.",
  "It is not known whether the fulfiller got it. Ask there before you hand it over again.":
    "Es ist unklar, ob der Fulfiller sie bekommen hat. Fragen Sie dort nach, bevor Sie sie erneut übergeben.",
  "The gateway was restored from a backup.": "Das Gateway wurde aus einer Sicherung wiederhergestellt.",
  "It is cancelled or deleted in Xentral.": "Sie ist in Xentral storniert oder gelöscht.",
  "It has a shipment in Xentral already.": "Sie hat in Xentral schon eine Sendung.",
  "It has no goods.": "Sie enthält keine Ware.",
  "It was cancelled in Xentral after the fulfiller got it. Stop it there, and close it here.":
    "Sie wurde in Xentral storniert, nachdem der Fulfiller sie bekommen hat. Halten Sie sie dort an, und schließen Sie sie hier.",
  "It was cancelled in Xentral, and the fulfiller may have it. Stop it there, and close it here.":
    "Sie wurde in Xentral storniert, und vielleicht hat der Fulfiller sie. Halten Sie sie dort an, und schließen Sie sie hier.",
  "The same note was found under another address of Xentral.":
    "Derselbe Lieferschein wurde unter einer anderen Adresse von Xentral gefunden.",
  "It belonged to the fulfiller {name}, which was removed.": "Sie gehörte zum Fulfiller {name}, der entfernt wurde.",
  "A tracking number for {number} cannot be read.": "Eine Sendungsnummer zu {number} ist nicht lesbar.",
  "The fulfiller has cancelled it.": "Der Fulfiller hat sie storniert.",
  "Some parcels had left by then.": "Einige Pakete waren da schon unterwegs.",
  "A person has closed it.": "Jemand hat sie geschlossen.",
  "The fulfiller was given no delivery note for {number}.":
    "Der Fulfiller hat keinen Lieferschein zu {number} bekommen.",
  "Order {number} has several delivery notes. Name the note's number.":
    "Zur Bestellung {number} gibt es mehrere Lieferscheine. Nennen Sie die Nummer des Lieferscheins.",
  "Delivery note {number} has changed in the meantime. Look at it again.":
    "Der Lieferschein {number} hat sich inzwischen geändert. Sehen Sie ihn noch einmal an.",
  "Xentral has not confirmed a shipment. The gateway looks for it before it tries again.":
    "Xentral hat eine Sendung nicht bestätigt. Das Gateway sucht sie, bevor es sie erneut meldet.",
  "The delivery note has no shipping method.": "Der Lieferschein hat keine Versandart.",
  "Give it one in Xentral, or set the link's shippingMethod.":
    "Geben Sie ihm in Xentral eine, oder tragen Sie eine bei der Verknüpfung ein.",
};
