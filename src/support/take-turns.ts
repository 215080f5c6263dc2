/**
 * Starts every entrant, and gives what each start returned in the entrants' order. The first to meet an instance
 * pays for preparing it, so each round another goes first.
 */
export function startInTurn<T, R>(entrants: readonly T[], round: number, start: (entrant: T) => R): R[] {
  const started: R[] = [];
  for (const turn of entrants.keys()) {
    const place = (round + turn) % entrants.length;
    started[place] = start(entrants[place]);
  }
  return started;
}
