import { invalidArgument } from '../engine/arguments';
import { DataStreamError } from '../engine/DataStreamError';
import type { Copied } from './Checkpoint';

type Class = abstract new (...args: never[]) => object;

/** Classes by the name to store them under, or a list of classes that go by their own names. */
export type Classes = Readonly<Record<string, Class>> | readonly Class[];

/** How the source of a built-in class reads. Its contents are not properties, and would be lost. */
const BUILT_IN = /^function \w+\(\) \{\s*\[native code\]/;

/** The built-in classes whose instances, and those of their subclasses, are copied whole. */
const COPIED_BASES: readonly unknown[] = [Object, Uint8Array];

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
  for (let proto = type.prototype; proto; proto = Object.getPrototypeOf(proto)) {
    const each = proto === type.prototype ? type : proto.constructor;
    if (typeof each !== 'function') continue;
    if (COPIED_BASES.includes(each)) break;
    const source = Function.prototype.toString.call(each);
    if (BUILT_IN.test(source)) return each === type ? 'is built in' : `extends ${each.name}`;
    if (/\bthis\.#/.test(source)) return 'has #private members';
  }
  return undefined;
}
