export { indexedDbStorage } from './checkpoints/browser/indexedDbStorage';
