const SETTINGS = {
  "supplyXhain drop-shipping": "Streckengeschäft über supplyXhain",
  "A vendor from whom you order, and who ships to your buyers.":
    "Ein Lieferant, bei dem Sie bestellen und der an Ihre Käufer versendet.",
  "The vendor's supplyXhain URL, which answers with its base document.":
    "Die supplyXhain-URL des Lieferanten, unter der sein Basisdokument steht.",
  "The token that the vendor gave you.": "Das Token, das Sie vom Lieferanten bekommen haben.",
  "Vendor's ids": "IDs des Lieferanten",
  "The vendor's id for each of your SKUs. Any other is sent as it is.":
    "Die ID des Lieferanten zu jeder Ihrer SKUs. Alle anderen werden unverändert gesendet.",
  "Agreed prices": "Vereinbarte Preise",
  "The highest net price for each of your SKUs. For any other, the vendor's list price counts.":
    "Der höchste Nettopreis zu jeder Ihrer SKUs. Für alle anderen gilt der Listenpreis des Lieferanten.",
  Currency: "Währung",
  "The currency in which you buy.": "Die Währung, in der Sie einkaufen.",
  "Max shipping": "Höchste Versandkosten",
  "The most that shipping may cost per order, net. Without it, any cost is accepted.":
    "So viel darf der Versand je Bestellung netto höchstens kosten. Ohne Angabe wird jeder Betrag angenommen.",
  "The language in which the catalog is shown.": "Die Sprache, in der der Katalog gezeigt wird.",
  "Share contact": "Kontaktdaten weitergeben",
  "Gives the vendor the buyer's email address and phone number.":
    "Der Lieferant erhält E-Mail-Adresse und Telefonnummer des Käufers.",
  "must be the vendor's supplyXhain URL": "Geben Sie die supplyXhain-URL des Lieferanten ein.",
  "may hold ASCII characters without spaces": "Erlaubt sind ASCII-Zeichen, also keine Umlaute, und keine Leerzeichen.",
  "must be a price such as 12.50": "Geben Sie einen Preis wie 12,50 ein.",
  "must be a currency code such as EUR": "Geben Sie einen Währungscode wie EUR ein.",
  "must be a language such as de or de_AT": "Geben Sie eine Sprache wie de oder de_AT ein.",
};

const BILLING = {
  Billing: "Rechnungsadresse",
  "Your own address, for the vendor's invoice.": "Ihre eigene Adresse, für die Rechnung des Lieferanten.",
  "A person's full name.": "Vor- und Nachname.",
  Company: "Firma",
  "The company's name.": "Der Name der Firma.",
  Street: "Straße",
  "Street and house number.": "Straße und Hausnummer.",
  Addition: "Adresszusatz",
  "A further address line.": "Eine weitere Adresszeile.",
  Postcode: "PLZ",
  "The postcode.": "Die Postleitzahl.",
  City: "Ort",
  "The town.": "Der Ort.",
  Region: "Region",
  "The state or province, such as CA.": "Der Bundesstaat oder die Provinz, etwa CA.",
  Country: "Land",
  "The country, such as DE.": "Das Land, etwa DE.",
  Email: "E-Mail",
  "The email address.": "Die E-Mail-Adresse.",
  Phone: "Telefon",
  "The phone number.": "Die Telefonnummer.",
  "needs a name or company, a street, a city and a country": "Geben Sie Name oder Firma, Straße, Ort und Land ein.",
};

const DIFFERENCES = {
  "The vendor leaves out {sku}.": "Der Lieferant lässt {sku} weg.",
  "The vendor offers {offered} of {sku} instead of {wanted}.":
    "Der Lieferant bietet {offered} statt {wanted} von {sku} an.",
  "The vendor adds {quantity} × {name} at {price}.": "Der Lieferant fügt {quantity} × {name} zu {price} hinzu.",
  "The price of {sku} is {price}, above the agreed {limit}.":
    "Der Preis von {sku} ist {price}, vereinbart sind {limit}.",
  "The price of {sku} is {price}, above the listed {limit}.":
    "Der Preis von {sku} ist {price}, im Katalog stehen {limit}.",
  "The price of {sku} is {price}, and none is agreed or listed.":
    "Der Preis von {sku} ist {price}, und es gibt weder einen vereinbarten noch einen Listenpreis.",
  "Shipping costs {price}, and the limit is {limit}.": "Der Versand kostet {price}, erlaubt sind {limit}.",
  "The vendor's prices are in {theirs}, not in {ours}.": "Die Preise des Lieferanten sind in {theirs} statt in {ours}.",
  "The vendor names no currency.": "Der Lieferant nennt keine Währung.",
  "Only whole units can be ordered: {whole} of {sku} instead of {exact}.":
    "Bestellbar sind nur ganze Stückzahlen: {whole} statt {exact} von {sku}.",
  "The vendor cannot be asked for batch {batch} of {sku}.":
    "Die Charge {batch} von {sku} lässt sich beim Lieferanten nicht anfordern.",
  "The vendor cannot be asked for the best-before date {day} of {sku}.":
    "Das MHD {day} von {sku} lässt sich beim Lieferanten nicht anfordern.",
};

