/**
 * Puts boards on serial ports onto a broker, each under its own id. It reads no more of a packet
 * than that takes, so it also carries requests and replies that are newer than it is.
 */
@NullMarked
package dev.radiorig.relay;

import org.jspecify.annotations.NullMarked;
