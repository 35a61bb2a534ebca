/** Working something out once. */

interface Cache<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Puts a value in a map, and gives it back: `known.get(key) ?? inserted(known, key, make())`. */
export function inserted<K, V>(known: Cache<K, V>, key: K, value: V): V {
  known.set(key, value);
  return value;
}

/** Remembers what `make` gives for each key. */
export function memoize<K, V>(make: (key: K) => V, known: Cache<K, V> = new Map()): (key: K) => V {
  return (key) => {
    const value = known.get(key);
    return value === undefined ? inserted(known, key, make(key)) : value;
  };
}

/** The same for a story, a store or a thing as the key, and for only as long as that lives. */
export function memoizeWeakly<K extends object, V>(make: (key: K) => V): (key: K) => V {
  return memoize(make, new WeakMap());
}

/** For what is slow to make and that a plain command never needs, so that it costs nothing at start-up. */
export function lazily<V>(make: () => V): () => V {
  let made: V | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function lazyPattern(source: string, flags = ""): () => RegExp {
  return lazily(() => new RegExp(source, flags));
}
