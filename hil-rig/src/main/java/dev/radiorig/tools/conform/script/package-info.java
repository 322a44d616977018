/**
 * Inputs for one node that need no network, and the search for those that take a device to where
 * its numbers and buffers end. Nothing here talks to a device. Internal.
 */
@NullMarked
package dev.radiorig.tools.conform.script;

import org.jspecify.annotations.NullMarked;
