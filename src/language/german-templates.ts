/** The page on which templates are tried. */
export const GERMAN_TEMPLATE_PAGES = {
  Templates: "Vorlagen",
  Template: "Vorlage",
  "Sample file": "Beispieldatei",
  "Without a template, Xentral's standard format is used.": "Ohne Vorlage gilt das Standardformat von Xentral.",
  "A file of the partner's orders, of up to 500 KB.": "Eine Datei mit Bestellungen des Partners, bis 500 KB.",
  "The last one is kept until you choose another.": "Die letzte bleibt gewählt, bis Sie eine andere wählen.",
  "Try it": "Ausprobieren",
  "Save the template": "Vorlage speichern",
  "The result": "Das Ergebnis",
  "Orders read: {count}. Nothing was stored.": "Gelesene Bestellungen: {count}. Nichts wurde gespeichert.",
} as const;
