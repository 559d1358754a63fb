import { serveOperator } from 'rxjs-datastream/workers';
import { peaks } from './job';

serveOperator(peaks);
