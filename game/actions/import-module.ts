/** The one import whose address is not known until play. The command's bundle swaps this file for its launcher's own. */

export function importModule(address: string): Promise<Record<string, unknown>> {
  return import(/* @vite-ignore */ address);
}
