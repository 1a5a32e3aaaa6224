import fc from 'fast-check';

// A fixed seed keeps property tests repeatable; PROPERTY_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 20070314) });
