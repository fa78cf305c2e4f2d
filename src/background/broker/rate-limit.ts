const BURST = 2000;
const PER_SECOND = 100;

/** A bucket of requests for each tab, which refills at a steady rate. */
export class RateLimit {
  private readonly buckets = new Map<number, { left: number; at: number }>();

  take(tabId: number, now = Date.now()): boolean {
    const bucket = this.buckets.get(tabId) ?? { left: BURST, at: now };
    const left = Math.min(BURST, bucket.left + ((now - bucket.at) / 1000) * PER_SECOND);
    this.buckets.set(tabId, { left: left >= 1 ? left - 1 : left, at: now });
    return left >= 1;
  }
}
