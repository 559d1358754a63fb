import type { Observable } from 'rxjs';
import type { Inputs } from './inputs';

export interface Entry {
  /** The name of an export. */
  readonly name: string;
  readonly contract: string;
  /** The page of `docs` that says more, if it is not the section's. */
  readonly topic?: string;
  /** An arrow function, whose body the page shows. The inputs that it takes are drawn. */
  readonly run: (inputs: Inputs) => Observable<unknown>;
  /** Whether the diagram needs a row for processing time. */
  readonly showsClock?: boolean;
}

export interface Section {
  readonly title: string;
  readonly topic: string;
  /** The URL of the module that holds the entries, from which their code is read. */
  readonly module: string;
  readonly entries: readonly Entry[];
}
