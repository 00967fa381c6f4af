const VENDOR = {
  "supplyXhain vendor": "supplyXhain-Lieferant",
  "Your resellers' shops read your catalog and order from you.":
    "Die Shops Ihrer Händler lesen Ihren Katalog und bestellen bei Ihnen.",
  "Vendor name": "Firmenname",
  "Your company's name, as resellers see it.": "Der Name Ihrer Firma, wie ihn die Händler sehen.",
  Currency: "Währung",
  "The currency of the ERP's prices.": "Die Währung der Preise in Xentral.",
  Backorders: "Lieferrückstand erlauben",
  "Quotes and accepts more than is in stock.": "Angebote und Bestellungen sind auch über den Bestand hinaus möglich.",
  "EU tax": "Umsatzsteuer in der EU",
  "Whose VAT a recipient in another EU country pays. Choose home below the threshold for distance sales.":
    "Welche Umsatzsteuer ein Empfänger in einem anderen EU-Land zahlt. Wählen Sie „Versandland“, wenn Sie unter der Lieferschwelle für Fernverkäufe bleiben.",
  destination: "Zielland",
  home: "Versandland",
  "Standard tax rates": "Normale Steuersätze",
  "Standard rates by country, in place of the built-in ones.": "Normale Steuersätze je Land, anstelle der eingebauten.",
  "Reduced tax rates": "Ermäßigte Steuersätze",
  "The reduced rate that your goods have in each country.": "Der ermäßigte Steuersatz Ihrer Ware im jeweiligen Land.",
  "Quote PDF": "Angebote als PDF",
  "Offers quotes as PDF. They show the reseller's prices.":
    "Stellt Angebote als PDF bereit. Darin stehen die Preise des Händlers.",
  "Vendor address": "Firmenanschrift",
  "Your address on quotes, with commas between lines.": "Ihre Anschrift auf Angeboten, mit Kommas zwischen den Zeilen.",
  "Quote footer": "Fußzeile der Angebote",
  "Small print on each page of a quote, such as your VAT id.":
    "Kleingedrucktes auf jeder Seite eines Angebots, etwa Ihre USt-IdNr.",
  "Requests per minute": "Anfragen pro Minute",
  "Per customer, for each of catalog, quotes, orders and status.":
    "Je Händler, getrennt für Katalog, Angebote, Bestellungen und Status.",
};

const CUSTOMERS = {
  Customers: "Händler",
  "The resellers who may see prices and order.": "Die Händler, die Preise sehen und bestellen dürfen.",
  Id: "ID",
  "What orders and quotes belong to, whatever becomes of name and token.":
    "Dazu gehören Bestellungen und Angebote, auch wenn sich Name oder Token ändern.",
  "The reseller's name.": "Der Name des Händlers.",
  Token: "Token",
  "What the reseller's shop signs in with. Generated unless given.":
    "Damit meldet sich der Shop des Händlers an. Ohne Angabe wird eines erzeugt.",
  Revoked: "Gesperrt",
  "Refuses the token. The reseller's open orders go on.":
    "Das Token wird abgelehnt. Offene Bestellungen des Händlers laufen weiter.",
  "Discount percent": "Rabatt in Prozent",
  "Taken off list and tier prices, but not off shipping.": "Gilt für Listen- und Staffelpreise, nicht für den Versand.",
  "The language of quotes and order lines.": "Die Sprache der Angebote und Bestellpositionen.",
  Payment: "Zahlungsweise",
  "How orders are paid.": "Wie Bestellungen bezahlt werden.",
  invoice: "Rechnung",
  prepayment: "Vorkasse",
  "direct-debit": "Lastschrift",
  "ERP customer number": "Kundennummer in Xentral",
  "The reseller's customer number in the ERP. With it, the reseller is billed.":
    "Die Kundennummer des Händlers in Xentral. Mit ihr geht die Rechnung an den Händler.",
  "VAT id": "USt-IdNr.",
  "The reseller's VAT id. One from another EU country makes deliveries there tax-free.":
    "Die USt-IdNr. des Händlers. Stammt sie aus einem anderen EU-Land, sind Lieferungen dorthin steuerfrei.",
  Billing: "Rechnungsadresse",
  "With this address, the reseller is billed instead of the recipient.":
    "Mit dieser Adresse geht die Rechnung an den Händler statt an den Empfänger.",
  Company: "Firma",
  "The company. Without it and a person, the customer's name counts.":
    "Die Firma. Fehlen Firma und Person, gilt der Name des Händlers.",
  Person: "Person",
  "A person's full name.": "Vor- und Nachname.",
  Street: "Straße",
  "Street and house number.": "Straße und Hausnummer.",
  Addition: "Adresszusatz",
  "A further address line.": "Eine weitere Adresszeile.",
  Postcode: "PLZ",
  "The postcode.": "Die Postleitzahl.",
  City: "Ort",
  "The town.": "Der Ort.",
  Country: "Land",
  "The country, such as DE.": "Das Land, etwa DE.",
  Email: "E-Mail",
  "Where the ERP sends invoices.": "Dorthin sendet Xentral die Rechnungen.",
  Phone: "Telefon",
  "The reseller's phone number.": "Die Telefonnummer des Händlers.",
};

