import { DataStreamError, show } from '../engine/DataStreamError';
import type { ClassRegistry } from './ClassRegistry';
import { Copies } from './Copies';

/** Thrown at a value that cannot be saved. It collects its path on the way out. */
class Refusal {
  path = '';
  constructor(
    readonly what: string,
    readonly cure = 'Keep plain data.',
  ) {}
}

/**
 * Copies state into data that can be structured-cloned. An object that it meets twice is copied
 * once, so shared objects stay shared and cycles end.
 */
export class StateCopier {
  /** The copies that stand for instances of registered classes, by class. */
  readonly classes = new Map<string, object[]>();
  private readonly copies = new Copies();

  /** `refuse` makes the error for a value that cannot be copied, if that value is not state. */
  constructor(
    private readonly operator: string,
    private readonly registry: ClassRegistry,
    private readonly refuse?: (what: string) => Error,
  ) {}

  /**
   * `key` is given for the state of a key, and serves only to report an error. The top `freshDepth`
   * levels of arrays belong to no one else, and are filled with the copies in place.
   */
  copy<T>(value: T, key?: unknown, freshDepth = 0): T {
    try {
      return this.copyValue(value, freshDepth) as T;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (this.refuse) throw this.refuse(error.what);
      const place = `state${error.path}${key === undefined ? '' : ` of the key ${show(key)}`}`;
      const message = `${error.what} cannot be saved, at ${place}. ${error.cure}`;
      throw new DataStreamError('NOT_CHECKPOINTABLE', this.operator, message);
    }
  }

  private copyValue(value: unknown, freshDepth: number): unknown {
    if (typeof value === 'object') {
      if (freshDepth > 0 && Array.isArray(value)) return this.copyElements(value, freshDepth - 1);
      return value && (this.copies.find(value) ?? this.copyNew(value));
    }
    if (typeof value === 'function' || typeof value === 'symbol') {
      throw new Refusal(`a ${typeof value}`);
    }
    return value;
  }

  private copyNew(value: object): object {
    const prototype: object | null = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return this.copyProperties(value);
    if (prototype === Array.prototype) return this.copyArray(value as unknown[]);
    if (prototype === Map.prototype) return this.copyMap(value as Map<unknown, unknown>);
    if (prototype === Set.prototype) return this.copySet(value as Set<unknown>);
    if (prototype === Date.prototype) return this.remember(value, new Date(+value));
    if (prototype === RegExp.prototype || prototype === ArrayBuffer.prototype) {
      return this.remember(value, structuredClone(value));
    }
    if (
      prototype &&
      Object.getPrototypeOf(prototype) === Object.getPrototypeOf(Int8Array.prototype)
    ) {
      return this.remember(value, (value as Int8Array).slice());
    }
    return this.copyInstance(value, prototype);
  }

  private copyInstance(value: object, prototype: object | null): object {
    const name = this.registry.nameOf(prototype);
    if (name === undefined) {
      const what = `an instance of ${prototype?.constructor?.name || 'an unnamed class'}`;
      throw new Refusal(what, 'Keep plain data, or add the class to the option classes.');
    }
    const copy =
      value instanceof Uint8Array
        ? this.remember(value, new Uint8Array(value))
        : this.copyProperties(value);
    if (!this.classes.get(name)?.push(copy)) this.classes.set(name, [copy]);
    return copy;
  }

  private copyProperties(value: object): object {
    const copy: Record<string, unknown> = this.remember(value, { ...value });
    if (Object.getOwnPropertySymbols(copy).length > 0) throw new Refusal('a symbol property');
    for (const name in copy) {
      if (!isPlain(copy[name])) copy[name] = this.copyAt(copy[name], name);
    }
    return copy;
  }

  private copyArray(array: unknown[]): object {
    const copy = this.remember(array, array.slice());
    // A RegExp match. Listing the properties of every array would cost more than copying it.
    if ('input' in array) {
      for (const name of Object.keys(array).slice(array.length)) {
        Reflect.set(copy, name, this.copyAt(Reflect.get(array, name), name));
      }
    }
    return this.copyElements(copy, 0);
  }

  private copyElements(list: unknown[], freshDepth: number): object {
    for (let i = 0; i < list.length; i++) {
      if (!isPlain(list[i])) list[i] = this.copyAt(list[i], i, freshDepth);
    }
    return list;
  }

  private copyMap(map: Map<unknown, unknown>): object {
    const copy = this.remember(map, new Map());
    map.forEach((value, key) => copy.set(this.copyAt(key, 'keys()'), this.copyAt(value, key)));
    return copy;
  }

  private copySet(set: Set<unknown>): object {
    const copy = this.remember(set, new Set());
    set.forEach((value) => copy.add(this.copyAt(value, 'values()')));
    return copy;
  }

  private copyAt(value: unknown, place: unknown, freshDepth = 0): unknown {
    try {
      return this.copyValue(value, freshDepth);
    } catch (error) {
      if (error instanceof Refusal) {
        error.path = (typeof place === 'string' ? `.${place}` : `[${show(place)}]`) + error.path;
      }
      throw error;
    }
  }

  private remember<Copy extends object>(value: object, copy: Copy): Copy {
    this.copies.add(value, copy);
    return copy;
  }
}

/** The commonest values that need no copy. */
function isPlain(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'string' || value === undefined;
}
