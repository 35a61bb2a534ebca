/** A story's saves in the browser's storage. What the browser will not keep is held in memory, so that play goes on. */

import { type SaveStorage, stampOf } from "../session/saves/storage.ts";

export type StorageTrouble = "full" | "blocked" | null;

/** `report` is told after each write whether anything is held only in memory, and why. */
export function browserStorage(storyId: string, report: (problem: StorageTrouble) => void): SaveStorage {
  const prefix = `verbtree/${encodeURIComponent(storyId)}/`;
  const unkept = new Map<string, string>();
  let problem: StorageTrouble = null;

  /** Even naming `localStorage` throws where a browser blocks it. */
  function stored<T>(use: (storage: Storage) => T, otherwise: T): T {
    try {
      return use(localStorage);
    } catch (error) {
      problem = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
      return otherwise;
    }
  }

  const read = (name: string): string | null =>
    unkept.get(name) ?? stored((storage) => storage.getItem(prefix + name), null);

  /** Tries again to store everything that is held in memory. */
  function keep(): void {
    for (const [name, text] of unkept) {
      stored((storage) => {
        storage.setItem(prefix + name, text);
        unkept.delete(name);
      }, undefined);
    }
    report(unkept.size > 0 ? problem : null);
  }

  function write(name: string, text: string): void {
    unkept.set(name, text);
    keep();
  }

  return {
    names() {
      const keys = stored((storage) => Object.keys(storage), []).filter((key) => key.startsWith(prefix));
      return [...new Set([...keys.map((key) => key.slice(prefix.length)), ...unkept.keys()])];
    },
    read,
    write,
    append(name, text) {
      const old = read(name);
      if (old !== null) write(name, old + text);
      return old !== null;
    },
    stamp: (name) => stampOf(read(name)),
    remove(name) {
      unkept.delete(name);
      // An older save is removed only on the strength of a newer one, which must first be safe in storage.
      if (unkept.size === 0) stored((storage) => storage.removeItem(prefix + name), undefined);
    },
    locate: (name) => name || "this browser's storage",
  };
}
