import { serve } from "../_lib/serve";

export { serve as GET, serve as POST, serve as PUT, serve as PATCH, serve as DELETE };