const SHIPPING = {
  Shipping: "Versand",
  "Shipping rules. Without any, shipping is free everywhere.":
    "Die Versandregeln. Ohne Regel ist der Versand überallhin kostenlos.",
  "What the buyer and the ERP call this way of shipping.": "So heißt diese Versandart beim Käufer und in Xentral.",
  Price: "Preis",
  "The net price per order.": "Der Nettopreis je Bestellung.",
  Countries: "Länder",
  "Country codes, or EU. None means everywhere.": "Ländercodes oder EU. Ohne Angabe gilt die Regel überall.",
  "Max weight kg": "Höchstgewicht in kg",
  "The heaviest order that it carries.": "So schwer darf eine Bestellung höchstens sein.",
  "Free above": "Kostenlos ab",
  "It is free from this net value of goods.": "Ab diesem Netto-Warenwert ist der Versand kostenlos.",
};

const RULES = {
  "must be a number from 0 to below {limit}, with at most {places} decimals":
    "Geben Sie eine Zahl von 0 bis unter {limit} ein, mit höchstens {places} Nachkommastellen.",
  "is used twice": "Dieser Wert kommt doppelt vor.",
  "may hold letters, digits, - and _": "Erlaubt sind Buchstaben, Ziffern, - und _",
  "may hold letters, digits and . _ / -": "Erlaubt sind Buchstaben, Ziffern und . _ / -",
  "may hold ASCII characters without spaces": "Erlaubt sind ASCII-Zeichen, also keine Umlaute, und keine Leerzeichen.",
  "must be a VAT id such as ATU12345678": "Geben Sie eine USt-IdNr. wie ATU12345678 ein.",
  "must be a currency code such as EUR": "Geben Sie einen Währungscode wie EUR ein.",
  "counts only for a reseller who is billed: add billing or erpCustomerNumber":
    "Sie gilt nur, wenn die Rechnung an den Händler geht. Tragen Sie seine Rechnungsadresse oder Kundennummer ein.",
  "{rule}, or EU": "{rule} Auch EU ist möglich.",
};

const WARNINGS = {
  "Resellers are sent to an address without HTTPS.": "Händler erhalten eine Adresse ohne HTTPS.",
  "Set PUBLIC_URL to your proxy's.": "Setzen Sie PUBLIC_URL auf die Adresse Ihres Proxys.",
  "Nobody can order yet. Add a customer.": "Noch kann niemand bestellen. Legen Sie einen Händler an.",
  "The catalog is empty.": "Der Katalog ist leer.",
  "Export articles with prices in {currency} from the ERP.":
    "Exportieren Sie Artikel mit Preisen in {currency} aus Xentral.",
  "Shipping is free to every country.": "Der Versand ist in jedes Land kostenlos.",
  "Add shipping rules to charge for it.": "Legen Sie Versandregeln an, um ihn zu berechnen.",
  "The protocol's WooCommerce plugin crashes on an order with free shipping.":
    "Das WooCommerce-Plugin von supplyXhain stürzt bei Bestellungen mit kostenlosem Versand ab.",
  "Tell your resellers.": "Weisen Sie Ihre Händler darauf hin.",
  "The token of {name} is short enough to guess.": "Das Token von {name} ist so kurz, dass man es erraten kann.",
  "Have one generated.": "Lassen Sie ein neues erzeugen.",
  "{name} has no billing address here.": "{name} hat hier keine Rechnungsadresse.",
  "The ERP would blank the one that it has, so add it.":
    "Tragen Sie sie ein, sonst leert Xentral die dort gespeicherte.",
  "{name} sent the same order before, as {number}.":
    "{name} hat dieselbe Bestellung schon einmal gesendet, als {number}.",
  "This may be a repeat.": "Vielleicht ist sie doppelt.",
  "The gateway has no billing address for {name}.": "Das Gateway hat keine Rechnungsadresse für {name}.",
  "{goods} ordered, {available} in stock.": "{goods} bestellt, {available} im Bestand.",
  "No reduced tax rate is set for {country}, so all goods were charged {rate} %.":
    "Für {country} ist kein ermäßigter Steuersatz eingetragen. Alle Waren wurden daher mit {rate} % berechnet.",
  "Without a price in {currency}, {skus} is not in the catalog.":
    "Nicht im Katalog, weil ein Preis in {currency} fehlt: {skus}.",
};

export const german: Record<string, string> = { ...VENDOR, ...CUSTOMERS, ...SHIPPING, ...RULES, ...WARNINGS };
