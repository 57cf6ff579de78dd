// LaneShare's own server sets these on every request, over anything the client sent.

/** Who is calling, for throttling and the list of sessions. */
export const CLIENT_ADDRESS_HEADER = "x-laneshare-client";

/** What was asked for, so that a login can lead back to it. A layout cannot learn that from Next. */
export const PATH_HEADER = "x-laneshare-path";
