/** Readers of GraphML and of Cooja simulations. Internal. */
@NullMarked
package dev.radiorig.topology.format.xml;

import org.jspecify.annotations.NullMarked;
