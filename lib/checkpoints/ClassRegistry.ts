import { invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import type { Copied } from './Checkpoint';

type Class = abstract new (...args: never[]) => object;

/** Classes by the name to store them under, or a list of classes that go by their own names. */
export type Classes = Readonly<Record<string, Class>> | readonly Class[];

/** Their contents are not properties, so an instance of a subclass cannot be rebuilt. */
const BUILT_INS = [Array, Map, Set, WeakMap, WeakSet, Date, RegExp, Error, Promise];

/** The name under which objects without a prototype are listed. */
const NO_PROTOTYPE = '';

/** The classes whose instances may be part of a checkpoint. */
export class ClassRegistry {
  private readonly names = new Map<object | null, string>([[null, NO_PROTOTYPE]]);
  private readonly prototypes = new Map<string, object | null>([[NO_PROTOTYPE, null]]);

  constructor(operator: string, classes: Classes = []) {
    if (typeof classes !== 'object' || classes === null) {
      throw invalidArgument(operator, 'classes', 'an object or an array of classes', classes);
    }
    for (const [label, type] of Object.entries(classes)) {
      if (typeof type !== 'function' || !type.prototype) {
        throw invalidArgument(operator, `classes[${label}]`, 'a class', type);
      }
      const name = Array.isArray(classes) ? type.name : label;
      const problem = this.prototypes.has(name) ? 'has no name of its own' : hiddenContents(type);
      if (problem) {
        const message = `the class '${name}' ${problem}, so it cannot be registered.`;
        throw new DataStreamError('INVALID_ARGUMENT', operator, message);
      }
      this.names.set(type.prototype, name);
      this.prototypes.set(name, type.prototype);
    }
  }

  nameOf(prototype: object | null): string | undefined {
    return this.names.get(prototype);
  }

  /** Gives the objects in `copied` their classes back, in place. */
  revive<T>(operator: string, copied: Copied<T>): T {
    for (const [name, objects] of copied.classes) {
      const prototype = this.prototypes.get(name);
      if (prototype === undefined) {
        const message = `its saved state holds a ${name}. Add that class to the option classes.`;
        throw new DataStreamError('CHECKPOINT_MISMATCH', operator, message);
      }
      for (const object of objects) Object.setPrototypeOf(object, prototype);
    }
    return copied.data;
  }
}

function hiddenContents(type: Class): string | undefined {
  const builtIn = BUILT_INS.find((base) => type.prototype instanceof base);
  if (builtIn) return `extends ${builtIn.name}`;
  for (let each = type; each.prototype; each = Object.getPrototypeOf(each)) {
    if (/\bthis\.#/.test(Function.prototype.toString.call(each))) return 'has #private members';
  }
  return undefined;
}
