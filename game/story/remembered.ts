/** Working something out once. */

/** Puts a value in a map, and gives it back: `known.get(key) ?? kept(known, key, make())`. */
export function kept<K, V>(known: { set(key: K, value: V): unknown }, key: K, value: V): V {
  known.set(key, value);
  return value;
}

/** Remembers what `make` gives for each key. */
export function remembered<K, V>(make: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key);
    return value === undefined ? kept(known, key, make(key)) : value;
  };
}
