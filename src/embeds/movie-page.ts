/** Makes a document show one movie, all over its window. */
export function presentMovie(page: Document, url: string, attributes: Record<string, string> = {}): void {
  const embed = page.createElement("embed");
  for (const [name, value] of Object.entries(attributes)) embed.setAttribute(name, value);
  embed.type = "application/x-shockwave-flash";
  embed.src = url;
  embed.style.cssText = "position:fixed;inset:0;width:100%;height:100%";
  page.body.replaceChildren(embed);
}
