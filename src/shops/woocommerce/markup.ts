/** For plain text on its way to the shop, which drops anything that looks like a tag. */
export function escapeAngles(plain: string): string {
  return plain.replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
