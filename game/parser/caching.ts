/** Working something out once for a story, a thing or a list, and keeping it for only as long as that lives. */

export function cached<Key extends object, Made>(make: (key: Key) => Made): (key: Key) => Made {
  const known = new WeakMap<Key, Made>();
  return (key) => {
    let made = known.get(key);
    if (made === undefined) {
      made = make(key);
      known.set(key, made);
    }
    return made;
  };
}

/** For what is slow to make and that a plain command never needs, so that it costs nothing at start-up. */
export function lazily<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function lazyPattern(source: string, flags = ""): () => RegExp {
  return lazily(() => new RegExp(source, flags));
}
