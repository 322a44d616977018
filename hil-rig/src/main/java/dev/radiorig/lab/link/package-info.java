/**
 * The kinds of link that lead to devices. A new kind is a {@code Connector} and a constant of
 * {@code LinkKind}. Internal.
 */
@NullMarked
package dev.radiorig.lab.link;

import org.jspecify.annotations.NullMarked;
