package dev.radiorig.tools.conform.draw;

import dev.radiorig.node.SplitMix64;
import dev.radiorig.node.Label;
import java.util.stream.IntStream;
import java.util.List;
import static java.util.stream.Collectors.joining;
/** Seeded chance that favours the numbers at which types and buffers end. */
public final class Dice {
/** Where the integers of C end, signed and unsigned, and where float and double lose digits. */
private static final List<Integer> WIDTHS = List.of(7, 8, 15, 16, 24, 31, 32, 53);

private final SplitMix64 chance;

public Dice(long seed) { chance = new SplitMix64(seed); }

long any() { return chance.nextLong(); }

int below(int limit) { return Math.floorMod(any(), limit); }

boolean oneIn(int times) { return below(times) == 0; }

<T> T oneOf(List<T> choices) { return choices.get(below(choices.size())); }

/** On a logarithmic scale, and half of the time a power of two or a neighbour of one. */
long size(long least, long most) {
long power = 1L << (oneIn(8) ? Label.widthOf(most) - 1 : below(Label.widthOf(most)));
long size = oneIn(2) ? (oneIn(2) ? power : 2 * power) + below(3) - 1 : power + Math.floorMod(any(), power);
return Math.max(least, Math.min(most, size));
}

/** A number of bits that some type cannot exceed. */
int width() { return oneOf(WIDTHS); }

/** Zeros, ones, or bits by chance. */
String bits(int count) {
int style = below(4);
return IntStream.range(0, count).mapToObj(bit -> style < 2 ? "" + style : "" + below(2)).collect(joining());
}
}
