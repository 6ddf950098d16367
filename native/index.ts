export { dot } from './vectors';
