/**
 * Turns the nodes, links, positions and measurements that a reader reports into a topology, by the
 * rules that all formats share. It knows no syntax. Internal.
 */
@NullMarked
package dev.radiorig.network.builder;

import org.jspecify.annotations.NullMarked;
