/**
 * The paper's lower bounds, as figures for a network and as checks on labels that users supply.
 * Internal.
 */
@NullMarked
package dev.radiorig.network.bounds;

import org.jspecify.annotations.NullMarked;
