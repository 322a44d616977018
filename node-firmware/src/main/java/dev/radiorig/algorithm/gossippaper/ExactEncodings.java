package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.algorithm.Primes;
import dev.radiorig.node.Action;
import java.util.List;

/** Encodings as the integers that the paper prints, as far as their primes can be computed. */
public final class ExactEncodings implements Encodings {
  public static final int MAX_PRIME_INDEX = 10_000_000;

  @Override
  public long encode(long colour, long depth, List<Long> children) {
    long product = timesPower(timesPower(1, 2, colour), 3, depth);
    long prime = 3;
    for (long child : children) {
      prime = Primes.after(prime);
      product = timesPower(product, prime, child);
    }
    return product > MAX_PRIME_INDEX ? NONE : product;
  }

  /** Stops multiplying once the product is out of reach. */
  private static long timesPower(long factor, long base, long exponent) {
    long product = factor;
    for (long i = 0; i < exponent && product <= MAX_PRIME_INDEX; i++) {
      product *= base;
    }
    return product;
  }

  @Override
  public boolean divides(long divisor, long multiple) {
    return divisor > 0 && multiple % divisor == 0;
  }

  @Override
  public long delay(long encoding) {
    return encoding == NONE ? Action.NEVER : Primes.nth((int) encoding);
  }
}
