export { default as EngineWorker } from '../../../workers/engine.worker?worker';
export { default as ScanWorker } from '../../../workers/scan.worker?worker';
