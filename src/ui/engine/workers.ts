export { default as LogloomWorker } from '../../../workers/browser.worker?worker';
