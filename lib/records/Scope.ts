/**
 * Records of type `T` that belong together: a key's, or a window's. `sum`, `reduce` and the other
 * aggregations accept only a stream of scopes, so using one before `keyBy` or `window` does not
 * compile. `Label` is what `aggregate` says about the scope beside its result.
 */
export interface Scope<T, Label = unknown> {
  /**
   * Exists only in the types, where its name is the compiler's message. A unique symbol would differ
   * between the ESM and CommonJS declarations.
   */
  readonly '~needs keyBy or window first': { readonly record: T; readonly label: Label };
}
