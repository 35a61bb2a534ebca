/** Facts that the bundler fills in. */

declare const BUNDLED: { readonly id: string; readonly version: string } | undefined;

/** A hash of the engine's source. Empty when running unbundled, which turns the compile cache off. */
export const BUILD_ID = typeof BUNDLED === "undefined" ? "" : BUNDLED.id;
export const VERSION = typeof BUNDLED === "undefined" ? "unbuilt" : BUNDLED.version;
