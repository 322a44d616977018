/** The runnable medium server. Internal. */
@NullMarked
package dev.radiorig.medium.server;

import org.jspecify.annotations.NullMarked;
