/** Set by LaneShare's own server on every request, over anything the client sent. Login throttling reads it. */
export const CLIENT_ADDRESS_HEADER = "x-laneshare-client";