const MESSAGES = {
  "The vendor offers none of the goods.": "Der Lieferant bietet keine der Waren an.",
  "An earlier try may have reached the vendor. Ask there before you hand it over again.":
    "Ein früherer Versuch hat den Lieferanten vielleicht erreicht. Fragen Sie dort nach, bevor Sie die Lieferung erneut übergeben.",
  "Its status URL is not known, so the vendor cannot be asked. Close it once it has shipped.":
    "Ohne Status-URL kann der Lieferant nicht gefragt werden. Schließen Sie die Lieferung, sobald sie versendet ist.",
  "The vendor has shipped a part of it.": "Der Lieferant hat einen Teil versendet.",
  'The vendor calls its state "{state}".': "Der Lieferant nennt ihren Status „{state}“.",
  "The vendor offers no PDF of its quote.": "Der Lieferant stellt sein Angebot nicht als PDF bereit.",
  "Ask for the quote without one.": "Fordern Sie das Angebot ohne PDF an.",
  'The address "{address}" is no web address.': "Die Adresse „{address}“ ist keine Webadresse.",
  "The vendor takes quotes or orders at {origin}, which gets neither the token nor addresses.":
    "Der Lieferant nimmt Anfragen oder Bestellungen unter {origin} an. Dorthin gehen weder das Token noch Adressen.",
  "The server {origin} wants a token, and another origin than that of apiUrl never gets it.":
    "Der Server {origin} verlangt ein Token. Das erhält aber nur der Server der API-URL.",
  "If that is the vendor's own server, enter its supplyXhain URL there as apiUrl.":
    "Ist das sein eigener Server, tragen Sie die dortige supplyXhain-URL als API-URL ein.",
  "The vendor's answer does not follow the protocol: {issues}.":
    "Die Antwort des Lieferanten entspricht nicht dem Protokoll: {issues}.",
  "The vendor's answer (HTTP {status}) is not the expected one.":
    "Die Antwort des Lieferanten (HTTP {status}) ist nicht die erwartete.",
  "The vendor asks for a pause{said}.": "Der Lieferant bittet um eine Pause{said}.",
  "The vendor failed with HTTP {status}.": "Der Lieferant meldet den Fehler HTTP {status}.",
  "The vendor does not accept the token{said}.": "Der Lieferant nimmt das Token nicht an{said}.",
  'The vendor refuses: "{message}".': "Der Lieferant lehnt ab: „{message}“.",
  "The vendor redirects, which is never followed.": "Der Lieferant leitet weiter. Dem folgt das Gateway nie.",
  "No answer from the vendor: {cause}.": "Keine Antwort vom Lieferanten: {cause}.",
  "Ask the vendor about it.": "Fragen Sie beim Lieferanten nach.",
  "Check apiUrl, or ask the vendor.": "Prüfen Sie die API-URL, oder fragen Sie den Lieferanten.",
  "Check the token that the vendor gave you.": "Prüfen Sie das Token, das Sie vom Lieferanten bekommen haben.",
  "A trial quote has failed.": "Ein Probeangebot ist fehlgeschlagen.",
  "The token and buyers' addresses travel without HTTPS.":
    "Das Token und die Adressen der Käufer werden ohne HTTPS übertragen.",
  "The vendor does not sell in {currency}, so every order will wait for you.":
    "Der Lieferant verkauft nicht in {currency}. Jede Bestellung wird daher auf Sie warten.",
  "Without your billing address, the vendor may send its invoice to the buyer.":
    "Ohne Ihre Rechnungsadresse schickt der Lieferant seine Rechnung vielleicht dem Käufer.",
  "Shipping may cost any amount until you set a limit.":
    "Der Versand darf beliebig viel kosten, bis Sie eine Grenze eintragen.",
};

export const german: Record<string, string> = { ...SETTINGS, ...BILLING, ...DIFFERENCES, ...MESSAGES };
