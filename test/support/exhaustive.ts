/** The options of a test or suite that `npm test` leaves to `npm run test:all`. */
export const EXHAUSTIVE = { tags: ['exhaustive'] };
