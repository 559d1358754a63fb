import { writeAsText } from 'rxjs-datastream/node';
import { peaks, readings } from './job';

export default readings(process.env.INPUT!).pipe(peaks, writeAsText(process.env.OUTPUT!));
