export const SIZE = 400;
export const SLIDE = 200;
export const DISORDER = 50;

export interface Sale {
  readonly n: number;
  readonly shop: string;
  readonly time: number;
  readonly amount: number;
}
