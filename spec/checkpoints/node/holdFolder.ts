// Claims the folder that it is given, and runs until it is killed.
import { fileStorage } from 'rxjs-datastream/node';

await fileStorage(process.argv[2]).open();
console.log('open');
process.stdin.resume();
