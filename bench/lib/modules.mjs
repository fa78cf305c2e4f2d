import { createServer } from "vite";

/** Imports TypeScript modules of the project one by one, unbundled, as the tests do. Gives all their exports. */
export async function importModules(...paths) {
  const server = { middlewareMode: true, ws: false, watch: null };
  const vite = await createServer({ configFile: false, server, optimizeDeps: { noDiscovery: true } });
  const modules = [];
  for (const path of paths) modules.push(await vite.ssrLoadModule(`/${path}.ts`));
  await vite.close();
  return Object.assign({}, ...modules);
}
