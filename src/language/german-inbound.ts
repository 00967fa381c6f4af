/** The pages of inbound shipments. */
export const GERMAN_INBOUND_PAGES = {
  "Inbound shipments": "Anlieferungen",
  "Inbound shipment": "Anlieferung",
  "New inbound shipment": "Neue Anlieferung",
  "There is no inbound shipment here.": "Hier gibt es keine Anlieferung.",
  "Warehouse's code": "Nummer des Lagers",
  Country: "Land",
  Created: "Angelegt",
  Accepted: "Angenommen",
  Announced: "Angekündigt",
  Received: "Eingegangen",
  Disputed: "Beanstandet",
  Condition: "Zustand",
  Items: "Positionen",
  "The warehouse has refused it. Another try needs a new reference.":
    "Das Lager hat sie abgelehnt. Ein weiterer Versuch braucht eine neue Referenz.",
  "The delivery note comes once the warehouse has accepted it.":
    "Der Lieferschein kommt, sobald das Lager sie angenommen hat.",
  "The delivery note, to print and send with the goods (PDF)": "Der Lieferschein, zum Drucken und Beilegen (PDF)",
  "The warehouse's answer names no items that can be read.": "Die Antwort des Lagers nennt keine lesbaren Positionen.",
  'The line "{line}" needs a SKU and a whole quantity above 0.':
    "Die Zeile „{line}“ braucht eine SKU und eine ganze Menge über 0.",
  "Your own name for it. One reference never makes two shipments.":
    "Ihr eigener Name dafür. Aus einer Referenz werden nie zwei Anlieferungen.",
  "One per line: the SKU and the quantity, such as MUG 5. A condition other than New may follow.":
    "Eine je Zeile: SKU und Menge, etwa TASSE 5. Dahinter kann ein anderer Zustand als New stehen.",
  "The warehouse gets each product's GTIN, sizes, weight and customs data from Xentral, and takes no later corrections.":
    "Das Lager erhält GTIN, Maße, Gewicht und Zolldaten jedes Artikels aus Xentral und übernimmt spätere Änderungen nicht.",
  "Announce it to the warehouse": "Beim Lager ankündigen",
  "It is announced.": "Sie ist angekündigt.",
  "It was there already, so nothing was sent.": "Es gab sie schon, daher wurde nichts gesendet.",
  "{sku}: the warehouse kept {kept} as {field}, not {sent}.":
    "{sku}: Das Lager führt {kept} als {field}, nicht {sent}.",
  "{sku}: the warehouse did not say what it kept.": "{sku}: Das Lager hat nicht gesagt, was es übernommen hat.",
  "{sku}: Xentral has nothing fit for {fields}.": "{sku}: In Xentral fehlt ein passender Wert für {fields}.",
} as const;
