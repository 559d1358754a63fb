const KEY = 'earthquakes';

/** A tab's own come first, so that a second tab does not change what a reload of this one finds. */
const PLACES = ['sessionStorage', 'localStorage'] as const;

/** The controls as they were last left. The values may be from another version of the page. */
export function loadPreferences(): Record<string, unknown> {
  for (const place of PLACES) {
    try {
      const text = window[place].getItem(KEY);
      if (text !== null) return { ...JSON.parse(text) };
    } catch {
      // Blocked or garbled. A checkpoint for other settings than the defaults is then reported.
    }
  }
  return {};
}

export function savePreferences(preferences: Record<string, unknown>): void {
  for (const place of PLACES) {
    try {
      window[place].setItem(KEY, JSON.stringify(preferences));
    } catch {
      // Blocked or full. The controls work all the same.
    }
  }
}
