export interface WeakReference<Target> {
  /** Undefined once the object has been collected. */
  deref(): Target | undefined;
}

/** Makes a reference that keeps nothing alive. When the collector strikes is seen by scripts, so it counts as input. */
export type Weakly = <Target extends object>(target: Target) => WeakReference<Target>;
