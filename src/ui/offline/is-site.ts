/** The built site, as opposed to the single file and the development server. */
export const IS_SITE = import.meta.env.MODE === 'production';
