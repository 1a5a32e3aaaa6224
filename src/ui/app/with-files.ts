// All that only open files need, in one piece, so that the first rows wait for one fetch at most.
export { ExportMenu } from '../export/ExportMenu';
export { FilterBar } from '../filter/FilterBar';
export { ZoneMenu } from '../time/ZoneMenu';
export { Workbench } from './Workbench';
