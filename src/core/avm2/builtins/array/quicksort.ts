type Compare<T> = (first: T, second: T) => number;

function swap<T>(items: T[], first: number, second: number): void {
  const item = items[first];
  items[first] = items[second];
  items[second] = item;
}

/** Orders a neighbouring pair, and says whether that moved it. */
function orderPair<T>(items: T[], index: number, compare: Compare<T>): boolean {
  const wrong = compare(items[index], items[index + 1]) > 0;
  if (wrong) swap(items, index, index + 1);
  return wrong;
}

/**
 * An unstable quicksort that compares in Flash Player's order. Movies see that order: in where equal items end up,
 * and in the shuffles that they make with a random comparison. `onSplit` hears how many items each pass compares.
 */
export function quicksort<T>(
  items: T[],
  compare: Compare<T>,
  onSplit: (count: number) => void,
  start = 0,
  end = items.length - 1,
): void {
  let low = start;
  let high = end;
  while (high - low >= 3) {
    onSplit(high - low);
    swap(items, low + ((high - low + 1) >>> 1), low);
    const pivot = items[low];
    let left = low;
    let right = high + 1;
    for (;;) {
      do left++;
      while (left <= high && compare(items[left], pivot) <= 0);
      do right--;
      while (right > low && compare(items[right], pivot) >= 0);
      if (right < left) break;
      swap(items, left, right);
    }
    swap(items, low, right);
    // The smaller side goes first, which also bounds the recursion.
    if (right - 1 - low >= high - left) {
      quicksort(items, compare, onSplit, left, high);
      high = right - 1;
    } else {
      quicksort(items, compare, onSplit, low, right - 1);
      low = left;
    }
  }
  if (high > low) orderPair(items, low, compare);
  if (high - low === 2 && orderPair(items, low + 1, compare)) orderPair(items, low, compare);
}
