export { listen } from './listen';
export { openBrowser } from './open-browser';
export { readSite } from './site';
