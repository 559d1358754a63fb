/** The style sheet's looks, for a canvas. */
export interface Palette {
  readonly font: string;
  colour(name: string): string;
}

/** Follows the colour scheme. It keeps what it reads, since a read forces a style recalculation. */
export function livePalette(onChange: () => void): Palette {
  const style = getComputedStyle(document.documentElement);
  let colours: Record<string, string> = {};
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
    colours = {};
    onChange();
  });
  return {
    font: style.fontFamily,
    colour: (name) => (colours[name] ??= style.getPropertyValue(`--${name}`)),
  };
}
