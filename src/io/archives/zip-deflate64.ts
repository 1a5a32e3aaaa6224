// Loading this entry point of zip.js installs its own decompressor, which knows Deflate64.
import '@zip.js/zip.js/lib/zip-core-native.js';

export {};
