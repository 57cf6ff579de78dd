/** Once for all tests, since some run the bundle while others would be rewriting it. */
export { bundle as setup } from "@/scripts/bundle.js";
