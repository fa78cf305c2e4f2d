import { loadScript } from "../web/script-parts";

/** A hash of the build's scripts. */
declare const BUILD_ID: string;

interface ScriptPolicy {
  createScriptURL(url: string): string;
}

function createPolicy(): ScriptPolicy | undefined {
  try {
    return Reflect.get(window, "trustedTypes")?.createPolicy("afterglow", { createScriptURL: String });
  } catch {
    // The page allows no policy of this name. That matters only if it also requires one.
    return undefined;
  }
}

/** Loads the build's scripts from beside the page's own tag, with that tag's nonce. */
export class OwnFiles {
  private readonly url: string;
  private readonly nonce: string | undefined;
  private policy: ScriptPolicy | undefined;

  constructor(tag: HTMLScriptElement) {
    this.url = tag.src;
    this.nonce = tag.nonce;
  }

  /** The query keeps a cache from mixing two builds. */
  load(path: string, into: Document): Promise<void> {
    return this.loadUrl(new URL(`${path}?${BUILD_ID}`, this.url).href, into);
  }

  loadSelf(into: Document): Promise<void> {
    return this.loadUrl(this.url, into);
  }

  private loadUrl(url: string, into: Document): Promise<void> {
    this.policy ??= createPolicy();
    return loadScript(into, this.policy?.createScriptURL(url) ?? url, this.nonce);
  }
}
