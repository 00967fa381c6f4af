export interface Target {
  slug: string;
  action: string;
}

/**
 * Finds shop and action in any of the ERP's three forms, which it picks by the name of the shop entry:
 * `index.php?module=import&action=…`, the same without `index.php?`, and `wawisionimporter/?smodule=import&saction=…`.
 */
export function parseTarget({ pathname, search }: URL): Target {
  return {
    slug: /^\/importer\/([^/]*)/.exec(pathname)?.[1] ?? "",
    action: /[?&/]s?action=(\w{1,40})/.exec(pathname + search)?.[1]?.toLowerCase() ?? "",
  };
}
