/** The tests need what the build generates, however they are started. */
export { getReady as setup } from '../../scripts/ready.js';
