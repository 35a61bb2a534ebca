// Adds the main game's guide to dist/, so that HINT answers at once. Without it, HINT learns the game when first asked.
import { prepareGuide } from "../dist/precompile.js";

await prepareGuide();
