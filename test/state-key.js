import { TIMER } from "../game/world/facets.ts";

/** The same text for two games that are alike in all that bears on play. A timer counts by the turns that it has left. */
export function stateKey(store) {
  const cells = store.cells.filter(({ facet, value, initial }) => !facet.bookkeeping && value !== initial);
  const shown = ({ facet, value }) => (facet === TIMER && value ? value - store.turn : (value?.id ?? value));
  return cells
    .map((cell) => `${cell.thing.id} ${cell.facet.name} ${cell.key} ${shown(cell)}`)
    .sort()
    .join("\n");
}
