/** Where one story's saves and transcripts are kept: a folder, a browser's storage, or whatever a program supplies. */

/** The session chooses every name, and none is a path. Any method may throw a `StorageError`. */
export interface SaveStorage {
  names(): string[];
  /** Null if there is no such file. */
  read(name: string): string | null;
  /** Makes or replaces a file, wholly or not at all. */
  write(name: string, text: string): void;
  /** Adds to the end of a file. False if there is no such file. */
  append(name: string, text: string): boolean;
  /** A text that changes when the file does, and is cheap to find. Null if there is no such file. */
  stamp(name: string): string | null;
  remove(name: string): void;
  /** Where a player would look for the file. */
  locate(name: string): string;
}

export type StorageProblem = "full" | "read-only" | "too large" | "failed";

export class StorageError extends Error {
  readonly problem: StorageProblem;

  /** The message is the system's own word for the cause. */
  constructor(problem: StorageProblem, message: string = problem) {
    super(message);
    this.problem = problem;
  }
}

const STAMPED_LENGTH = 200;

/** A stamp for storage that has a file's text at hand. */
export function stampOf(text: string | null): string | null {
  return text === null ? null : `${text.length} ${text.slice(-STAMPED_LENGTH)}`;
}

/** Storage that lasts as long as `files` does. */
export function memoryStorage(files = new Map<string, string>()): SaveStorage {
  return {
    names: () => [...files.keys()],
    read: (name) => files.get(name) ?? null,
    write: (name, text) => void files.set(name, text),
    append(name, text) {
      const old = files.get(name);
      if (old !== undefined) files.set(name, old + text);
      return old !== undefined;
    },
    stamp: (name) => stampOf(files.get(name) ?? null),
    remove: (name) => void files.delete(name),
    locate: (name) => name,
  };
}
