/** Sorts are told what to do by objects, since the engine would drop its code on meeting each new closure. */
export interface Order {
  compare(first: number, second: number): number;
}

export interface Progress {
  /** Hears how many items each pass compares. */
  split(count: number): void;
}

function swap(items: Int32Array, first: number, second: number): void {
  const item = items[first];
  items[first] = items[second];
  items[second] = item;
}

/** Orders a neighbouring pair, and says whether that moved it. */
function orderPair(items: Int32Array, index: number, order: Order): boolean {
  const wrong = order.compare(items[index], items[index + 1]) > 0;
  if (wrong) swap(items, index, index + 1);
  return wrong;
}

function skipUp(items: Int32Array, order: Order, pivot: number, from: number, high: number): number {
  let at = from;
  while (at <= high && order.compare(items[at], pivot) <= 0) at++;
  return at;
}

function skipDown(items: Int32Array, order: Order, pivot: number, from: number, low: number): number {
  let at = from;
  while (at > low && order.compare(items[at], pivot) >= 0) at--;
  return at;
}

/**
 * An unstable quicksort that compares in Flash Player's order. Movies see that order: in where equal items end up,
 * and in the shuffles that they make with a random comparison.
 */
export function quicksort(
  items: Int32Array,
  order: Order,
  progress: Progress,
  start = 0,
  end = items.length - 1,
): void {
  let low = start;
  let high = end;
  while (high - low >= 3) {
    progress.split(high - low);
    swap(items, low + ((high - low + 1) >>> 1), low);
    const pivot = items[low];
    let left = low;
    let right = high + 1;
    for (;;) {
      left = skipUp(items, order, pivot, left + 1, high);
      right = skipDown(items, order, pivot, right - 1, low);
      if (right < left) break;
      swap(items, left, right);
    }
    swap(items, low, right);
    // The smaller side goes first, which also bounds the recursion.
    if (right - 1 - low >= high - left) {
      quicksort(items, order, progress, left, high);
      high = right - 1;
    } else {
      quicksort(items, order, progress, low, right - 1);
      low = left;
    }
  }
  if (high > low) orderPair(items, low, order);
  if (high - low === 2 && orderPair(items, low + 1, order)) orderPair(items, low, order);
}
