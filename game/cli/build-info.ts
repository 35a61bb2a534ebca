/** Facts that the bundler fills in. */

declare const BUNDLED_ID: string | undefined;
declare const BUNDLED_VERSION: string | undefined;

/** A hash of the engine's source. Empty when running unbundled, which turns the compile cache off. */
export const BUILD_ID = typeof BUNDLED_ID === "undefined" ? "" : BUNDLED_ID;
export const VERSION = typeof BUNDLED_VERSION === "undefined" ? "unbuilt" : BUNDLED_VERSION;
