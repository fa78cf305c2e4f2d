import { callBackground } from "../call-background";
import { applyChange, type Change, type Settings } from "../settings";
import { loadSettings, onSettingsChanged } from "../stored-settings";

/** The settings as a page shows them. Controls follow them in place, so that none goes stale or loses the focus. */
export class LiveSettings {
  private readonly followers = new Set<(settings: Settings) => void>();
  /** While a change is on its way, the store still tells of older ones. */
  private unconfirmed = 0;

  private constructor(public current: Settings) {
    onSettingsChanged((settings) => this.unconfirmed === 0 && this.show(settings));
  }

  static async load(): Promise<LiveSettings> {
    return new LiveSettings(await loadSettings());
  }

  /** Calls `update` now, and on each change. */
  follow(update: (settings: Settings) => void): void {
    this.followers.add(update);
    update(this.current);
  }

  /** Changes one site's settings, or the general ones when `site` is null. */
  async change(site: string | null, change: Change): Promise<void> {
    this.unconfirmed++;
    this.show(applyChange(this.current, site, change));
    try {
      await callBackground("changeSettings", site, change);
    } finally {
      const stored = await loadSettings();
      if (--this.unconfirmed === 0) this.show(stored);
    }
  }

  private show(settings: Settings): void {
    this.current = settings;
    for (const update of [...this.followers]) update(settings);
  }
}
