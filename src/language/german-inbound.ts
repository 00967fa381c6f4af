/** The pages of inbound shipments. */
export const GERMAN_INBOUND_PAGES = {
  "Inbound shipments": "Anlieferungen",
} as const;
