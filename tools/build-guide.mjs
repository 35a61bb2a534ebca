// Adds the bundled stories' guides to dist/, so that HINT answers at once. Without one, HINT learns a story when first asked.
import { prepareGuides } from "../dist/precompile.js";

await prepareGuides();
