/** Readers of GraphML, KML and Cooja simulations. Internal. */
@NullMarked
package dev.radiorig.network.format.xml;

import org.jspecify.annotations.NullMarked;
