import { indexedDbStorage } from 'rxjs-datastream/browser';
import './job';

Object.assign(globalThis, { indexedDbStorage });
