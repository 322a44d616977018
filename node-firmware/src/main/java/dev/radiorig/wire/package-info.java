/**
 * The protocol of docs/reference/devices/protocol.md: envelopes, topics and serial frames, with no
 * I/O. Internal as classes; the protocol itself is public.
 */
@NullMarked
package dev.radiorig.wire;

import org.jspecify.annotations.NullMarked;
